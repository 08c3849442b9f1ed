import type { PendingOracle, Vertex } from "@subcover/core";
import type { InfluenceOptions } from "@subcover/oracles";
import { blockCount, influenceWith, type BlockSource } from "@subcover/oracles/internal";
import { checkWorkers, startThreads } from "./shards/threads";
import type { NumberedBlock, SamplingJob } from "./thread";

function onThreads(workers: number): BlockSource {
  return async (plan, clock) => {
    const count = Math.max(1, Math.min(workers, blockCount(plan)));
    const threads = await startThreads(count);
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const job: SamplingJob = { plan, next };
    const run = (): Promise<NumberedBlock[]> =>
      threads.run(job, { name: "runSampling" }) as Promise<NumberedBlock[]>;
    try {
      const drawn = await clock.within(Promise.all(Array.from({ length: count }, run)));
      return drawn
        ?.flat()
        .sort(([a], [b]) => a - b)
        .map(([, block]) => block);
    } finally {
      await threads.destroy();
    }
  };
}

/** The `influence` oracle, with a large sample drawn on `workers` threads. The sample is the same. */
export function influenceOnThreads({
  workers,
  ...options
}: InfluenceOptions & { readonly workers: number }): PendingOracle<Vertex> {
  return influenceWith(options, checkWorkers(workers) > 1 ? onThreads(workers) : undefined);
}
