// What an oracle can read, and the flags that say how.
import { FORMATS } from "@subcover/datasets/internal";
import { list, number, type Flags } from "../flags/flag";
import { PLACE_FLAGS } from "./place-flags";

const formats = [...new Set(Object.values(FORMATS).flat())];

export const READING_FLAGS = {
  format: { value: "name", help: `${formats.join(", ")} (default: detected)` },
  costs: { value: "file", help: "a table of id and cost (default: the input's costs, or else 1)" },
  costsIdColumn: { value: "column", help: "where the ids are in the table of costs" },
  costsSheet: { value: "name", help: "which sheet of a workbook of costs to read" },
  defaultCost: { value: "cost", help: "the cost of elements that have none", parse: number },
  unitCosts: { help: "ignore the input's costs, so that each element costs 1" },
  idColumn: { value: "column", help: "where the ids are; a column is a name or a number from 1" },
  firstId: {
    value: "0|1",
    help: "the first id, where ids are positions; NumPy counts from 0",
    parse: number,
  },
  costColumn: { value: "column", help: "where the costs are" },
  sheet: { value: "name", help: "workbooks: the sheet, by name or by number from 1" },
  header: { help: "the first row names the columns", off: "the first row is data" },
  comments: { help: "a row that starts with # is a comment", off: "such a row is data" },
  skipLines: { value: "count", help: "lines to pass over at the start", parse: number },
  delimiter: { value: "text", help: "what separates cells: a character, ::, tab or space" },
  decimal: { value: "mark", help: "the decimal mark", choices: [".", ","] },
  encoding: { value: "name", help: "such as windows-1251 (default: detected)" },
  minRating: { value: "rating", help: "ratings: drop those below this", parse: number },
} satisfies Flags;

const transpose = { help: "sets, ratings, distances: swap the rows and the columns" };
const excludeColumns = {
  value: "list",
  help: "columns to leave out, such as a label",
  parse: list,
};

const SET_FLAGS = {
  itemColumn: { value: "column", help: "sets: where the items are; file,line joins two" },
  itemSeparator: { value: "text", help: "sets: what separates items in one cell, or none" },
  ranges: { help: "sets: an item such as 3-7 stands for each number in it" },
  valueItems: { help: "sets: each column's value is an item, such as os=linux" },
  excludeColumns,
  transpose,
  cover: {
    value: "what",
    help: "coverage reports: what counts as an item",
    choices: ["lines", "branches", "both", "statements", "functions"],
  },
  eachFile: { help: "sets: each file, or each file under a folder, is one element" },
} satisfies Flags;

export const EDGE_WEIGHT_FLAGS = {
  weighted: { help: "graphs: use the edge weights", off: "graphs: give every edge the weight 1" },
  weightColumn: { value: "column", help: "graphs, places: where an edge's or a point's weight is" },
  repeats: {
    value: "rule",
    help: "graphs: how to merge a repeated edge's weights",
    choices: ["sum", "mean", "min", "max", "first", "last"],
  },
} satisfies Flags;

const GRAPH_FLAGS = {
  directed: { help: "graphs: each edge leads from its first end to its second" },
  sourceColumn: { value: "column", help: "graphs: where an edge's first end is" },
  targetColumn: { value: "column", help: "graphs: where an edge's second end is" },
  ...EDGE_WEIGHT_FLAGS,
  excludeColumns,
} satisfies Flags;

const VECTOR_FLAGS = {
  columns: { value: "list", help: "vectors: the columns to use", parse: list },
  excludeColumns,
  by: { value: "column", help: "vectors: where the class is; each class is solved on its own" },
  transpose,
} satisfies Flags;

/** For each kind of input: its reader in `@subcover/datasets/node`, and its own flags. */
export const KINDS = {
  sets: { open: "openSets", flags: SET_FLAGS },
  graph: { open: "openGraph", flags: GRAPH_FLAGS },
  vectors: { open: "openVectors", flags: VECTOR_FLAGS },
  places: {
    open: "openPlaces",
    flags: {
      ...PLACE_FLAGS,
      weightColumn: EDGE_WEIGHT_FLAGS.weightColumn,
      columns: VECTOR_FLAGS.columns,
      excludeColumns,
      transpose,
    },
  },
  records: { open: "openRecords", flags: {} },
} as const;

export type Kind = keyof typeof KINDS;

export const KIND_FLAGS: Flags = { ...SET_FLAGS, ...GRAPH_FLAGS, ...VECTOR_FLAGS, ...PLACE_FLAGS };
