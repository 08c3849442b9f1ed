import type { Element } from "@subcover/core";
import { forTask, parseGoal } from "@subcover/core/internal";
import type { AnyGoal, RunOptions } from "./options";
import { methodOf } from "./terms";

/** The options with an oracle that learns the goal, as it does in `solve`. */
export function withTask<E extends Element, Options extends AnyGoal<RunOptions<E>>>(
  options: Options & Pick<RunOptions<E>, "oracle">,
  checkpoint?: { readonly tasked: boolean },
): Options {
  if (methodOf(options).algorithm !== "auto" || checkpoint?.tasked === false) return options;
  const task = { ...options, goals: [parseGoal(options)] };
  return { ...options, oracle: forTask(options.oracle, task) };
}
