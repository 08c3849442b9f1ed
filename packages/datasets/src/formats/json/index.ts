import { readJsonAmounts } from "../../json/amounts";
import { isJson, openJson } from "../../json/start";
import { COLUMN_OPTIONS, type FileFormat } from "../format";
import { readJsonGraph } from "./graph";
import { readJsonRecords } from "./records";
import { readJsonSets } from "./sets";
import { readJsonVectors } from "./vectors";

/** JSON and JSON Lines, in any layout that no other format has claimed. */
export const JSON_FORMAT: FileFormat = {
  reads: ["sets", "graph", "vectors", "records", "amounts"],
  takes: [...COLUMN_OPTIONS, "ranges"],
  marked: isJson,
  readers: {
    sets: (subject) => readJsonSets(subject, openJson(subject)),
    graph: (subject) => readJsonGraph(subject, openJson(subject)),
    vectors: (subject) => readJsonVectors(subject, openJson(subject)),
    records: (subject) => readJsonRecords(subject, openJson(subject)),
    amounts: (subject, kind) => readJsonAmounts(subject, openJson(subject), kind),
  },
};
