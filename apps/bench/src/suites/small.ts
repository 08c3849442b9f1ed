import * as baselines from "@subcover/baselines";
import type { Element, Oracle } from "@subcover/core";
import { coverage, cut } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { multiPass, singlePass } from "@subcover/streaming";
import { plantedProblem } from "../inputs/known-optima";
import { checkedRun, type Algorithm, type Figures } from "../measure/checks";
import { solveMip } from "../reference/highs";
import { coverProgram, cutProgram, type Program } from "../reference/programs";
import { figure } from "../report/format";
import { everyCase, type Goal } from "../report/report";
import type { Suite } from "../suite";
import { randomWeightedGraph } from "./paper/graphs";

/** Each algorithm, with the most queries for each element that it may make: about twice its need. */
const ALGORITHMS: readonly [name: string, algorithm: Algorithm, budget: number][] = [
  ["single-pass", singlePass, 10],
  ["multi-pass", multiPass, 6],
  ["greedy", baselines.greedy, 4],
  ["stochastic-greedy", baselines.stochasticGreedy, 16],
  ["greedy-add", baselines.greedyAdd, 4],
  ["greedy-subtract", baselines.greedySubtract, 12],
  ["double-greedy", baselines.doubleGreedy, 2],
  ["auto", solve, 4],
];

interface Problem {
  readonly name: string;
  readonly elements: readonly Element[];
  readonly oracle: Oracle;
  readonly target: number;
  readonly program: Program;
}

interface Row extends Figures {
  readonly input: string;
  readonly algorithm: string;
  readonly optimum: number;
  readonly budget: number;
}

function problemsOf(seed: number): Problem[] {
  const graph = randomWeightedGraph(seed);
  const sets = plantedProblem(500, seed).elements;
  return [
    {
      name: "cut",
      elements: graph,
      oracle: cut(),
      target: 300,
      program: cutProgram(graph, 300),
    },
    ...[150, 200].map((target) => ({
      name: `cover of ${target}`,
      elements: sets,
      oracle: coverage(),
      target,
      program: coverProgram(sets, target),
    })),
  ];
}

function goalsOf(rows: readonly Row[]): Goal[] {
  const papers = rows.filter(({ algorithm }) => algorithm.endsWith("-pass"));
  const others = rows.filter((row) => !papers.includes(row));
  const auto = rows.filter(({ algorithm }) => algorithm === "auto");
  return [
    everyCase("The paper's algorithms keep their promise", papers, (row) =>
      ["reached", "bicriteria"].includes(row.status),
    ),
    everyCase(
      "The others reach the target, for no less than the optimum",
      others,
      (row) => row.status === "reached" && row.cost >= row.optimum,
    ),
    everyCase("auto is within one unit of the optimum", auto, (row) => row.cost <= row.optimum + 1),
    everyCase(
      "No lower bound is above the optimum",
      rows,
      (row) => (row.lowerBound ?? 0) <= row.optimum,
    ),
    everyCase(
      "Queries are within budget",
      rows,
      ({ stats, budget }) => stats.queries <= budget * stats.elements,
    ),
  ];
}

export const small: Suite = {
  summary: "answers and query counts on small generated inputs; the tests run it",
  timed: false,
  async run({ seed }) {
    const rows: Row[] = [];
    for (const problem of problemsOf(seed)) {
      const { name: input, elements, oracle, target, program } = problem;
      const { cost: optimum } = await solveMip(program, { mip_rel_gap: 0 });
      for (const [name, algorithm, budget] of ALGORITHMS) {
        const figures = await checkedRun(algorithm, elements, { oracle, target, seed });
        rows.push({ input, algorithm: name, optimum, budget, ...figures });
      }
    }
    const table = {
      title: "Every algorithm against the optimum",
      columns: [
        "Input",
        "Algorithm",
        "Value",
        "Cost",
        "Optimum",
        "Queries for each element",
        "Budget",
      ],
      rows: rows.map(({ input, algorithm, value, cost, optimum, stats, budget }) => [
        input,
        algorithm,
        ...[value, cost, optimum, stats.queries / stats.elements, budget].map(figure),
      ]),
    };
    return { goals: goalsOf(rows), tables: [table], measurements: rows };
  },
};
