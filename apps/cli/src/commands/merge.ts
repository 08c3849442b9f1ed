import { readFileSync } from "node:fs";
import {
  builtInOracle,
  commonTerms,
  mergeOpened,
  openSketch,
  ownOracle,
  type OpenedSketch,
} from "@subcover/cluster/internal";
import type { Oracle } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { proofOption } from "../flags/algorithms";
import { pick, type Values } from "../flags/flag";
import { SEARCH_FLAGS } from "../flags/search";
import { chooseOracle, isBuiltIn } from "../oracles/choose";
import { OWN_ORACLE_FLAGS } from "../oracles/flags";
import { checkOutput, OUTPUT_FLAGS, type OutputValues } from "../results/deliver";
import { figure } from "../results/figures";
import { printResult } from "../results/print-result";
import type { Result } from "../results/result";
import type { Recipe } from "../results/stored";
import { interruptSignal } from "../terminal/interrupt";
import { fileError, misuse, note } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import type { Command } from "./command";

type MergeValues = Values & OutputValues & { readonly oracle?: string };

/** What the sketch command records in a sketch. */
interface Recorded extends Recipe {
  readonly idPrefixes: readonly string[];
}

function readSketch(path: string): OpenedSketch {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError(error, "read", path);
  }
  return openSketch(bytes, path);
}

/** A sketch from the library has metadata of any kind, or none. */
function recordedIn({ metadata, terms }: OpenedSketch): Recorded {
  const { oracle, options, idPrefixes } = (metadata ?? {}) as Partial<Recorded>;
  const sound =
    typeof oracle === "string" && typeof options === "object" && Array.isArray(idPrefixes);
  if (!sound) return { oracle: terms.oracle, options: {}, idPrefixes: [] };
  return { oracle, options: { ...options }, idPrefixes: idPrefixes.map(String) };
}

/** The flags that all the sketches were made with. */
function commonFlags(records: readonly Recorded[]): Values {
  const all = Object.entries(Object.assign({}, ...records.map(({ options }) => options)) as Values);
  const common = all.filter(([name, value]) =>
    records.every(({ options }) => JSON.stringify(options[name]) === JSON.stringify(value)),
  );
  if (common.length < all.length)
    note("The sketches were read with different flags; the result records those that they share.");
  return Object.fromEntries(common);
}

/** Only the user may name code to load, so a sketch can choose no oracle but a built-in one. */
async function oracleFor(
  sketches: readonly OpenedSketch[],
  recipe: Recipe,
  values: MergeValues,
): Promise<Oracle> {
  const terms = commonTerms(sketches);
  const given = values.oracle;
  if (given !== undefined && !isBuiltIn(given)) {
    const { module } = await chooseOracle({
      ...pick(recipe.options, ["oracleOption", "directed", "reads"]),
      ...values,
    });
    if (module) return ownOracle(terms, module);
  }
  const own = sketches.map(recordedIn).find(({ oracle }) => !isBuiltIn(oracle));
  if (own)
    throw misuse(
      `--oracle must name your own oracle; the sketches were made with ${show(own.oracle)}`,
    );
  if (given === undefined || given === terms.oracle) return builtInOracle(terms);
  throw misuse(`the sketches are for the oracle ${show(terms.oracle)}, not ${show(given)}`);
}

/** The prefixes that `verify` must give the files' positions, if the answer has any such ids. */
function prefixesIn({ selected }: Result, records: readonly Recorded[]): Values {
  const idPrefixes = [...new Set(records.flatMap((record) => record.idPrefixes))].sort();
  const used = (prefix: string): boolean =>
    prefix !== "" && selected.some(({ id }) => String(id).startsWith(prefix));
  return idPrefixes.some(used) ? { idPrefixes } : {};
}

async function run(paths: readonly string[], values: MergeValues): Promise<number> {
  await checkOutput(values, paths);
  const sketches = paths.map(readSketch);
  commonTerms(sketches);
  const records = sketches.map(recordedIn);
  const recipe = { oracle: values.oracle ?? records[0].oracle, options: commonFlags(records) };
  const oracle = await oracleFor(sketches, recipe, values);
  const options = {
    ...pick(values, ["effort", "timeLimit"]),
    ...(await proofOption(values)),
    signal: interruptSignal(),
  };
  const result = await withProgress((onProgress) =>
    mergeOpened(sketches, oracle, { ...options, onProgress }),
  );
  const count = new Set(sketches.map(({ key }) => key)).size;
  const origin = {
    recipe: { ...recipe, options: { ...recipe.options, ...prefixesIn(result, records) } },
    reading: () =>
      `${figure(count)} ${count === 1 ? "sketch" : "sketches"} of ${figure(result.stats.elements)} elements`,
    notes: () => [],
    readyOracle: () => Promise.resolve(oracle),
  };
  return printResult(result, origin, values);
}

const { effort, prove, timeLimit } = SEARCH_FLAGS;

export const command: Command<MergeValues> = {
  operands: { "<sketches...>": "what the sketch command saved" },
  flags: {
    Output: OUTPUT_FLAGS,
    "The search": { effort, prove, timeLimit },
    "Your own oracle": {
      oracle: { value: "name", help: "its file or package; a built-in one need not be named" },
      oracleOption: OWN_ORACLE_FLAGS.oracleOption,
    },
  },
  details: `The order of the sketches plays no part, and nor does one that is given twice.
The exit codes are those of solve.`,
  examples: ["merge monday.sketch tuesday.sketch --json"],
  run,
};
