import { coverage } from "@subcover/oracles";
import type { Inputs } from "../../inputs/inputs";
import { jsonLinesOf } from "../../inputs/text";
import { insist } from "../../measure/checks";
import { checkedAnswer, runNode, runSolve, type Execution } from "../../measure/command";
import { race } from "../../measure/race";
import type { Duel } from "./duel";

export async function startUpDuel(inputs: Inputs): Promise<Duel> {
  const sets = Array.from({ length: 10 }, (_, i) => ({
    id: `set ${i}`,
    cost: 1 + (i % 3),
    items: [i, i + 1, i + 4].map((item) => `item ${item % 10}`),
  }));
  const file = await inputs.write("ten.jsonl", jsonLinesOf(sets));
  const solve = (memory: boolean = false): Promise<Execution> =>
    runSolve(file, { oracle: "coverage", target: "100%" }, { memory });
  const idle = (memory: boolean = false): Promise<Execution> => runNode(["-e", "0"], { memory });
  const [ours, theirs] = await race([solve, idle], { rounds: 31, warmUps: 2 });
  const { status } = await checkedAnswer(ours.runs, sets, coverage());
  insist(status === "reached", "ten sets were not covered");
  // Measuring memory takes a few milliseconds, which would flatter this ratio.
  return {
    work: "subcover solve on a ten-line file",
    rival: "node -e 0",
    ours: { time: ours.time, peakBytes: (await solve(true)).peakBytes },
    theirs: { time: theirs.time, peakBytes: (await idle(true)).peakBytes },
  };
}
