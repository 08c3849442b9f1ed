import type { SetElement } from "@subcover/core";
import { setElement } from "../../elements";
import type { SetOptions } from "../../options";
import type { Parser, Streamed } from "../../plan";
import type { Subject } from "../../subject";
import { costIn } from "../../table/cells";
import { Words } from "../../text/words";
import { isDataLine } from "../lines";
import { BY_COLUMN, Tokens } from "./tokens";

/** Steps through OR-Library's layout by column: the counts, then each column's cost and rows. */
class ColumnLayout extends Tokens implements Parser<SetElement> {
  private batch: SetElement[] = [];
  private cost: number | undefined;
  /** What comes next: a cost, a length, or else this many rows. */
  private left: "cost" | "length" | number = "cost";
  /** The rows of the current column. */
  private readonly items: number[] = [];
  private filled: number = 0;

  startAfter(rows: number, columns: number): void {
    this.rows = rows;
    this.columns = columns;
  }

  read(block: Uint8Array): SetElement[] {
    const { words } = this;
    this.batch = [];
    words.load(block);
    while (words.nextData()) {
      const before = words.reading.position;
      if (!this.readWholeColumn()) this.readLine();
      if (words.reading.position !== before + 1 || this.unfinished()) {
        words.reading.needOneLineEach("a column is not on a line of its own");
      }
    }
    return this.batch;
  }

  unfinished(): boolean {
    return this.left !== "cost";
  }

  finish(): void {
    const { position, toEnd } = this.words.reading;
    this.needCounts();
    if (!toEnd || position === this.columns) return;
    const part = this.unfinished() ? "the rest of " : "";
    throw this.endedBefore(`${part}column ${position + 1} of ${this.columns}`);
  }

  protected take(index: number): void {
    const { words, left } = this;
    const column = words.reading.position + 1;
    if (left === "cost") {
      if (column > this.columns)
        throw this.misfit(index, `the end of the file after column ${this.columns}`);
      this.cost = costIn(words, index, column, this.subject.costs);
      this.left = "length";
      this.filled = 0;
    } else if (left === "length") {
      this.left = this.length(index, column);
    } else {
      this.items[this.filled++] = this.member(index, column);
      this.left = left - 1;
    }
    if (this.left === 0) this.emit(this.cost, this.filled);
  }

  /** The usual case: the line is one sound column. */
  private readWholeColumn(): boolean {
    const { count, integers, reading } = this.words;
    if (this.left !== "cost" || count < 2 || reading.position >= this.columns) return false;
    if (integers[0] < 0 || integers[1] !== count - 2 || count - 2 > this.rows) return false;
    const { items } = this;
    for (let i = 0; i < count - 2; i++) {
      const row = (items[i] = integers[i + 2]);
      if (row < 1 || row > this.rows) return false;
    }
    this.emit(integers[0], count - 2);
    return true;
  }

  private emit(cost: number | undefined, length: number): void {
    const items = this.items.slice(0, length);
    const { reading } = this.words;
    const id = reading.positionId();
    this.batch.push(setElement(id, this.subject.costs.of(id, cost, reading.line), items));
    reading.position++;
    this.left = "cost";
  }
}

/** OR-Library's `rail` files. A column is an element, and lists the rows that it covers. */
export function readRail(subject: Subject<SetOptions>): Streamed<SetElement> {
  const sample = subject.sampleWords();
  const alone = sample.nextData() && sample.count === 2;
  const counts =
    alone &&
    ([
      sample.wholeNumber(0, "the number of rows"),
      sample.wholeNumber(1, "the number of columns"),
    ] as const);
  const skip = alone ? sample.reading.line : subject.input.skipped;
  let lined = alone;
  while (lined && sample.nextData())
    lined = sample.count > 1 && sample.integers[1] === sample.count - 2;
  return {
    skip,
    parser(reading) {
      const layout = new ColumnLayout(subject, new Words(reading), BY_COLUMN);
      if (counts) layout.startAfter(...counts);
      return layout;
    },
    resumable: alone,
    isElement: lined ? isDataLine : undefined,
  };
}
