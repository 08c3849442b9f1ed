// The text format of word2vec, fastText and node2vec: the numbers of words and of dimensions, then
// each word with its vector. Any word is data, even "#" or a quote.
import type { Point } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { counted } from "../account";
import { point } from "../elements";
import type { AllOptions } from "../options";
import type { Streamed } from "../plan";
import type { Subject } from "../subject";
import { isBlank, LF } from "../text/ascii";
import type { Reading } from "../text/reading";
import { Words } from "../text/words";
import { COLUMN_OPTIONS, type FileFormat } from "./format";
import { lineParser } from "./lines";

function looksLikeWord2vec(subject: Subject<AllOptions>): boolean {
  const { options } = subject;
  if (COLUMN_OPTIONS.some((name) => options[name] !== undefined) || options.header) return false;
  const words = subject.sampleWords();
  if (!words.nextData() || words.count !== 2 || words.integers[0] < 0) return false;
  const dimensions = words.integers[1];
  if (dimensions < 2 || !words.next() || Number(words.count) !== dimensions + 1) return false;
  for (let at = 1; at <= dimensions; at++) if (Number.isNaN(words.number(at))) return false;
  return true;
}

function isFilledLine(block: Uint8Array, at: number): boolean {
  while (isBlank(block[at])) at++;
  return block[at] !== LF;
}

function readWord2vec(subject: Subject): Streamed<Point> {
  const { account, costs } = subject;
  const header = subject.sampleWords();
  header.nextData();
  const count = header.wholeNumber(0, "the number of words");
  const dimensions = header.wholeNumber(1, "the number of dimensions");
  header.endsAfter(2);
  if (dimensions === 0) throw header.unexpected(1, "at least one dimension");
  account.facts.dimensions = dimensions;
  const parser: Streamed<Point>["parser"] = (reading: Reading) => {
    const words = new Words(reading, "all");
    const numbers: number[] = [];
    const lines = lineParser(words, () => {
      // Unlike other ids, a word may be a blank such as the no-break space.
      const id = words.integers[0] >= 0 ? words.integers[0] : words.text(0);
      if (words.count !== dimensions + 1) {
        const found = counted(words.count - 1, "number");
        throw reading.refusal(`${show(id)} has ${found}, but the header counts ${dimensions}`);
      }
      for (let at = 0; at < dimensions; at++) {
        numbers[at] = words.number(at + 1);
        if (!Number.isFinite(numbers[at])) throw words.unexpected(at + 1, "a finite number");
      }
      return point(id, costs.of(id, undefined, reading.line), numbers.slice());
    });
    const finish = (): void => {
      if (reading.toEnd && reading.position !== count)
        account.note(
          `The header counts ${counted(count, "word")}, but the file has ${reading.position}.`,
        );
    };
    return { ...lines, finish };
  };
  return { skip: header.reading.line, parser, resumable: true, isElement: isFilledLine };
}

export const WORD2VEC: FileFormat = {
  reads: ["vectors"],
  // As a graph, the same first lines are Gset's.
  guessed: (subject, kind) => kind === "vectors" && looksLikeWord2vec(subject),
  readers: { vectors: readWord2vec },
};
