import { rowSources, type Batch, type Rows, elementsOf } from "../contracts/rows";
import type { BatchSource } from "../contracts/source";

/** An input that is kept as it came, in objects or in rows, to be read again. */
export class HeldInput<E> implements BatchSource<E> {
  readonly rereadable: boolean = true;
  /** True while everything has come in rows. */
  inRows: boolean = true;
  private readonly held: Batch<E>[] = [];
  /** The last batch, if it is one of objects. */
  private open: E[] | undefined;

  constructor() {
    rowSources.set(this, () => this.held);
  }

  add(element: E): void {
    if (this.open === undefined) this.held.push((this.open = []));
    this.inRows = false;
    this.open.push(element);
  }

  addRows(rows: Rows<E>): void {
    this.open = undefined;
    this.held.push(rows);
  }

  *batches(): Generator<readonly E[]> {
    for (const batch of this.held) yield elementsOf(batch);
  }
}
