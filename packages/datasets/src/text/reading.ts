import { SubcoverError, type Id } from "@subcover/core";
import type { Account } from "../account";
import { WINDOWS_1252, decode } from "./encoding";

/** Refuses a file that turns out, while a part of it is read, not to have one element a line. */
export class UnsplittableError extends SubcoverError {
  constructor(cause: string, file: string, line: number | undefined) {
    super("input", `${cause}, so this file cannot be split between workers`, { file, line });
  }
}

/** Where one pass has got to. */
export class Reading {
  /** The last line begun, from 1. */
  line: number = 0;
  /** The elements read. */
  position: number = 0;
  /** True if other parts of the file are read apart, which needs each element on one line. */
  split: boolean = false;
  /** False if the pass will stop before the end of the input. */
  toEnd: boolean = true;
  /** Put before an id that is a position. */
  idPrefix: string = "";

  constructor(readonly account: Account) {}

  /** The id of the element being read, where the input gives none. */
  positionId(): Id {
    const position = this.account.idAt(this.position + 1);
    return this.idPrefix === "" ? position : this.idPrefix + position;
  }

  decode(bytes: Uint8Array): string {
    return decode(bytes, (western) => {
      if (!western) {
        const examples = '"windows-1251", "gbk" or "shift_jis"';
        throw this.refusal(
          `the text is neither UTF-8 nor Western; give \`encoding\`, such as ${examples}`,
        );
      }
      this.account.facts.encoding = WINDOWS_1252;
      this.account.note("The text is not UTF-8 and is read as Windows-1252; see `encoding`.");
    });
  }

  refusal(message: string, line: number = this.line): SubcoverError {
    return this.account.refusal(message, line);
  }

  overLimit(message: string, line: number = this.line): SubcoverError {
    return new SubcoverError("limit", message, {
      file: this.account.name,
      line: line || undefined,
    });
  }

  /** Refuses `what` when the file is read in parts. */
  needOneLineEach(what: string): void {
    if (this.split) throw new UnsplittableError(what, this.account.name, this.line || undefined);
  }
}
