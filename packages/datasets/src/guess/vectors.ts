import type { VectorOptions } from "../options";
import { except, type Table } from "../table/table";
import { ID, isRowLabel, VECTOR } from "./names";

export interface VectorColumns {
  readonly id: number | undefined;
  readonly cost: number | undefined;
  readonly class: number | undefined;
  /** Each holds a number, or in some formats a list of them. */
  readonly vector: number[];
  /** The columns that the caller has not taken out, and that are not read. */
  readonly unused: number[];
}

/** True if a column's cells are lists of numbers, as pandas and Parquet keep embeddings. */
export function holdsVectors({ body }: Table, column: number): boolean {
  return body.length > 0 && /^(\[|\((?=.*,))\s*(np\.\w+\()?-?\.?\d/.test(body[0][column] ?? "");
}

/** A column that names the rows: by its own name, or the first of text if no text repeats. */
function idColumn(table: Table, free: number[]): number | undefined {
  const named = table.named(ID, free);
  if (named !== undefined && (table.isDistinct(named) || table.named(["id"], free) === named))
    return named;
  const first = free.filter((column) => column === 0);
  const labelled =
    first.length > 0 &&
    table.names &&
    (isRowLabel(table.names[0]) || table.named(["index"], first) === 0);
  const text = free.find((column) => !table.holdsNumbers(column) && !holdsVectors(table, column));
  const column = table.mentioning(["id"], first) ?? (labelled ? 0 : text);
  const filled = column !== undefined && !table.cells(column).includes("");
  // A last column of text in a few rows is more likely a class than a name.
  const likely = column === 0 || table.body.length > 8;
  return filled && likely && table.isDistinct(column) ? column : undefined;
}

/** Where a table keeps its points. A column of lists of numbers comes before single numbers. */
export function vectorColumns(table: Table, options: VectorOptions): VectorColumns {
  const numbersOf = (option: "columns" | "excludeColumns"): number[] | undefined =>
    options[option]?.flatMap((column) => table.given(option, column) ?? []);
  const chosen = numbersOf("columns");
  const by = table.given("by", options.by);
  const kept = except(table.columns(), by, ...(numbersOf("excludeColumns") ?? []));
  const free = except(kept, ...(chosen ?? []));
  const cost = table.given("costColumn", options.costColumn) ?? table.named(["cost"], free);
  const id = table.given("idColumn", options.idColumn) ?? idColumn(table, except(free, cost));
  const roles = { id, cost, class: by };
  if (chosen) {
    const allowed = new Set(table.body.length === 0 ? chosen : kept);
    return { ...roles, vector: chosen.filter((column) => allowed.has(column)), unused: [] };
  }
  const others = except(free, id, cost).filter(
    (column) => column > 0 || !table.names || !isRowLabel(table.names[0]),
  );
  const numbers = others.filter((column) => table.holdsNumbers(column));
  const meant = (column: number): boolean =>
    table.holdsLists(column) ||
    numbers.length === 0 ||
    table.mentioning(VECTOR, [column]) === column;
  const lists = others.filter((column) => holdsVectors(table, column) && meant(column));
  if (lists.length > 1)
    throw table.refusal(`any of ${table.list(lists)} could be the vector; give \`columns\``);
  const vector = lists.length > 0 ? lists : numbers;
  const read = new Set(vector);
  return { ...roles, vector, unused: others.filter((column) => !read.has(column)) };
}
