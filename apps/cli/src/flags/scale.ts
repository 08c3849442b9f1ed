// A plain solve loads this file, so it must load nothing of the cluster.
import { ORACLES } from "../oracles/table";
import { misuse, note } from "../terminal/messages";
import { number, pick, type Flags, type Values } from "./flag";
import { count } from "./search";

/** The algorithms whose state can be stored and merged. */
export const STORABLE: readonly string[] = ["auto", "single-pass"];

export const SCALE_FLAGS = {
  checkpoint: { value: "file", help: "save the run's state there, and go on from it if it exists" },
  checkpointInterval: {
    value: "seconds",
    help: "the time between saves (default: 1 or more)",
    parse: number,
  },
  workers: { value: "count", help: "read shards and search on this many threads", parse: count },
  shards: {
    value: "count",
    help: "cut the input into this many (default: by its size)",
    parse: count,
  },
  redis: { value: "url", help: "have the shards read by the workers of this Redis server" },
} satisfies Flags;

/** True if the cluster takes the run. Refuses flags that do not go together. */
export function usesCluster(files: readonly string[], values: Values): boolean {
  const { checkpoint, checkpointInterval, workers, redis } = values;
  if (checkpoint === undefined && checkpointInterval !== undefined) {
    throw misuse("--checkpoint-interval needs --checkpoint");
  }
  if (redis !== undefined && workers !== undefined) {
    throw misuse(
      "--workers and --redis cannot both be given; give --workers to each subcover worker",
    );
  }
  if (values.eachFile) {
    const [scale] = Object.keys(pick(values, Object.keys(SCALE_FLAGS)));
    if (scale) throw misuse(`--each-file is read in one process, so \`${scale}\` does not apply`);
    return false;
  }
  const algorithm = (values.algorithm as string | undefined) ?? "auto";
  const [stored] = Object.keys(pick(values, ["checkpoint", "shards", "redis"]));
  if (values.by !== undefined) {
    if (stored) throw misuse(`--${stored} does not work with --by`);
    return false;
  }
  const name = values.oracle as string;
  if (!stored && Object.hasOwn(ORACLES, name) && ORACLES[name].usesThreads?.(values)) return false;
  if (STORABLE.includes(algorithm)) {
    return files.length > 1 || stored !== undefined || workers !== undefined;
  }
  if (stored)
    throw misuse(`--${stored} works with --algorithm ${STORABLE.join(" or ")}, not ${algorithm}`);
  if (workers !== undefined)
    note(`${algorithm} cannot work in shards, so one worker reads the input.`);
  return false;
}
