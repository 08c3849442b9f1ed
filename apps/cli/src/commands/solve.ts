import { ALGORITHM_FLAGS } from "../flags/algorithms";
import type { Values } from "../flags/flag";
import { GOAL_FLAGS, goalOf } from "../flags/goal";
import { SCALE_FLAGS } from "../flags/scale";
import { CONSTRAINT_FLAGS, SEARCH_FLAGS } from "../flags/search";
import { filesRead } from "../input/recipe";
import { ORACLE_FLAG, SHAPING_FLAGS } from "../oracles/choose";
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
  operands: { "<files...>": "the input, or - for standard input" },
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
  common: [
    ...["oracle", "target", "budget", "costs", "effort", "prove", "timeLimit"],
    ...["ids", "csv", "json", "out", "report"],
  ],
  listsOracles: true,
  details: `Exit codes: 0 reached, bicriteria or solved, 1 unreached or infeasible, 2 bad
usage or input, 130 after Ctrl-C, which prints the best answer so far.`,
  examples: [
    "# The quickest tests that keep 95% of the coverage",
    "solve .coverage --costs junit.xml --target 95% --runner pytest",
    "# The fewest sites that put every town within 50 km, on a map",
    "solve towns.csv --radius 50km --target 100% --report map.html",
    "# The 500 rows that stand best for a data set",
    "solve X.npy --oracle facility-location --budget 500 --out rows.npy",
    "# The fewest people whose word of mouth reaches 10,000",
    "solve friends.csv --oracle influence --target 10000 --csv",
  ],
  run,
};
