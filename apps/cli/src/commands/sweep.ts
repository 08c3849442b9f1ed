import type { Values } from "../flags/flag";
import { goalsOf, SWEEP_FLAGS } from "../flags/goal";
import { CONSTRAINT_FLAGS, SEARCH_FLAGS } from "../flags/search";
import { filesRead } from "../input/recipe";
import { ORACLE_FLAG, SHAPING_FLAGS } from "../oracles/choose";
import { checkOutput, OUTPUT_FLAGS, type OutputValues } from "../results/deliver";
import { printSweep } from "../results/print-sweep";
import { runOn } from "../run/run-on";
import type { Command } from "./command";

type SweepValues = Values & OutputValues;

async function run(files: readonly string[], values: SweepValues): Promise<number> {
  const goals = goalsOf(values);
  await checkOutput(values, [...files, ...filesRead(values)]);
  const [results, origin] = await runOn(files, values, goals);
  return printSweep(results, Object.values(goals).flat().map(String), origin, values);
}

export const command: Command<SweepValues> = {
  operands: { "<file>": "the input, or - for standard input" },
  flags: {
    "The problem": {
      ...ORACLE_FLAG,
      ...SWEEP_FLAGS,
      ...CONSTRAINT_FLAGS,
    },
    Output: {
      json: OUTPUT_FLAGS.json,
      csv: { help: "print the table as CSV" },
      out: { value: "file", help: "also save it: as JSON for .json, else as printed or as CSV" },
      report: OUTPUT_FLAGS.report,
    },
    "The search": {
      ...SEARCH_FLAGS,
      algorithm: { value: "name", help: "only auto can sweep", choices: ["auto"] },
    },
    ...SHAPING_FLAGS,
  },
  common: ["oracle", "targets", "budgets", "costs", "effort", "csv", "json", "out", "report"],
  listsOracles: true,
  details: "The exit code is 0 if every target is reached or budget solved, and 1 if not.",
  examples: [
    "sweep tests.jsonl --oracle coverage --targets 80%,90%,95%,100%",
    "sweep friends.csv --oracle influence --budgets 10,20,50",
    "sweep towns.csv --radius 50km --targets 50%,100% --report costs.html",
  ],
  run,
};
