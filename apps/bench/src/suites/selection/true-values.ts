import { ready } from "@subcover/core/internal";
import { facilityLocation } from "@subcover/oracles";
import { insist } from "../../measure/checks";
import { figure, megabytes, percent, times } from "../../report/format";
import { atMost, everyCase, type Goal as Aim, type Report } from "../../report/report";
import type { Context } from "../../suite";
import { choose, type Choice, type Goal } from "./choose";
import { facilityByDefinition } from "./definitions";
import { generate, pointsOf, type Matrix, type Shape } from "./matrix";

const LARGEST: Shape = { points: 100_000, dimensions: 384, clusters: 500 };
const CASES: readonly [Shape, readonly Goal[]][] = [
  [{ points: 10_000, dimensions: 32, clusters: 50 }, [{ budget: 10 }]],
  [{ points: 50_000, dimensions: 16, clusters: 1000 }, [{ target: "85%" }]],
  [{ points: 1_000_000, dimensions: 16, clusters: 300 }, [{ budget: 10 }, { budget: 5000 }]],
  [LARGEST, [{ budget: 5000 }]],
];
/** A recomputation takes at most about ten seconds. */
const PRODUCTS = 1.5e10;
/** What 32-bit similarities may be off by, and the standard errors that a sample may be. */
const ROUNDING = 1e-6;
const ERRORS = 4;

/** Times the quickest way that the oracle has to score an answer on every point. */
async function secondsToScore(
  matrix: Matrix,
  { selected, value }: Choice,
  seed: number,
): Promise<number> {
  const points = pointsOf(matrix);
  const oracle = await ready(facilityLocation(), seed, (see) => points.forEach(see));
  const prepared = selected.map((row) => oracle.prepare?.(points[row]));
  const start = performance.now();
  const score = await oracle.facilities?.score(prepared, () => Promise.resolve(false));
  insist(score?.low === value, `the score on every point is ${score?.low}, not ${value}`);
  return (performance.now() - start) / 1000;
}

export async function trueValues(context: Context): Promise<Report> {
  const runs = [];
  const goals: Aim[] = [];
  for (const [shape, asked] of CASES) {
    const matrix = await generate(context, shape);
    for (const goal of asked) {
      const choice = await choose(context, matrix, goal);
      const { selected, ...figures } = choice;
      const truth = facilityByDefinition(matrix, selected, PRODUCTS);
      const scoring =
        shape === LARGEST ? await secondsToScore(matrix, choice, context.seed) : undefined;
      runs.push({ input: matrix.name, goal, picks: selected.length, ...figures, truth, scoring });
      if (scoring === undefined) continue;
      const what = `${figure(selected.length)} of ${matrix.name}`;
      goals.push(
        atMost(`${what}: peak memory`, choice.peakBytes, 1.5e9, megabytes),
        atMost(
          `${what}: time, against scoring the answer once`,
          choice.seconds / scoring,
          3,
          times,
        ),
      );
    }
  }
  const worst = Math.max(...runs.map(({ value, truth }) => Math.abs(value / truth.value - 1)));
  const honest = everyCase(
    "`reached` is true by the definition",
    runs.filter(({ target }) => target !== undefined),
    ({ status, value, estimate, truth, target = 0 }) =>
      status === "reached" &&
      (estimate?.low ?? value) >= target &&
      truth.value * (1 + ROUNDING) + ERRORS * truth.error >= target,
  );
  const table = {
    title: "Facility location on generated points, as whole processes",
    columns: [
      "Input",
      "Goal",
      "Picks",
      "Reported value",
      "By the definition",
      "Time",
      "Peak memory",
    ],
    rows: runs.map(({ input, goal, picks, value, truth, seconds, peakBytes }) => [
      input,
      Object.entries(goal).flat().join(" "),
      figure(picks),
      figure(value),
      figure(truth.value) +
        (truth.error > 0 ? ` ± ${figure(truth.error)}, from ${figure(truth.points)} points` : ""),
      `${figure(seconds)} s`,
      megabytes(peakBytes),
    ]),
  };
  return {
    goals: [
      atMost("Largest difference of a value from the definition's", worst, 0.005, percent),
      honest,
      ...goals,
    ],
    tables: [table],
    measurements: runs,
  };
}
