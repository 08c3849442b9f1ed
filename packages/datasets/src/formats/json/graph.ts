// A graph as JSON: records of edges or of vertices; an object from each vertex to its neighbours; or
// nodes and edges as NetworkX, graphology, D3 and Cytoscape export them.
import type { Id, Vertex } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { GraphBuilder } from "../../gather/graph-builder";
import { plainName, SOURCE } from "../../guess/names";
import type { Cursor } from "../../json/cursor";
import { Fields } from "../../json/fields";
import { scanDocument, scanRecords } from "../../json/records";
import { eachEntry, eachMember } from "../../json/slices";
import type { JsonStart } from "../../json/start";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { OPEN_ARRAY, OPEN_OBJECT } from "../../text/ascii";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { noteDirection, quoted } from "../../unused";
import { amountAt, EntryReader, idAt, NEIGHBORS, type Entry, type Written } from "./graph-entries";

const VERTEX_LISTS = ["nodes", "vertices"];
const EDGE_LISTS = ["edges", "links"];
/** What the exporters write beside the graph, and says nothing of its shape. */
const BOOKKEEPING =
  /^(multigraph|graph|attributes|data|style|renderer|pan|format_version|generated_by|target_cytoscapejs_version)$|zoom|enabled$/i;

/** Edges that are held back, with the line of each. */
interface Held {
  readonly ends: number[];
  readonly weights: (Written | undefined)[];
  readonly lines: number[];
}

/** Gathers a graph from JSON records of vertices or of edges. */
class JsonGraph {
  readonly builder: GraphBuilder;
  /** The ids of the vertices listed. One without an id is named by its place from 0. */
  private readonly listed: Id[] = [];
  private readonly entries: EntryReader;
  /** The edges so far, while every end is a number and so may be a place in `listed`, as in D3. */
  private held: Held | undefined;
  private anyEdges: boolean = false;
  private readonly unread: string[] = [];

  constructor(
    private readonly subject: Subject<GraphOptions>,
    private readonly reading: Reading,
  ) {
    this.builder = new GraphBuilder(subject, reading);
    this.entries = new EntryReader(subject);
  }

  readVertex(cursor: Cursor): void {
    const entry: Entry =
      cursor.peek() === OPEN_OBJECT ? this.entries.read(cursor, "vertex") : { id: idAt(cursor) };
    const { id = this.listed.length, cost, neighbors = [], weights } = entry;
    const { costs } = this.subject;
    if (cost && costs.fromInput && !isAmount(cost[0]))
      throw costs.refusal(id, cost[1], this.reading.line);
    if (weights && weights.length !== neighbors.length) {
      throw this.reading.refusal(`vertex ${show(id)} needs one weight for each of its neighbors`);
    }
    this.listed.push(id);
    this.builder.vertices.price(id, costs.fromInput ? cost?.[0] : undefined);
    neighbors.forEach((end, index) => this.builder.add(id, end, weights?.[index]));
  }

  /** Reads `{"source": "a", "target": "b", "weight": 2}` or `["a", "b", 2]`. */
  readEdge(cursor: Cursor): void {
    const { source, target, weight } = this.entries.read(cursor, "edge");
    if (source === undefined || target === undefined) {
      throw this.reading.refusal(
        'this edge lacks a "source" or a "target"; see `sourceColumn` and `targetColumn`',
      );
    }
    const { held } = this;
    if (held && typeof source === "number" && typeof target === "number") {
      held.ends.push(source, target);
      held.weights.push(weight);
      held.lines.push(this.reading.line);
    } else {
      if (held) this.release((end) => end);
      this.addEdge(source, target, weight);
    }
  }

  /** Reads one of Cytoscape's elements, which is an edge if it has ends. */
  readElement(cursor: Cursor): void {
    if (this.entries.isEdge(cursor)) this.readEdge(cursor);
    else this.readVertex(cursor);
  }

  /** Reads the value of a vertex's id: its neighbours, or an object from neighbour to weight. */
  readAdjacent(cursor: Cursor, key: string): void {
    const id = idOf(key);
    this.builder.vertices.numberOf(id);
    if (cursor.peek() === OPEN_ARRAY)
      return cursor.entries(() => this.builder.add(id, idAt(cursor)));
    if (cursor.peek() !== OPEN_OBJECT) {
      throw this.reading.refusal(
        `${show(key)} holds no neighbours; a graph is "nodes" with "edges", or maps each vertex to its neighbours`,
      );
    }
    cursor.members((end) => {
      const { weight } =
        cursor.peek() === OPEN_OBJECT
          ? this.entries.read(cursor, "edge")
          : { weight: amountAt(cursor) };
      this.addEdge(id, idOf(end), weight);
    });
  }

  /** Reads an object that lists the nodes and the edges. */
  async readSections(start: JsonStart): Promise<void> {
    const { subject, reading, builder } = this;
    this.held = { ends: [], weights: [], lines: [] };
    await scanDocument(subject, start, reading, (cursor, key) => this.readSection(cursor, key));
    const byPlace = this.endsArePlaces();
    if (byPlace)
      subject.account.note(
        "The ends of the edges are read as places in the list of nodes, from 0.",
      );
    await subject.turn();
    this.release((end) => (byPlace ? this.listed[end] : end));
    if (this.unread.length > 0) subject.account.note(`Not read: ${quoted(this.unread)}.`);
    if (!this.anyEdges && !builder.hasEdges)
      throw subject.account.refusal('the object has no array of "edges" or "links"');
  }

  private readSection(cursor: Cursor, key: string): Promise<void> | void {
    const { subject } = this;
    const name = plainName(key);
    const next = cursor.peek();
    if (next === OPEN_OBJECT && (name === "elements" || name === "graph"))
      return eachMember(subject, cursor, (inner) => this.readWrapped(cursor, inner));
    if (name === "directed" || name === "options") return this.readDirection(cursor.value());
    if (next === OPEN_ARRAY && VERTEX_LISTS.includes(name))
      return eachEntry(subject, cursor, () => this.readVertex(cursor));
    if (next === OPEN_ARRAY && [...EDGE_LISTS, "elements", "adjacency"].includes(name)) {
      this.anyEdges = true;
      if (name === "adjacency")
        return eachEntry(subject, cursor, (at) => this.readNeighbors(cursor, at));
      return eachEntry(subject, cursor, () =>
        name === "elements" ? this.readElement(cursor) : this.readEdge(cursor),
      );
    }
    if (!BOOKKEEPING.test(key)) this.unread.push(key);
    cursor.skip();
  }

  /** Within "elements" or "graph", only the lists and the direction matter. */
  private readWrapped(cursor: Cursor, key: string): Promise<void> | void {
    const known = [...VERTEX_LISTS, ...EDGE_LISTS, "directed"].includes(key);
    return known ? this.readSection(cursor, key) : cursor.skip();
  }

  /** Reads NetworkX's "directed", or graphology's "options". */
  private readDirection(value: unknown): void {
    const type = typeof value === "object" ? (value as { type?: unknown } | null)?.type : value;
    if (type === true || type === "directed") noteDirection(this.subject, true);
    if (type === false || type === "undirected") noteDirection(this.subject, false);
  }

  /** Reads the neighbours of the vertex at a place, as NetworkX's adjacency_data lists them. */
  private readNeighbors(cursor: Cursor, place: number): void {
    const from = this.listed[place];
    if (from === undefined)
      throw this.reading.refusal('"adjacency" has more lists than there are nodes before it');
    cursor.entries(() => {
      const { target, weight } = this.entries.read(cursor, "neighbor");
      if (target === undefined) throw this.reading.refusal('this neighbour lacks an "id"');
      this.addEdge(from, target, weight);
    });
  }

  /** True if each end that is held is a place in the list, and some end is no vertex's id. */
  private endsArePlaces(): boolean {
    const { held, listed } = this;
    if (!held?.ends.every((end) => end < listed.length)) return false;
    const isId = new Uint8Array(listed.length);
    for (const id of listed) if (typeof id === "number") isId[id] = 1;
    return held.ends.some((end) => isId[end] === 0);
  }

  /** Adds the edges that are held. */
  private release(vertexAt: (end: number) => Id): void {
    const { held, reading } = this;
    const { line } = reading;
    this.held = undefined;
    for (let at = 0; held && at < held.lines.length; at++) {
      reading.line = held.lines[at];
      this.addEdge(vertexAt(held.ends[2 * at]), vertexAt(held.ends[2 * at + 1]), held.weights[at]);
    }
    reading.line = line;
  }

  private addEdge(from: Id, to: Id, weight: Written | undefined): void {
    this.builder.add(from, to, weight?.[0], () => weight?.[1]);
  }
}

/** True if a lone object lists nodes and edges, and is not a map from each vertex to its neighbours. */
function hasSections({ fields, inner }: JsonStart): boolean {
  const lists = [...VERTEX_LISTS, ...EDGE_LISTS];
  return (
    [...fields.keys()].some((key) => lists.includes(plainName(key))) ||
    fields.get("elements") === "records" ||
    ["elements", "graph"].some((key) => inner.get(key)?.some((name) => lists.includes(name)))
  );
}

export async function readJsonGraph(
  subject: Subject<GraphOptions>,
  start: JsonStart,
): Promise<Gathered<Vertex>> {
  const reading = new Reading(subject.account);
  const graph = new JsonGraph(subject, reading);
  const fields = new Fields(start.fields, subject.account);
  const ofVertices = fields.named(NEIGHBORS, fields.holding("list")) !== undefined;
  const ofEdges =
    fields.named(SOURCE, [...fields.holding("text"), ...fields.holding("other")]) !== undefined;
  if (!start.alone || ofVertices || (ofEdges && fields.holding("records").length === 0)) {
    const mixed = !ofEdges && start.fields.get("data") === "object";
    const read = ofVertices ? "readVertex" : mixed ? "readElement" : "readEdge";
    await scanRecords(subject, start, reading, (cursor) => () => graph[read](cursor));
  } else if (hasSections(start)) {
    await graph.readSections(start);
  } else {
    await scanDocument(subject, start, reading, (cursor, key) => graph.readAdjacent(cursor, key));
  }
  return graph.builder.gather();
}
