// Threads for the covering engine. Each runs one lane of a search, for as long as that search lasts.
import { once } from "node:events";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { Clock } from "@subcover/core/internal";
import {
  performerOf,
  type SearchThreads,
  type Task,
  type ThreadLane,
} from "@subcover/solver/internal";
import { startThreads } from "./shards/threads";

/** Anything else on the port is an order. */
const STOP = "stop";

export interface LaneJob {
  readonly task: Task;
  readonly port: MessagePort;
}

/** What a thread runs. It says that it is ready, and then replies to orders until the port closes. */
export function serveLane({ task, port }: LaneJob): Promise<void> {
  const controller = new AbortController();
  const lane = performerOf(task, new Clock({ signal: controller.signal }));
  return new Promise((resolve, reject) => {
    port.on("message", (order: unknown) => {
      if (order === STOP) controller.abort();
      else lane.perform(order).then((reply) => port.postMessage(reply), reject);
    });
    port.once("close", resolve);
    port.postMessage(null);
  });
}

async function startLane(task: Task): Promise<ThreadLane> {
  const thread = await startThreads(1);
  const { port1: port, port2 } = new MessageChannel();
  const job: LaneJob = { task, port: port2 };
  // The job lasts as long as the lane, so it can settle sooner only by failing.
  const failure = thread.run(job, { name: "serveLane", transferList: [port2] as never });
  const reply = async (): Promise<unknown> =>
    ((await Promise.race([once(port, "message"), failure])) as unknown[])[0];
  const close = async (): Promise<void> => {
    port.close();
    await thread.destroy();
  };
  await reply().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return {
    perform(order) {
      port.postMessage(order);
      return reply();
    },
    stop: () => port.postMessage(STOP),
    close,
  };
}

/** No thread starts until a search has work for it. The calling thread is one of the `workers`. */
export function searchThreads(workers: number | undefined): SearchThreads | undefined {
  return workers === undefined ? undefined : { count: workers, start: startLane };
}
