import { verify, type BudgetClaim, type Claim, type Id } from "@subcover/core";
import { preferentialAttachmentGraph } from "@subcover/datasets";
import { openGraph } from "@subcover/datasets/node";
import { influence } from "@subcover/oracles";
import { nameOf } from "../../inputs/inputs";
import { numberedGraph } from "../../inputs/numbering";
import { insist } from "../../measure/checks";
import { runSolve, usageOf, type Execution, type Usage } from "../../measure/command";
import { race, type Laps, type Timed } from "../../measure/race";
import { mean, spreadOf } from "../../measure/statistics";
import { simulatedSpread } from "../../reference/definitions";
import { duration, figure, megabytes, percent, times } from "../../report/format";
import { atLeast, atMost, type Goal } from "../../report/report";
import type { Context, Suite } from "../../suite";
import { opimLines, runOpim, type OpimRun } from "./opim";

const BUDGET = 50;
const ROUNDS = 3;
const GENERATED = { vertices: 100_000, degree: 10 };
const FILES = ["graphs/email-Enron.txt", "graphs/NetHEPT.txt"];
/** The cascades that judge an answer reach about so many vertices in all, and are at most so many. */
const CASCADES = { reached: 2e7, most: 20_000 };

interface Job {
  readonly name: string;
  readonly path: string;
  /** The most time allowed, as a multiple of OPIM-C's. */
  readonly most: number;
}

interface Standing extends Usage {
  readonly who: string;
  readonly seeds: number;
  readonly spread: number;
}

interface Row extends Omit<Job, "path"> {
  readonly opim: Standing;
  /** The median of OPIM-C's time without its own estimate. */
  readonly choosing: number;
  readonly ours: readonly Standing[];
}

async function rowOf({ name, path, most }: Job, binary: string, context: Context): Promise<Row> {
  const { inputs, seed, log } = context;
  log(name);
  const vertices = await (await openGraph(path, { weighted: false })).toArray();
  const numbers = new Map(vertices.map(({ id }, v) => [String(id), v]));
  const neighbors = numberedGraph(vertices);
  const file = await inputs.write("arcs", opimLines(neighbors));
  const first = (await runOpim(binary, file, BUDGET)).seeds;
  const rough = simulatedSpread(neighbors, first, { runs: 20, seed });
  const runs = Math.min(CASCADES.most, Math.ceil(CASCADES.reached / rough));
  const target = Math.round(simulatedSpread(neighbors, first, { runs, seed }));

  const solve = (goal: Record<string, number>) => (): Promise<Execution> =>
    runSolve(path, { oracle: "influence", ...goal, seed }, { memory: true });
  const laps = await race<Timed>(
    [() => runOpim(binary, file, BUDGET), solve({ budget: BUDGET }), solve({ target })],
    { rounds: ROUNDS, warmUps: 0 },
  );
  const [theirs, ...own] = laps as [Laps<OpimRun>, ...Laps<Execution>[]];
  const ours: Standing[] = [];
  for (const each of own) {
    const outputs = each.runs.map(({ output }) => output);
    insist(new Set(outputs).size === 1, "repeats of one command disagree");
    const claim = JSON.parse(outputs[0]) as (Claim | BudgetClaim) & { selected: Id[] };
    const { ok, problems } = await verify(vertices, claim, { oracle: influence() });
    insist(ok && ["reached", "solved"].includes(claim.status), [claim.status, problems].join());
    const seeds = claim.selected.map((id: Id) => numbers.get(String(id)) ?? -1);
    ours.push({
      who: `subcover, ${"budget" in claim ? `budget ${BUDGET}` : `target ${figure(target)}`}`,
      seeds: seeds.length,
      spread: simulatedSpread(neighbors, seeds, { runs, seed: seed + 1 }),
      ...usageOf(each),
    });
  }
  const share = { runs: Math.ceil(runs / ROUNDS) };
  const spreads = theirs.runs.map(({ seeds }, round) =>
    simulatedSpread(neighbors, seeds, { ...share, seed: seed + 2 + round }),
  );
  const opim = {
    who: "OPIM-C",
    seeds: BUDGET,
    spread: mean([target, ...spreads]),
    time: theirs.time,
    peakBytes: spreadOf(theirs.runs.map((run) => run.peakBytes)).median,
  };
  const choosing = spreadOf(theirs.runs.map((run) => run.seconds - run.evaluating)).median;
  return { name, most, opim, choosing, ours };
}

function goalsOf(rows: readonly Row[]): Goal[] {
  if (rows.length === 0) return [];
  const all = (measure: (own: Standing, row: Row) => number): number[] =>
    rows.flatMap((row) => row.ours.map((own) => measure(own, row)));
  return [
    ...rows.map(({ name, most, opim, ours }) => {
      const slowest = Math.max(...ours.map(({ time }) => time.median));
      return atMost(`Time ÷ OPIM-C's, ${name}`, slowest / opim.time.median, most, times);
    }),
    atLeast(
      "Lowest simulated spread ÷ OPIM-C's",
      Math.min(...all((own, { opim }) => own.spread / opim.spread)),
      0.995,
      percent,
    ),
    atMost("Most memory", Math.max(...all((own) => own.peakBytes)), 200e6, megabytes),
  ];
}

export const seeding: Suite = {
  summary: "influence for a budget and a target as whole processes, against OPIM-C",
  timed: true,
  async run(context) {
    const { inputs, seed, skip } = context;
    const binary = process.env.OPIM_SOLVER;
    const rows: Row[] = [];
    if (binary) {
      const graph = preferentialAttachmentGraph({ ...GENERATED, seed });
      const name = `${figure(GENERATED.vertices)} generated vertices`;
      const jobs = [{ name, path: await inputs.write("graph.txt", graph.text()), most: 1 }];
      for (const file of FILES) {
        const path = inputs.find(file, "its rows are left out");
        if (path) jobs.push({ name: nameOf(file), path, most: 1.5 });
      }
      for (const job of jobs) rows.push(await rowOf(job, binary, context));
    } else skip("OPIM-C, which needs its binary's path in OPIM_SOLVER.");
    const table = {
      title: "Whole processes with default options, weighted cascade; OPIM-C at ε = 0.01",
      columns: ["Graph", "Run", "Time", "Before its estimate", "Memory", "Seeds", "Spread"],
      rows: rows.flatMap(({ name, opim, choosing, ours }) =>
        [opim, ...ours].map((each) => [
          name,
          each.who,
          duration(each.time),
          each === opim ? `${figure(choosing)} s` : "",
          each.peakBytes > 0 ? megabytes(each.peakBytes) : "",
          figure(each.seeds),
          figure(each.spread),
        ]),
      ),
    };
    return { goals: goalsOf(rows), tables: [table], measurements: rows };
  },
};
