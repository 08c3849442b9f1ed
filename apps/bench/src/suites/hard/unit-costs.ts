import { basename } from "node:path";
import { insist } from "../../measure/checks";
import { HAS_PROCESSOR_TIME } from "../../measure/processor-time";
import { mean } from "../../measure/statistics";
import { figure, megabytes, percent } from "../../report/format";
import { atMost, everyCase, type Goal } from "../../report/report";
import type { Suite } from "../../suite";
import { fullCoverOf, outcomeOf, type Outcome } from "./jobs";
import { runRoot } from "./root";

/** The best known costs are those listed by fontanf/setcoveringsolver and pinam45/USCP_instances. */
const FILES: readonly { file: string; best?: number; most?: number }[] = [
  { file: "hard/scpcyc10.txt.gz", best: 1798 },
  { file: "hard/steiner405.hgr.gz", best: 335 },
  { file: "hard/pace-ds-private-003.gr.gz", best: 1577 },
  { file: "hard/pace-ds-private-002.gr.gz", best: 55_981 },
  { file: "hard/pace-ds-081.gr.gz", best: 183_926 },
  { file: "hard/pace-hs-011.hgr.gz", best: 14_134 },
  { file: "hard/pace-hs-037.hgr.gz", best: 3925 },
  { file: "hard/wing.gr.gz", most: 14_420 },
];

interface Row {
  readonly name: string;
  readonly best?: number;
  readonly most?: number;
  readonly ours: Outcome;
  readonly root?: { readonly cost: number; readonly cpu: number };
  readonly releaseBound?: number;
}

function goalsOf(rows: readonly Row[]): Goal[] {
  const excesses = rows.flatMap(({ ours, best }) => (best ? ours.cost / best - 1 : []));
  const overRoot = rows.flatMap(({ ours, root }) => (root ? ours.cost / root.cost - 1 : []));
  const bounded = rows.filter(({ releaseBound }) => releaseBound !== undefined);
  const holdsBound = ({ ours, releaseBound = 0 }: Row): boolean => ours.bound >= releaseBound;
  return [
    excesses.length > 0 && [
      atMost("Mean cost above the best known", mean(excesses), 0.004, percent),
      atMost("Worst cost above the best known", Math.max(...excesses), 0.012, percent),
    ],
    rows.flatMap(({ name, ours, most }) =>
      most ? atMost(`Cost of ${name}`, ours.cost, most, figure) : [],
    ),
    overRoot.length > 0 &&
      atMost("Mean cost above Root's, in the same processor time", mean(overRoot), 0, percent),
    bounded.length > 0 && everyCase("Bound no lower than the release's", bounded, holdsBound),
  ].flatMap((goals) => goals || []);
}

function cellsOf({ name, best, ours, root, releaseBound }: Row): string[] {
  const shown = (value?: number): string => (value === undefined ? "" : figure(value));
  return [
    name,
    ...[best, ours.cost, root?.cost].map(shown),
    root ? ["win", "tie", "loss"][1 + Math.sign(ours.cost - root.cost)] : "",
    ...[ours.cpu, root?.cpu, ours.bound, releaseBound].map(shown),
    megabytes(ours.peakBytes),
  ];
}

export const hard: Suite = {
  summary: "hard full covers with unit costs, against the best known costs and Root",
  timed: true,
  async run({ inputs, release, seed, log, skip }) {
    const binary = HAS_PROCESSOR_TIME ? process.env.ROOT_SOLVER : undefined;
    if (!binary) skip("Root, which needs Linux and its binary's path in ROOT_SOLVER.");
    const command = release();
    const rows: Row[] = [];
    for (const { file, best, most } of FILES) {
      const path = inputs.find(file, "its row is left out");
      if (!path) continue;
      const [name] = basename(file).split(".");
      log(name);
      const job = fullCoverOf(path);
      const ours = await outcomeOf(job, { seed });
      const root = binary ? await runRoot(binary, job, ours) : undefined;
      const cheapest = Math.min(best ?? Infinity, root?.cost ?? Infinity);
      insist(ours.bound <= cheapest, `the bound for ${name} is above a known cost`);
      // The release's bound does not depend on its effort.
      const released = command ? await outcomeOf(job, { seed, effort: 0 }, command) : undefined;
      rows.push({ name, best, most, ours, root, releaseBound: released?.bound });
    }
    const table = {
      title: "Whole processes with default options. Root is stopped at our processor time",
      columns: [
        ...["Input", "Best known", "subcover", "Root", "Against Root"],
        ...["Processor seconds", "Root's", "Bound", "The release's", "Memory"],
      ],
      rows: rows.map(cellsOf),
    };
    return { goals: goalsOf(rows), tables: [table], measurements: rows };
  },
};
