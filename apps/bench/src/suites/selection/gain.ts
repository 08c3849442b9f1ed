import { MaxHeap, openInMemory } from "@subcover/core/internal";
import { facilityLocation } from "@subcover/oracles";
import { figure, percent } from "../../report/format";
import { atLeast, type Report } from "../../report/report";
import type { Context } from "../../suite";
import { choose } from "./choose";
import { facilityByDefinition } from "./definitions";
import { generate, pointsOf, type Matrix } from "./matrix";

const SHAPE = { points: 40_000, dimensions: 16, clusters: 100 };
const PICKS = 2000;

/** Lazy greedy with every gain found on every point. */
async function exactGreedy(matrix: Matrix): Promise<number[]> {
  const oracle = facilityLocation({ sampleSize: matrix.points });
  const { problem, candidates } = await openInMemory(pointsOf(matrix), { oracle, target: 0 });
  const selection = problem.select();
  const queue = new MaxHeap(candidates.length);
  candidates.forEach((_, row) => queue.push(row, Infinity));
  const picks: number[] = [];
  while (picks.length < PICKS) {
    const gain = selection.gain(candidates[queue.top]);
    if (gain < queue.topKey) queue.replaceTop(queue.top, gain);
    else selection.add(candidates[picks[picks.push(queue.pop()) - 1]]);
  }
  return picks;
}

export async function gainOverRandom(context: Context): Promise<Report> {
  const matrix = await generate(context, SHAPE);
  const valueOf = (selected: number[]): number => facilityByDefinition(matrix, selected).value;
  const subcover = valueOf((await choose(context, matrix, { budget: PICKS })).selected);
  context.log(`exact greedy on ${matrix.name}`);
  const greedy = valueOf(await exactGreedy(matrix));
  // Generated points are independent, so the first ones are a random choice.
  const random = valueOf([...Array(PICKS).keys()]);
  const values = { "random picks": random, "exact greedy": greedy, subcover };
  const title = `${figure(PICKS)} of ${matrix.name} clustered points`;
  const share = (subcover - random) / (greedy - random);
  return {
    goals: [
      atLeast(`${title}: share of exact greedy's gain over random picks`, share, 0.95, percent),
    ],
    tables: [
      {
        title,
        columns: ["Chosen by", "Mean similarity"],
        rows: Object.entries(values).map(([who, value]) => [
          who,
          (value / matrix.points).toFixed(4),
        ]),
      },
    ],
    measurements: values,
  };
}
