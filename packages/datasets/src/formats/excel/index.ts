import { startsWith } from "../../text/ascii";
import { TABLE_OPTIONS, type FileFormat } from "../format";

/** An Excel workbook, .xlsx or .xlsm: a zip archive of XML. */
export const XLSX: FileFormat = {
  reads: ["sets", "graph", "vectors", "records", "amounts"],
  takes: [...TABLE_OPTIONS, "sheet"],
  marked: ({ input: { head, baseName } }) =>
    startsWith(head, "PK\x03\x04") &&
    (/\.xls[xm]$/.test(baseName) ||
      /xl\/(work|theme|_rels|styles|shared)|\[Content_Types\]/.test(
        new TextDecoder().decode(head),
      )),
  readers: async () => ({ grid: (await import("./workbook")).readWorkbook }),
};
