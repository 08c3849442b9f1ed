import { openSets } from "@subcover/datasets/node";
import { coverage } from "@subcover/oracles";
import { linesOf } from "../inputs/text";
import { insist } from "../measure/checks";
import { checkedAnswer, runSolve, usageOf, type Execution, type Usage } from "../measure/command";
import { runOutsider } from "../measure/outsiders";
import { race } from "../measure/race";
import { itemsCovered } from "../reference/definitions";
import { duration, figure, megabytes, times } from "../report/format";
import { atLeast, everyCase } from "../report/report";
import type { Suite } from "../suite";

const RETAIL = "fimi/retail.dat";
const SHARE = 0.9;

interface Standing extends Usage {
  readonly name: string;
  readonly sets: number;
}

export const peers: Suite = {
  summary: "greedy cover as a whole process, against outside commands",
  timed: true,
  async run({ inputs, outsiders, seed, log, skip }) {
    const { name, elements } = await inputs.sets(RETAIL);
    const lists = elements.map(({ items }) => Array.from(items, Number));
    const file = inputs.find(RETAIL) ?? (await inputs.write("sets.dat", linesOf(lists)));
    const target = Math.ceil(SHARE * new Set(lists.flat()).size);
    const rivals = outsiders.filter(({ tasks }) => tasks.includes("cover"));
    if (rivals.length === 0) skip('the peers for "cover", which need --contenders.');

    log("cover");
    const solve = (): Promise<Execution> =>
      runSolve(file, { oracle: "coverage", algorithm: "greedy", target }, { memory: true });
    const { cost } = JSON.parse((await solve()).output) as { cost: number };
    const args = ["cover", file, target, seed, cost].map(String);
    const [ours, ...theirs] = await race(
      [solve, ...rivals.map((rival) => () => runOutsider(rival, args))],
      { rounds: 9, warmUps: 0 },
    );
    const { status } = await checkedAnswer(ours.runs, await openSets(file), coverage());
    insist(status === "reached", "greedy missed its target");
    const own: Standing = { name: "subcover greedy", ...usageOf(ours), sets: cost };
    const others = theirs.map((laps, index): Standing => {
      const sizes = laps.runs.map(({ output }) => {
        const selected = JSON.parse(output) as number[];
        insist(itemsCovered(lists, selected) >= target, `${rivals[index].name} covers too few`);
        return selected.length;
      });
      return { name: rivals[index].name, ...usageOf(laps), sets: Math.min(...sizes) };
    });

    const goals = others.map(({ name: rival, time }) =>
      atLeast(`Greedy cover: speed against ${rival}`, time.median / own.time.median, 2, times),
    );
    if (others.length > 0)
      goals.push(everyCase("Peers that need no fewer sets", others, ({ sets }) => sets >= cost));
    const standings = [own, ...others];
    const table = {
      title: `Greedy to ${100 * SHARE}% of ${name}, from the start of the process to its answer`,
      columns: ["Contender", "Time", "Peak memory", "Sets"],
      rows: standings.map(({ name: who, time, peakBytes, sets }) => [
        who,
        duration(time),
        megabytes(peakBytes),
        figure(sets),
      ]),
    };
    return { goals, tables: [table], measurements: standings };
  },
};
