import { DIMACS } from "./dimacs";
import { FIMI } from "./fimi";
import type { FileFormat, Kind } from "./format";
import { JSON_FORMAT } from "./json";
import { KONECT } from "./konect";
import { MATRIX_MARKET } from "./matrix-market";
import { METIS } from "./metis";
import { NPY } from "./npy";
import { ORLIB, RAIL } from "./or-library";
import { PACE } from "./pace";
import { RATINGS } from "./ratings";
import { EDGES, TABLE } from "./table";

/** A file format. `pace` is `.gr` for graphs and `.hgr` for sets; `ratings` is MovieLens. */
export type Format =
  | "jsonl"
  | "json"
  | "csv"
  | "tsv"
  | "fimi"
  | "orlib"
  | "rail"
  | "edges"
  | "gset"
  | "metis"
  | "dimacs"
  | "pace"
  | "konect"
  | "mtx"
  | "ratings"
  | "npy";

/** Every format. Where two would claim a file on the same grounds, the earlier has it. */
export const FILE_FORMATS: Readonly<Record<Format, FileFormat>> = {
  npy: NPY,
  jsonl: JSON_FORMAT,
  json: JSON_FORMAT,
  mtx: MATRIX_MARKET,
  konect: KONECT,
  pace: PACE,
  dimacs: DIMACS,
  metis: METIS,
  orlib: ORLIB,
  rail: RAIL,
  fimi: FIMI,
  ratings: RATINGS,
  edges: EDGES,
  gset: EDGES,
  csv: TABLE,
  tsv: TABLE,
};

export const FORMAT_NAMES = Object.keys(FILE_FORMATS) as readonly Format[];

/** The formats that can be read as a kind of input. */
export function formatsOf(kind: Kind): Format[] {
  return FORMAT_NAMES.filter((name) => FILE_FORMATS[name].reads.includes(kind));
}
