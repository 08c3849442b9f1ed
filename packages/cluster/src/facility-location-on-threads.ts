import type { AnyOracle, Point } from "@subcover/core";
import {
  facilityLocationOn,
  type AnyFacilityOptions,
  type Nearest,
  type NearestThreads,
} from "@subcover/oracles/internal";
import type { Piscina } from "piscina";
import { checkWorkers, startThreads } from "./shards/threads";

/** Threads that have had no job for this many milliseconds end. A later job starts new ones. */
const IDLE = 5000;

function onThreads(count: number): NearestThreads {
  let pool: Promise<Piscina> | undefined;
  let running = 0;
  let timer: NodeJS.Timeout | undefined;
  function release(): void {
    void pool?.then((threads) => threads.destroy()).catch(() => undefined);
    pool = undefined;
  }
  return {
    count,
    async run(job) {
      clearTimeout(timer);
      running++;
      try {
        const threads = await (pool ??= startThreads(count));
        return (await threads.run(job, { name: "performNearest" })) as Nearest;
      } finally {
        if (--running === 0) timer = setTimeout(release, IDLE).unref();
      }
    },
  };
}

/** Facility location, with its nearest neighbours found on `workers` threads. The answer is the same. */
export function facilityLocationOnThreads(
  options: AnyFacilityOptions,
  workers: number,
): AnyOracle<Point> {
  return facilityLocationOn(checkWorkers(workers) > 1 ? onThreads(workers) : undefined, options);
}
