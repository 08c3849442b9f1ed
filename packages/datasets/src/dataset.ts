import type { BatchSource, Id } from "@subcover/core";
import type { Format } from "./formats/names";

/** Text, bytes, chunks of either (read once), or a function that starts the chunks afresh. */
export type Data = string | Uint8Array | ArrayBuffer | Chunks | (() => Chunks);

/** Pieces of an input, such as a `fetch` response's body. */
export type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** What an input's own field calls its elements, items and costs, such as tests, lines and "s". */
export interface Terms {
  readonly element: readonly [one: string, many: string];
  readonly item?: readonly [one: string, many: string];
  readonly costUnit?: string;
}

/** How an input was understood. A field that does not apply is left out. */
export interface Summary {
  /** As in `Dataset`. */
  readonly format: Format;
  /** As in `Dataset`. */
  readonly fileFormat?: string;
  readonly elements: number;
  /** For sets: the distinct items. */
  readonly items?: number;
  /** For a graph: the distinct edges, or arcs if `directed`, without self-loops. */
  readonly edges?: number;
  /** For vectors: the length of each. */
  readonly dimensions?: number;
  readonly directed?: boolean;
  /** True if the vertices carry edge weights. */
  readonly weighted?: boolean;
  /** Listings of an edge, or of an element's item, after the first. */
  readonly mergedRepeats?: number;
  readonly droppedSelfLoops?: number;
  /** Where the costs come from. With `unit`, each element costs 1. */
  readonly costs: "unit" | "input" | "vertex-weights" | "table";
  readonly totalCost: number;
  /** For a table: the name or number of the column in each role, such as `id` or `weight`. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly delimiter?: string;
  readonly header?: boolean;
  readonly decimal?: "." | ",";
  readonly encoding?: string;
  readonly gzip: boolean;
  /** True if the whole input is held in memory; false if it streams. */
  readonly gathered: boolean;
  /** The first few elements as they were understood, for a person. The wording may change. */
  readonly examples?: readonly string[];
  /** What was assumed or passed over, for a person. The wording may change. */
  readonly notes: readonly string[];
}

/** An opened input. Pass it to any algorithm as the source. */
export interface Dataset<E> extends BatchSource<E> {
  /** For a format that `Format` does not list, the nearest that it does: "csv" for a workbook. */
  readonly format: Format;
  /** The input's exact format, such as "xlsx". Every reader gives it. */
  readonly fileFormat?: string;
  readonly gathered: boolean;
  /** What was assumed or passed over so far, for a person. */
  readonly notes: readonly string[];
  /** The first few elements as they were understood, for a person, once a pass has met them. */
  readonly examples?: readonly string[];
  /** The cost of all elements together, once a pass has met them all. */
  readonly totalCost?: number;
  /** Given where the format says what the elements are. @internal */
  readonly terms?: Terms;
  /** For a coverage report: the source file of each item. */
  readonly itemFiles?: ReadonlyMap<Id, string>;
  batches(): AsyncIterable<readonly E[]>;
  /** Makes a pass and keeps every element. */
  toArray(): Promise<E[]>;
  /** Makes a pass and counts everything. */
  inspect(): Promise<Summary>;
  /** One line on what has been read so far. It reads nothing. */
  describe(): string;
  /** Lets go of an input that is read once, if no pass will be made. */
  close(): void;
}
