import type { ItemLists, PreparedRows } from "@subcover/core/internal";

/** The items of some rows, as a covering oracle prepares them. */
export class RowLists implements PreparedRows {
  constructor(
    readonly lists: ItemLists,
    private readonly first: number,
  ) {}

  at(row: number): Int32Array {
    const { starts, items } = this.lists;
    return items.subarray(starts[row - this.first], starts[row - this.first + 1]);
  }
}
