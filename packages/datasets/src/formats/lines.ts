// For formats with one element on each line.
import type { Parser } from "../plan";
import { HASH, isBlank, LF, PERCENT } from "../text/ascii";
import type { Words } from "../text/words";

/** True if the line that starts at `at` is neither blank nor a comment. */
export function isDataLine(block: Uint8Array, at: number): boolean {
  while (isBlank(block[at])) at++;
  return block[at] !== LF && block[at] !== HASH && block[at] !== PERCENT;
}

/** Calls `read` at each line of data, for its element. */
export function lineParser<E>(words: Words, read: () => E): Parser<E> {
  return {
    read(block) {
      const batch: E[] = [];
      for (words.load(block); words.nextData(); words.reading.position++) batch.push(read());
      return batch;
    },
    finish: () => words.finish(),
  };
}
