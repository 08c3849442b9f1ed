import type { Selection } from "@subcover/core";
import type { MaximizerInput } from "./maximizer";
import { STRIDE, type Steps } from "./steps";

/** A selection that holds `elements`, or undefined if the work is stopped. */
export function* selectAll<T>(
  input: MaximizerInput<T>,
  elements: readonly T[],
): Steps<Selection<T> | undefined> {
  const selection = input.select();
  for (let index = 0; index < elements.length;) {
    selection.add(elements[index]);
    if (++index % STRIDE === 0 && !(yield undefined)) return undefined;
  }
  return selection;
}
