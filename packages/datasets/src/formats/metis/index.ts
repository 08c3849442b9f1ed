import type { FileFormat } from "../format";
import { readMetis } from "./read";
import { looksLikeMetis } from "./shape";

export const METIS: FileFormat = {
  reads: ["graph"],
  takes: ["costColumn"],
  // Edge lists go by METIS's names too, so a name only shows that the file holds a graph.
  guessed(subject, kind) {
    if (kind !== "graph") return kind === "sets" && /\.(graph|metis)$/.test(subject.input.baseName);
    const { sourceColumn, targetColumn, weightColumn, header } = subject.options;
    const tabular = (sourceColumn ?? targetColumn ?? weightColumn ?? header) !== undefined;
    return !tabular && looksLikeMetis(subject);
  },
  readers: { graph: readMetis },
};
