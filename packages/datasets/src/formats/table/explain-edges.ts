import type { EdgeColumns } from "../../guess/graphs/columns";
import { hasAttributes, isIdentifier } from "../../guess/graphs/ends";
import { isDuration } from "../../guess/names";
import type { Column, GraphOptions } from "../../options";
import type { Subject } from "../../subject";
import { except, type Table } from "../../table/table";
import { noteDirection, noteUnread, noteUnweighted, quoted } from "../../unused";

/** The key of the weight in NetworkX's dictionaries. */
export function weightKey(weightColumn: Column | undefined): string {
  return typeof weightColumn === "string" && !/^\d+$/.test(weightColumn) ? weightColumn : "weight";
}

function explainAttributes({ account, options }: Subject<GraphOptions>, table: Table): void {
  const text = table.body.map((row) => row.slice(2).join(" ")).join("\n");
  const keys = new Set(Array.from(text.matchAll(/[{ ]'([^']{1,60})': /g), (found) => found[1]));
  const key = weightKey(options.weightColumn);
  if (options.weightColumn !== undefined && !keys.has(key)) {
    throw account.misuse(
      `\`weightColumn\` names ${quoted([key])}, but the edges have ${quoted([...keys]) || "no attributes"}`,
    );
  }
  if (keys.delete(key) && options.weighted === false) noteUnweighted(account, quoted([key]));
  if (keys.size > 0) account.note(`Not read: ${quoted([...keys])}; see \`weightColumn\`.`);
}

/** Notes what a table of edges holds or declares, and was not used. Call it once the graph is built. */
export function explainEdges(
  subject: Subject<GraphOptions>,
  table: Table,
  { source, target, weight }: EdgeColumns,
): void {
  const { account, options, input } = subject;
  const { edges = 0, mergedRepeats = 0 } = account.facts;
  // SNAP also calls a graph directed when it lists each edge both ways.
  if (/^#\s*directed graph/i.test(input.lines[0]) && mergedRepeats < edges)
    noteDirection(subject, true);
  if (hasAttributes(table) && !table.names) return explainAttributes(subject, table);
  let unused = table.filled(except(table.columns(2), source, target, weight));
  const typed = unused.find((c) => table.cells(c).every((cell) => /^(un)?directed$/i.test(cell)));
  if (typed !== undefined)
    noteDirection(
      subject,
      table.cells(typed).some((cell) => /^d/i.test(cell)),
    );
  unused = except(unused, typed);
  const numeric = unused.filter(
    (column) =>
      table.holdsNumbers(column) &&
      !isIdentifier(table.label(column)) &&
      (table.telling([column]).length > 0 || isDuration(table.label(column))),
  );
  if (options.weighted === false) {
    const [column] = weight === undefined ? numeric.splice(0, 1) : [weight];
    if (column !== undefined && table.cells(column).some((cell) => cell !== "1"))
      noteUnweighted(account, `column ${table.list([column])}`);
    unused = except(unused, column);
  } else if (weight === undefined && numeric.length > 0) {
    account.note(`Not read as a weight: ${table.list(numeric)}; see \`weightColumn\`.`);
    unused = except(unused, ...numeric);
  }
  const listed = `${table.names || unused.length === 0 ? "" : "column "}${table.list(unused)}`;
  noteUnread(account, listed, ["sourceColumn", "targetColumn", "weightColumn"]);
}
