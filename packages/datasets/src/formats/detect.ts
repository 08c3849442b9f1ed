// Which format an input has. What the caller says comes first, then what the file declares by its
// content and by its name, then each format's guess. Anything else is a plain table.
import type { Expectation } from "../guess/header";
import type { Subject } from "../subject";
import { Table } from "../table/table";
import { refuseForeign } from "../text/binary";
import type { FileFormat, Kind, Readers } from "./format";
import { FILE_FORMATS, FORMAT_NAMES } from "./list";
import type { FormatName } from "./names";
import { tableReaders } from "./table";
import { otherReport } from "./test-reports";

const WORDS: Readonly<Record<Kind, string>> = {
  sets: "sets",
  graph: "a graph",
  vectors: "vectors",
  records: "records",
  amounts: "costs or weights",
};

function first(test: (format: FileFormat) => boolean | undefined): FormatName | undefined {
  return FORMAT_NAMES.find((name) => test(FILE_FORMATS[name]));
}

function detect(subject: Subject, kind: Kind): FormatName {
  const { input, options } = subject;
  if (options.format !== undefined) {
    if (!FILE_FORMATS[options.format].marked?.(subject, kind)) refuseForeign(input);
    return options.format;
  }
  const advice = kind === "records" ? undefined : otherReport(subject);
  if (advice !== undefined) throw subject.account.refusal(`this is ${advice}`);
  // Any file may serve as records or amounts, whatever else it could be read as.
  const open = kind === "records" || kind === "amounts";
  const suits = ({ reads }: FileFormat): boolean => !open || reads.includes(kind);
  const marked =
    first((format) => suits(format) && format.marked?.(subject, kind)) ??
    first((format) => !suits(format) && format.marked?.(subject, kind));
  if (marked) return marked;
  refuseForeign(input);
  return (
    first((format) => suits(format) && format.named?.test(input.baseName)) ??
    first((format) => suits(format) && format.guessed?.(subject, kind)) ??
    "csv"
  );
}

async function load(subject: Subject, name: FormatName): Promise<Readers> {
  const { readers } = FILE_FORMATS[name];
  subject.account.facts.format = name;
  return typeof readers === "function" ? readers() : readers;
}

/** Detects an input's format, and gives its reader for a kind of input. */
export async function readerFor<K extends Kind>(
  subject: Subject,
  kind: K,
): Promise<NonNullable<Readers[K]>> {
  const name = detect(subject, kind);
  const { reads } = FILE_FORMATS[name];
  const own = reads.includes(kind) ? await load(subject, name) : {};
  const grid = own[kind] ? undefined : await own.grid?.(subject);
  const readers = grid ? tableReaders((_, expected) => Table.of(subject, grid, expected)) : own;
  const reader = readers[kind];
  if (reader) return reader;
  const held = reads.slice(0, 3).map((other) => WORDS[other]);
  const advice =
    kind === "sets" && reads.includes("graph")
      ? "; the dominating oracle covers a graph's vertices"
      : "";
  throw subject.account.refusal(
    `this ${name} file holds ${held.join(" or ")}, not ${WORDS[kind]}${advice}`,
  );
}

/** Opens an input as a table, whether it is text or in a format of rows. */
export async function openTable(subject: Subject, expected: Expectation): Promise<Table> {
  const name = detect(subject, "records");
  const grid = await (await load(subject, name)).grid?.(subject);
  if (grid) return Table.of(subject, grid, expected);
  if (name === "csv" || name === "tsv") return Table.open(subject, expected);
  throw subject.account.refusal(`expected a table, but the format of this file is ${name}`);
}
