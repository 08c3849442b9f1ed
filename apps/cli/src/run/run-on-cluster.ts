import type { AnyFileOptions, OracleModule } from "@subcover/cluster";
import { solvePaths, solvePathsOnRedis } from "@subcover/cluster/internal";
import { algorithmOptions, proofOption } from "../flags/algorithms";
import { pick } from "../flags/flag";
import { SCALE_FLAGS } from "../flags/scale";
import type { Loaded } from "../input/load";
import { figure } from "../results/figures";
import { note } from "../terminal/messages";
import type { Answer, Request } from "./run-on";

/** What other threads need, to read the input and make the oracle. */
export function fileOptionsOf({
  choice,
  reading,
}: Loaded): AnyFileOptions & { oracleModule?: OracleModule } {
  return { reads: choice.reads, reading, oracleModule: choice.module };
}

export async function runOnCluster({ files, values, loaded, options }: Request): Promise<Answer> {
  const { redis, ...scale } = pick(values, Object.keys(SCALE_FLAGS));
  // A checkpoint alone must give the answer of a plain run, which is that of one shard.
  const plain = files.length === 1 && redis === undefined && scale.workers === undefined;
  const all = {
    ...options,
    ...algorithmOptions(values, options),
    ...(await proofOption(values)),
    ...fileOptionsOf(loaded),
    ...(plain && { shards: 1 }),
    ...scale,
    onNote: note,
  };
  const { result, shards, formats, dataset } = await (typeof redis === "string"
    ? solvePathsOnRedis(files, { ...all, redis })
    : solvePaths(files, all));
  const parts = shards > 1 ? ` in ${figure(shards)} shards` : "";
  const inShards = `${formats.join(", ")}: ${figure(result.stats.elements)} elements${parts}`;
  return {
    results: [result],
    dataset,
    reading: () => dataset?.describe() ?? inShards,
    notes: () => [],
  };
}
