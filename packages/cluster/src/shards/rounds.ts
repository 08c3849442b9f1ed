import { setMaxListeners } from "node:events";
import type { Clock } from "@subcover/core/internal";
import type { CheckpointFile, Identity } from "../checkpoint/checkpoint-file";
import { parseOutput, type Brief, type JobOutput, type Task } from "./job";
import type { Runner } from "./runner";

/** A finished job, as a checkpoint holds it. A pricing job has the digest of its request. */
type SavedJob = [round: number, index: number, output: JobOutput, request?: string];

const keyOf = (round: number, index: number, request: string = ""): string =>
  `${round} ${index} ${request}`;

/** Runs one round of jobs after another. With a checkpoint, a job that is done is not run again. */
export class Rounds {
  private round: number = 0;
  /** For a checkpoint: each finished job's line. */
  private readonly lines: Map<string, string> = new Map();
  /** The outputs that an earlier start saved, until their round comes. */
  private readonly recalled: Map<string, JobOutput> = new Map();

  constructor(
    private readonly runner: Runner,
    private readonly clock: Clock,
    private readonly checkpoint: CheckpointFile | undefined,
  ) {}

  resume(identity: Identity): void {
    const { checkpoint } = this;
    for (const line of checkpoint?.begin(identity) ?? []) {
      checkpoint?.trusting(() => {
        const [round, index, output, request] = JSON.parse(line) as SavedJob;
        this.lines.set(keyOf(round, index, request), line);
        this.recalled.set(keyOf(round, index, request), output);
      });
    }
  }

  /** Each task's output. If the run is stopped, some are missing and some cover part of their shard. */
  async run<Output extends JobOutput>(
    brief: Brief,
    tasks: readonly Task[],
    request?: string,
    onDone?: (output: Output) => void,
  ): Promise<(Output | undefined)[]> {
    const { runner, clock, checkpoint, lines, recalled } = this;
    const round = this.round++;
    const keys = tasks.map((_, index) => keyOf(round, index, request));
    const outputs = keys.map((key) => recalled.get(key) as Output | undefined);
    for (const key of keys) recalled.delete(key);
    const open = [...tasks.keys()].filter((index) => outputs[index] === undefined);
    if (open.length === 0 || clock.expired()) return outputs;
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    const done = (k: number, text: string): void => {
      const index = open[k];
      const output = (outputs[index] = parseOutput(text) as Output);
      onDone?.(output);
      if (checkpoint === undefined || ("complete" in output && !output.complete)) return;
      lines.set(keys[index], `[${round},${index},${text}${request ? `,"${request}"` : ""}]`);
      if (checkpoint.due) this.save();
    };
    const running = runner.run(
      brief,
      open.map((index) => tasks[index]),
      { signal: stop.signal, done },
    );
    try {
      await clock.within(running);
    } finally {
      stop.abort();
    }
    await running;
    this.save();
    return outputs;
  }

  private save(): void {
    this.checkpoint?.save(() => [...this.lines.values()]);
  }
}
