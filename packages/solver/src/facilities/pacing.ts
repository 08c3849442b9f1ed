import type { Clock } from "@subcover/core/internal";

/** Gives the event loop a turn if one is due. Resolves to true if the work must end. */
export type Pause = () => Promise<boolean>;

/** When each stopped clock was first seen to be so. The goals of a sweep share what comes after. */
const stops: WeakMap<Clock, number> = /* @__PURE__ */ new WeakMap();

/** Lets work go on for `seconds` after the run was stopped, so that it has an answer. */
export function withOvertime(clock: Clock, seconds: number): Pause {
  return async () => {
    if (!(await clock.pause())) return false;
    const stop = stops.get(clock) ?? Date.now();
    stops.set(clock, stop);
    return Date.now() - stop >= 1000 * seconds;
  };
}

/** Works on the numbers below `size`, `step` at a time. Resolves to false if it was ended early. */
export async function inSlices(
  size: number,
  step: number,
  pause: Pause,
  work: (start: number, end: number) => void,
): Promise<boolean> {
  for (let start = 0; start < size; start += step) {
    if (await pause()) return false;
    work(start, Math.min(size, start + step));
  }
  return true;
}
