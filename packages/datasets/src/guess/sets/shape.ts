/**
 * Where a table keeps its sets. `cell`: each row has its items in one cell. `rest`: in that cell
 * and all after it. `marks`: each of some columns is an item, and a cell says yes or no. `values`:
 * each cell of some columns is an item, with its column's name. Only the last two may lack ids.
 */
export type Columns = { readonly cost: number | undefined } & (
  | (CellColumns & { readonly element: number })
  | { readonly shape: "rest"; readonly element: number; readonly item: number }
  | { readonly shape: "marks" | "values"; readonly element?: number; readonly items: number[] }
);

export interface CellColumns {
  readonly shape: "cell";
  readonly item: number;
  /** The columns that come before `item` in each item's id, as a file comes before a line. */
  readonly scope?: number[];
  /** The flag or count that says whether a row covers anything. */
  readonly covered?: number;
}

/** The columns that the caller has named. `items` is empty if none. */
export interface Given {
  readonly element: number | undefined;
  readonly items: number[];
  readonly cost: number | undefined;
}

/** The columns that together make up an item. */
export function itemOf(columns: number[]): CellColumns {
  return { shape: "cell", item: columns[columns.length - 1], scope: columns.slice(0, -1) };
}
