import type { Id } from "@subcover/core";
import type { Format, FormatName } from "./formats/names";
import type { Durations } from "./formats/test-reports/timetable";

/** A column of a table, by its name in any letter case or its number from 1; or a JSON field. */
export type Column = string | number;

/** How the differing weights of a repeated edge become one. */
export type RepeatRule = "sum" | "mean" | "min" | "max" | "first" | "last";

/** How bytes become lines and rows. Whatever is left out is detected. */
export interface TextOptions {
  /** Names the input in messages, and helps to detect its format. Default: the path, or "input". */
  readonly name?: string;
  /** An encoding such as "windows-1251". Detected: UTF-8, UTF-16 and Windows-1252. */
  readonly encoding?: string;
  /** What separates a table's cells: one ASCII character, "::", "tab", or "space" for any blanks. */
  readonly delimiter?: string;
  /** The decimal mark of a table's numbers. */
  readonly decimal?: "." | ",";
  /** Whether a table's first row names its columns. */
  readonly header?: boolean;
  /** How many lines to pass over before the data or its header. */
  readonly skipLines?: number;
  /** Whether a row that starts with "#" is a comment. Default: yes, unless most rows are like "#ai". */
  readonly comments?: boolean;
  /** Which sheet of a workbook to read: its name, or its number from 1. */
  readonly sheet?: string | number;
  /** Ends the opening or a pass, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/**
 * What the readers of sets, graphs and vectors share.
 *
 * @typeParam F - What `format` may be. Every reader accepts any `FormatName`.
 */
export interface ReadOptions<F extends FormatName = Format> extends TextOptions {
  /** Default: detected from the content and the name. */
  readonly format?: F;
  /** Each element's cost by its id, in place of any that the input gives. */
  readonly costs?: ReadonlyMap<Id, number>;
  /** In place of `costs`: each element is a test or a file of them, and is found here by name. */
  readonly durations?: Durations;
  /** The cost of an element that has none while others do. Default: such an element is refused. */
  readonly defaultCost?: number;
  /** Ignore the input's costs, so that each element costs 1. Default: false. */
  readonly unitCosts?: boolean;
  /** The id of the first element, where ids are positions. NumPy counts from 0. Default: 1. */
  readonly firstId?: 0 | 1;
  /** Where the elements' ids are. */
  readonly idColumn?: Column;
  /** Where the costs are. For METIS, which of several vertex weights; the default is the first. */
  readonly costColumn?: Column;
  /** For ratings: drop those below this. Default: keep all. */
  readonly minRating?: number;
}

/** How to read sets. */
export interface SetOptions<F extends FormatName = Format> extends ReadOptions<F> {
  /** Where the items are. In a table, "file,line" makes items such as "a.js:7" of several columns. */
  readonly itemColumn?: Column;
  /** Columns or fields to leave out, such as an owner beside columns of 0 and 1. Default: none. */
  readonly excludeColumns?: readonly Column[];
  /** What separates several items in one cell; "none" keeps each cell whole. Default: detected. */
  readonly itemSeparator?: string;
  /** Read an item such as "3-7" or "a.js:3-7" as each number from 3 to 7. Default: false. */
  readonly ranges?: boolean;
  /** Make an item such as "os=linux" of each cell but the id and the cost. Default: false. */
  readonly valueItems?: boolean;
  /** For a coverage report: what counts as an item. Default: lines, or statements for istanbul. */
  readonly cover?: "lines" | "branches" | "both" | "statements" | "functions";
  /** Swap elements and items. Default: false. */
  readonly transpose?: boolean;
}

/** How to read a graph. */
export interface GraphOptions<F extends FormatName = Format> extends ReadOptions<F> {
  /** List each edge only at the vertex that it leaves. Default: false. */
  readonly directed?: boolean;
  /**
   * Whether edge weights matter. If so, negative weights are refused, and so are repeats with
   * different weights unless `repeats` is given. If not, no vertex has `weights`. Default: true.
   */
  readonly weighted?: boolean;
  /** Merges all listings of an edge, in either direction unless `directed`. Default: none. */
  readonly repeats?: RepeatRule;
  /** Columns or fields to leave out. Default: none. */
  readonly excludeColumns?: readonly Column[];
  /** Where an edge's first end is. */
  readonly sourceColumn?: Column;
  /** Where an edge's second end is. */
  readonly targetColumn?: Column;
  /** Where an edge's weight is. */
  readonly weightColumn?: Column;
}

/** How to read vectors. */
export interface VectorOptions<F extends FormatName = Format> extends ReadOptions<F> {
  /** The columns that make up a vector. Default: all that hold numbers, but the id and the cost. */
  readonly columns?: readonly Column[];
  /** Columns to leave out, such as a class label. Default: none. */
  readonly excludeColumns?: readonly Column[];
  /** Where each point's class is. It is no dimension, and the point carries it as the text `class`. */
  readonly by?: Column;
  /** For ratings: a vector for each user, not for each movie. Default: false. */
  readonly transpose?: boolean;
}

/** How to read a table of costs or of item weights. */
export interface AmountOptions extends TextOptions {
  /** Where the ids are. */
  readonly idColumn?: Column;
  /** Where the costs or weights are. */
  readonly valueColumn?: Column;
}
