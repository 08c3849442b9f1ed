import { openGraph } from "@subcover/datasets/node";
import { cut } from "@subcover/oracles";
import { nameOf } from "../inputs/inputs";
import type { Figures } from "../measure/checks";
import { checkedAnswer, runSolve, type Execution } from "../measure/command";
import { race } from "../measure/race";
import { duration, figure, percent, times } from "../report/format";
import { atMost, everyCase, type Report } from "../report/report";
import type { Context, Suite } from "../suite";
import { verdictOn } from "./paper/claims";
import { compareOnCut, NAMES, type Name } from "./paper/contenders";

const FILES = [
  "graphs/ca-GrQc.txt",
  "graphs/facebook_combined.txt.gz",
  "graphs/wiki-Vote.txt",
  "graphs/ca-AstroPh.txt.gz",
  "graphs/email-Enron.txt",
];
const TARGET = "30%";

/** What the paper expects its Figure 1 to show on large inputs too. */
const TRENDS: readonly [string, Name, Name[]][] = [
  [
    "Single-pass has the highest value",
    "single-pass",
    ["double-greedy", "greedy-add", "greedy-subtract"],
  ],
  [
    "Double-Greedy has a higher value than the other two",
    "double-greedy",
    ["greedy-add", "greedy-subtract"],
  ],
];

/** Whole processes of this checkout and of the release, on the graphs that are there. */
async function againstRelease({ inputs, release, seed, log }: Context): Promise<Report> {
  const earlier = release();
  const rows = [];
  for (const file of earlier ? FILES : []) {
    const path = inputs.find(file, "it is not timed");
    if (!path) continue;
    log(`${nameOf(file)}, against the release`);
    const contenders = [undefined, earlier].map(
      (command) => (): Promise<Execution> =>
        runSolve(path, { oracle: "cut", target: TARGET, seed }, { command }),
    );
    const outcomes = [];
    for (const { time, runs } of await race(contenders, { rounds: 3, warmUps: 0 })) {
      outcomes.push({ time, ...(await checkedAnswer(runs, await openGraph(path), cut())) });
    }
    const [ours, old] = outcomes;
    rows.push({ graph: nameOf(file), ours, old, ratio: ours.time.median / old.time.median });
  }
  if (rows.length === 0) return { tables: [], measurements: rows };
  return {
    goals: [
      atMost(
        "Most time ÷ the release's",
        Math.max(...rows.map(({ ratio }) => ratio)),
        1 / 3,
        times,
      ),
      everyCase(
        "Reached for no more than the release's cost",
        rows,
        ({ ours, old }) => ours.status === "reached" && ours.cost <= old.cost,
      ),
    ],
    tables: [
      {
        title: "The same cuts as whole processes with default options",
        columns: ["Graph", "Cost", "The release's", "Time", "The release's", "Ratio"],
        rows: rows.map(({ graph, ours, old, ratio }) => [
          graph,
          ...[ours.cost, old.cost].map(figure),
          ...[ours.time, old.time].map(duration),
          times(ratio),
        ]),
      },
    ],
    measurements: rows,
  };
}

export const snap: Suite = {
  summary: "the paper's comparison on the SNAP graphs, and auto's time against a release's",
  timed: true,
  async run(context) {
    const { inputs, seed, log } = context;
    const runs: { graph: string; figures: Record<Name, Figures> }[] = [];
    for (const { name, elements } of await inputs.graphs(FILES)) {
      log(name);
      runs.push({ graph: name, figures: await compareOnCut(elements, TARGET, seed) });
    }
    const rows = runs.flatMap(({ graph, figures }) =>
      NAMES.map((name) => {
        const { value, target, cost, stats } = figures[name];
        const counts = [cost, stats.queries, stats.peakRetained].map(figure);
        return [graph, name, percent(value / target), ...counts];
      }),
    );
    const trends = TRENDS.map(([text, leader, others]) => {
      const places = runs.map(({ graph, figures }) => ({
        place: graph,
        holds: others.every((other) => figures[leader].value > figures[other].value),
      }));
      return [text, ...verdictOn(places)];
    });
    const timing = await againstRelease(context);
    return {
      goals: timing.goals,
      tables: [
        {
          title: `Cutting ${TARGET} of the edges, with each vertex at cost 1`,
          columns: ["Graph", "Algorithm", "Value ÷ τ", "Cost", "Queries", "Vertices held"],
          rows,
        },
        {
          title: "The paper expects the trends of its Figure 1 to last on large inputs",
          columns: ["Trend", "Holds", "Graphs where it is true"],
          rows: trends,
        },
        ...timing.tables,
      ],
      measurements: { runs, timing: timing.measurements },
    };
  },
};
