import { coverage } from "@subcover/oracles";
import type { Inputs } from "../../inputs/inputs";
import { jsonLinesOf } from "../../inputs/text";
import { insist } from "../../measure/checks";
import { checkedAnswer, runNode, runSolve, type Execution } from "../../measure/command";
import { race } from "../../measure/race";
import type { Duel } from "./duel";

const NO_CACHE = { NODE_DISABLE_COMPILE_CACHE: "1" };

/** The usual start, and one without the compiled code that the command keeps from its first run. */
export async function startUpDuels(inputs: Inputs): Promise<[usual: Duel, first: Duel]> {
  const sets = Array.from({ length: 10 }, (_, i) => ({
    id: `set ${i}`,
    cost: 1 + (i % 3),
    items: [i, i + 1, i + 4].map((item) => `item ${item % 10}`),
  }));
  const file = await inputs.write("ten.jsonl", jsonLinesOf(sets));
  const solve = (env: Record<string, string>, memory: boolean = false): Promise<Execution> =>
    runSolve(file, { oracle: "coverage", target: "100%" }, { env, memory });
  const idle = (memory: boolean = false): Promise<Execution> => runNode(["-e", "0"], { memory });
  const [usual, first, idling] = await race([() => solve({}), () => solve(NO_CACHE), idle], {
    rounds: 31,
    warmUps: 2,
  });
  const { status } = await checkedAnswer([...usual.runs, ...first.runs], sets, coverage());
  insist(status === "reached", "ten sets were not covered");
  // Measuring memory takes a few milliseconds, which would flatter this ratio.
  const rest = {
    rival: "node -e 0",
    theirs: { time: idling.time, peakBytes: (await idle(true)).peakBytes },
  };
  return [
    {
      ...rest,
      work: "subcover solve on a ten-line file",
      ours: { time: usual.time, peakBytes: (await solve({}, true)).peakBytes },
    },
    {
      ...rest,
      work: "The same without the compile cache",
      ours: { time: first.time, peakBytes: (await solve(NO_CACHE, true)).peakBytes },
    },
  ];
}
