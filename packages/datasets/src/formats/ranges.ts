import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { MAX_RANGE } from "../limits";
import type { Reading } from "../text/reading";

const RANGE = /^(.*:)?(\d{1,9}) ?(?:-|–|\.\.) ?(\d{1,9})$/;

/** Gives `add` the item, or each number of a range such as "3-7" or "a.js:3-7". */
export function eachInRange(item: Id, reading: Reading, add: (item: Id) => void): void {
  const range = typeof item === "string" ? RANGE.exec(item) : null;
  if (!range) return add(item);
  const [prefix, first, last] = [range[1], Number(range[2]), Number(range[3])];
  if (last < first) throw reading.refusal(`the range ${show(item)} runs backwards`);
  if (last - first >= MAX_RANGE)
    throw reading.overLimit(`the range ${show(item)} is longer than the limit of ${MAX_RANGE}`);
  for (let number = first; number <= last; number++) add(prefix ? prefix + number : number);
}
