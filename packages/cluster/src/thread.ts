// What worker threads run. It is built as thread.js, beside the module that starts them.
import { workerData, type MessagePort } from "node:worker_threads";
import { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import {
  atOnce,
  blockCount,
  blockSampler,
  type Block,
  type SamplingPlan,
} from "@subcover/oracles/internal";
import type { OracleModule } from "./options";
import { builtInOracle, ownOracle } from "./oracle-for";
import { failureOf, type Failure } from "./shards/failure";
import { keeping, perform, type Job } from "./shards/job";

const { oracleModule } = (workerData ?? {}) as { readonly oracleModule?: OracleModule };

const supply = keeping(({ own, terms }) => {
  if (!own) return builtInOracle(terms);
  if (oracleModule) return ownOracle(terms, oracleModule);
  const message = `the oracle ${show(terms.oracle)} is not built in, so workers must be given \`oracleModule\``;
  throw new SubcoverError("option", message);
});

/** Any message on `stop` ends the job early. */
export async function runJob({
  job,
  stop,
}: {
  job: Job;
  stop: MessagePort;
}): Promise<string | Failure> {
  const controller = new AbortController();
  stop.once("message", () => controller.abort());
  try {
    return await perform(job, supply, controller.signal);
  } catch (error) {
    if (error instanceof SubcoverError) return failureOf(error);
    throw error;
  } finally {
    stop.close();
  }
}

export interface SamplingJob {
  readonly plan: SamplingPlan;
  /** The number of the next block to draw, which the threads share. */
  readonly next: Int32Array;
}

export type NumberedBlock = [index: number, block: Block];

/** Draws blocks of a sample until none is left. */
export function runSampling({ plan, next }: SamplingJob): NumberedBlock[] {
  const draw = blockSampler(plan);
  const blocks: NumberedBlock[] = [];
  for (let index; (index = Atomics.add(next, 0, 1)) < blockCount(plan);) {
    blocks.push([index, atOnce(draw(index))]);
  }
  return blocks;
}

export { performNearest } from "@subcover/oracles/internal";
export { serveLane } from "./search-threads";
