import { amountRoles } from "../../guess/amounts";
import { isRatings, orRatings } from "../../guess/ratings";
import type { Expectation } from "../../guess/header";
import type { Subject } from "../../subject";
import { readAmountTable } from "../../table/amounts";
import { Table } from "../../table/table";
import { TABLE_OPTIONS, type FileFormat, type Readers } from "../format";
import { readRatingGraph, readRatingSets, readRatingVectors } from "../ratings";
import { EDGE_TABLE, readEdgeList } from "./edges";
import { readRecordTable, RECORD_TABLE } from "./records";
import { readSetTable, SET_TABLE } from "./sets";
import { readVectorTable, VECTOR_TABLE } from "./vectors";

/** Refuses a graph in a language that would pass for a table of words. */
function refuseDrawings({ input, options, account }: Subject): void {
  const top = options.format === undefined ? input.lines.slice(0, 4).join("\n") : "";
  if (/^(\*vertices\s|(di)?graph\b.*\{$)/im.test(top))
    throw account.refusal("Pajek and DOT files are not read; export the graph as an edge list");
}

/** The readers of a table, given how it is opened. */
export function tableReaders(
  open: (subject: Subject, expected: Expectation) => Promise<Table>,
): Readers {
  return {
    async sets(subject) {
      const table = await open(subject, orRatings(SET_TABLE));
      return (isRatings(subject, table) ? readRatingSets : readSetTable)(subject, table);
    },
    async graph(subject) {
      refuseDrawings(subject);
      const table = await open(subject, orRatings(EDGE_TABLE));
      return (isRatings(subject, table) ? readRatingGraph : readEdgeList)(subject, table);
    },
    async vectors(subject) {
      const table = await open(subject, orRatings(VECTOR_TABLE));
      return (isRatings(subject, table) ? readRatingVectors : readVectorTable)(subject, table);
    },
    records: async (subject) => readRecordTable(subject, await open(subject, RECORD_TABLE)),
    amounts: async (subject, kind) =>
      readAmountTable(subject, await open(subject, { roles: amountRoles(kind) }), kind),
  };
}

const readers = tableReaders((subject, expected) => Table.open(subject, expected));

/** Delimited text, which is what remains when no other format claims an input. */
export const TABLE: FileFormat = {
  reads: ["sets", "graph", "vectors", "records", "amounts"],
  takes: TABLE_OPTIONS,
  readers,
};

/** A table of edges without a header. With a first line that counts them, it is Gset. */
export const EDGES: FileFormat = {
  reads: ["graph"],
  takes: ["sourceColumn", "targetColumn", "weightColumn", "excludeColumns"],
  readers,
};
