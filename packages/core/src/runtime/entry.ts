import type { CoverageView } from "../contracts/coverage-view";
import type { Element, Id } from "../contracts/element";
import { rowOracles, type PreparedRows, type Rows } from "../contracts/rows";
import type { RowVisitor } from "./passes";
import type { Problem } from "./problem";

/**
 * An element as the algorithms hold it.
 *
 * It is a class for speed. V8 watches where each literal is made, and when a pool keeps the first
 * 100,000, it makes all the later ones in the old generation, which doubles the time of a long pass.
 */
export class Entry<E extends Element = Element> {
  constructor(
    readonly element: E,
    /** What the oracle's `prepare` made of it. */
    readonly prepared: unknown,
    readonly cost: number,
    /** Its place in the input from 0, which tells it from others and breaks ties. */
    readonly position: number,
  ) {}
}

/** Rows that an oracle has prepared. */
class PreparedBatch<E extends Element> {
  private last: Entry<E> | undefined = undefined;

  constructor(
    readonly rows: Rows<E>,
    readonly prepared: PreparedRows,
    /** A row's position is its number plus this. */
    readonly offset: number,
    private readonly entryOf: (element: E, position: number) => Entry<E>,
  ) {}

  /** An entry that holds its own element. The pools of a sweep, which ask in turn, share one. */
  standalone(row: number): Entry<E> {
    const position = this.offset + row;
    if (this.last?.position !== position)
      this.last = this.entryOf(this.rows.element(row), position);
    return this.last;
  }
}

/** An entry that only points at a row. It makes its element and its prepared form on each access. */
export class RowEntry<E extends Element = Element> implements Entry<E> {
  constructor(
    readonly batch: PreparedBatch<E>,
    readonly row: number,
  ) {}

  get element(): E {
    return this.batch.rows.element(this.row);
  }

  get prepared(): unknown {
    return this.batch.prepared.at(this.row);
  }

  get cost(): number {
    const { costs } = this.batch.rows;
    return costs === undefined ? 1 : costs[this.row];
  }

  get position(): number {
    return this.batch.offset + this.row;
  }
}

/** Shows `take` an entry for each row. Undefined if the oracle can prepare only elements. */
export function rowsAsEntries<E extends Element>(
  problem: Problem<E>,
  take: (entry: Entry<E>) => void,
): RowVisitor<E> | undefined {
  const prepare = rowOracles.get(problem.oracle);
  if (prepare === undefined) return undefined;
  const entryOf = (element: E, position: number): Entry<E> => problem.entry(element, position);
  return (rows, position) => {
    const offset = position - rows.first;
    const prepared = prepare(rows);
    if (prepared === undefined) return (row) => take(entryOf(rows.element(row), offset + row));
    const batch = new PreparedBatch(rows, prepared, offset, entryOf);
    return (row) => take(new RowEntry(batch, row));
  };
}

export function isRowEntry<E extends Element>(entry: Entry<E>): entry is RowEntry<E> {
  return entry instanceof RowEntry;
}

export function idOf(entry: Entry): Id {
  return isRowEntry(entry) ? entry.batch.rows.id(entry.row) : entry.element.id;
}

/** The entry to hold while a stream goes on. A row of a stream would keep its whole batch alive. */
export function holdable<E extends Element>(entry: Entry<E>): Entry<E> {
  return isRowEntry(entry) && !entry.batch.rows.gathered
    ? entry.batch.standalone(entry.row)
    : entry;
}

/** How many items an entry covers. */
export function countItems(view: CoverageView<unknown>, entry: Entry): number {
  const lists = isRowEntry(entry) ? entry.batch.prepared.lists : undefined;
  if (lists === undefined) return view.items(entry.prepared).length;
  const { batch, row } = entry as RowEntry;
  return lists.starts[row - batch.rows.first + 1] - lists.starts[row - batch.rows.first];
}

/** Writes an entry's items into an array, from the place `at`. */
export function copyItems(
  view: CoverageView<unknown>,
  entry: Entry,
  into: Int32Array | Uint16Array,
  at: number,
): void {
  const lists = isRowEntry(entry) ? entry.batch.prepared.lists : undefined;
  if (lists === undefined) {
    const items = view.items(entry.prepared);
    for (let i = 0; i < items.length; i++) into[at++] = items[i];
    return;
  }
  const { batch, row } = entry as RowEntry;
  const { starts, items } = lists;
  const set = row - batch.rows.first;
  for (let i = starts[set], end = starts[set + 1]; i < end; i++) into[at++] = items[i];
}
