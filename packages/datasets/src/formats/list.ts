import { ADJACENCY_LIST } from "./adjacency-list";
import { DIMACS } from "./dimacs";
import { XLSX } from "./excel";
import { FIMI } from "./fimi";
import type { FileFormat, Kind } from "./format";
import { GMT } from "./gmt";
import { GEXF, GML, GRAPHML } from "./graph-files";
import { JSON_FORMAT } from "./json";
import { KONECT } from "./konect";
import { MATRIX } from "./matrix";
import { MATRIX_MARKET } from "./matrix-market";
import { METIS } from "./metis";
import type { FormatName } from "./names";
import { NPY } from "./npy";
import { ORLIB, RAIL } from "./or-library";
import { PACE } from "./pace";
import { PANDAS } from "./pandas";
import { PARQUET } from "./parquet";
import { RATINGS } from "./ratings";
import { STEINER } from "./steiner";
import { EDGES, TABLE } from "./table";
import { COVERAGE_PY, ISTANBUL, ITEM_LIST, LCOV, STRYKER } from "./test-reports";
import { WORD2VEC } from "./word2vec";

/** Every format. Where two would claim a file on the same grounds, the earlier has it. */
export const FILE_FORMATS: Readonly<Record<FormatName, FileFormat>> = {
  npy: NPY,
  xlsx: XLSX,
  parquet: PARQUET,
  graphml: GRAPHML,
  gexf: GEXF,
  gml: GML,
  "coverage-py": COVERAGE_PY,
  lcov: LCOV,
  istanbul: ISTANBUL,
  stryker: STRYKER,
  list: ITEM_LIST,
  pandas: PANDAS,
  jsonl: JSON_FORMAT,
  json: JSON_FORMAT,
  mtx: MATRIX_MARKET,
  konect: KONECT,
  pace: PACE,
  dimacs: DIMACS,
  word2vec: WORD2VEC,
  gmt: GMT,
  metis: METIS,
  matrix: MATRIX,
  adjlist: ADJACENCY_LIST,
  steiner: STEINER,
  orlib: ORLIB,
  rail: RAIL,
  fimi: FIMI,
  ratings: RATINGS,
  edges: EDGES,
  gset: EDGES,
  csv: TABLE,
  tsv: TABLE,
};

export const FORMAT_NAMES = Object.keys(FILE_FORMATS) as readonly FormatName[];

/** The formats that can be read as a kind of input. */
export function formatsOf(kind: Kind): FormatName[] {
  return FORMAT_NAMES.filter((name) => FILE_FORMATS[name].reads.includes(kind));
}
