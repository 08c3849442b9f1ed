import type { GraphOptions } from "../../options";
import type { Subject } from "../../subject";
import { SOURCE, TARGET, WEIGHT } from "../names";
import { except, type Table } from "../../table/table";
import { countsRows, hasAttributes, isIdentifier, isMeasure, spareEnds } from "./ends";
import { isMatrix } from "./matrix";

export interface EdgeColumns {
  readonly source: number;
  readonly target: number;
  readonly weight: number | undefined;
}

/** The column for a weight that no name points to. */
function spareWeight({ account }: Subject, table: Table, free: number[]): number | undefined {
  const open = table.telling(free);
  if (hasAttributes(table)) return undefined;
  if (!table.names) {
    if (open.length === 0) return undefined;
    const used = table.holdsNumbers(open[0]) || table.delimiter === " ";
    if (used && open.length > 1)
      account.note(`Column ${open[0] + 1} is read as the weight; see \`weightColumn\`.`);
    return used ? open[0] : undefined;
  }
  const labelsRows = (column: number): boolean =>
    isIdentifier(table.label(column)) ||
    (column === 0 && !isMeasure(table.label(column)) && countsRows(table, column));
  const numeric = open.filter((column) => table.holdsNumbers(column) && !labelsRows(column));
  if (numeric.length > 1) {
    const doubt = `any of the columns ${table.list(numeric)} could be the weight`;
    throw table.refusal(`${doubt}; give \`weightColumn\`, or \`weighted\` false`);
  }
  if (numeric.length > 0) account.note(`The column ${table.list(numeric)} is read as the weight.`);
  return numeric[0];
}

/** Where a table keeps its edges. */
export function findColumns(subject: Subject<GraphOptions>, table: Table): EdgeColumns {
  const { options } = subject;
  let source = table.given("sourceColumn", options.sourceColumn);
  let target = table.given("targetColumn", options.targetColumn);
  const keyed = hasAttributes(table) && !table.names;
  let weight = keyed ? undefined : table.given("weightColumn", options.weightColumn);
  table.exclude(options.excludeColumns);
  const free = (): number[] => except(table.columns(2), source, target, weight);
  source ??= table.named(SOURCE, free()) ?? table.mentioning(["source", "from", "origin"], free());
  target ??= table.named(TARGET, free()) ?? table.mentioning(["target", "destination"], free());
  weight ??= table.named(table.width > 2 ? WEIGHT : [], free());
  weight ??= table.mentioning(["weight"], free());
  if (source === undefined || target === undefined) {
    if (isMatrix(table)) {
      const remedy = "list the edges, one a row, or give `sourceColumn` and `targetColumn`";
      const doubt = "this looks like an adjacency matrix, but its rows and columns do not match";
      throw table.refusal(`${doubt}; ${remedy}`);
    }
    const open = spareEnds(table, free(), source === target ? 2 : 1);
    source ??= open.shift() ?? 0;
    target ??= open.shift() ?? 1;
  }
  if (options.weighted !== false) weight ??= spareWeight(subject, table, free());
  return { source, target, weight };
}
