import { preferentialAttachmentGraph } from "@subcover/datasets";
import { figure, megabytes, times } from "../../report/format";
import { atMost, everyCase, type Goal } from "../../report/report";
import type { Suite } from "../../suite";
import { fullCoverOf, outcomeOf, type Job, type Outcome } from "./jobs";

/** Preferential attachment makes a connected graph. */
const VERTICES = [100_000, 1_000_000];

export const hardSpeed: Suite = {
  summary: "the time and memory of large and of easy covers",
  timed: true,
  async run({ inputs, release, seed, log }) {
    const rows: (Outcome & { name: string })[] = [];
    const goals: Goal[] = [];
    const measure = async (name: string, job: Job, command?: string): Promise<Outcome> => {
      log(name);
      const outcome = await outcomeOf(job, { seed }, command);
      rows.push({ name, ...outcome });
      return outcome;
    };
    const command = release();

    const large = inputs.find("hard/pace-ds-081.gr.gz", "its rows are left out");
    if (large && command) {
      const ours = await measure("pace-ds-081", fullCoverOf(large));
      const old = await measure("pace-ds-081, the release", fullCoverOf(large), command);
      goals.push(
        atMost("pace-ds-081: time ÷ the release's", ours.seconds / old.seconds, 0.5, times),
        atMost("pace-ds-081: memory ÷ the release's", ours.peakBytes / old.peakBytes, 0.5, times),
      );
    }

    const easy = inputs.find("fimi/retail.dat", "its rows are left out");
    if (easy && command) {
      const job: Job = { path: easy, oracle: "coverage", target: "90%" };
      const ours = await measure("90% of retail.dat", job);
      const old = await measure("90% of retail.dat, the release", job, command);
      goals.push(
        everyCase("90% of retail.dat: proved optimal", [ours], ({ cost, bound }) => bound >= cost),
        atMost("90% of retail.dat: time ÷ the release's", ours.seconds / old.seconds, 1 / 3, times),
      );
    }

    const seconds: number[] = [];
    for (const vertices of VERTICES) {
      const graph = preferentialAttachmentGraph({ vertices, seed });
      const path = await inputs.write("graph.txt", graph.text());
      const job: Job = { path, oracle: "dominating", target: "100%" };
      seconds.push((await measure(`Generated graph of ${figure(vertices)} vertices`, job)).seconds);
    }
    goals.push(atMost("Time for ten times the vertices", seconds[1] / seconds[0], 12, times));

    const table = {
      title: "Whole processes with default options, one run each",
      columns: ["Input", "Cost", "Bound", "Seconds", "Processor seconds", "Memory"],
      rows: rows.map(({ name, cost, bound, seconds, cpu, peakBytes }) => [
        name,
        ...[cost, bound, seconds, cpu].map(figure),
        megabytes(peakBytes),
      ]),
    };
    return { goals, tables: [table], measurements: rows };
  },
};
