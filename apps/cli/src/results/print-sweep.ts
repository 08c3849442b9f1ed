import { csv } from "../output/csv";
import { jsonText } from "../terminal/escape";
import { answerOf, contributionsOf } from "./answer";
import { deliver, type OutputValues } from "./deliver";
import type { Origin } from "./origin";
import { goalOf, isBudget, succeeded, type Result } from "./result";
import { RESULT_VERSION, storedResult } from "./stored";
import { sweepSummary } from "./summary";

function sweepCsv(results: readonly Result[]): string {
  const [goal, bound] = isBudget(results[0])
    ? ["budget", "value_bound"]
    : ["target", "lower_bound"];
  const rows = results.map((result) => {
    const { status, value, selected, cost, basis } = result;
    const limit = isBudget(result) ? result.valueBound : result.lowerBound;
    return [goalOf(result), status, value, selected.length, cost, limit, basis];
  });
  return csv([[goal, "status", "value", "elements", "cost", bound, "basis"], ...rows]);
}

/**
 * Prints and saves the results of a sweep, and resolves to the exit code. `given` has the targets
 * or budgets as the user wrote them.
 */
export function printSweep(
  results: readonly Result[],
  given: readonly string[],
  origin: Origin,
  values: OutputValues,
): Promise<number> {
  const renderings = {
    text: () => sweepSummary(results, given, origin),
    ids: () => sweepCsv(results),
    json() {
      const stored = results.map((result) => storedResult(result, origin.recipe));
      return jsonText({ version: RESULT_VERSION, results: stored });
    },
    async report() {
      const { sweepReport } = await import("../report/page");
      const met = results.some(succeeded) ? results.filter(succeeded) : results;
      const [highest] = met.toSorted((a, b) => goalOf(b) - goalOf(a));
      const answer = await answerOf(highest, origin);
      return sweepReport(results, given, answer, await contributionsOf(highest, origin));
    },
  };
  return deliver(results, origin, renderings, values);
}
