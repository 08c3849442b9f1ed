import { basename } from "node:path";
import { idPrefixesOf, sketchFiles } from "@subcover/cluster/internal";
import { badOption } from "@subcover/core/internal";
import { ALGORITHM_FLAGS, algorithmOptions } from "../flags/algorithms";
import { needed, type Values } from "../flags/flag";
import { GOAL_FLAGS, goalOf } from "../flags/goal";
import { STORABLE } from "../flags/scale";
import { commonOptions, CONSTRAINT_FLAGS, SEARCH_FLAGS } from "../flags/search";
import { load } from "../input/load";
import { filesRead, recipeOf } from "../input/recipe";
import { ORACLE_FLAG, SHAPING_FLAGS } from "../oracles/choose";
import { withOracle } from "../oracles/implied";
import { checkWritable, writeAtomically } from "../output/atomic-file";
import { fileOptionsOf } from "../run/run-on-cluster";
import { misuse, note } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import type { Command } from "./command";

type Shard = { readonly index: number; readonly count: number };
type SketchValues = Values & {
  readonly out?: string;
  readonly shard?: Shard;
  readonly idPrefix?: string;
};

function shard(text: string, name: string): Shard {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw badOption(name, "a shard's number from 1 and the number of shards, such as 3/8", text);
}

/** A file by itself is taken for one of several, so its positions are kept apart from theirs. */
function prefixesOf(files: readonly string[], { idPrefix, shard }: SketchValues): string[] {
  if (idPrefix !== undefined && files.length > 1) throw misuse("--id-prefix is for one file");
  if (idPrefix !== undefined) return [idPrefix];
  const alone = files.length === 1 && files[0] !== "-" && shard === undefined;
  return alone ? [`${basename(files[0])}:`] : idPrefixesOf(files);
}

async function run(files: readonly string[], values: SketchValues): Promise<number> {
  const goal = goalOf(values);
  if (values.by !== undefined) throw misuse("a sketch does not work with --by");
  const out = needed(values.out, "out", "part1.sketch");
  if (out === "-" || out === "") throw misuse("--out needs a file's name");
  checkWritable(out, [...files, ...filesRead(values)]);
  const idPrefixes = prefixesOf(files, values);
  const method = algorithmOptions(values, goal);
  const common = await commonOptions(values);
  if (values.eachFile) throw misuse("--each-file is read in one process; solve the files directly");
  const settled = await withOracle(files, values);
  const loaded = await load(files, settled);
  const options = {
    ...method,
    ...common,
    ...goal,
    ...fileOptionsOf(loaded),
    oracle: loaded.oracle,
    shard: values.shard,
    idPrefixes,
    metadata: { ...recipeOf(files[0], settled, common.required), idPrefixes },
  };
  const { bytes, notes } = await withProgress((onProgress) =>
    sketchFiles(files, { ...options, onProgress }),
  );
  await writeAtomically(out, [bytes]);
  notes.forEach(note);
  return 0;
}

const { maxRetained, epsilon, omega, seed } = SEARCH_FLAGS;
const { algorithm, unconstrained, upperBound } = ALGORITHM_FLAGS;

export const command: Command<SketchValues> = {
  operands: {
    "<files...>": "one shard of the input, or - for standard input; with --shard, all of it",
  },
  flags: {
    "The problem": {
      ...ORACLE_FLAG,
      target: {
        ...GOAL_FLAGS.target,
        help: "the value for all the shards together to reach; a percentage only for auto with coverage",
      },
      budget: GOAL_FLAGS.budget,
      ...CONSTRAINT_FLAGS,
    },
    "The sketch": {
      out: { value: "file", help: "where to save it" },
      shard: {
        value: "I/N",
        help: "cut the input into N shards, and sketch number I",
        parse: shard,
      },
      idPrefix: {
        value: "text",
        help: "goes before ids that are positions (default: the file's name and a colon)",
      },
      algorithm: { ...algorithm, choices: STORABLE },
      maxRetained,
      epsilon,
      omega,
      seed,
      unconstrained,
      upperBound,
    },
    ...SHAPING_FLAGS,
  },
  common: ["oracle", "target", "budget", "costs", "out", "shard", "idPrefix", "maxRetained"],
  listsOracles: true,
  details: "Sketches merge only if they were made with the same oracle, goal and options.",
  examples: [
    "sketch may.jsonl --oracle coverage --target 5000 --out may.sketch",
    "sketch all.dat --shard 3/8 --oracle coverage --target 95% --out part3",
  ],
  run,
};
