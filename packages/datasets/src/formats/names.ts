/**
 * A format as `Dataset.format` reports it. The list is closed, so a switch over it stays complete.
 * `pace` is `.gr` for graphs and `.hgr` for sets; `ratings` is MovieLens.
 */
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

/** Any format that a reader can be told to read. Later releases add to it. */
export type FormatName =
  | Format
  | "xlsx"
  | "parquet"
  | "graphml"
  | "gexf"
  | "gml"
  | "coverage-py"
  | "lcov"
  | "istanbul"
  | "stryker"
  | "list"
  | "pandas"
  | "gmt"
  | "word2vec"
  | "matrix"
  | "adjlist"
  | "steiner";

const NEAREST: Readonly<Record<Exclude<FormatName, Format>, Format>> = {
  xlsx: "csv",
  parquet: "csv",
  word2vec: "tsv",
  matrix: "tsv",
  pandas: "json",
  "coverage-py": "json",
  istanbul: "json",
  stryker: "json",
  graphml: "edges",
  gexf: "edges",
  gml: "edges",
  adjlist: "edges",
  lcov: "fimi",
  list: "fimi",
  gmt: "fimi",
  steiner: "orlib",
};

/** The format itself if `Format` has it, or else the one there that holds the same kind of data. */
export function nearestFormat(name: FormatName): Format {
  return name in NEAREST ? NEAREST[name as keyof typeof NEAREST] : (name as Format);
}
