import { describe, expect, test } from "vitest";
import { dataDir, dataFile } from "../../../test/support/data";
import { subcover } from "./support/command";

const PROBLEMS = [
  ["graphs/email-Enron.txt", "cut", "40%", 0.4 * 183_831],
  ["fimi/retail.dat", "coverage", "90%", 0.9 * 16_470],
  ["scp/rail507.txt", "coverage", "100%", 507],
];

describe.skipIf(!dataDir).each(PROBLEMS)("%s", (name, oracle, percentage, target) => {
  const solve = (flags) =>
    subcover([
      "solve",
      dataFile(name),
      ...`--oracle ${oracle} --target ${percentage} --json ${flags}`.split(" "),
    ]);
  let known;

  test.each(["known-kappa", "multi-pass", "single-pass"])(
    "%s keeps its promise and is verified",
    (algorithm) => {
      // Greedy's set reaches the target, so its cost is at least the optimum.
      known ??= solve("--algorithm greedy").json;
      expect(known.status).toBe("reached");
      const kappa = algorithm === "known-kappa" ? ` --kappa ${known.cost}` : "";
      const { code, json } = solve(
        `--algorithm ${algorithm} --epsilon 0.2${kappa} --out result.json`,
      );
      const alpha = oracle === "cut" ? 1 / 3 : 1;
      expect(code).toBe(0);
      expect(json.target).toBeCloseTo(target);
      expect(json.value).toBeGreaterThanOrEqual(alpha * 0.8 * target);
      expect(json.value).toBeGreaterThanOrEqual(json.guarantee.valueRatio * target);
      expect(json.guarantee.costRatio).toBeLessThanOrEqual(121 * 1.2 + 1e-9);
      expect(json.cost).toBeLessThanOrEqual(json.guarantee.costRatio * known.cost);
      expect(subcover(["verify", dataFile(name), "result.json", "--oracle", oracle]).code).toBe(0);
    },
  );
});
