import { readFile } from "node:fs/promises";
import { nameOf } from "../../inputs/inputs";
import { figure } from "../../report/format";
import { everyCase } from "../../report/report";
import type { Suite } from "../../suite";
import { outcomeOf, type Job, type Outcome } from "./jobs";

/** As in reference.tsv: a file, its oracle and a target. */
const LARGE = [
  ["hard/wing-weighted.txt.gz", "coverage", "100%"],
  ["hard/cvrp-x469.txt.gz", "coverage", "100%"],
];

export const hardWeighted: Suite = {
  summary: "weighted and partial covers, against an earlier release's costs and bounds",
  timed: false,
  async run({ inputs, release, seed, log }) {
    const command = release();
    if (!command) return { tables: [], measurements: [] };
    const reference = inputs.find("reference.tsv", "its rows are left out");
    const lines = reference ? (await readFile(reference, "utf8")).trim().split("\n").slice(1) : [];
    const rows: { name: string; ours: Outcome; old: Outcome }[] = [];
    for (const [file, oracle, target] of [...lines.map((line) => line.split("\t")), ...LARGE]) {
      if (oracle !== "coverage" && oracle !== "dominating") continue;
      const path = inputs.find(file, "its row is left out");
      if (!path) continue;
      log(`${nameOf(file)}, target ${target}`);
      const job: Job = { path, oracle, target };
      const ours = await outcomeOf(job, { seed });
      rows.push({ name: nameOf(file), ours, old: await outcomeOf(job, { seed }, command) });
    }
    const goals = [
      everyCase("No dearer than the release's", rows, ({ ours, old }) => ours.cost <= old.cost),
      everyCase("Bound no lower", rows, ({ ours, old }) => ours.bound >= old.bound),
    ];
    const table = {
      title: "Whole processes with default options. Each second figure is the release's",
      columns: ["Input", "Target", "Cost", "Bound", "Processor seconds"],
      rows: rows.map(({ name, ours, old }) => [
        name,
        figure(ours.target),
        ...(["cost", "bound", "cpu"] as const).map((k) => `${figure(ours[k])} / ${figure(old[k])}`),
      ]),
    };
    return { goals: rows.length > 0 ? goals : [], tables: [table], measurements: rows };
  },
};
