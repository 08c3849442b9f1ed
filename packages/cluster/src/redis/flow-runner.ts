// Each round is one BullMQ flow. BullMQ queues its children, retries them and recovers stalled ones.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { SubcoverError } from "@subcover/core";
import type { FlowProducer, Job, Queue } from "bullmq";
import { errorOf, type Failure } from "../shards/failure";
import type { Brief, Task } from "../shards/job";
import type { Listener, Runner } from "../shards/runner";
import { VERSION } from "../stored/envelope";
import type { Connection } from "./connection";
import { QUEUES } from "./keys";
import type { JobData, JobResult, RoundData } from "./messages";
import { Watchdog } from "./watchdog";

/** All in milliseconds. */
const POLL = 100;
/** A run that has been told to stop must end within a second, and it tidies up twice. */
const TIDYING = { usual: 2000, stopped: 300 };
/** A round that nobody has collected after this long belongs to a run that was killed. */
const ABANDONED = 24 * 3600_000;

const CHILD_OPTIONS = {
  attempts: 3,
  backoff: { type: "exponential", delay: 500 },
  ignoreDependencyOnFailure: true,
  // The parent keeps each child's result, or why it failed.
  removeOnComplete: true,
  removeOnFail: true,
};

/** The error of a job that failed for good. Ours come as JSON. */
function errorFrom(reason: string): SubcoverError {
  try {
    const failure = JSON.parse(reason) as Failure;
    if (typeof failure.message === "string") return errorOf(failure);
  } catch {
    // It is BullMQ's own, or an oracle's.
  }
  return new SubcoverError("source", `a shard failed on every try: ${reason}`);
}

export class FlowRunner implements Runner {
  private readonly flows: FlowProducer;
  private readonly rounds: Queue;
  private readonly watchdog: Watchdog;
  private tidying: number = TIDYING.usual;

  constructor(
    private readonly connection: Connection,
    onNote?: (note: string) => void,
  ) {
    const { bullmq, client } = connection;
    const options = { connection: client };
    this.flows = new bullmq.FlowProducer(options);
    this.rounds = new bullmq.Queue(QUEUES.rounds, options);
    this.watchdog = new Watchdog(connection, onNote);
    // These repeat the connection's errors.
    for (const part of [this.flows, this.rounds]) part.addListener("error", () => undefined);
  }

  async run(brief: Brief, tasks: readonly Task[], listener: Listener): Promise<void> {
    const over = new AbortController();
    const signal = AbortSignal.any([listener.signal, over.signal]);
    let parent: Job | undefined;
    const work = async (): Promise<void> => {
      parent = await this.submit(brief, tasks);
      await this.collect(parent, tasks.length, { ...listener, signal });
    };
    try {
      await Promise.race([work(), this.watchdog.watch(signal)]);
    } catch (error) {
      if (error instanceof SubcoverError) throw error;
      const { address } = this.connection;
      throw new SubcoverError(
        "source",
        `Redis at ${address} failed: ${this.connection.explain(error)}`,
      );
    } finally {
      if (listener.signal.aborted) this.tidying = TIDYING.stopped;
      over.abort();
      await this.briefly(parent && this.discard(parent));
    }
  }

  async close(): Promise<void> {
    await this.briefly(Promise.all([this.flows.close(), this.rounds.close()]));
    this.connection.close();
  }

  private async submit(brief: Brief, tasks: readonly Task[]): Promise<Job> {
    await this.rounds.clean(ABANDONED, 0, "wait");
    const id = randomUUID();
    const { job } = await this.flows.add({
      name: brief.kind,
      queueName: QUEUES.rounds,
      data: { version: VERSION, brief } satisfies RoundData,
      opts: { jobId: id },
      children: tasks.map((task, index) => ({
        name: brief.kind,
        queueName: QUEUES.jobs,
        data: { index, task } satisfies JobData,
        opts: { ...CHILD_OPTIONS, jobId: `${id}-${index}` },
      })),
    });
    return job;
  }

  /** Asks rather than listens, since events that are sent during an outage are missed. */
  private async collect(parent: Job, count: number, { signal, done }: Listener): Promise<void> {
    const heard = new Set<number>();
    let nextFetch = 0;
    while (heard.size < count && !signal.aborted) {
      const { processed = 0, unprocessed = 0, ignored = 0 } = await parent.getDependenciesCount();
      if (ignored > 0) throw errorFrom(Object.values(await parent.getIgnoredChildrenFailures())[0]);
      if (processed + unprocessed < count) {
        const message = `Redis at ${this.connection.address} has lost this run's jobs`;
        throw new SubcoverError("source", `${message}; turn its persistence on, and run again`);
      }
      if (processed <= heard.size || (unprocessed > 0 && Date.now() < nextFetch)) {
        await sleep(POLL);
        continue;
      }
      const started = Date.now();
      for (const { index, output } of Object.values(await parent.getChildrenValues<JobResult>())) {
        if (heard.size < heard.add(index).size && !signal.aborted) done(index, output);
      }
      // Each fetch brings all the results so far, so it may take only a small share of the time.
      nextFetch = Date.now() + 20 * (Date.now() - started);
    }
  }

  /** A parent cannot go while a child is running. A later run then clears it away. */
  private async discard(parent: Job): Promise<void> {
    await parent.removeUnprocessedChildren();
    await parent.remove();
  }

  /** Tidying up must not hold up or fail a run, least of all when Redis is gone. */
  private async briefly(work: Promise<unknown> | undefined): Promise<void> {
    const limit = sleep(this.connection.outage.active ? 0 : this.tidying, undefined, {
      ref: false,
    });
    await Promise.race([work?.catch(() => undefined), limit]);
  }
}
