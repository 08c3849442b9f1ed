// Loaded before a measured command. At the exit it writes to file descriptor 3, as JSON, each
// stretch in which the event loop had no turn.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import type { Stretch } from "../measure/stopping";

/** Milliseconds. */
const SAMPLING = 10;
const SHORTEST = 30;

if (isMainThread) {
  const stretches: Stretch[] = [];
  let last = performance.now();
  const turn = (): void => {
    const now = performance.now();
    if (now - last > SHORTEST) stretches.push({ from: last / 1000, to: now / 1000 });
    last = now;
  };
  setInterval(turn, SAMPLING).unref();
  process.on("exit", () => {
    turn();
    writeSync(3, JSON.stringify(stretches));
  });
}
