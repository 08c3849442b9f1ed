import type { Id, SetElement } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Costs } from "../costs";
import { setElement } from "../elements";
import type { SetOptions } from "../options";
import type { Parser, Streamed } from "../plan";
import type { Subject } from "../subject";
import { dataLines, delimiterNamed } from "../guess/delimiter";
import { loadQuoteParser } from "../table/quotes";
import { Rows } from "../table/rows";
import { Words, type Hashes } from "../text/words";
import { isPlain, linesAboveNumbers, looksLikeFimi } from "../guess/sets/baskets";
import type { FileFormat } from "./format";
import { isDataLine, lineParser } from "./lines";

function wordsIn(words: Words): Id[] {
  return Array.from({ length: words.count }, (_, i) => words.id(i)).filter((item) => item !== "");
}

/** Makes the function that reads the current line as a set, named by its position. */
export function basketReader(words: Words, costs: Costs): () => SetElement {
  const { reading } = words;
  const list: number[] = [];
  let lastLine = 0;
  return () => {
    if (reading.line > lastLine + 1 && lastLine > 0)
      reading.account.note("Blank lines and comments are skipped: ids count sets, not lines.");
    lastLine = reading.line;
    const { count, integers } = words;
    let signs = 0;
    for (let i = 0; i < count; i++) signs |= list[i] = integers[i];
    const id = reading.positionId();
    const items = signs < 0 ? wordsIn(words) : list.slice(0, count);
    return setElement(id, costs.of(id, undefined, reading.line), items);
  };
}

function basketParser(words: Words, costs: Costs): Parser<SetElement> {
  return lineParser(words, basketReader(words, costs));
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
      basketParser(new Words(reading, hashes), costs);
    return { skip, parser, resumable: true, isElement: hashes === "none" ? isDataLine : undefined };
  }
  const dialect = { delimiter, hashes, quotes: await loadQuoteParser() };
  account.facts.delimiter = delimiter;
  return { skip, parser: (reading) => basketParser(new Rows(reading, dialect), costs) };
}

export const FIMI: FileFormat = {
  reads: ["sets"],
  guessed: (subject, kind) =>
    kind === "sets" && isPlain(subject) && looksLikeFimi(subject, linesAboveNumbers(subject)),
  readers: { sets: readFimi },
};
