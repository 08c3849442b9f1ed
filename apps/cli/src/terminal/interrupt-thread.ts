// A signal's listener runs only when the main thread is idle. This thread hears Ctrl-C in its place,
// so that it can end the process when the main thread is not.
//
// A thread cannot listen for signals. But while a script runs with `breakOnSigint`, on any thread,
// SIGINT goes to the innermost such script and ends it. When the last has ended, SIGINT ends the
// process.
import type { Worker } from "node:worker_threads";

/** Milliseconds in which a repeat is the same Ctrl-C, passed on by a wrapper such as npm. */
export const ECHO = 100;
/** Milliseconds in which the main thread may answer a last Ctrl-C by exiting in good order. */
const ORDERLY_EXIT = 150;

/** The places in the memory that the two threads share. Each holds 0 or 1. */
const SLOTS = { listening: 0, firstIsLast: 1, heard: 2, never: 3 };

/** It is text, since the command is one bundle, and a thread would have to load all of it. */
const SOURCE = `
const { parentPort, workerData: shared } = require("node:worker_threads");
const { runInThisContext } = require("node:vm");
const slots = ${JSON.stringify(SLOTS)};

/** Runs work until it returns or SIGINT ends it. */
function untilSigint(work) {
  globalThis.work = work;
  try {
    runInThisContext("work()", { breakOnSigint: true });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
  }
}

// The outer scripts take a repeat that comes while no inner one runs.
const shielded = (depth, work) =>
  depth === 0 ? work() : untilSigint(() => { while (!over) shielded(depth - 1, work); });

const heard = () => Atomics.load(shared, slots.heard) === 1;
let first = heard() ? Date.now() : undefined;
let waiting = false;
let over = false;

/** Passes a Ctrl-C on, and says whether the process must end without the main thread. */
function isFatal() {
  // The main thread hears SIGTERM itself.
  first ??= heard() ? -Infinity : Date.now();
  const isFirst = Date.now() - first <= ${ECHO};
  parentPort.postMessage(isFirst);
  if (isFirst && Atomics.load(shared, slots.firstIsLast) === 0) return false;
  const answer = isFirst ? slots.heard : slots.never;
  return Atomics.wait(shared, answer, 0, ${ORDERLY_EXIT}) === "timed-out";
}

shielded(3, () => {
  if (waiting && (over = isFatal())) return;
  waiting = true;
  Atomics.store(shared, slots.listening, 1);
  Atomics.notify(shared, slots.listening);
  Atomics.wait(shared, slots.never, 0);
});
process.kill(process.pid, "SIGINT");
`;

export class InterruptThread {
  private readonly shared: Int32Array = new Int32Array(new SharedArrayBuffer(16));
  private worker: Worker | undefined;

  /** `onInterrupt` hears each Ctrl-C, and whether it is the first or an echo of that. */
  constructor(private readonly onInterrupt: (isFirst: boolean) => void) {}

  start(): void {
    if (this.worker) return;
    // Loading this module would cost every run a millisecond.
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const alone = { execArgv: [], env: {}, stdout: true, stderr: true };
    this.worker = new Worker(SOURCE, { ...alone, eval: true, workerData: this.shared });
    // Should the thread fail, the main thread's own listener is still in place.
    this.worker.on("message", this.onInterrupt).on("error", () => undefined);
    this.worker.unref();
  }

  /** Starts the thread, and blocks for the few hundredths of a second until it listens. */
  startNow(): void {
    this.start();
    Atomics.wait(this.shared, SLOTS.listening, 0, 2000);
  }

  /** Whether even the first Ctrl-C ends a process whose main thread does not answer. */
  set firstIsLast(value: boolean) {
    Atomics.store(this.shared, SLOTS.firstIsLast, +value);
  }

  /** Says that the main thread has acted on a first interrupt. */
  acknowledge(): void {
    Atomics.store(this.shared, SLOTS.heard, 1);
    Atomics.notify(this.shared, SLOTS.heard);
  }
}
