import { createRandom } from "@subcover/core/internal";
import { openSets } from "@subcover/datasets/node";
import { coverage } from "@subcover/oracles";
import { linesOf } from "../../inputs/text";
import { insist } from "../../measure/checks";
import { checkedAnswer, runNode, runSolve, usageOf } from "../../measure/command";
import { race } from "../../measure/race";
import { figure } from "../../report/format";
import type { Context } from "../../suite";
import type { Duel } from "./duel";

const SETS = 500_000;
const ITEMS = 60_000;
const TARGET = 50_000;

export interface GreedyDuel extends Duel {
  readonly sets: { readonly ours: number; readonly theirs: number };
}

/** Sets of 4 to 20 draws. An item is the cube of a uniform number, so low ones are common. */
function skewedSets(seed: number): number[][] {
  const random = createRandom(seed);
  const item = (): number => Math.floor(ITEMS * random.next() ** 3);
  return Array.from({ length: SETS }, () => [
    ...new Set(Array.from({ length: 4 + random.below(17) }, item)),
  ]);
}

/**
 * Greedy against the yardstick: a script beside the data folder that takes a FIMI file and a target,
 * checks nothing, and prints how many sets greedy needs. Undefined if it is not there.
 */
export async function yardstickDuel({ inputs, seed }: Context): Promise<GreedyDuel | undefined> {
  const yardstick = inputs.find("../yardstick.mjs", "greedy is not timed against it");
  if (yardstick === undefined) return undefined;
  const file = await inputs.write("skewed.dat", linesOf(skewedSets(seed)));
  const flags = { oracle: "coverage", algorithm: "greedy", target: TARGET };
  const [ours, theirs] = await race(
    [
      () => runSolve(file, flags, { memory: true }),
      () => runNode([yardstick, file, String(TARGET)], { memory: true }),
    ],
    { rounds: 7, warmUps: 1 },
  );
  const { status, cost } = await checkedAnswer(ours.runs, await openSets(file), coverage());
  insist(status === "reached", "greedy missed its target");
  return {
    work: `Greedy on ${figure(SETS)} FIMI sets, to ${figure(TARGET)} items`,
    rival: "the yardstick",
    ours: usageOf(ours),
    theirs: usageOf(theirs),
    sets: { ours: cost, theirs: Number(theirs.runs[0].output) },
  };
}
