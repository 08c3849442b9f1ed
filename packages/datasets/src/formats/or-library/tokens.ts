import { show } from "@subcover/core/internal";
import type { SetOptions } from "../../options";
import type { Subject } from "../../subject";
import type { Words } from "../../text/words";

/** The words for each layout. `other` completes "is the file …?". */
export const BY_ROW = { list: "row", member: "column", other: 'by column (`format` "rail")' };
export const BY_COLUMN = { list: "column", member: "row", other: 'by row (`format` "orlib")' };

/** What OR-Library's two layouts share: two counts, then numbers that wrap at any point. */
export abstract class Tokens {
  protected rows: number = -1;
  protected columns: number = -1;

  constructor(
    protected readonly subject: Subject<SetOptions>,
    readonly words: Words,
    private readonly names: typeof BY_ROW,
  ) {}

  /** The largest member of a list. */
  private get most(): number {
    return this.names === BY_ROW ? this.columns : this.rows;
  }

  readLine(): void {
    const { words } = this;
    let index = 0;
    if (this.rows < 0) this.rows = words.wholeNumber(index++, "the number of rows");
    if (this.columns < 0 && index < words.count) {
      this.columns = words.wholeNumber(index++, "the number of columns");
    }
    for (; index < words.count; index++) this.take(index);
  }

  /** Reads one number after the counts. */
  protected abstract take(index: number): void;

  /** Reads how many members the row or column numbered `list` has. */
  protected length(index: number, list: number): number {
    const { most, names } = this;
    const length = this.words.number(index);
    if (Number.isInteger(length) && length >= 0 && length <= most) return length;
    throw this.misfit(
      index,
      `the number of ${names.member}s in ${names.list} ${list}, from 0 to ${most}`,
    );
  }

  /** Reads a member of the row or column numbered `list`. */
  protected member(index: number, list: number): number {
    const { most, names } = this;
    const member = this.words.number(index);
    if (member >= 1 && member <= most && Number.isInteger(member)) return member | 0;
    throw this.misfit(index, `a ${names.member} from 1 to ${most} in ${names.list} ${list}`);
  }

  protected misfit(index: number, expected: string): Error {
    const found = show(this.words.text(index));
    return this.words.reading.refusal(`expected ${expected}, but found ${found}; ${this.advice()}`);
  }

  protected endedBefore(expected: string): Error {
    return this.words.reading.refusal(`expected ${expected}, but the file ends; ${this.advice()}`);
  }

  protected needCounts(): void {
    if (this.columns < 0) throw this.endedBefore("the numbers of rows and columns");
  }

  private advice(): string {
    const fimi = this.subject.options.format ? "" : ', or one set a line (`format` "fimi")';
    const causes = `cut short, with rows and columns swapped, ${fimi ? "" : "or "}${this.names.other}`;
    return `is this OR-Library file ${causes}${fimi}?`;
  }
}
