import type { Id, SetElement } from "@subcover/core";
import {
  elementsOf,
  grown,
  show,
  type Batch,
  type Rows as Compressed,
} from "@subcover/core/internal";
import type { Costs } from "../costs";
import { setElement } from "../elements";
import type { SetOptions } from "../options";
import type { Parser, Streamed } from "../plan";
import { numbersIn } from "../rows";
import type { Subject } from "../subject";
import { dataLines, delimiterNamed } from "../guess/delimiter";
import { loadQuoteParser } from "../table/quotes";
import { Rows } from "../table/rows";
import { Words, type Hashes } from "../text/words";
import { isPlain, linesAboveNumbers, looksLikeFimi } from "../guess/sets/baskets";
import type { FileFormat } from "./format";
import { isDataLine } from "./lines";

function wordsIn(words: Words): Id[] {
  return Array.from({ length: words.count }, (_, i) => words.id(i)).filter((item) => item !== "");
}

/** Reads lines as sets that are named by their positions. */
class Baskets implements Parser<SetElement> {
  private lastLine: number = 0;
  private starts: Int32Array = new Int32Array(256);
  private members: Int32Array = new Int32Array(256);
  private prices: Float64Array | undefined = undefined;

  constructor(
    private readonly words: Words,
    private readonly costs: Costs,
  ) {}

  /** Gives rows, unless the block has an item that is no small whole number. */
  read(block: Uint8Array): Batch<SetElement> {
    const { words } = this;
    const { reading } = words;
    const first = reading.position;
    for (words.load(block); words.nextData(); reading.position++) {
      if (this.addRow(reading.position - first)) continue;
      const sets = [...elementsOf(this.rows(first))];
      do {
        sets.push(this.element());
        reading.position++;
      } while (words.nextData());
      return sets;
    }
    return this.rows(first);
  }

  finish(): void {
    this.words.finish();
  }

  /** The current line as an object. */
  element(): SetElement {
    const { words } = this;
    const { count, integers, reading } = words;
    let signs = 0;
    for (let i = 0; i < count; i++) signs |= integers[i];
    const items = signs < 0 ? wordsIn(words) : numbersIn(integers, 0, count);
    return setElement(reading.positionId(), this.begin(), items);
  }

  /** Accounts for the current line, and gives its cost. */
  private begin(): number | undefined {
    const { reading } = this.words;
    if (reading.line > this.lastLine + 1 && this.lastLine > 0)
      reading.account.note("Blank lines and comments are skipped: ids count sets, not lines.");
    this.lastLine = reading.line;
    return this.costs.of(reading.positionId(), undefined, reading.line);
  }

  /** Takes the current line as a row. False, with nothing done, if an item is text. */
  private addRow(row: number): boolean {
    const { count, integers } = this.words;
    const start = this.starts[row];
    const members = (this.members = grown(this.members, start + count));
    let signs = 0;
    for (let i = 0; i < count; i++) signs |= members[start + i] = integers[i];
    if (signs < 0) return false;
    (this.starts = grown(this.starts, row + 2))[row + 1] = start + count;
    const cost = this.begin();
    if (cost === undefined) return true;
    (this.prices = grown(this.prices ?? new Float64Array(0), row + 1))[row] = cost;
    return true;
  }

  /** The rows taken since the position `first`. */
  private rows(first: number): Compressed<SetElement> {
    const { position, idPrefix, account } = this.words.reading;
    const end = position - first;
    const starts = this.starts.slice(0, end + 1);
    const members = this.members.slice(0, starts[end]);
    const costs = this.prices?.slice(0, end);
    const firstId = first + account.firstId;
    const id = (row: number): Id => (idPrefix === "" ? firstId + row : idPrefix + (firstId + row));
    const element = (row: number): SetElement =>
      setElement(id(row), costs?.[row], numbersIn(members, starts[row], starts[row + 1]));
    return { field: "items", first: 0, end, starts, members, costs, gathered: false, id, element };
  }
}

/** Makes the function that reads the current line as a set, named by its position. */
export function basketReader(words: Words, costs: Costs): () => SetElement {
  const baskets = new Baskets(words, costs);
  return () => baskets.element();
}

/** FIMI: each line lists the items of one set. */
async function readFimi(subject: Subject<SetOptions>): Promise<Streamed<SetElement>> {
  const { input, options, account, costs } = subject;
  const delimiter = delimiterNamed(options.delimiter ?? " ");
  const titles = options.format === undefined ? (linesAboveNumbers(subject) ?? 0) : 0;
  const skip = input.skipped + titles;
  if (titles > 0) account.note(`Skipped as a title: ${show(input.lines[titles - 1])}.`);
  const tags = dataLines(subject).some((line) => line[0] === "#" && /^#\S+[\s,;]+#\S/.test(line));
  const hashes: Hashes = options.comments === false ? "all" : tags ? "tags" : "none";
  if (hashes === "tags")
    account.note("Most rows start with #, and so are read as data; see `comments`.");
  if (delimiter === " ") {
    const parser: Streamed<SetElement>["parser"] = (reading) =>
      new Baskets(new Words(reading, hashes), costs);
    return { skip, parser, resumable: true, isElement: hashes === "none" ? isDataLine : undefined };
  }
  const dialect = { delimiter, hashes, quotes: await loadQuoteParser() };
  account.facts.delimiter = delimiter;
  return { skip, parser: (reading) => new Baskets(new Rows(reading, dialect), costs) };
}

export const FIMI: FileFormat = {
  reads: ["sets"],
  guessed: (subject, kind) =>
    kind === "sets" && isPlain(subject) && looksLikeFimi(subject, linesAboveNumbers(subject)),
  readers: { sets: readFimi },
};
