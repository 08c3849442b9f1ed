// The Graph Modelling Language: nested lists of keys and values, as NetworkX, igraph and Gephi write
// it. Ids are only serial numbers, so the labels name the vertices where they can.
import type { Vertex } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { MAX_DEPTH } from "../../limits";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { CLOSE_ARRAY, HASH, LF, OPEN_ARRAY, QUOTE, SPACE } from "../../text/ascii";
import { mendLineEnds } from "../../text/blocks";
import type { Reading } from "../../text/reading";
import { Spellings } from "../../text/spellings";
import { ListedGraph } from "./listed-graph";

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  quot: '"',
  lt: "<",
  gt: ">",
  apos: "'",
};

function unescaped(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7})|#x([\da-fA-F]{1,6})|(amp|quot|lt|gt|apos));/g,
    (all, decimal?: string, hex?: string, name?: string) => {
      if (name !== undefined) return ENTITIES[name];
      const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : all;
    },
  );
}

class Tokens {
  private at: number = 0;
  private readonly spellings: Spellings;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly reading: Reading,
  ) {
    this.spellings = new Spellings(reading);
    reading.line = 1;
  }

  /** The next key of the list at `depth`, or undefined at its end. The file is the list at 0. */
  key(depth: number): string | undefined {
    const next = this.peek();
    if (depth === 0 && next === undefined) return undefined;
    if (depth > 0 && next === CLOSE_ARRAY) return void this.at++;
    if (next === undefined)
      throw this.reading.refusal('the file ends before a "]"; it may be cut short');
    const key = this.word();
    if (/^[A-Za-z_][\w.:-]*$/.test(key)) return key;
    throw this.reading.refusal(
      `expected a key of GML, but found ${show(key || String.fromCharCode(next))}`,
    );
  }

  /** The value of `key`; undefined if it is a list, which is then open. */
  value(key: string): string | undefined {
    const next = this.peek();
    if (next === OPEN_ARRAY) return void this.at++;
    if (next === QUOTE) return this.string();
    const word = this.word();
    if (/^[+-]?(\.?\d|inf|nan)/i.test(word)) return word;
    // Unquoted text is not GML, but some tools write it. A list after it shows it to be the next key.
    if (word !== "" && this.peek() !== OPEN_ARRAY) return word;
    throw this.reading.refusal(`the key ${show(key)} has no value`);
  }

  /** Steps over the rest of the open list. */
  skip(depth: number): void {
    if (depth > MAX_DEPTH)
      throw this.reading.overLimit(`GML is nested deeper than the limit of ${MAX_DEPTH} levels`);
    for (let key; (key = this.key(depth)) !== undefined;)
      if (this.value(key) === undefined) this.skip(depth + 1);
  }

  private peek(): number | undefined {
    const { bytes } = this;
    for (let comment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF) this.reading.line++;
      comment = byte === HASH || (comment && byte !== LF);
      if (byte > SPACE && !comment) return byte;
    }
    return undefined;
  }

  private word(): string {
    const { bytes, at: start } = this;
    for (
      let byte;
      (byte = bytes[this.at]) > SPACE &&
      byte !== OPEN_ARRAY &&
      byte !== CLOSE_ARRAY &&
      byte !== QUOTE;
    )
      this.at++;
    return this.spellings.shared(bytes, start, this.at);
  }

  private string(): string {
    const { bytes } = this;
    const start = this.at + 1;
    const end = bytes.indexOf(QUOTE, start);
    if (end < 0) throw this.reading.refusal("a string is never closed");
    for (; this.at <= end; this.at++) if (bytes[this.at] === LF) this.reading.line++;
    return unescaped(this.spellings.fresh(bytes, start, end));
  }
}

/** Reads a node or an edge. The lists within it hold its drawing. */
function readEntry(tokens: Tokens, graph: ListedGraph, kind: "node" | "edge"): void {
  const { reading } = graph;
  const first = reading.line;
  const fields = new Map<string, string>();
  for (let key; (key = tokens.key(2)) !== undefined;) {
    const value = tokens.value(key);
    if (value === undefined) tokens.skip(3);
    else if (fields.has(key) && /^(id|source|target)$/.test(key))
      throw reading.refusal(`this ${kind} has more than one ${show(key)}`);
    else fields.set(key, value);
  }
  const last = reading.line;
  reading.line = first;
  const number =
    kind === "node"
      ? graph.addVertex(fields.get("id"))
      : graph.addEdge(fields.get("source"), fields.get("target"), undefined);
  for (const key of kind === "node" ? ["id"] : ["id", "source", "target", "key"])
    fields.delete(key);
  for (const [key, value] of fields)
    (kind === "node" ? graph.ofVertices : graph.ofEdges).set(number, key, value);
  reading.line = last;
}

async function readGraphList(subject: Subject, tokens: Tokens, graph: ListedGraph): Promise<void> {
  for (let key, count = 1; (key = tokens.key(1)) !== undefined; count++) {
    const value = tokens.value(key);
    if (key === "directed" && value !== undefined) graph.directed = value !== "0";
    else if (value === undefined && (key === "node" || key === "edge"))
      readEntry(tokens, graph, key);
    else if (value === undefined) tokens.skip(2);
    if (count % 4096 === 0) await subject.turn();
  }
}

export async function readGml(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const graph = new ListedGraph(subject);
  const bytes = await subject.input.document("a GML file");
  mendLineEnds(bytes, 0);
  const tokens = new Tokens(bytes, graph.reading);
  let graphs = 0;
  for (let key; (key = tokens.key(0)) !== undefined;) {
    if (tokens.value(key) !== undefined) continue;
    if (key !== "graph") tokens.skip(1);
    else if (++graphs === 1) await readGraphList(subject, tokens, graph);
    else
      throw graph.reading.refusal("the file holds several graphs; save each in a file of its own");
  }
  if (graphs === 0) throw subject.account.refusal('this is no GML: it has no "graph ["');
  return graph.finish({ namedBy: "label" });
}
