import type { Vertex } from "@subcover/core";
import { GraphBuilder } from "../gather/graph-builder";
import type { GraphOptions } from "../options";
import type { Gathered } from "../plan";
import { noteUnweighted } from "../unused";
import { checkEntries } from "./entries";
import type { Subject } from "../subject";
import { costIn } from "../table/cells";
import type { Words } from "../text/words";
import type { FileFormat } from "./format";

interface Header {
  readonly problem: string;
  readonly vertices: number;
  readonly edges: number;
  readonly line: number;
}

/** The lines that say how a graph was drawn or generated. */
const GEOMETRY = ["d", "v", "x"];

/** True for a comment of DIMACS or PACE. */
export function isRemark(words: Words): boolean {
  return words.initial(0) === "c".charCodeAt(0);
}

/** The problem that a first line such as "p edge 5 7" names, and the line of data after it. */
export function problemLine({ input }: Subject): { problem: string; next: string } | undefined {
  const places = input.firstLines(2, /^(c(\s|$)|[#%]|$)/);
  const [header = "", next = ""] = places.map((at) => input.lines[at]);
  const problem = /^p\s+([a-z]\S*)\s+\d+\s+\d+/i.exec(header)?.[1];
  return problem === undefined ? undefined : { problem, next };
}

function readHeader(words: Words): Header {
  if (words.text(0) !== "p") throw words.unexpected(0, 'a header such as "p edge 5 7"');
  const problem = words.text(1);
  if (["hs", "cnf", "wcnf", "min"].includes(problem)) {
    throw words.reading.refusal(`"p ${problem}" announces something other than a plain graph`);
  }
  const vertices = words.wholeNumber(2, "the number of vertices");
  const edges = words.wholeNumber(3, "the number of edges");
  return { problem, vertices, edges, line: words.reading.line };
}

/** The lines after the header. */
class Body {
  readonly builder: GraphBuilder;
  edges: number = 0;
  /** Whether the first edge has a weight. */
  weighed: boolean | undefined;

  constructor(
    private readonly subject: Subject<GraphOptions>,
    private readonly words: Words,
    readonly header: Header,
  ) {
    this.builder = new GraphBuilder(subject, words.reading);
  }

  readLine(): void {
    const { words } = this;
    const kind = words.integers[0] >= 0 ? "" : words.text(0);
    if (kind === "" || kind === "e" || kind === "a") this.readEdge(kind === "" ? 0 : 1);
    else if (kind === "n" || (kind === "v" && words.count === 3)) this.readWeight();
    else if (!GEOMETRY.includes(kind))
      throw words.unexpected(0, 'an edge, or a line that starts with "n" or "c"');
  }

  private readEdge(first: number): void {
    const { words, builder } = this;
    const from = words.ordinal(first, this.header.vertices, "a vertex");
    const to = words.ordinal(first + 1, this.header.vertices, "a vertex");
    this.weighed ??= words.count > first + 2;
    words.endsAfter(first + (this.weighed || !builder.weighted ? 3 : 2));
    if (this.weighed) builder.addWeighed(from, to, words, first + 2);
    else builder.add(from, to);
    this.edges++;
  }

  private readWeight(): void {
    const { words, header } = this;
    const { costs } = this.subject;
    // In a flow problem, such lines name the source and the sink.
    if (header.problem === "max") return;
    const id = words.ordinal(1, header.vertices, "a vertex");
    words.endsAfter(3);
    costs.expect("vertex-weights");
    this.builder.vertices.price(id, costIn(words, 2, id, costs));
  }
}

/** DIMACS, and PACE's `.gr`, whose edges lack the leading "e". Vertex weights are the costs. */
export async function readDimacs(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const words = subject.words();
  let body: Body | undefined;
  await subject.scan(words, () => {
    if (isRemark(words)) return;
    if (body) body.readLine();
    else body = new Body(subject, words, readHeader(words));
  });
  if (!body)
    throw words.reading.refusal('expected a header such as "p edge 5 7", but the file ends');
  const { builder, header, edges } = body;
  // Some files list each edge twice and count it once; some colouring instances do the reverse.
  const halved = 2 * edges === header.edges && subject.account.facts.format === "dimacs";
  if (halved && edges > 0)
    subject.account.note("The header counts twice the edges that the file lists.");
  else if (edges !== 2 * header.edges) checkEntries(words.reading, "edges", header.edges, edges);
  if (body.weighed && !builder.weighted) noteUnweighted(subject.account, "the file");
  builder.declare(header.vertices, header.line);
  return builder.gather();
}

export const DIMACS: FileFormat = {
  reads: ["graph"],
  marked: (subject) => problemLine(subject) !== undefined,
  readers: { graph: readDimacs },
};
