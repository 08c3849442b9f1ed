import type { SetElement } from "@subcover/core";
import { SetBuilder } from "../gather/set-builder";
import type { SetOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import { costIn } from "../table/cells";
import type { Words } from "../text/words";
import { isRemark } from "./dimacs";
import { checkEntries } from "./entries";

export interface HypergraphHeader {
  readonly vertices: number;
  readonly edges: number;
  /** True if each hyperedge's line starts with its weight. */
  readonly edgeWeights?: boolean;
  /** True if a line with each vertex's weight follows the hyperedges. */
  readonly vertexWeights?: boolean;
}

/**
 * A header, then a hyperedge on each line. A vertex is an element, and covers those that it is in.
 * The elements' weights are their costs.
 */
export async function readHypergraph(
  subject: Subject<SetOptions>,
  readHeader: (words: Words) => HypergraphHeader,
): Promise<Gathered<SetElement>> {
  const { account, costs, options } = subject;
  const words = subject.words();
  const builder = new SetBuilder(subject, words.reading);
  const price = (id: number): void => builder.elements.price(id, costIn(words, 0, id, costs));
  let header: HypergraphHeader | undefined;
  let line = 0;
  let edge = 0;
  let weighed = 0;
  await subject.scan(words, () => {
    if (isRemark(words)) return;
    if (!header) {
      header = readHeader(words);
      line = words.reading.line;
    } else if (header.vertexWeights && edge === header.edges) {
      words.endsAfter(1);
      if (++weighed <= header.vertices && !options.transpose) price(weighed);
    } else {
      edge++;
      if (header.edgeWeights && options.transpose) price(edge);
      for (let index = header.edgeWeights ? 1 : 0; index < words.count; index++)
        builder.add(words.ordinal(index, header.vertices, "a vertex"), edge);
    }
  });
  if (!header) throw words.reading.refusal("expected a header with the counts, but the file ends");
  checkEntries(words.reading, "hyperedges", header.edges, edge);
  if (header.vertexWeights) checkEntries(words.reading, "vertex weights", header.vertices, weighed);
  if (options.transpose ? header.vertexWeights : header.edgeWeights) {
    const items = options.transpose ? "vertices" : "hyperedges";
    account.note(`The weights of the ${items} are not read; \`weights\` takes a table of them.`);
  }
  builder.declare(header.vertices, header.edges, line);
  return builder.gather();
}
