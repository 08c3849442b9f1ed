import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}

/** A process that holds fewer bytes than this has too little to gain from a collection. */
const LARGE = 2 ** 28;

/** Lets the printing of a large answer use the memory that the run has left behind. */
export function collectIfLarge(): void {
  if (process.memoryUsage.rss() > LARGE) collectGarbage();
}

/**
 * Makes sure that `process.exit` ends the process. Node waits there for V8's compiler threads, and
 * one that finds the heap at its limit waits in turn, for ever, for this thread to collect garbage
 * (nodejs/node#54918). A collection beforehand leaves them room to finish.
 */
export function guardExit(): void {
  process.once("exit", collectGarbage);
}
