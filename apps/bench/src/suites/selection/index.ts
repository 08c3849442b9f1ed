import { combined } from "../../report/report";
import type { Suite } from "../../suite";
import { gainOverRandom } from "./gain";
import { againstPeers } from "./peers";
import { trueValues } from "./true-values";

export const selection: Suite = {
  summary: "large selections of points: true values, quality, and time against outside commands",
  timed: true,
  run: async (context) =>
    combined({
      values: await trueValues(context),
      gain: await gainOverRandom(context),
      peers: await againstPeers(context),
    }),
};
