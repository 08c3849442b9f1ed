import { SubcoverError, verify, type Verification } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { pick, type Values } from "../flags/flag";
import { load } from "../input/load";
import { checkTables, valuesOf } from "../input/recipe";
import { isBuiltIn, ORACLE_FLAG, SHAPING_FLAGS, SHAPING_NAMES } from "../oracles/choose";
import { checksumOf } from "../results/checksum";
import { figure } from "../results/figures";
import { readResults } from "../results/read-stored";
import { goalOf, isBudget } from "../results/result";
import type { Stored } from "../results/stored";
import { paint } from "../terminal/color";
import { jsonText, plain } from "../terminal/escape";
import { inFlags, misuse } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import { print } from "../terminal/streams";
import type { Command } from "./command";

const MOST_PROBLEMS = 20;
const ALTERED = "the result was altered after it was written: its checksum does not match";

/** A verification whose figures are null if they could not be recomputed. */
type Finding = Pick<Verification, "ok" | "problems"> & Record<"value" | "cost", number | null>;

const failure = (...problems: string[]): Finding => ({
  ok: false,
  value: null,
  cost: null,
  problems,
});

/** Only the user may name code to load, so a result can choose no oracle but a built-in one. */
function oracleFor({ oracle: recorded }: Stored, given: string | undefined): string {
  if (given !== undefined) return given;
  if (isBuiltIn(recorded)) return recorded;
  throw misuse(`--oracle is needed${recorded ? `; the result names ${show(recorded)}` : ""}`);
}

async function recompute(
  files: readonly string[],
  result: Stored,
  values: Values,
): Promise<Finding> {
  const oracle = values.oracle as string;
  const recorded = result.oracle ?? oracle;
  if (oracle !== recorded && isBuiltIn(oracle) && isBuiltIn(recorded)) {
    return failure(`the result is for the ${recorded} oracle, not ${oracle}`);
  }
  const flags = {
    ...valuesOf(result.options ?? {}, files[0]),
    ...pick(values, SHAPING_NAMES),
    oracle,
  };
  checkTables(flags);
  const { idPrefixes, require: required } = result.options ?? {};
  const loaded = await load(files, flags, idPrefixes);
  const constraints = { required: Array.isArray(required) ? required.map(String) : [] };
  const check = "by" in flags ? (await import("../classes/verify-by-class")).verifyByClass : verify;
  return check(await loaded.open(), result, { oracle: loaded.oracle, ...constraints });
}

async function check(files: readonly string[], result: Stored, values: Values): Promise<Finding> {
  const sealed = result.version !== undefined || result.checksum !== undefined;
  if (!sealed || result.checksum === checksumOf(result)) return recompute(files, result, values);
  try {
    const finding = await recompute(files, result, values);
    return { ...finding, ok: false, problems: [...finding.problems, ALTERED] };
  } catch (error) {
    // Altered options may not even open the input.
    if (error instanceof SubcoverError) return failure(inFlags(error.message), ALTERED);
    throw error;
  }
}

function describe({ ok, value, cost, problems }: Finding, result: Stored): string {
  const goal = `for a ${isBudget(result) ? "budget" : "target"} of ${figure(goalOf(result))}`;
  if (ok) {
    const figures = `the value is ${figure(value ?? 0)} and the cost is ${figure(cost ?? 0)}`;
    return `${paint("green", "Verified")}: ${figures} (${result.status}, ${goal}).\n`;
  }
  const lines = problems.slice(0, MOST_PROBLEMS).map(plain);
  if (problems.length > lines.length)
    lines.push(`and ${figure(problems.length - lines.length)} more`);
  return `${paint("red", "Failed")}, ${goal}:\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

async function run(operands: readonly string[], values: Values): Promise<number> {
  const files = operands.slice(0, -1);
  const saved = operands[files.length];
  if (files.includes("-") && saved === "-")
    throw misuse("standard input (-) can stand for only one file");
  const results = readResults(saved);
  if (files.includes("-") && results.length > 1)
    throw misuse("a sweep is verified against a file, not -");
  const findings: Finding[] = [];
  await withProgress(async () => {
    for (const result of results) {
      const oracle = oracleFor(result, values.oracle as string | undefined);
      findings.push(await check(files, result, { ...values, oracle }));
    }
  });
  const ok = findings.every((finding) => finding.ok);
  const lines = findings.map((finding, index) => describe(finding, results[index]));
  await print(values.json ? jsonText({ ok, results: findings }) : lines.join(""));
  return ok ? 0 : 1;
}

export const command: Command<Values> = {
  operands: {
    "<file>": "the input, or - for standard input",
    "<result...>":
      "any more files of the input, and last what solve, merge or sweep saved as JSON, or -",
  },
  flags: {
    Options: {
      oracle: { ...ORACLE_FLAG.oracle, help: "the result's oracle; needed unless it is built in" },
      json: { help: "print one JSON object" },
    },
    ...SHAPING_FLAGS,
  },
  common: ["oracle", "costs", "json"],
  details: `The value and cost are recomputed from the input. The lower bound is not proved
again, but a checksum shows if it was edited. A result records its oracle and
reading options, so give those only to override them.

The exit code is 0 if the result holds, and 1 if not.`,
  examples: ["verify tests.jsonl result.json --oracle coverage"],
  run,
};
