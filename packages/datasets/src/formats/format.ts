import type { Point, SetElement, Vertex } from "@subcover/core";
import type { RecordElement } from "../elements";
import type { AllOptions, AmountOptions, GraphOptions, SetOptions } from "../options";
import type { VectorOptions } from "../options";
import type { Plan } from "../plan";
import type { Subject } from "../subject";
import type { AmountKind, Amounts } from "../table/amounts";
import type { Grid } from "../table/grid";

/** What an input is read as. `amounts` is a table of costs or of item weights. */
export type Kind = "sets" | "graph" | "vectors" | "records" | "amounts";

export type OptionName = keyof AllOptions;

type Soon<T> = T | Promise<T>;

/** A format's reader for each kind of input. */
export interface Readers {
  sets?(subject: Subject<SetOptions>): Soon<Plan<SetElement>>;
  graph?(subject: Subject<GraphOptions>): Soon<Plan<Vertex>>;
  vectors?(subject: Subject<VectorOptions>): Soon<Plan<Point>>;
  records?(subject: Subject): Soon<Plan<RecordElement>>;
  amounts?(subject: Subject<AmountOptions>, kind: AmountKind): Promise<Amounts>;
  /** A format of rows gives only this, and its rows are then read as those of any table. */
  grid?(subject: Subject): Soon<Grid>;
}

/** How a format's files are recognised and read. `detect.ts` asks in the order of these fields. */
export interface FileFormat {
  readonly reads: readonly Kind[];
  /** The options that apply to it. One that any format lists is refused for all the others. */
  readonly takes?: readonly OptionName[];
  /** True if the content declares it: by its first bytes, a header or the shape of an export. */
  marked?(subject: Subject, kind: Kind): boolean;
  /** Matches the names that declare it, in lower case and without ".gz". */
  readonly named?: RegExp;
  /** True if an input that declares nothing, and is to be read as `kind`, looks like it. */
  guessed?(subject: Subject<AllOptions>, kind: Kind): boolean;
  /** The readers, or a function that loads them when a file needs them. */
  readonly readers: Readers | (() => Promise<Readers>);
}

/** The options that choose among named columns or fields. */
export const COLUMN_OPTIONS: readonly OptionName[] = [
  "idColumn",
  "costColumn",
  "itemColumn",
  "sourceColumn",
  "targetColumn",
  "weightColumn",
  "columns",
  "excludeColumns",
  "by",
];

/** The options that apply to any table. */
export const TABLE_OPTIONS: readonly OptionName[] = [
  ...COLUMN_OPTIONS,
  "itemSeparator",
  "ranges",
  "valueItems",
  "transpose",
];
