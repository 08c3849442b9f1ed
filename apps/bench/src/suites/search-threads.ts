import { insist } from "../measure/checks";
import { checkedAnswer, runSolve, usageOf, type Usage } from "../measure/command";
import { race } from "../measure/race";
import { duration, figure, megabytes, times } from "../report/format";
import { atLeast } from "../report/report";
import type { Suite } from "../suite";
import { fullCoverOf, problemOf } from "./hard/jobs";

const WORKERS = [1, 2];
const CASES = [
  {
    name: "pace-ds-081",
    file: "hard/pace-ds-081.gr.gz",
    target: "100%",
    effort: 5,
    rounds: 2,
    goal: 1.5,
  },
  { name: "90% of rail507", file: "scp/rail507.txt", target: "90%", effort: 4, rounds: 1 },
];

interface Row {
  readonly name: string;
  readonly effort: number;
  readonly cost: number;
  /** One for each number of workers. */
  readonly usages: readonly Usage[];
  /** The seconds of a run at an effort of 0. */
  readonly before: number;
  readonly whole: number;
  readonly beyond: number;
}

export const searchThreads: Suite = {
  summary: "two threads against one, in the search for a cover",
  timed: true,
  async run({ inputs, seed, log }) {
    const rows: Row[] = [];
    const goals = [];
    for (const { name, file, target, effort, rounds, goal } of CASES) {
      const path = inputs.find(file, "its row is left out");
      if (!path) continue;
      log(name);
      const job = fullCoverOf(path);
      const flags = { oracle: job.oracle, target, seed };
      const laps = await race(
        WORKERS.map(
          (workers) => () => runSolve(path, { ...flags, effort, workers }, { memory: true }),
        ),
        { rounds, warmUps: 0 },
      );
      const all = laps.flatMap(({ runs }) => runs);
      const { status, cost } = await checkedAnswer(all, ...(await problemOf(job)));
      insist(status === "reached", `the target was missed on ${name}`);
      const before = (await runSolve(path, { ...flags, effort: 0, workers: 1 })).seconds;
      const [one, two] = laps.map(({ time }) => time.median);
      const [whole, beyond] = [one / two, (one - before) / (two - before)];
      rows.push({ name, effort, cost, usages: laps.map(usageOf), before, whole, beyond });
      if (goal === undefined) continue;
      goals.push(
        atLeast(`${name}: two workers' speed, whole process`, whole, goal, times),
        atLeast(`${name}: two workers' speed, beyond effort 0`, beyond, goal, times),
      );
    }
    const table = {
      title: "Whole processes. One worker and two give the same answer",
      columns: [
        ...["Input", "Effort", "Cost", "One worker", "Two", "Speed-up"],
        ...["Seconds at effort 0", "Speed-up beyond that", "Memory with one", "With two"],
      ],
      rows: rows.map(({ name, effort, cost, usages, before, whole, beyond }) => [
        name,
        ...[effort, cost].map(figure),
        ...usages.map(({ time }) => duration(time)),
        times(whole),
        figure(before),
        times(beyond),
        ...usages.map(({ peakBytes }) => megabytes(peakBytes)),
      ]),
    };
    return { goals, tables: [table], measurements: rows };
  },
};
