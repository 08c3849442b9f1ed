import type { SetElement } from "@subcover/core";
import { SetBuilder } from "../../gather/set-builder";
import type { SetOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { costIn } from "../../table/cells";
import { BY_ROW, Tokens } from "./tokens";

/** Steps through OR-Library's layout by row: the counts, each column's cost, then each row. */
class RowLayout extends Tokens {
  /** What is added to the number of a row or column to make its id. */
  private readonly shift: number = this.subject.account.idAt(0);
  private priced: number = 0;
  private row: number = 0;
  /** The columns that the current row has yet to list. */
  private left: number = 0;
  private readonly builder: SetBuilder = new SetBuilder(this.subject, this.words.reading);

  finish(): Promise<Gathered<SetElement>> {
    const { rows, columns, row, left } = this;
    this.needCounts();
    if (this.priced < columns)
      throw this.endedBefore(`the cost of column ${this.priced + 1} of ${columns}`);
    if (left > 0) throw this.endedBefore(`the last ${left} columns of row ${row} of ${rows}`);
    if (row < rows) throw this.endedBefore(`row ${row + 1} of ${rows}`);
    this.builder.declare(columns, rows, 1, this.subject.account.firstId);
    return this.builder.gather();
  }

  protected take(index: number): void {
    const { words, builder } = this;
    if (this.left > 0) {
      builder.add(this.member(index, this.row) + this.shift, this.row + this.shift);
      this.left--;
    } else if (this.priced < this.columns) {
      const id = ++this.priced + this.shift;
      builder.elements.price(id, costIn(words, index, id, this.subject.costs));
    } else if (this.row < this.rows) {
      this.left = this.length(index, ++this.row);
    } else {
      throw this.misfit(index, `the end of the file after row ${this.rows}`);
    }
  }
}

/** OR-Library's `scp` files. A column is an element, and covers the rows that list it. */
export async function readOrlib(subject: Subject<SetOptions>): Promise<Gathered<SetElement>> {
  const layout = new RowLayout(subject, subject.words(), BY_ROW);
  await subject.scan(layout.words, () => layout.readLine());
  return layout.finish();
}
