import { Account } from "./account";
import { Costs } from "./costs";
import type { ReadOptions } from "./options";
import type { Table } from "./table/table";
import { afterLine, blocks, LINES } from "./text/blocks";
import type { Input } from "./text/input";
import { Reading } from "./text/reading";
import { Words } from "./text/words";

/** An input with its options: what every reader is given. */
export class Subject<O extends ReadOptions = ReadOptions> {
  readonly costs: Costs;
  /** The table that the input has been opened as, if any. */
  table: Table | undefined;

  constructor(
    readonly input: Input,
    readonly options: O,
    readonly account: Account = new Account(input.name, options.firstId),
  ) {
    this.costs = new Costs(options, account);
  }

  /** Gives the event loop a turn if one is due. Throws the signal's reason once it has aborted. */
  turn(): Promise<void> {
    return this.input.turn();
  }

  /** A scanner for a new pass. */
  words(): Words {
    return new Words(new Reading(this.account));
  }

  /** A scanner over the sample. */
  sampleWords(): Words {
    const words = this.words();
    words.reading.line = this.input.skipped;
    words.load(this.input.sample);
    return words;
  }

  /** Makes a pass, and calls `visit` at each line of data after the first `skip` lines. */
  async scan(words: Words, visit: () => void, skip: number = this.input.skipped): Promise<void> {
    const { reading } = words;
    for await (const block of blocks(this.input.bytes(), LINES, reading)) {
      words.load(afterLine(block, skip, reading));
      visitLines(words, visit);
    }
  }
}

function visitLines(words: Words, visit: () => void): void {
  while (words.nextData()) visit();
}
