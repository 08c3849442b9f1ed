import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { MipSolver } from "@subcover/solver/internal";
import type { Job, Message } from "./highs-thread";

interface Thread {
  readonly worker: Worker;
  /** Rejects once the thread has failed. */
  readonly failure: Promise<never>;
}

function startThread(): Thread {
  // The command is one CommonJS file, and the build puts the thread's beside it.
  const worker = new Worker(join(__dirname, "highs-thread.js"));
  const failure = new Promise<never>((_, reject) => worker.on("error", reject));
  failure.catch(() => undefined);
  worker.unref();
  return { worker, failure };
}

/**
 * HiGHS on a thread, so that a time limit and Ctrl-C are heard while it works. The thread starts at
 * once, and compiles HiGHS while the input is read and searched.
 */
export function highsOnThread(): MipSolver {
  let thread: Thread | undefined = startThread();
  return async (program, limits, tell, clock) => {
    const { worker, failure } = (thread ??= startThread());
    const ended = new Promise<boolean>((resolve) => {
      worker.on("message", (message: Message) =>
        typeof message === "boolean" ? resolve(message) : tell(message),
      );
    });
    worker.postMessage({ program, limits } satisfies Job);
    let complete: boolean | undefined;
    try {
      complete = await clock.within(Promise.race([ended, failure]));
      return complete ?? false;
    } finally {
      worker.removeAllListeners("message");
      if (complete === undefined) {
        thread = undefined;
        void worker.terminate();
      }
    }
  };
}
