import type { Id, Vertex } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { GraphBuilder } from "../../gather/graph-builder";
import type { Cursor } from "../../json/cursor";
import { Fields } from "../../json/fields";
import { scanDocument, scanRecords } from "../../json/records";
import { fieldsAt, type JsonStart } from "../../json/start";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { COST, plainName, SOURCE, TARGET, WEIGHT } from "../../guess/names";
import { OPEN_ARRAY, OPEN_OBJECT } from "../../text/ascii";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { isMeasure } from "../../guess/graphs/ends";

const NEIGHBORS = ["neighbors", "neighbours"];
const EDGE_LISTS = ["edges", "links"];

/** An amount, and its spelling. */
type Written = readonly [amount: number, text: string];

/** What a record may say of a vertex or an edge. */
interface Entry {
  id?: Id;
  cost?: Written;
  neighbors?: Id[];
  weights?: number[];
  source?: Id;
  target?: Id;
  weight?: Written;
}

type Roles = ReadonlyMap<string, keyof Entry>;

function idAt(cursor: Cursor): Id {
  const id = cursor.id("a vertex", true);
  return typeof id === "string" ? idOf(id) : id;
}

function amountAt(cursor: Cursor): Written {
  const { at } = cursor;
  const amount = cursor.number();
  return [amount, isAmount(amount) ? "" : cursor.since(at)];
}

/** Gathers a graph from JSON records of vertices or of edges. */
class JsonGraph {
  readonly builder: GraphBuilder;
  /** The vertices listed. One without an id is named by its place from 0, as D3's links name it. */
  private listed: number = 0;
  private readonly roles: Partial<Record<"vertex" | "edge", Roles>> = {};

  constructor(
    private readonly subject: Subject<GraphOptions>,
    private readonly reading: Reading,
  ) {
    this.builder = new GraphBuilder(subject, reading);
  }

  readVertex(cursor: Cursor): void {
    const entry =
      cursor.peek() === OPEN_OBJECT ? this.entryAt(cursor, "vertex") : { id: idAt(cursor) };
    const { id = this.listed, cost, neighbors = [], weights } = entry;
    const { costs } = this.subject;
    if (cost && costs.fromInput && !isAmount(cost[0]))
      throw costs.refusal(id, cost[1], this.reading.line);
    if (weights && weights.length !== neighbors.length) {
      throw this.reading.refusal(`vertex ${show(id)} needs one weight for each of its neighbors`);
    }
    this.listed++;
    this.builder.vertices.price(id, costs.fromInput ? cost?.[0] : undefined);
    neighbors.forEach((end, index) => this.builder.add(id, end, weights?.[index]));
  }

  /** Reads `{"source": "a", "target": "b", "weight": 2}` or `["a", "b", 2]`. */
  readEdge(cursor: Cursor): void {
    const bare = cursor.peek() === OPEN_ARRAY;
    const entry: Entry = bare ? {} : this.entryAt(cursor, "edge");
    if (bare) {
      cursor.entries((index) => {
        if (index > 2) throw cursor.unexpected("the end of the edge");
        this.readField(cursor, entry, (["source", "target", "weight"] as const)[index]);
      });
    }
    const { source, target, weight } = entry;
    if (source === undefined || target === undefined) {
      throw this.reading.refusal(
        'this edge lacks a "source" or a "target"; see `sourceColumn` and `targetColumn`',
      );
    }
    this.builder.add(source, target, weight?.[0], () => weight?.[1]);
  }

  /** Reads the value of a vertex's id: its neighbours, or an object from neighbour to weight. */
  readAdjacent(cursor: Cursor, key: string): void {
    const id = idOf(key);
    this.builder.vertices.numberOf(id);
    if (cursor.peek() === OPEN_ARRAY)
      return cursor.entries(() => this.builder.add(id, idAt(cursor)));
    cursor.members((end) => {
      const entry: Entry =
        cursor.peek() === OPEN_OBJECT ? this.entryAt(cursor, "edge") : { weight: amountAt(cursor) };
      this.builder.add(id, idOf(end), entry.weight?.[0], () => entry.weight?.[1]);
    });
  }

  private entryAt(cursor: Cursor, kind: "vertex" | "edge"): Entry {
    const roles = (this.roles[kind] ??= this.findRoles(cursor, kind));
    const entry: Entry = {};
    const read = (key: string): void => this.readField(cursor, entry, roles.get(key.toLowerCase()));
    cursor.members((key) => {
      if (key === "attributes" && cursor.peek() === OPEN_OBJECT) cursor.members(read);
      else read(key);
    });
    return entry;
  }

  private readField(cursor: Cursor, entry: Entry, role: keyof Entry | undefined): void {
    if (role === undefined) cursor.skip();
    else if (role === "cost" || role === "weight") entry[role] = amountAt(cursor);
    else if (role === "weights") entry.weights = cursor.numbers();
    else if (role === "neighbors")
      entry.neighbors = cursor.ids("a vertex").map((id) => idOf(String(id)));
    else entry[role] = idAt(cursor);
  }

  private spareWeight(fields: Fields): string | undefined {
    const { sourceColumn, targetColumn } = this.subject.options;
    if (!this.builder.weighted) return undefined;
    return fields.guessed("weight", isMeasure, [sourceColumn, targetColumn]);
  }

  private findRoles(cursor: Cursor, kind: "vertex" | "edge"): Roles {
    const { options, account } = this.subject;
    const kinds = fieldsAt(cursor);
    const fields = new Fields(kinds, account);
    const keys: { [R in keyof Entry]: string | number | undefined } =
      kind === "vertex"
        ? {
            id: fields.given("idColumn", options.idColumn) ?? fields.named(["id", "key"]) ?? "id",
            cost: options.costColumn ?? fields.named(COST) ?? "cost",
            neighbors: fields.named(NEIGHBORS) ?? "neighbors",
            weights: "weights",
          }
        : {
            source: fields.given("sourceColumn", options.sourceColumn) ?? fields.named(SOURCE),
            target: fields.given("targetColumn", options.targetColumn) ?? fields.named(TARGET),
            weight:
              options.weightColumn ?? fields.named(WEIGHT) ?? this.spareWeight(fields) ?? "weight",
          };
    const entries = Object.entries(keys).filter(([, key]) => key !== undefined);
    if (kind === "edge")
      account.facts.columns = Object.fromEntries(
        entries.flatMap(([role, key]) => (kinds.has(String(key)) ? [[role, String(key)]] : [])),
      );
    return new Map(entries.map(([role, key]) => [String(key).toLowerCase(), role as keyof Entry]));
  }
}

/** Reads one object: with "nodes" and "edges" or "links", or from each vertex to its neighbours. */
async function readDocument(
  subject: Subject<GraphOptions>,
  start: JsonStart,
  graph: JsonGraph,
  reading: Reading,
): Promise<void> {
  const sections = ["nodes", "vertices", ...EDGE_LISTS];
  const sectioned = [...start.fields.keys()].some((key) => sections.includes(plainName(key)));
  let edges = !sectioned;
  await scanDocument(subject, start, reading, (cursor, key) => {
    const name = plainName(key);
    if (!sectioned) graph.readAdjacent(cursor, key);
    else if (!sections.includes(name) || cursor.peek() !== OPEN_ARRAY) cursor.skip();
    else if (!EDGE_LISTS.includes(name)) cursor.entries(() => graph.readVertex(cursor));
    else {
      cursor.entries(() => graph.readEdge(cursor));
      edges = true;
    }
  });
  if (!edges && !graph.builder.hasEdges)
    throw subject.account.refusal('the object has no array of "edges" or "links"');
}

/** A graph as JSON: records of edges or of vertices, or one object that holds them. */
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
  if (start.alone && !ofVertices && !(ofEdges && fields.holding("records").length === 0)) {
    await readDocument(subject, start, graph, reading);
  } else {
    await scanRecords(
      subject,
      start,
      reading,
      (cursor) => () => (ofVertices ? graph.readVertex(cursor) : graph.readEdge(cursor)),
    );
  }
  return graph.builder.finish();
}
