// GraphML, as NetworkX, igraph, graphology, Gephi and yEd write it. Nested graphs are flattened.
import type { Vertex } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { scanXml, type Attributes, type XmlVisitor } from "../../xml/scan";
import type { AttributeTable } from "./attributes";
import { ListedGraph } from "./listed-graph";

/** A declared attribute. It has no name if it holds yEd's drawing. */
interface Key {
  readonly name: string | undefined;
  readonly domain: string;
}

class Graphml implements XmlVisitor {
  readonly records: readonly string[] = ["node", "edge"];
  graphs: number = 0;
  private readonly keys: Map<string | undefined, Key> = new Map();
  /** The open nodes and edges, and whether each open graph is directed. */
  private readonly owners: (readonly [table: AttributeTable, number: number])[] = [];
  private readonly directions: boolean[] = [];
  /** The key that is being declared, or whose value is being read. */
  private key: Key | undefined;
  /** How deep the tags are within a <data> or <default>, which may hold any XML. */
  private depth: number = 0;

  constructor(private readonly graph: ListedGraph) {}

  open(tag: string, attributes: Attributes, parent: string | undefined): void {
    const { graph } = this;
    if (this.depth > 0 || tag === "default") this.depth++;
    else if (tag === "data") this.startData(attributes.key, parent);
    else if (tag === "key") this.declare(attributes);
    else if (tag === "node") this.owners.push([graph.ofVertices, graph.addVertex(attributes.id)]);
    else if (tag === "edge") {
      const { source, target, directed } = attributes;
      const arc =
        directed === undefined ? this.directions.at(-1) : directed === "true" || directed === "1";
      this.owners.push([graph.ofEdges, graph.addEdge(source, target, arc)]);
    } else if (tag === "graph") {
      if (this.directions.push(attributes.edgedefault === "directed") === 1 && ++this.graphs > 1) {
        throw graph.reading.refusal(
          "the file holds several graphs; save each in a file of its own",
        );
      }
    } else if (tag === "hyperedge")
      throw graph.reading.refusal("hyperedges are not read; write them as sets");
    else if (tag === "locator")
      throw graph.reading.refusal(
        "a part of the graph is in another file, and links are never followed",
      );
  }

  close(tag: string, text: string): void {
    if (this.depth > 0) {
      if (--this.depth === 0) this.store(tag, text.trim());
    } else if (tag === "node" || tag === "edge") this.owners.pop();
    else if (tag === "graph") this.directions.pop();
  }

  private declare(attributes: Attributes): void {
    const name =
      attributes["yfiles.type"] === undefined
        ? (attributes["attr.name"] ?? attributes.id)
        : undefined;
    this.keys.set(attributes.id, (this.key = { name, domain: attributes.for ?? "all" }));
  }

  private startData(id: string | undefined, parent: string | undefined): void {
    this.depth = 1;
    // Some writers declare no keys, and use the names themselves.
    const key = this.keys.get(id) ?? { name: id, domain: "all" };
    this.key = parent === "node" || parent === "edge" ? key : undefined;
    if (id === undefined)
      throw this.graph.reading.refusal(`a <data> in ${show(parent)} has no key`);
  }

  private store(tag: string, text: string): void {
    const { name, domain } = this.key ?? {};
    if (name === undefined || text === "") return;
    const owner = this.owners.at(-1);
    if (tag === "data") return owner?.[0].set(owner[1], name, text);
    if (domain === "node" || domain === "all") this.graph.ofVertices.setDefault(name, text);
    if (domain === "edge" || domain === "all") this.graph.ofEdges.setDefault(name, text);
  }
}

export async function readGraphml(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const graph = new ListedGraph(subject);
  const document = new Graphml(graph);
  await scanXml(subject, graph.reading, document);
  if (document.graphs === 0) throw subject.account.refusal("this is no GraphML: it has no <graph>");
  return graph.finish();
}
