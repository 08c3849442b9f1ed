import { show } from "@subcover/core/internal";
import type { SetOptions } from "../../options";
import type { Subject } from "../../subject";
import { isPlural } from "../../table/lists";
import { isDuration } from "../../guess/names";
import { except, type Table } from "../../table/table";
import { holdsMarks, isFlag } from "../../guess/sets/marks";
import { durations, isPerElement, isProse, namesItems } from "../../guess/sets/roles";
import type { CellColumns, Columns } from "../../guess/sets/shape";

function explainMatrix({ account }: Subject, table: Table, items: number[], free: number[]): void {
  const counts = items.filter((column) => !holdsMarks(table, column));
  account.note(
    counts.length === 0
      ? "Each column of 0 and 1 is read as an item."
      : `Each column is read as an item, which a count above 0 covers, as in ${table.list(counts)}; see \`excludeColumns\`.`,
  );
  const read = new Set(items);
  const text = free.filter((column) => !read.has(column));
  if (text.length > 0)
    account.note(`Left out, as they hold text: the columns ${table.list(text)}.`);
}

function explainCell(
  { account, costs, options }: Subject<SetOptions>,
  table: Table,
  { element, item, scope = [], covered, cost }: CellColumns & Columns,
  free: number[],
): void {
  const unused = except(free, item, covered, ...scope);
  if (options.itemColumn === undefined) {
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
  if (covered !== undefined)
    account.note(
      `A row whose ${table.list([covered])} is 0 or false covers nothing; see \`excludeColumns\`.`,
    );
  const flags = unused.filter((c) => isFlag(table, c) && new Set(table.cells(c)).size > 1);
  const tallies = (c: number): boolean =>
    table.cells(c).includes("0") && !isPerElement(table, element, c);
  const deciding = unused.filter((column) => flags.includes(column) || tallies(column));
  if (deciding.length > 0 && covered === undefined)
    account.note(
      `Every row counts, whatever ${table.list(deciding)} says; only a column named "covered" drops rows.`,
    );
  if (cost !== undefined || !costs.fromInput) return;
  const numeric = except(unused, ...flags).filter(
    (c) => isDuration(table.label(c)) || (table.telling([c]).length > 0 && table.holdsNumbers(c)),
  );
  if (numeric.length > 0)
    account.note(`Not read as a cost: ${table.list(numeric)}; see \`costColumn\`.`);
}

/** Records how a table of sets is read, and notes each guess. */
export function explain(subject: Subject<SetOptions>, table: Table, columns: Columns): void {
  const { account, costs, options } = subject;
  const { element, cost, shape } = columns;
  const free = except(table.columns(2), element, cost);
  table.assign({
    id: element,
    item:
      shape === "marks"
        ? undefined
        : shape === "cell"
          ? [...(columns.scope ?? []), columns.item]
          : columns.item,
    cost: costs.fromInput ? cost : undefined,
    covered: shape === "cell" ? columns.covered : undefined,
  });
  if (shape === "marks") explainMatrix(subject, table, columns.items, free);
  else if (shape === "cell") explainCell(subject, table, columns, free);
  else account.note(`Each cell from column ${columns.item + 1} on is read as an item.`);
  if (cost === undefined || !costs.fromInput || options.costColumn !== undefined) return;
  if (table.mentioning(["cost", "costs"], [cost]) !== undefined || !table.names) return;
  account.note(`The column ${show(table.label(cost))} is read as the cost; see \`unitCosts\`.`);
}
