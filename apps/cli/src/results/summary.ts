import { lineOfId } from "../output/id-list";
import { paint, type Style } from "../terminal/color";
import { plain } from "../terminal/escape";
import { labelled, table, type Row } from "../terminal/layout";
import { elementLabel, type Answer } from "./answer";
import { counted, figure } from "./figures";
import type { Origin } from "./origin";
import type { Result } from "./result";
import { headline, lossRows } from "./story";
import { nameOf } from "./terms";
import * as wording from "./wording";

const MOST_IDS = 50;
/** Names are longer than ids, so fewer are listed. */
const MOST_NAMES = 20;

const STYLES: Record<Result["status"], Style> = {
  solved: "green",
  reached: "green",
  bicriteria: "yellow",
  unreached: "red",
  infeasible: "red",
};

function selectionWords({ result: { selected }, terms }: Answer): string {
  if (selected.length === 0) return "nothing";
  const labels = selected
    .slice(0, MOST_IDS)
    .map((element) => (nameOf(element) ? elementLabel(element) : lineOfId(String(element.id))));
  const shown = labels.join().length > 16 * MOST_IDS ? labels.slice(0, MOST_NAMES) : labels;
  const rest = selected.length - shown.length;
  const more = rest > 0 ? ` and ${figure(rest)} more (--ids lists them all)` : "";
  return `${counted(selected.length, ...terms.element)}: ${shown.join(", ")}${more}`;
}

function inputRows(origin: Origin): Row[] {
  const first = origin.dataset?.examples?.[0];
  return [
    ["Input", origin.reading()],
    ["First", first && plain(first)],
  ];
}

/** A result for a person. */
export function summary(answer: Answer): string {
  const { result, origin } = answer;
  return labelled([
    ...inputRows(origin),
    ["Answer", headline(answer)],
    ["Status", `${paint(STYLES[result.status], result.status)}: ${wording.statusWords(result)}`],
    ["Value", wording.valueWords(result)],
    ["Cost", wording.costWords(result)],
    ["Guarantee", wording.guaranteeWords(result)],
    ...lossRows(answer, " (--lost lists them all)"),
    ["Work", wording.workWords(result)],
    ["Selected", selectionWords(answer)],
  ]);
}

/** A sweep for a person. `given` has each target or budget as the user wrote it. */
export function sweepSummary(
  results: readonly Result[],
  given: readonly string[],
  origin: Origin,
): string {
  const rows = wording.sweepTable(results, given);
  return `${labelled(inputRows(origin))}\n${table(rows, rows[0].length - 1)}`;
}
