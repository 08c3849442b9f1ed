import type { SetElement } from "@subcover/core";
import { SetBuilder } from "../gather/set-builder";
import { isRemark, problemLine, readDimacs } from "./dimacs";
import { checkEntries } from "./entries";
import type { SetOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import type { Words } from "../text/words";
import type { FileFormat } from "./format";

interface Header {
  readonly vertices: number;
  readonly edges: number;
  readonly line: number;
}

/** Reads `p hs vertices edges`, or the `edges vertices` of hMETIS. */
function readHeader(words: Words): Header {
  const pace = words.text(0) === "p";
  const vertices = words.wholeNumber(pace ? 2 : 1, "the number of vertices");
  const edges = words.wholeNumber(pace ? 3 : 0, "the number of hyperedges");
  words.endsAfter(pace ? 4 : words.integers[2] === 0 ? 3 : 2);
  return { vertices, edges, line: words.reading.line };
}

/** PACE `.hgr`: each line is a hyperedge. A vertex is an element, and covers those that it is in. */
async function readHypergraph(subject: Subject<SetOptions>): Promise<Gathered<SetElement>> {
  const words = subject.words();
  const builder = new SetBuilder(subject, words.reading);
  let header: Header | undefined;
  let edge = 0;
  await subject.scan(words, () => {
    if (isRemark(words)) return;
    if (!header) return void (header = readHeader(words));
    edge++;
    for (let index = 0; index < words.count; index++) {
      builder.add(words.ordinal(index, header.vertices, "a vertex"), edge);
    }
  });
  if (!header) throw words.reading.refusal('expected "p hs" with the counts, but the file ends');
  checkEntries(words.reading, "hyperedges", header.edges, edge);
  builder.declare(header.vertices, header.edges, header.line);
  return builder.finish();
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
      if ((problemLine(subject)?.problem ?? "hs") === "hs") return readHypergraph(subject);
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
