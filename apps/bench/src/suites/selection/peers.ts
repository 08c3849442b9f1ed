import { insist } from "../../measure/checks";
import { runOutsider, type SelectionTask } from "../../measure/outsiders";
import { figure, megabytes, times } from "../../report/format";
import { atLeast, everyCase, type Goal, type Report } from "../../report/report";
import type { Context } from "../../suite";
import { choose, type Choice } from "./choose";
import { facilityByDefinition, featuresByDefinition } from "./definitions";
import { generate, type Matrix } from "./matrix";

type Turn = Pick<Choice, "seconds" | "peakBytes"> & { readonly selected: readonly number[] };

interface Contest {
  readonly task: SelectionTask;
  readonly oracle: string;
  readonly valueOf: (matrix: Matrix, selected: readonly number[]) => number;
}

const CONTESTS: readonly Contest[] = [
  {
    task: "select-facilities",
    oracle: "facility-location",
    valueOf: (matrix, selected) => facilityByDefinition(matrix, selected).value,
  },
  { task: "select-features", oracle: "feature-based", valueOf: featuresByDefinition },
];
const SIZES = [
  { budget: 100, points: 10_000, dimensions: 32, clusters: 50 },
  { budget: 1000, points: 20_000, dimensions: 384, clusters: 200 },
];

export async function againstPeers(context: Context): Promise<Report> {
  const runs = [];
  const goals: Goal[] = [];
  for (const { task, oracle, valueOf } of CONTESTS) {
    const outsiders = context.outsiders.filter(({ tasks }) => tasks.includes(task));
    if (outsiders.length === 0)
      context.skip(`the comparison at ${task}, which needs --contenders.`);
    for (const { budget, ...shape } of SIZES) {
      const matrix = await generate(context, { ...shape, clipped: task === "select-features" });
      const problem = `${oracle}, ${figure(budget)} of ${matrix.name}`;
      const judged = (
        who: string,
        { selected, seconds, peakBytes }: Turn,
      ): { problem: string; who: string; value: number } & Omit<Turn, "selected"> => {
        insist(selected.length <= budget, `${who} chose ${selected.length} rows`);
        return { problem, who, value: valueOf(matrix, selected), seconds, peakBytes };
      };
      const own = judged("subcover", await choose(context, matrix, { budget }, oracle));
      runs.push(own);
      for (const outsider of outsiders) {
        context.log(`${outsider.name}: ${problem}`);
        const args = [task, matrix.file, String(budget), String(context.seed)];
        const other = judged(outsider.name, await runOutsider(outsider, args));
        runs.push(other);
        const wins = [own.peakBytes < other.peakBytes, own.value >= other.value];
        goals.push(
          atLeast(
            `${problem}: speed against ${outsider.name}`,
            other.seconds / own.seconds,
            2,
            times,
          ),
          everyCase(`${problem}: less memory and no lower value`, wins, (won) => won),
        );
      }
    }
  }
  const table = {
    title: "The best rows of a NumPy file, as whole processes with default options",
    columns: ["Problem", "Tool", "Value by the definition", "Time", "Peak memory"],
    rows: runs.map(({ problem, who, value, seconds, peakBytes }) => [
      problem,
      who,
      value.toFixed(2),
      `${figure(seconds)} s`,
      megabytes(peakBytes),
    ]),
  };
  return { goals, tables: [table], measurements: runs };
}
