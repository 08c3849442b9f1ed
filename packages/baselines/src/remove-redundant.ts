import type { Element } from "@subcover/core";
import { reaches, type Clock, type Entry, type Problem } from "@subcover/core/internal";
import { eachInTime, queryStride, selectInTime, sortInTime } from "./in-time";

/**
 * Removes what is redundant, the costliest first, and keeps the order of the rest. A set that reaches
 * the target still does, and one that falls short loses no value. A run that has been stopped goes
 * on for the clock's grace; if the clock ends the work, some redundant entries stay.
 */
export async function removeRedundant<E extends Element>(
  problem: Problem<E>,
  runClock: Clock,
  chosen: readonly Entry<E>[],
  target: number,
): Promise<Entry<E>[]> {
  const clock = runClock.stopped ? runClock.withGrace() : runClock;
  const stride = queryStride(problem);
  const selection = await selectInTime(problem, clock, chosen);
  if (!selection) return [...chosen];
  const initial = selection.value;
  const spared = (loss: number): boolean => loss <= 0 || reaches(selection.value - loss, target);

  const losses = new Float64Array(chosen.length);
  const removable: number[] = [];
  const measure = (index: number): void => {
    losses[index] = selection.loss(chosen[index]);
    // A monotone function's value only falls, so what cannot be spared now never can.
    if (!problem.monotone || spared(losses[index])) removable.push(index);
  };
  if (!(await eachInTime(chosen.length, clock, measure, stride))) return [...chosen];
  const costliestFirst = (a: number, b: number): number =>
    chosen[b].cost - chosen[a].cost || losses[a] - losses[b] || b - a;
  const order = (await sortInTime(removable, clock, costliestFirst)) ?? [];

  const removed = new Uint8Array(chosen.length);
  let removals = 0;
  const tryToRemove = (place: number): void => {
    const index = order[place];
    if (removed[index] || !spared(selection.loss(chosen[index]))) return;
    selection.remove(chosen[index]);
    removed[index] = 1;
    removals++;
  };
  for (let again = true; again;) {
    const before = removals;
    const done = await eachInTime(order.length, clock, tryToRemove, stride);
    again = done && !problem.monotone && removals > before;
  }
  const kept = chosen.filter((_, index) => !removed[index]);
  // Taking a large value off a sum can leave a rounding error that is larger than a small target.
  const error = problem.oracle.coverage ? 4 * chosen.length * Number.EPSILON * initial : Infinity;
  if (removals === 0 || !reaches(initial, target) || reaches(selection.value - error, target))
    return kept;
  return reaches(problem.select(kept).value, target) ? kept : [...chosen];
}
