import { setTimeout as sleep } from "node:timers/promises";
import { SubcoverError } from "@subcover/core";
import { checkNumber, show } from "@subcover/core/internal";
import type { Job, Queue } from "bullmq";
import type { OracleModule } from "../options";
import { failureOf } from "../shards/failure";
import type { Performer } from "../shards/runner";
import { checkWorkers, performerOn, startThreads } from "../shards/threads";
import { VERSION } from "../stored/envelope";
import { Root } from "./confine";
import { connect } from "./connection";
import { QUEUES } from "./keys";
import type { JobData, JobResult, RoundData } from "./messages";
import { StatusReporter } from "./worker-status";

const DEFAULT_STALL_TIMEOUT = 10;
/** How often a job may lose its worker before it is taken to be what kills them. */
const MOST_STALLS = 5;
/** Milliseconds before the next try after an error. */
const RETRY_DELAY = 1000;

/** The options of `startWorker`. */
export interface WorkerOptions {
  /** The server's URL. There is no default. */
  readonly redis: string;
  /** The only folder that jobs may read under. */
  readonly root: string;
  /** How many jobs run at once, each on a thread. Default: 1. */
  readonly workers?: number;
  /** Your own oracle, for the runs that use it. A job can never name code. Default: none. */
  readonly oracleModule?: OracleModule;
  /** Seconds of silence after which this worker's job goes to another. Default: 10. */
  readonly stallTimeout?: number;
  /** Called with a line for each job, and for trouble with the connection. */
  readonly onNote?: (note: string) => void;
}

export interface RunningWorker {
  /** Takes no more jobs, finishes those begun, and lets go of the connection and the threads. */
  close(): Promise<void>;
}

async function work(
  job: Job<JobData>,
  rounds: Queue<RoundData>,
  root: Root,
  perform: Performer,
): Promise<JobResult> {
  const round = job.parent?.id && (await rounds.getJob(job.parent.id));
  if (!round) throw new SubcoverError("stored", "the run that this job is part of has ended");
  const { version, brief } = round.data;
  if (version !== VERSION) {
    const message = `the job has version ${show(version)}, and this worker runs version ${VERSION}`;
    throw new SubcoverError("stored", `${message}; use one release of subcover everywhere`);
  }
  const { index, task } = job.data;
  const pieces = task.pieces.map((piece) => root.confine(piece));
  return {
    index,
    output: await perform({ brief, task: { ...task, pieces } }, new AbortController().signal),
  };
}

/** Starts taking the jobs of `solveOnRedis`. It resolves once it is connected. */
export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { workers = 1, stallTimeout = DEFAULT_STALL_TIMEOUT, oracleModule, onNote } = options;
  const concurrency = checkWorkers(workers);
  const expected = "from 0.1 to 86400 seconds";
  const lockDuration = Math.round(
    1000 * checkNumber("stallTimeout", stallTimeout, expected, (s) => s >= 0.1 && s <= 86_400),
  );
  const root = new Root(options.root);
  const connection = await connect(options.redis, onNote);
  const { bullmq, client, outage } = connection;
  // Jobs run on threads, which leaves this one free to renew their locks.
  const threads = await startThreads(concurrency, oracleModule);
  const perform = performerOn(threads);
  const rounds = new bullmq.Queue<RoundData>(QUEUES.rounds, { connection: client });

  async function process(job: Job<JobData>): Promise<JobResult> {
    const title = `${show(job.name)} job ${show(job.id)}`;
    onNote?.(`Started ${title}.`);
    try {
      const result = await work(job, rounds, root, perform);
      onNote?.(`Finished ${title}.`);
      return result;
    } catch (error) {
      onNote?.(`Failed ${title}: ${connection.explain(error)}`);
      // Bad input is as bad on the next try.
      throw error instanceof SubcoverError
        ? new bullmq.UnrecoverableError(JSON.stringify(failureOf(error)))
        : error;
    }
  }

  const worker = new bullmq.Worker(QUEUES.jobs, process, {
    connection: client,
    concurrency,
    lockDuration,
    stalledInterval: Math.ceil(lockDuration / 2),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: RETRY_DELAY,
  });
  const status = new StatusReporter(connection, onNote);
  let closing = false;

  /** BullMQ waits before it tries a lost connection again, but after any other error it does not. */
  async function backOff(): Promise<void> {
    await worker.pause(true);
    await sleep(RETRY_DELAY);
    if (!closing) await worker.resume();
  }

  function onError(error: Error): void {
    if (closing) return;
    // The outage monitor tells of trouble with the connection.
    if (!outage.active && !("syscall" in error)) status.failed(error);
    if (!worker.isPaused()) backOff().catch(onError);
  }

  worker.on("error", onError).on("completed", () => status.succeeded());
  rounds.on("error", onError);
  onNote?.(`Taking jobs from ${connection.address}, for files under ${root.path}.`);
  return {
    async close() {
      closing = true;
      // The jobs begun cannot be handed in during an outage, which may begin while they run.
      const closed = worker.close(outage.active).then(() => true);
      while (!(await Promise.race([closed, sleep(100, outage.active)])));
      status.close();
      connection.close();
      await threads.destroy();
    },
  };
}
