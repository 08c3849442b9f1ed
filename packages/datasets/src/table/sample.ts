import { SubcoverError } from "@subcover/core";
import { Account } from "../account";
import { DECLARATION } from "../guess/delimiter";
import type { SampleRow } from "../guess/header";
import type { Subject } from "../subject";
import { Reading } from "../text/reading";
import { GridRows, type Grid } from "./grid";
import { Rows, type Dialect } from "./rows";

const SAMPLE_ROWS = 1000;
const SAMPLE_CELLS = 50_000;

/** The first rows of a table, from which its layout is worked out. */
export class Sample {
  readonly rows: SampleRow[] = [];
  /** The comment just before the first row, which may name the columns. */
  comment: string[] = [];
  commentLine: number = 0;
  /** The comments that start as "#ai" does. */
  readonly tagged: SampleRow[] = [];
  /** How many cells the rows have, with any empty ones at their ends. */
  readonly fields: Set<number> = new Set();
  /** The columns in which some cell is a list. */
  readonly lists: Set<number> = new Set();
  private size: number = 0;

  get full(): boolean {
    const { length } = this.rows;
    return length >= SAMPLE_ROWS || (this.size >= SAMPLE_CELLS && length >= 4);
  }

  add(row: SampleRow): void {
    this.rows.push(row);
    this.size += row.cells.length;
  }
}

export function textSample({ input }: Subject, dialect: Dialect): Sample {
  const reading = new Reading(new Account(input.name));
  reading.line = input.skipped;
  const scanner = new Rows(reading, dialect);
  scanner.load(input.sample);
  const sample = new Sample();
  const { rows } = sample;
  let comment: string[] = [];
  try {
    while (!sample.full && scanner.next()) {
      const { line } = reading;
      const text = input.lines[line - input.skipped - 1] ?? "";
      const cells = scanner.texts();
      if (cells.length === 0 || (rows.length === 0 && DECLARATION.test(text))) continue;
      const row = { cells, line, padded: text.endsWith(dialect.delimiter) };
      if (!scanner.isComment()) {
        sample.add(row);
        sample.fields.add(scanner.fields);
        continue;
      }
      if (scanner.isTag()) sample.tagged.push(row);
      if (rows.length === 0) [comment, sample.commentLine] = [cells, line];
    }
  } catch (error) {
    // The pass will meet the same fault, after any that comes before it.
    if (!(error instanceof SubcoverError) || rows.length < 2) throw error;
  }
  const [first = "", ...rest] = comment;
  const name = first.replace(/^[#%]+\s*/, "");
  sample.comment = name === "" && dialect.delimiter === " " ? rest : [name, ...rest];
  return sample;
}

export async function gridSample(
  { input }: Subject,
  grid: Grid,
  dialect: Dialect,
): Promise<Sample> {
  const scanner = new GridRows(new Reading(new Account(input.name)), dialect);
  const sample = new Sample();
  for await (const batch of grid.batches()) {
    for (scanner.loadBatch(batch, input.skipped); !sample.full && scanner.next();) {
      const cells = scanner.texts();
      if (cells.length > 0) sample.add({ cells, line: scanner.reading.line, padded: false });
      cells.forEach((_, column) => scanner.list(column) && sample.lists.add(column));
    }
    if (sample.full) break;
  }
  return sample;
}
