import type { Element } from "../contracts/element";
import type { CoverOptions } from "../contracts/options";
import type { AnyOracle, Oracle, SurveyContext } from "../contracts/oracle";
import { rowReaderOf, type Rows } from "../contracts/rows";
import { checkSeed } from "../random";
import { costOf } from "./checks";
import { Clock } from "./clock";
import { isPending } from "./problem";
import type { Goal } from "./target";

/** What a run will ask of an oracle, so that one that samples can draw no more than that needs. */
export interface Task extends Pick<CoverOptions<Element>, "required" | "excluded"> {
  /** None if sets will only be judged. */
  readonly goals: readonly Goal[];
}

interface TaskContext extends SurveyContext {
  /** `oracle` names the oracle whose values the goals are in. */
  readonly task?: Task & { readonly oracle: string };
}

/** The same oracle, whose survey is told the task. */
export function forTask<E extends Element>(
  oracle: AnyOracle<E>,
  { goals, required, excluded }: Task,
): AnyOracle<E> {
  if (!isPending(oracle)) return oracle;
  const task = { goals, required, excluded, oracle: oracle.name };
  const survey: typeof oracle.survey = (context) =>
    oracle.survey({ ...context, task } as TaskContext);
  return Object.assign(Object.create(oracle) as typeof oracle, { survey });
}

/** The task of the named oracle. A part of a sum or a cap has none, since its values are others. */
export function taskOf({ task }: TaskContext, name: string): Task | undefined {
  return task?.oracle === name ? task : undefined;
}

/** Shows a pending oracle the elements that `read` gives, and returns the oracle that it makes. */
export async function ready<E extends Element>(
  oracle: AnyOracle<E>,
  seed: number | undefined,
  read: (see: (element: E) => void, seeRows?: (rows: Rows<E>) => void) => unknown,
  clock: Clock = new Clock({}),
): Promise<Oracle<E>> {
  if (!isPending(oracle)) return oracle;
  const { signal, secondsLeft } = clock;
  const survey = oracle.survey({
    seed: checkSeed(seed ?? 1),
    ...(signal && { signal }),
    ...(secondsLeft < Infinity && { timeLimit: secondsLeft }),
  });
  const see = (element: E): void => {
    costOf(element);
    survey.see(element);
  };
  await read(see, rowReaderOf(survey));
  return survey.untimed ? clock.untimed(() => survey.finish()) : survey.finish();
}
