import type { CoverResult } from "@subcover/core";
import { openGraph } from "@subcover/datasets/node";
import { nameOf } from "../inputs/inputs";
import { insist } from "../measure/checks";
import { runNode, runSolve, script } from "../measure/command";
import { race } from "../measure/race";
import type { Spread } from "../measure/statistics";
import { relaxationOf } from "../reference/highs";
import { cutProgram } from "../reference/programs";
import { duration, figure, percent, times } from "../report/format";
import { atLeast, atMost, type Goal } from "../report/report";
import type { Context, Suite } from "../suite";

interface Job {
  readonly file: string;
  readonly oracle: string;
  readonly target: string;
  /** The column that holds a label, from 1. */
  readonly label?: number;
}

const DIGITS = { file: "vectors/optdigits.tes", label: 65 };
const WINE = { file: "vectors/wine.data", label: 1, oracle: "design" };
const RED_WINE = { file: "vectors/winequality-red.csv", label: 12, oracle: "design" };

const JOBS: readonly Job[] = [
  { ...DIGITS, oracle: "facility-location", target: "90%" },
  { ...DIGITS, oracle: "facility-location", target: "95%" },
  { ...WINE, target: "90%" },
  { ...WINE, target: "95%" },
  { ...RED_WINE, target: "90%" },
  { ...RED_WINE, target: "95%" },
  { ...DIGITS, oracle: "feature-based", target: "30%" },
  { ...DIGITS, oracle: "log-determinant", target: "50%" },
  { file: "graphs/ca-GrQc.txt", oracle: "cut", target: "30%" },
  { file: "graphs/ca-GrQc.txt", oracle: "cut", target: "50%" },
  { file: "gset/G14.txt", oracle: "cut", target: "50%" },
];

/** The least that the bound may be of the cost, or for a cut of the linear program's bound. */
const GOALS: readonly (readonly [oracle: string, what: string, least: number])[] = [
  ["facility-location", "Facility location: lowest bound ÷ cost", 0.97],
  ["design", "Design: lowest bound ÷ cost", 0.9],
  ["cut", "Cuts: lowest bound ÷ the linear program's", 0.97],
];

interface Row extends Job {
  readonly cost: number;
  readonly bound: number;
  readonly fromGains: number;
  readonly program: number | undefined;
  readonly time: Spread;
  readonly timeWithout: Spread;
}

const resultOf = ({ output }: { output: string }): CoverResult<string> =>
  JSON.parse(output) as CoverResult<string>;

async function measure(job: Job, path: string): Promise<Row> {
  const { oracle, target, label } = job;
  const flags = { oracle, target, ...(label && { "exclude-columns": label }) };
  const result = resultOf(await runSolve(path, flags));
  const args = [path, oracle, target, ...(label ? [String(label)] : [])];
  const [relaxed, plain] = await race(
    ["with", "without"].map((mode) => () => runNode([script("relaxed"), mode, ...args])),
    { rounds: 3, warmUps: 0 },
  );
  const [same, without] = [resultOf(relaxed.runs[0]), resultOf(plain.runs[0])];
  insist(result.status === "reached", `${job.file} did not reach ${target}`);
  insist(same.lowerBound === result.lowerBound, "the library and the command disagree");
  const graph = oracle === "cut" ? await (await openGraph(path)).toArray() : undefined;
  const program = graph && (await relaxationOf(cutProgram(graph, result.target)));
  const bound = result.lowerBound ?? 0;
  insist(bound <= Math.ceil(program ?? without.cost), `the bound for ${job.file} is false`);
  const fromGains = without.lowerBound ?? 0;
  return {
    ...job,
    cost: result.cost,
    bound,
    fromGains,
    program,
    time: relaxed.time,
    timeWithout: plain.time,
  };
}

function goalsOf(rows: readonly Row[]): Goal[] {
  const goals = GOALS.flatMap(([oracle, what, least]) => {
    const own = rows.filter((row) => row.oracle === oracle);
    const shares = own.map(({ bound, program, cost }) => bound / (program ?? cost));
    return own.length > 0 ? [atLeast(what, Math.min(...shares), least, percent)] : [];
  });
  const slowest = Math.max(...rows.map((row) => row.time.median / row.timeWithout.median));
  const what = "Most time with the relaxation ÷ without";
  return rows.length > 0 ? [...goals, atMost(what, slowest, 1.5, times)] : [];
}

export const bounds: Suite = {
  summary: "the bounds from the oracles' relaxations, and what they take",
  timed: true,
  async run({ inputs, log }: Context) {
    const rows: Row[] = [];
    for (const job of JOBS) {
      const path = inputs.find(job.file, "its rows are left out");
      if (path === undefined) continue;
      log(`${job.file}, ${job.oracle}, ${job.target}`);
      rows.push(await measure(job, path));
    }
    const table = {
      title: "Bounds on the cost",
      columns: [
        ...["Problem", "Cost", "Bound", "From gains alone", "Linear program"],
        ...["Time", "Without the relaxation"],
      ],
      rows: rows.map((row) => [
        `${nameOf(row.file)}, ${row.oracle}, ${row.target}`,
        ...[row.cost, row.bound, row.fromGains].map(figure),
        row.program?.toFixed(1) ?? "",
        ...[row.time, row.timeWithout].map(duration),
      ]),
    };
    return { goals: goalsOf(rows), tables: [table], measurements: rows };
  },
};
