import { ALGORITHM_FLAGS } from "../flags/algorithms";
import type { Values } from "../flags/flag";
import { GOAL_FLAGS, goalOf } from "../flags/goal";
import { SCALE_FLAGS } from "../flags/scale";
import { CONSTRAINT_FLAGS, SEARCH_FLAGS } from "../flags/search";
import { filesRead } from "../input/recipe";
import { ORACLE_FLAG, ORACLES_HELP, SHAPING_FLAGS } from "../oracles/choose";
import { checkOutput, OUTPUT_FLAGS, type OutputValues } from "../results/deliver";
import { figure } from "../results/figures";
import { printResult } from "../results/print-result";
import { runOn } from "../run/run-on";
import { note } from "../terminal/messages";
import type { Command } from "./command";

type SolveValues = Values & OutputValues;

async function run(files: readonly string[], values: SolveValues): Promise<number> {
  const goal = goalOf(values);
  await checkOutput(values, [...files, ...filesRead(values)]);
  const [[result], origin] = await runOn(files, values, goal);
  const { target } = values;
  if (typeof target === "number" && target > 0 && target < 1 && result.value >= 1) {
    note(
      `The target ${target} is a value; for a share of the total, write ${figure(100 * target)}%.`,
    );
  }
  return printResult(result, origin, values);
}

export const command: Command<SolveValues> = {
  operands: { "<files...>": "the input, in one file or several, or - for standard input" },
  flags: {
    "The problem": {
      ...ORACLE_FLAG,
      ...GOAL_FLAGS,
      ...CONSTRAINT_FLAGS,
    },
    Output: OUTPUT_FLAGS,
    "The search": { ...SEARCH_FLAGS, ...ALGORITHM_FLAGS },
    "Large inputs": SCALE_FLAGS,
    ...SHAPING_FLAGS,
  },
  details: `${ORACLES_HELP}

Exit codes: 0 reached, bicriteria or solved, 1 unreached or infeasible, 2 bad
usage or input, 130 after Ctrl-C, which prints the best answer so far.`,
  examples: [
    "solve tests.jsonl --oracle coverage --target 95% --out result.json",
    "solve roads.csv --oracle dominating --target 100% --costs rents.csv --ids",
    "solve points.csv --oracle facility-location --budget 100 --report out.html",
    "solve - --oracle coverage --target 5000 --algorithm single-pass --json",
    "solve logs/*.jsonl --oracle coverage --target 99% --workers 8",
  ],
  run,
};
