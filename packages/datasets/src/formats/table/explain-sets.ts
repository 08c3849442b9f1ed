import { show } from "@subcover/core/internal";
import type { SetOptions } from "../../options";
import type { Subject } from "../../subject";
import { isPlural } from "../../table/lists";
import { isDuration } from "../../guess/names";
import { except, type Table } from "../../table/table";
import { holdsMarks, isFlag, NO } from "../../guess/sets/marks";
import { distances, durations, isPerElement, isProse, namesItems } from "../../guess/sets/roles";
import type { Columns } from "../../guess/sets/shape";
import { noteUnread } from "../../unused";
import { areDistances, DISTANCES } from "../matrix";

function explainMatrix({ account }: Subject, table: Table, items: number[], free: number[]): void {
  const counts = items.filter((column) => !holdsMarks(table, column));
  if (counts.length === 0) {
    account.note("Each column of 0 and 1 is read as an item.");
  } else {
    const rows = table.body.map((row) => items.map((column) => row[column] ?? ""));
    if (areDistances(rows)) throw table.refusal(DISTANCES);
    const full = rows.every((row) => row.filter((cell) => NO.test(cell)).length < 2);
    account.note(
      `Each column is read as an item, which a count above 0 covers, as in ${table.list(counts)}; ` +
        `see \`excludeColumns\`${full ? ", or `radius` if the numbers are distances" : ""}.`,
    );
  }
  const read = new Set(items);
  const text = free.filter((column) => !read.has(column));
  if (text.length > 0)
    account.note(`Left out, as they hold text: the columns ${table.list(text)}; see \`idColumn\`.`);
}

function explainCell(
  { account, costs, options }: Subject<SetOptions>,
  table: Table,
  { element, item, scope = [], covered, cost }: Columns & { readonly shape: "cell" },
  free: number[],
): void {
  const unused = except(free, item, covered, ...scope);
  if (options.itemColumn === undefined) {
    if (distances(table, options.idColumn === undefined ? [element, item] : [item]).length > 0)
      throw table.refusal(DISTANCES);
    const told = !table.names || namesItems(table, item) || isPlural(table, item);
    const priced =
      cost !== undefined && !told && table.isDistinct(element) && table.isDistinct(item);
    const doubtful = priced || isProse(table, item) || durations(table, [item]).length > 0;
    if (scope.length > 0)
      account.note(
        `The columns ${table.list([...scope, item])} make up an item; see \`itemColumn\`.`,
      );
    else if (doubtful)
      account.note(
        `The column ${table.list([item])} is read as the items; see \`itemColumn\`, or \`costs\` for a table of costs.`,
      );
  }
  const flags = unused.filter((c) => isFlag(table, c) && new Set(table.cells(c)).size > 1);
  const tallies = (c: number): boolean =>
    table.cells(c).includes("0") && !isPerElement(table, element, c);
  const deciding = unused.filter((column) => flags.includes(column) || tallies(column));
  if (deciding.length > 0 && covered === undefined)
    account.note(
      `Every row counts, whatever ${table.list(deciding)} says; only a column named "covered" drops rows.`,
    );
  const far = distances(table, unused);
  if (far.length > 0)
    account.note(`Every row counts, however far ${table.list(far)} says it is; see \`radius\`.`);
  const numeric = except(
    cost === undefined && costs.fromInput ? unused : [],
    ...flags,
    ...far,
  ).filter(
    (c) => isDuration(table.label(c)) || (table.telling([c]).length > 0 && table.holdsNumbers(c)),
  );
  if (numeric.length > 0)
    account.note(`Not read as a cost: ${table.list(numeric)}; see \`costColumn\`.`);
  const rest = table.filled(except(unused, ...deciding, ...far, ...numeric));
  noteUnread(account, table.list(rest), ["idColumn", "itemColumn", "valueItems"]);
}

/** Records how a table of sets is read, and notes each guess. */
export function explain(
  subject: Subject<SetOptions>,
  table: Table,
  columns: Columns,
  name: number | undefined,
): void {
  const { account, costs, options } = subject;
  const { element, cost, shape } = columns;
  const free = except(table.columns(2), element, cost, name);
  const cell = shape === "cell" ? columns : undefined;
  table.assign({
    id: element,
    name,
    item: "item" in columns ? [...(cell?.scope ?? []), columns.item] : undefined,
    cost: costs.fromInput ? cost : undefined,
    covered: cell?.covered,
  });
  if (shape === "cell") explainCell(subject, table, columns, free);
  else if (shape === "marks") explainMatrix(subject, table, columns.items, free);
  else if ("items" in columns)
    noteUnread(account, table.list(except(free, ...columns.items)), ["itemColumn"]);
  else {
    account.note(`Each cell from column ${columns.item + 1} on is read as an item.`);
    const before = free.filter((column) => column < columns.item);
    noteUnread(account, table.list(table.filled(before)), ["idColumn", "costColumn"]);
  }
  if (cost === undefined || !costs.fromInput || options.costColumn !== undefined) return;
  if (table.mentioning(["cost", "costs"], [cost]) !== undefined || !table.names) return;
  account.note(`The column ${show(table.label(cost))} is read as the cost; see \`unitCosts\`.`);
}
