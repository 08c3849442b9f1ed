// GEXF 1.1 to 1.3, as Gephi, NetworkX and graphology write it. Nested nodes are flattened.
import type { Vertex } from "@subcover/core";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { scanXml, type Attributes, type XmlVisitor } from "../../xml/scan";
import type { AttributeTable } from "./attributes";
import { ListedGraph } from "./listed-graph";

const TIMES = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

class Gexf implements XmlVisitor {
  readonly records: readonly string[] = ["node", "edge"];
  hasGraph: boolean = false;
  /** For the vertices and for the edges: each attribute's title by its id. */
  private readonly titles: Map<AttributeTable, Map<string, string>>;
  private readonly owners: (readonly [table: AttributeTable, number: number])[] = [];
  /** Whose attributes are being declared, and the last of them. */
  private declaring: AttributeTable | undefined;
  private title: string = "";

  constructor(private readonly graph: ListedGraph) {
    this.titles = new Map(
      [graph.ofVertices, graph.ofEdges].map((table) => [table, new Map<string, string>()]),
    );
  }

  open(tag: string, attributes: Attributes): void {
    const { graph } = this;
    if (tag === "node") this.enter(graph.ofVertices, graph.addVertex(attributes.id), attributes);
    else if (tag === "edge") {
      const { source, target, type } = attributes;
      this.enter(
        graph.ofEdges,
        graph.addEdge(source, target, type ? type === "directed" : undefined),
        attributes,
      );
    } else if (tag === "attvalue") this.store(attributes);
    else if (tag === "spell" || tag === "slice") this.noteTimes(attributes);
    else if (tag === "attribute") {
      const { id = "", title = id } = attributes;
      if (this.declaring) this.titles.get(this.declaring)?.set(id, (this.title = title));
    } else if (tag === "attributes") {
      this.declaring =
        attributes.class === "node"
          ? graph.ofVertices
          : attributes.class === "edge"
            ? graph.ofEdges
            : undefined;
    } else if (tag === "graph") {
      if (this.hasGraph)
        throw graph.reading.refusal(
          "the file holds several graphs; save each in a file of its own",
        );
      this.hasGraph = true;
      graph.directed = attributes.defaultedgetype === "directed";
    }
  }

  close(tag: string, text: string): void {
    if (tag === "node" || tag === "edge") this.owners.pop();
    else if (tag === "default" && text.trim() !== "")
      this.declaring?.setDefault(this.title, text.trim());
  }

  private enter(table: AttributeTable, number: number, attributes: Attributes): void {
    this.owners.push([table, number]);
    for (const name of ["label", "weight", "kind"]) {
      const value = attributes[name];
      if (value) table.set(number, name, value);
    }
    this.noteTimes(attributes);
  }

  private store(attributes: Attributes): void {
    const { for: id = attributes.id, value } = attributes;
    const owner = this.owners.at(-1);
    if (!owner || id === undefined || !value) return;
    owner[0].set(owner[1], this.titles.get(owner[0])?.get(id) ?? id, value);
    this.noteTimes(attributes);
  }

  private noteTimes(attributes: Attributes): void {
    if (!TIMES.some((name) => name in attributes)) return;
    this.graph.reading.account.note(
      "The graph changes over time, which is not read: every vertex and edge counts, with the last value of each attribute.",
    );
  }
}

export async function readGexf(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const graph = new ListedGraph(subject);
  const document = new Gexf(graph);
  await scanXml(subject, graph.reading, document);
  if (!document.hasGraph) throw subject.account.refusal("this is no GEXF: it has no <graph>");
  return graph.finish({ unitWeight: true });
}
