import { show } from "./checks";
import type { Clock } from "./clock";
import { SubcoverError } from "../contracts/error";
import type { Progress } from "../contracts/options";
import { isRows, rowSources, type Rows } from "../contracts/rows";
import type { BatchSource, Source } from "../contracts/source";

/** The most elements between looks at the clock. They are fewer while they take so many milliseconds. */
const CLOCK_STRIDE = 256;
const LONGEST_STRIDE = 20;
/** Elements between progress reports. */
const PROGRESS_STRIDE = 16_384;

/** Sees an element and its position from 0. Returning `false` ends the pass. */
export type Visitor<E> = (element: E, position: number) => boolean | void;

/**
 * Sees a batch of rows, and the position of its first. If it returns a function, that is shown each row
 * in turn, with the pass's pauses between them.
 */
export type RowVisitor<E> = (rows: Rows<E>, position: number) => ((row: number) => void) | void;

/** How far a pass has come. */
interface Cursor {
  position: number;
  /** True once the visitor has ended the pass. */
  ended: boolean;
  /** Elements between looks at the clock, a power of 2, and the time of the last look. */
  stride: number;
  looked: number;
  /** The position at which progress is next reported. */
  due: number;
}

type Piece<E> = Iterable<E> | Rows<E>;
type Pieces<E> = Iterator<Piece<E>> | AsyncIterator<Piece<E>>;

/** Goes through one piece of the input. */
interface Walk {
  /** Visits the next element. False at the end of the piece or of the pass. */
  step(): boolean;
  close?(): void;
}

function walkElements<E>(piece: Iterable<E>, visit: Visitor<E>, cursor: Cursor): Walk {
  const elements = piece[Symbol.iterator]();
  return {
    step() {
      const next = elements.next();
      if (next.done) return false;
      cursor.ended = visit(next.value, cursor.position++) === false;
      return !cursor.ended;
    },
    close: () => void elements.return?.(),
  };
}

function walkRows<E>(rows: Rows<E>, visitRows: RowVisitor<E>, cursor: Cursor): Walk {
  const visit = visitRows(rows, cursor.position);
  const { end } = rows;
  let row = rows.first;
  return {
    step() {
      if (row === end) return false;
      // Rows that were seen together are counted together, so that no stop can fall among them.
      const count = visit ? 1 : end - row;
      cursor.position += count;
      visit?.(row);
      row += count;
      return true;
    },
  };
}

function dueAfter(position: number): number {
  return position - (position % PROGRESS_STRIDE) + PROGRESS_STRIDE;
}

function isBatchSource<E>(source: Source<E>): source is BatchSource<E> {
  return typeof (source as BatchSource<E>).batches === "function";
}

function iterate<T>(iterable: Iterable<T> | AsyncIterable<T>): Iterator<T> | AsyncIterator<T> {
  return Symbol.asyncIterator in iterable
    ? iterable[Symbol.asyncIterator]()
    : iterable[Symbol.iterator]();
}

async function* singly<E>(elements: AsyncIterable<E>): AsyncGenerator<E[]> {
  for await (const element of elements) yield [element];
}

function checkIterable<E>(source: unknown): Iterable<E> | AsyncIterable<E> {
  if (typeof source === "object" && source !== null) {
    if (Symbol.iterator in source || Symbol.asyncIterator in source) return source as Iterable<E>;
  }
  throw new SubcoverError(
    "source",
    `the input must be an array, an iterable or a function that makes one, not ${show(source)}`,
  );
}

/** Reads any kind of source, and counts the passes and elements. */
export class Passes<E> {
  /** The passes begun. */
  count: number = 0;
  /** The most elements that one pass has read. */
  elements: number = 0;
  /** True once a pass has reached the end of the input. */
  complete: boolean = false;
  readonly rereadable: boolean;

  constructor(
    private readonly source: Source<E>,
    private readonly clock: Clock,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    if (typeof source === "function") this.rereadable = true;
    else if (source && isBatchSource(source)) this.rereadable = source.rereadable;
    else this.rereadable = !(Symbol.asyncIterator in checkIterable(source) || "next" in source);
  }

  /** True if the source gathered the input in memory. A source may know this only once read. */
  get gathered(): boolean {
    return isBatchSource(this.source) && this.source.gathered === true;
  }

  /** True if all the elements are in memory whatever the algorithm keeps. */
  get inMemory(): boolean {
    return Array.isArray(this.source) || this.gathered;
  }

  /** Refuses a source that is read once. `reason` completes "…, but the input is read once". */
  needAgain(reason: string, remedy: string = ""): void {
    if (this.rereadable) return;
    throw new SubcoverError(
      "source",
      `${reason}, but this input can be read only once. ` +
        `Give a file, an array or a function that opens it again${remedy && `, or ${remedy}`}`,
    );
  }

  /**
   * Makes one pass. Resolves to false if the visitor or the clock ended it early. `start` is the
   * position of the first element, for a source that has been set to leave out those before it.
   * If there is a `visitRows`, it sees whatever the source has in rows.
   */
  async read(
    visit: Visitor<E>,
    start: number = 0,
    clock: Clock = this.clock,
    visitRows?: RowVisitor<E>,
  ): Promise<boolean> {
    if (clock.expired()) return false;
    if (this.count > 0) this.needAgain("another pass is needed");
    this.count++;
    const pieces = this.open(visitRows !== undefined);
    const cursor = {
      position: start,
      ended: false,
      stride: 1,
      looked: Date.now(),
      due: dueAfter(start),
    };
    try {
      for (;;) {
        const next = await clock.within(Promise.resolve(pieces.next()));
        if (next === undefined) return false;
        if (next.done) break;
        const walk =
          visitRows && isRows(next.value)
            ? walkRows(next.value, visitRows, cursor)
            : walkElements(next.value as Iterable<E>, visit, cursor);
        try {
          while (this.visitSome(walk, cursor, clock)) {
            if (cursor.position >= cursor.due) {
              cursor.due = dueAfter(cursor.position);
              this.report(cursor.position);
            }
            if (clock.due() && (await clock.pause())) return false;
          }
        } finally {
          walk.close?.();
        }
        if (cursor.ended) return false;
      }
      this.checkLength(cursor.position);
      this.report(cursor.position);
      return (this.complete = true);
    } finally {
      this.elements = Math.max(this.elements, cursor.position);
      // Not awaited: a stalled source would hold up an abort.
      Promise.resolve(pieces.return?.()).catch(() => undefined);
    }
  }

  /** Visits up to the next look at the clock. False at the end of the piece or of the pass. */
  private visitSome(walk: Walk, cursor: Cursor, clock: Clock): boolean {
    // One step may take a whole batch.
    const next = cursor.position - (cursor.position % cursor.stride) + cursor.stride;
    do if (!walk.step()) return false;
    while (cursor.position < next && !clock.hasDeferred);
    const now = Date.now();
    const slow = now - cursor.looked > LONGEST_STRIDE;
    cursor.stride = slow ? Math.ceil(cursor.stride / 4) : Math.min(2 * cursor.stride, CLOCK_STRIDE);
    cursor.looked = now;
    return true;
  }

  private open(inRows: boolean): Pieces<E> {
    const { source } = this;
    const rows = inRows ? rowSources.get(source) : undefined;
    if (rows) return iterate(rows()) as Pieces<E>;
    if (isBatchSource(source)) return iterate(source.batches());
    const elements = checkIterable<E>(typeof source === "function" ? source() : source);
    return Symbol.iterator in elements ? [elements].values() : singly(elements);
  }

  private checkLength(length: number): void {
    if (length === this.elements || (length > this.elements && !this.complete)) return;
    throw new SubcoverError(
      "source",
      `the input changed between passes: it gave ${this.elements} elements, then ${length}`,
    );
  }

  private report(elements: number): void {
    this.onProgress?.({ phase: "reading", passes: this.count, elements });
  }
}
