import type { Id, SetElement, Vertex } from "@subcover/core";
import { counted } from "../account";
import { GraphBuilder } from "../gather/graph-builder";
import { SetBuilder } from "../gather/set-builder";
import { noteDirection, noteUnweighted } from "../unused";
import { checkEntries } from "./entries";

import type { GraphOptions, SetOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import type { Words } from "../text/words";
import type { FileFormat } from "./format";

interface Header {
  readonly structure: string;
  /** True if the third column is a weight, not a filler before the time. */
  readonly weighted: boolean;
  /** The counts of the second line, if there is one. */
  readonly sizes?: { readonly edges: number; readonly left: number; readonly right: number };
  /** True if the count of edges may be of their repeats. */
  readonly multiple: boolean;
  /** True if each line adds an edge with +1 or removes it with −1, at the time that follows. */
  readonly dynamic: boolean;
}

const SIZES_LINE = 2;

function readHeader({ input, account }: Subject): Header {
  const [first = "", second = ""] = input.lines.filter((line) => line !== "");
  const [, structure, weights = ""] = /^%\s*(sym|asym|bip)\b\s*(\S+)?/.exec(first) ?? [];
  if (structure === undefined) {
    throw account.refusal('expected KONECT\'s first line, such as "% bip unweighted"', 1);
  }
  const sizes = /^%\s*(\d+)\s+(\d+)(?:\s+(\d+))?$/.exec(second)?.slice(1).map(Number);
  return {
    structure,
    weighted: weights !== "unweighted" && weights !== "dynamic",
    dynamic: weights === "dynamic",
    multiple: /^(positive|multi|dynamic)/.test(weights),
    sizes: sizes && { edges: sizes[0], left: sizes[1], right: sizes[2] || sizes[1] },
  };
}

/** The last event of each edge of a dynamic network, by time and then by line. */
class History {
  private readonly last: Map<string, { time: number; present: boolean }> = new Map();

  constructor(private readonly symmetric: boolean) {}

  record(left: number, right: number, words: Words): void {
    const change = words.count > 2 ? words.number(2) : 1;
    if (Math.abs(change) !== 1) throw words.unexpected(2, "+1 or -1");
    const time = words.count > 3 ? words.number(3) : 0;
    const key = this.symmetric && right < left ? `${right} ${left}` : `${left} ${right}`;
    if (!(time < (this.last.get(key)?.time ?? time)))
      this.last.set(key, { time, present: change > 0 });
  }

  /** Calls `visit` for each edge that there ever was. */
  replay(visit: (left: number, right: number, present: boolean) => void): void {
    for (const [key, { present }] of this.last) {
      const [left, right] = key.split(" ").map(Number);
      visit(left, right, present);
    }
  }
}

/** Calls `visit` with the two ends of each edge. Gives the header's sizes if the ids bear them out. */
async function eachEdge(
  subject: Subject,
  words: Words,
  { structure, sizes, multiple, dynamic }: Header,
  visit: (left: number, right: number) => void,
  removed: (left: number, right: number) => void,
): Promise<Header["sizes"]> {
  let edges = 0;
  let within = true;
  const history = dynamic ? new History(structure === "sym") : undefined;
  await subject.scan(words, () => {
    const left = words.wholeNumber(0, "a vertex's number");
    const right = words.wholeNumber(1, "a vertex's number");
    within &&=
      sizes !== undefined && left > 0 && left <= sizes.left && right > 0 && right <= sizes.right;
    if (history) history.record(left, right, words);
    else visit(left, right);
    edges++;
  });
  let gone = 0;
  history?.replay((left, right, present) => {
    if (present) return visit(left, right);
    removed(left, right);
    gone++;
  });
  if (gone > 0)
    subject.account.note(
      `The network is read as it ends, without ${counted(gone, "edge")} that it removes.`,
    );
  if (sizes && !multiple && edges < sizes.edges)
    checkEntries(words.reading, "edges", sizes.edges, edges);
  if (sizes && !within)
    subject.account.note("The header's counts of vertices do not fit the ids, and are ignored.");
  return within ? sizes : undefined;
}

/** A bipartite KONECT network as sets: a vertex on the left covers its neighbours on the right. */
async function readKonectSets(subject: Subject<SetOptions>): Promise<Gathered<SetElement>> {
  const header = readHeader(subject);
  if (header.structure !== "bip") {
    throw subject.account.refusal(
      "this KONECT network is not bipartite: it is a graph, not sets",
      1,
    );
  }
  const words = subject.words();
  const builder = new SetBuilder(subject, words.reading);
  const sizes = await eachEdge(
    subject,
    words,
    header,
    (left, right) => builder.add(left, right),
    (left, right) => builder.elements.numberOf(subject.options.transpose ? right : left),
  );
  if (sizes) builder.declare(sizes.left, sizes.right, SIZES_LINE);
  return builder.gather();
}

/** A KONECT network as a graph. The two sides of a bipartite one are kept apart by a prefix. */
async function readKonectGraph(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const { account } = subject;
  const header = readHeader(subject);
  const { structure } = header;
  const words = subject.words();
  const builder = new GraphBuilder(subject, words.reading);
  const leftId = (left: number): Id => (structure === "bip" ? `left:${left}` : left);
  const rightId = (right: number): Id => (structure === "bip" ? `right:${right}` : right);
  let weighed: boolean | undefined;
  const sizes = await eachEdge(
    subject,
    words,
    header,
    (left, right) => {
      weighed ??= header.weighted && words.count > 2;
      if (weighed) builder.addWeighed(leftId(left), rightId(right), words, 2);
      else builder.add(leftId(left), rightId(right));
      if (structure === "sym") builder.mirror(left, right, weighed ? words.number(2) : 1);
    },
    (left, right) => [leftId(left), rightId(right)].forEach((id) => builder.vertices.numberOf(id)),
  );
  if (weighed && !builder.weighted) noteUnweighted(account, "column 3");
  if (structure === "bip")
    account.note('The two sides have the ids "left:1", "right:1" and so on.');
  if (structure === "asym") noteDirection(subject, true);
  if (sizes) builder.declare(sizes.left, SIZES_LINE, leftId);
  if (sizes && structure === "bip") builder.declare(sizes.right, SIZES_LINE, rightId);
  return builder.gather();
}

export const KONECT: FileFormat = {
  reads: ["sets", "graph"],
  takes: ["transpose"],
  marked: ({ input: { lines } }) =>
    /^%\s*(sym|asym|bip)\b/.test(lines.find(Boolean) ?? "") &&
    !lines.some((line) => /^\d+,/.test(line)),
  readers: { sets: readKonectSets, graph: readKonectGraph },
};
