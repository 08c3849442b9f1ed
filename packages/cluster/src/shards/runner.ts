import type { Brief, Job, Task } from "./job";

export interface Listener {
  /** Says to start no more jobs, and to end the running ones early where that is possible. */
  readonly signal: AbortSignal;
  /** Called with each task's output, in any order. */
  readonly done: (index: number, output: string) => void;
}

/** A way to run the jobs of a round. */
export interface Runner {
  /** Resolves when every task is done, or soon after an abort. Rejects when a job fails. */
  run(brief: Brief, tasks: readonly Task[], listener: Listener): Promise<void>;
  close(): Promise<void>;
}

export type Performer = (job: Job, signal: AbortSignal) => Promise<string>;

/** Runs jobs on this machine, so many at a time. */
export function localRunner(lanes: number, perform: Performer, close: Runner["close"]): Runner {
  return {
    async run(brief, tasks, { signal, done }) {
      const waiting = tasks.entries();
      const lane = async (): Promise<void> => {
        for (const [index, task] of waiting) {
          if (!signal.aborted) done(index, await perform({ brief, task }, signal));
        }
      };
      await Promise.all(Array.from({ length: lanes }, lane));
    },
    close,
  };
}
