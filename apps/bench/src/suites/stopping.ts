import type { CoverResult } from "@subcover/core";
import { clusteredPoints, plantedSets, preferentialAttachmentGraph } from "@subcover/datasets";
import { runWatched, type WatchedRun } from "../measure/stopping";
import { figure } from "../report/format";
import { atMost } from "../report/report";
import type { Context, Suite } from "../suite";

/** Seconds of work after the input is read, before the time limit and before SIGINT. */
const LIMIT = 6;
const INTERRUPT = 2;
const LONGEST_WAIT = 1;

interface Input {
  readonly name: string;
  readonly file: string;
  readonly text: (seed: number) => Iterable<Uint8Array>;
  /** The flags of each run. */
  readonly runs: readonly string[];
}

const INPUTS: readonly Input[] = [
  {
    name: "2,000,000 vertices",
    file: "graph.txt",
    text: (seed) => preferentialAttachmentGraph({ vertices: 2e6, degree: 6, seed }).text(),
    runs: [
      "--oracle dominating --target 100%",
      "--oracle dominating --target 100% --algorithm greedy",
      "--oracle cut --target 60%",
      "--oracle cut --target 3000000 --algorithm single-pass --unconstrained local-search",
      "--oracle influence --target 10%",
    ],
  },
  {
    name: "1,000,000 sets",
    file: "sets.jsonl",
    text: (seed) => plantedSets({ sets: 1e6, items: 1e5, planted: 1e4, maxCost: 100, seed }).text(),
    runs: ["--oracle coverage --target 99%"],
  },
  {
    name: "100,000 × 64 points",
    file: "vectors.csv",
    text: (seed) => clusteredPoints({ points: 1e5, dimensions: 64, clusters: 1000, seed }).text(),
    runs: ["--oracle facility-location --target 95%", "--oracle design --target 99.9%"],
  },
  {
    name: "500,000 × 2 points",
    file: "sites.csv",
    *text(seed) {
      yield Buffer.from("id,x,y\n");
      const sites = clusteredPoints({ points: 5e5, dimensions: 2, clusters: 1000, seed });
      for (const batch of sites.batches()) {
        yield Buffer.from(
          batch.map(({ id, vector }) => `${id},${vector[0]},${vector[1]}\n`).join(""),
        );
      }
    },
    runs: ["--oracle radius --radius 0.005 --target 99%"],
  },
];

/** All in seconds. A wait is undefined if the run ended by itself first. */
interface Measurement {
  readonly input: string;
  readonly flags: string;
  readonly reading: number;
  readonly longestStretch: number;
  readonly afterLimit?: number;
  readonly afterInterrupt?: number;
  readonly statusAtLimit: string;
}

const resultOf = ({ output }: WatchedRun): CoverResult<string> =>
  JSON.parse(output) as CoverResult<string>;

/**
 * A graph is gathered before the time limit starts. That takes no longer than the quicker of
 * `inspect` and a run with no time. A file that streams is read within the limit.
 */
async function gatheringTime(problem: readonly string[]): Promise<number> {
  const instant = await runWatched(["solve", ...problem, "--time-limit", "0.001", "--json"]);
  if (!resultOf(instant).stats.gathered) return 0;
  const input = problem.slice(0, problem.indexOf("--target"));
  const inspection = await runWatched(["inspect", ...input, "--json"]);
  return Math.min(instant.seconds, inspection.seconds);
}

async function* measure(input: Input, { inputs, seed, log }: Context): AsyncGenerator<Measurement> {
  const file = await inputs.write(input.file, input.text(seed));
  const reading = await gatheringTime([file, ...input.runs[0].split(" ")]);
  for (const flags of input.runs) {
    log(flags);
    const solve = ["solve", file, ...flags.split(" "), "--seed", String(seed), "--json"];
    const limited = await runWatched([...solve, "--time-limit", String(LIMIT)]);
    const interrupted = await runWatched(solve, reading + INTERRUPT);
    const stretches = [...limited.stretches, ...interrupted.stretches];
    const wait = (run: WatchedRun, allowed: number): number | undefined => {
      const late = run.seconds - reading - allowed;
      return late > 0 || resultOf(run).stopped ? Math.max(0, late) : undefined;
    };
    yield {
      input: input.name,
      flags,
      reading,
      longestStretch: Math.max(0, ...stretches.map(({ from, to }) => to - Math.max(from, reading))),
      afterLimit: wait(limited, LIMIT),
      afterInterrupt: wait(interrupted, INTERRUPT),
      statusAtLimit: resultOf(limited).status,
    };
  }
}

const seconds = (value?: number): string =>
  value === undefined ? "ended first" : `${figure(+value.toFixed(2))} s`;

export const stopping: Suite = {
  summary: "how soon a time limit or Ctrl-C ends a run of each oracle",
  timed: true,
  async run(context) {
    const measurements: Measurement[] = [];
    for (const input of INPUTS)
      for await (const one of measure(input, context)) measurements.push(one);
    const goals = (
      [
        ["Longest time without a turn of the event loop", "longestStretch"],
        ["Longest time from the time limit to the exit", "afterLimit"],
        ["Longest time from SIGINT to the exit", "afterInterrupt"],
      ] as const
    ).map(([what, key]) => {
      const worst = Math.max(...measurements.map((one) => one[key] ?? 0));
      return atMost(what, worst, LONGEST_WAIT, seconds);
    });
    const table = {
      title: `Once the input is read: one run with a limit of ${LIMIT} s, and one sent SIGINT after ${INTERRUPT} s`,
      columns: [
        "Input",
        "Flags",
        "Longest without a turn",
        "Limit to exit",
        "SIGINT to exit",
        "Status at the limit",
      ],
      rows: measurements.map((one) => [
        one.input,
        one.flags,
        ...[one.longestStretch, one.afterLimit, one.afterInterrupt].map(seconds),
        one.statusAtLimit,
      ]),
    };
    return { goals, tables: [table], measurements };
  },
};
