import { startsWith } from "../../text/ascii";
import { TABLE_OPTIONS, type FileFormat } from "../format";

/** Apache Parquet. A page or the footer follows the mark, and both start with the same byte. */
export const PARQUET: FileFormat = {
  reads: ["sets", "graph", "vectors", "records", "amounts"],
  takes: TABLE_OPTIONS,
  marked: ({ input }) => startsWith(input.head, "PAR1\x15"),

  readers: async () => ({ grid: (await import("./read")).readParquet }),
};
