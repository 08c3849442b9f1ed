import type { AnyOracle } from "@subcover/core";
import * as oracles from "@subcover/oracles";
import { checkedAnswer, runNode, runSolve, subcoverScript } from "../../measure/command";
import { figure, megabytes, times } from "../../report/format";
import { atMost, everyCase, type Goal, type Table } from "../../report/report";
import type { Context, Suite } from "../../suite";
import { FEATURES, GRAPH, PLACES, POINTS, SETS, SPARSE_GRAPH, type Family } from "./families";

const SIZES = [100_000, 1_000_000];
const RADIUS = 0.005;

interface Job {
  readonly oracle: () => AnyOracle;
  readonly family: Family;
  readonly target: string;
  /** Those that the oracle needs. */
  readonly flags?: Readonly<Record<string, string | number>>;
}

const CUT: Job = { oracle: oracles.cut, family: GRAPH, target: "40%" };
const FULL_COVER: Job = { oracle: oracles.dominating, family: SPARSE_GRAPH, target: "100%" };

/** At 90%, the answers of the last two would be most of the input. */
const JOBS: readonly Job[] = [
  { oracle: oracles.coverage, family: SETS, target: "90%" },
  CUT,
  { oracle: oracles.dominating, family: GRAPH, target: "90%" },
  { oracle: oracles.influence, family: GRAPH, target: "10%" },
  {
    oracle: () => oracles.radius({ radius: RADIUS }),
    family: PLACES,
    target: "90%",
    flags: { radius: RADIUS, "x-column": "x1", "y-column": "x2" },
  },
  { oracle: oracles.facilityLocation, family: POINTS, target: "90%" },
  { oracle: oracles.design, family: POINTS, target: "90%" },
  { oracle: oracles.logDeterminant, family: POINTS, target: "50%" },
  { oracle: oracles.featureBased, family: FEATURES, target: "10%" },
];

interface Usage {
  readonly seconds: number;
  readonly peakBytes: number;
}

const usageIn = ({ seconds, peakBytes }: Usage): Usage => ({ seconds, peakBytes });

interface Row extends Usage {
  readonly name: string;
  readonly target: string;
  readonly size: number;
  readonly reached: boolean;
  readonly cost: number;
  readonly inspect: Usage;
}

type Measure = (job: Job, size: number, flags?: { effort: number }) => Promise<Row>;

/** Makes a function that runs `inspect` and then `solve`. Jobs in a row on one input share its file. */
function measurer({ inputs, seed, log }: Context): Measure {
  let last: { family: Family; size: number; file: string } | undefined;
  return async ({ oracle, family, target, flags: own = {} }, size, flags) => {
    const { name } = oracle();
    log(`${name}, ${figure(size)} elements`);
    if (last?.family !== family || last.size !== size) {
      last = { family, size, file: await inputs.write(family.file, family.text(size, seed)) };
    }
    const { file } = last;
    const words = Object.entries(own).flatMap(([flag, value]) => [`--${flag}`, String(value)]);
    const inspecting = [subcoverScript(), "inspect", file, "--oracle", name, ...words, "--json"];
    const inspect = usageIn(await runNode(inspecting, { memory: true }));
    const given = { oracle: name, target, seed, ...own, ...flags };
    const run = await runSolve(file, given, { memory: true });
    const { status, cost } = await checkedAnswer([run], await family.open(file), oracle());
    return { name, target, size, reached: status === "reached", cost, ...usageIn(run), inspect };
  };
}

const againstInspect = (row: Row): number => row.seconds / row.inspect.seconds;

/** `series` holds each job's rows, by size. */
function goalsOf(series: readonly (readonly Row[])[], cover: Row, cut: Row): Goal[] {
  const growth = (measure: (row: Row) => number): number =>
    Math.max(...series.map(([small, large]) => measure(large) / measure(small)));
  const summary = series.find(([{ name }]) => name === "facility-location")?.[1];
  const covering = "Dominating 2 million vertices at the default effort";
  return [
    everyCase("Target reached", [...series.flat(), cover, cut], (row) => row.reached),
    ...series.map(([, row]) =>
      atMost(`${row.name}, a million at effort 0: time ÷ inspect's`, againstInspect(row), 4, times),
    ),
    atMost(`${covering}: time ÷ inspect's`, againstInspect(cover), 10, times),
    atMost(`${covering}: memory`, cover.peakBytes, 1e9, megabytes),
    atMost(
      "Most growth in time for ten times the input",
      growth((row) => row.seconds),
      12,
      times,
    ),
    atMost(
      "Most growth in memory for ten times the input",
      growth((row) => row.peakBytes),
      10,
      times,
    ),
    atMost(
      "Memory to summarise a million points of 32 dimensions",
      summary?.peakBytes ?? NaN,
      1e9,
      megabytes,
    ),
  ];
}

function tableOf(title: string, rows: readonly Row[]): Table {
  return {
    title,
    columns: [
      "Oracle",
      "Target",
      "Elements",
      "Cost",
      "Seconds",
      "inspect's",
      "Ratio",
      "Memory",
      "inspect's",
    ],
    rows: rows.map((row) => [
      row.name,
      row.target,
      ...[row.size, row.cost, row.seconds, row.inspect.seconds].map(figure),
      times(againstInspect(row)),
      ...[row.peakBytes, row.inspect.peakBytes].map(megabytes),
    ]),
  };
}

export const scaling: Suite = {
  summary: "time and memory at a million elements against inspect, for each oracle",
  timed: true,
  async run(context) {
    const measure = measurer(context);
    const series = JOBS.map((): Row[] => []);
    for (const size of SIZES) {
      for (const [k, job] of JOBS.entries())
        series[k].push(await measure(job, size, { effort: 0 }));
    }
    const cover = await measure(FULL_COVER, 2_000_000);
    const cut = await measure(CUT, 500_000);
    return {
      goals: goalsOf(series, cover, cut),
      tables: [
        tableOf("Whole processes at effort 0, one run each", series.flat()),
        tableOf("Whole processes with default options, one run each", [cover, cut]),
      ],
      measurements: { series, cover, cut },
    };
  },
};
