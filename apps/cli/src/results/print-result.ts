import type { Element, Oracle } from "@subcover/core";
import { csv } from "../output/csv";
import { lineOfId } from "../output/id-list";
import { jsonText } from "../terminal/escape";
import { contributions } from "./contributions";
import { deliver, type Origin, type OutputValues, type Renderings } from "./deliver";
import type { Result } from "./result";
import { storedResult } from "./stored";
import { summary } from "./summary";

function selectionCsv(selected: readonly Element[], oracle: Oracle): string {
  const rows = contributions(selected, oracle).map((row) => {
    const figures = [row.gain, row.loss, row.totalCost, row.totalValue];
    // Sums leave noise in the last digits.
    return [row.id, row.cost, ...figures.map((value) => Number(value.toPrecision(13)))];
  });
  return csv([["id", "cost", "gain", "loss", "total_cost", "total_value"], ...rows]);
}

/** Prints and saves one result as `OUTPUT_FLAGS` ask, and resolves to the exit code. */
export function printResult(result: Result, origin: Origin, values: OutputValues): Promise<number> {
  const renderings: Renderings = {
    text: () => summary(result, origin.reading()),
    json: () => jsonText(storedResult(result, origin.recipe)),
    csv: async () => selectionCsv(result.selected, await origin.readyOracle()),
    ids: () => result.selected.map(({ id }) => `${lineOfId(String(id))}\n`).join(""),
    report: async () => {
      const { solveReport } = await import("../report/page");
      return solveReport(result, { reading: origin.reading(), oracle: await origin.readyOracle() });
    },
  };
  return deliver([result], origin, renderings, values);
}
