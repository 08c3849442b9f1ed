import { verify } from "@subcover/core";
import { openGraph, openSets } from "@subcover/datasets/node";
import { coverage, cut } from "@subcover/oracles";
import { knownKappa, multiPass, singlePass } from "@subcover/streaming";
import { doubleGreedyMaximizer, takeAllMaximizer } from "@subcover/unconstrained";
import { describe, expect, it } from "vitest";
import { costOf } from "../../../test/support/brute-force";
import { dataDir, dataFile } from "../../../test/support/data";
import { ids } from "./scenarios";
import { transcribedSinglePass } from "./transcription";

// Each `kappa` is above the optimum.
describe.skipIf(!dataDir).each([
  ["graphs/email-Enron.txt", openGraph, cut, doubleGreedyMaximizer(), "40%", 400],
  ["fimi/retail.dat", openSets, coverage, takeAllMaximizer(), "90%", 5000],
  ["scp/rail507.txt", openSets, coverage, takeAllMaximizer(), "100%", 174],
])("on %s", (file, open, makeOracle, maximizer, target, kappa) => {
  it("all three keep their promise, and the single pass matches the transcription", async () => {
    const elements = await (await open(dataFile(file))).toArray();
    const oracle = makeOracle();
    let result;
    for (const algorithm of [knownKappa, multiPass, singlePass]) {
      result = await algorithm(elements, { oracle, target, kappa });
      expect((await verify(elements, result, { oracle })).problems).toEqual([]);
      expect(result.value).toBeGreaterThanOrEqual(0.9 * maximizer.ratio * result.target);
      expect(result.cost).toBeLessThanOrEqual(result.guarantee.costRatio * kappa);
      expect(result.lowerBound ?? 0).toBeLessThanOrEqual(kappa);
    }
    const options = { oracle, target: result.target, epsilon: 0.1, maximizer };
    const expected = transcribedSinglePass(elements, { ...options, upperBound: costOf(elements) });
    expect(ids(result.selected)).toEqual(ids(expected));
  });
});
