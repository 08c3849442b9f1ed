import type { Element } from "@subcover/core";
import { lineOfId } from "../output/id-list";
import { paint, type Style } from "../terminal/color";
import { labelled, table } from "../terminal/layout";
import { counted, figure } from "./figures";
import type { Result } from "./result";
import * as wording from "./wording";

const MOST_IDS = 50;

const STYLES: Record<Result["status"], Style> = {
  solved: "green",
  reached: "green",
  bicriteria: "yellow",
  unreached: "red",
  infeasible: "red",
};

function selectionWords(selected: readonly Element[]): string {
  if (selected.length === 0) return "nothing";
  const ids = selected.slice(0, MOST_IDS).map(({ id }) => lineOfId(String(id)));
  const rest = selected.length - ids.length;
  const more = rest > 0 ? ` and ${figure(rest)} more (--ids lists them all)` : "";
  return `${counted(selected.length, "element")}: ${ids.join(", ")}${more}`;
}

/** A result for a person. `reading` says how the input was understood. */
export function summary(result: Result, reading: string): string {
  return labelled([
    ["Input", reading],
    ["Status", `${paint(STYLES[result.status], result.status)}: ${wording.statusWords(result)}`],
    ["Value", wording.valueWords(result)],
    ["Cost", wording.costWords(result)],
    ["Guarantee", wording.guaranteeWords(result)],
    ["Work", wording.workWords(result)],
    ["Selected", selectionWords(result.selected)],
  ]);
}

/** A sweep for a person. `given` has each target or budget as the user wrote it. */
export function sweepSummary(
  results: readonly Result[],
  given: readonly string[],
  reading: string,
): string {
  const rows = wording.sweepTable(results, given);
  return `${labelled([["Input", reading]])}\n${table(rows, rows[0].length - 1)}`;
}
