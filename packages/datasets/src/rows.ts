// The readers' side of core's compressed rows.
import type { Id } from "@subcover/core";
import type { Rows } from "@subcover/core/internal";

/** Lists are sliced from here, for the reason given at core's `Entry`. */
const scratch: number[] = [];

/** A stretch of numbers as a plain array. */
export function numbersIn(numbers: Int32Array, start: number, end: number): number[] {
  for (let at = start; at < end; at++) scratch[at - start] = numbers[at];
  return scratch.slice(0, end - start);
}

/** The ids in one of some lists. */
export function membersOf(
  { starts, members }: Pick<Rows<unknown>, "starts" | "members">,
  list: number,
  labels: readonly Id[],
): Id[] {
  const start = starts[list];
  const ids = new Array<Id>(starts[list + 1] - start);
  for (let i = 0; i < ids.length; i++) ids[i] = labels[members[start + i]];
  return ids;
}
