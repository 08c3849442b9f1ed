import type { Words } from "../text/words";
import { problemLine, readDimacs } from "./dimacs";
import type { FileFormat } from "./format";
import { readHypergraph, type HypergraphHeader } from "./hypergraph";

/** Reads `p hs vertices edges`, or the `edges vertices [code]` of hMETIS. */
function readHeader(words: Words): HypergraphHeader {
  const pace = words.text(0) === "p";
  const vertices = words.wholeNumber(pace ? 2 : 1, "the number of vertices");
  const edges = words.wholeNumber(pace ? 3 : 0, "the number of hyperedges");
  const code = pace || words.count < 3 ? 0 : words.number(2);
  if (![0, 1, 10, 11].includes(code)) throw words.unexpected(2, "a format code: 0, 1, 10 or 11");
  words.endsAfter(pace ? 4 : 3);
  return { vertices, edges, edgeWeights: code % 10 === 1, vertexWeights: code >= 10 };
}

export const PACE: FileFormat = {
  reads: ["sets", "graph"],
  takes: ["transpose"],
  marked(subject) {
    const line = problemLine(subject);
    return line !== undefined && (/^(hs|ds)$/.test(line.problem) || /^\d/.test(line.next));
  },
  named: /\.hgr$/,
  readers: {
    sets(subject) {
      if ((problemLine(subject)?.problem ?? "hs") === "hs")
        return readHypergraph(subject, readHeader);
      throw subject.account.refusal(
        "this file holds a graph, not sets; the dominating oracle covers a graph's vertices",
      );
    },
    graph(subject) {
      const unmarked = subject.options.format === undefined ? "hs" : undefined;
      if ((problemLine(subject)?.problem ?? unmarked) !== "hs") return readDimacs(subject);
      throw subject.account.refusal(
        "this file holds sets, not a graph; the coverage oracle reads it",
      );
    },
  },
};
