import type { Vertex } from "@subcover/core";
import { isAmount, mix } from "@subcover/core/internal";
import { vertex } from "../../elements";
import { REPEAT_RULES, repeatConflict } from "../../gather/edge-weights";
import { badWeight, edgeName } from "../../gather/graph-builder";
import { checkDeclared } from "../../gather/roster";
import type { GraphOptions } from "../../options";
import type { Parser, Streamed } from "../../plan";
import { noteUnweighted } from "../../unused";
import { checkEntries } from "../entries";
import type { Subject } from "../../subject";
import { costIn } from "../../table/cells";
import { Words } from "../../text/words";

export interface MetisHeader {
  readonly vertices: number;
  readonly edges: number;
  /** Where a vertex's weights start on its line, and where its neighbours start. */
  readonly firstWeight: number;
  readonly firstNeighbor: number;
  /** The numbers for each neighbour: 2 with edge weights. */
  readonly stride: number;
  readonly line: number;
}

const BATCH = 1024;

/** Reads `vertices edges [code [weights for each vertex]]`. */
export function readMetisHeader(words: Words): MetisHeader {
  const vertices = words.wholeNumber(0, "the number of vertices");
  const edges = words.wholeNumber(1, "the number of edges");
  const code = (words.text(2) || "0").padStart(3, "0");
  if (!/^[01]{3}$/.test(code)) throw words.unexpected(2, "a format code such as 0, 1, 10 or 11");
  const weights = words.count > 3 ? words.wholeNumber(3, "the number of vertex weights") : 1;
  words.endsAfter(4);
  const firstWeight = Number(code[0]);
  const firstNeighbor = firstWeight + Number(code[1]) * Math.max(1, weights);
  return {
    vertices,
    edges,
    firstWeight,
    firstNeighbor,
    stride: 1 + Number(code[2]),
    line: words.reading.line,
  };
}

function hashOf(from: number, to: number, weight: number): number {
  return mix(mix(mix(from) + to) + Math.floor(weight * 1024));
}

class MetisParser implements Parser<Vertex> {
  private header: MetisHeader | undefined;
  private costAt: number | undefined;
  /** The neighbours listed, those kept, and those that are the vertex itself. */
  private listed: number = 0;
  private kept: number = 0;
  private loops: number = 0;
  /** Zero if each edge is listed at both ends, since the two hashes then cancel. */
  private balance: number = 0;

  constructor(
    private readonly subject: Subject<GraphOptions>,
    private readonly words: Words,
  ) {}

  read(block: Uint8Array): Vertex[] {
    const { words } = this;
    const batch: Vertex[] = [];
    words.load(block);
    while (words.next()) {
      if (words.isComment()) continue;
      if (!this.header) {
        if (words.count > 0) this.begin(readMetisHeader(words));
      } else if (words.reading.position < this.header.vertices) {
        batch.push(this.readVertex(this.header));
      } else if (words.count > 0) {
        checkEntries(words.reading, "vertices", this.header.vertices, Infinity);
      }
    }
    return batch;
  }

  *finish(): Iterable<Vertex[]> {
    const { header, listed, kept, loops } = this;
    const { reading } = this.words;
    const { directed = false } = this.subject.options;
    if (!header)
      throw reading.refusal("expected the numbers of vertices and edges, but the file ends");
    const counts = [
      listed,
      listed - loops,
      listed + loops,
      kept,
      ...(directed ? [2 * listed] : []),
    ];
    const counted = counts.includes(2 * header.edges);
    if (!counted || header.firstNeighbor > 0 || this.balance !== 0) {
      checkEntries(reading, "vertices", header.vertices, reading.position);
    }
    if (this.balance !== 0 && !directed) {
      const problem = "some edge is not listed at both of its ends with one weight";
      throw reading.account.refusal(`${problem}; give \`directed\` if the lines list arcs`);
    }
    if (!counted) {
      const found = `the lines list ${listed} neighbours, not twice as many`;
      throw reading.refusal(`the header counts ${header.edges} edges, but ${found}`, header.line);
    }
    const ends = directed ? 1 : 2;
    const mergedRepeats = Math.ceil((listed - loops - kept) / ends);
    Object.assign(reading.account.facts, {
      edges: kept / ends,
      mergedRepeats,
      droppedSelfLoops: loops,
    });
    yield* this.lastIsolated(header);
  }

  /** The isolated vertices at the end, whose blank lines an editor may have trimmed. */
  private *lastIsolated({ vertices, line }: MetisHeader): Iterable<Vertex[]> {
    const { reading } = this.words;
    checkDeclared(vertices, reading.position + this.listed, reading, line);
    while (reading.position < vertices) {
      reading.account.note(
        "The file has fewer lines than vertices; the last vertices have no edges.",
      );
      yield Array.from({ length: Math.min(BATCH, vertices - reading.position) }, () => {
        const id = reading.account.idAt(++reading.position);
        return vertex(id, this.subject.costs.of(id, undefined), [], undefined);
      });
    }
  }

  private begin(header: MetisHeader): void {
    const { options, account, costs } = this.subject;
    const weights = header.firstNeighbor - header.firstWeight;
    const chosen = Number(options.costColumn ?? 1);
    this.header = header;
    account.facts.directed = options.directed === true;
    account.facts.weighted = header.stride === 2 && options.weighted !== false;
    if (header.stride === 2 && options.weighted === false) noteUnweighted(account, "the file");
    if (header.firstWeight > 0)
      account.note("The sizes of the vertices are not read; see `costs`.");
    if (
      options.costColumn !== undefined &&
      !(Number.isInteger(chosen) && chosen >= 1 && chosen <= weights)
    ) {
      throw account.misuse(
        `\`costColumn\` must number one of the ${weights} weights that each vertex has`,
      );
    }
    if (weights === 0 || !costs.fromInput) return;
    this.costAt = header.firstWeight + chosen - 1;
    costs.expect("vertex-weights");
    if (weights > 1)
      account.note(
        `Of each vertex's ${weights} weights, number ${chosen} is its cost; see \`costColumn\`.`,
      );
  }

  private readVertex({ vertices, firstNeighbor, stride }: MetisHeader): Vertex {
    const { words } = this;
    const { account, costs, options } = this.subject;
    const id = ++words.reading.position;
    if (words.count < firstNeighbor)
      throw words.unexpected(words.count, `the weight of vertex ${id}`);
    if ((words.count - firstNeighbor) % stride !== 0)
      throw words.unexpected(words.count, "an edge's weight");
    const neighbors: number[] = [];
    const weights = stride === 2 && options.weighted !== false ? ([] as number[]) : undefined;
    let rising = true;
    for (let at = firstNeighbor, last = 0; at < words.count; at += stride) {
      const end = words.ordinal(at, vertices, "a neighbour");
      const weight = weights ? words.number(at + 1) : 1;
      this.listed++;
      if (end === id) {
        this.loops++;
        continue;
      }
      if (!isAmount(weight)) throw words.reading.refusal(badWeight(id, end, words.text(at + 1)));
      rising &&= end > last;
      neighbors.push((last = end));
      weights?.push(weight);
    }
    if (!rising) this.mergeRepeats(id, neighbors, weights);
    this.tally(id, neighbors, weights);
    const own = account.idAt(id);
    const cost = costs.of(own, costIn(words, this.costAt, own, costs), words.reading.line);
    const ends = own === id ? neighbors.slice() : neighbors.map((end) => account.idAt(end));
    return vertex(own, cost, ends, weights?.slice());
  }

  private tally(id: number, neighbors: number[], weights: number[] | undefined): void {
    this.kept += neighbors.length;
    for (let i = 0; i < neighbors.length; i++) {
      const weight = weights ? weights[i] : 1;
      this.balance =
        (this.balance + hashOf(id, neighbors[i], weight) - hashOf(neighbors[i], id, weight)) | 0;
    }
  }

  /** Makes one of each neighbour that is listed several times, in place. */
  private mergeRepeats(id: number, neighbors: number[], weights: number[] | undefined): void {
    const { repeats } = this.subject.options;
    const places = new Map<number, number>();
    const listings: number[] = [];
    for (let i = 0; i < neighbors.length; i++) {
      const place = places.get(neighbors[i]) ?? places.size;
      listings[place] = (listings[place] ?? 0) + 1;
      if (place === places.size) {
        places.set((neighbors[place] = neighbors[i]), place);
        if (weights) weights[place] = weights[i];
      } else if (weights && repeats) {
        weights[place] = REPEAT_RULES[repeats](weights[place], weights[i], listings[place]);
      } else if (weights && weights[place] !== weights[i]) {
        const edge = edgeName(id, neighbors[i]);
        throw this.words.reading.refusal(repeatConflict(edge, weights[place], weights[i], ""));
      }
    }
    neighbors.length = places.size;
    if (weights) weights.length = places.size;
  }
}

/** METIS: a header, then a line for each vertex with its neighbours. Vertex weights are costs. */
export function readMetis(subject: Subject<GraphOptions>): Streamed<Vertex> {
  return {
    skip: subject.input.skipped,
    parser: (reading) => new MetisParser(subject, new Words(reading)),
  };
}
