import type { Id, Vertex } from "@subcover/core";
import { Interner, isAmount, show } from "@subcover/core/internal";
import { counted } from "../../account";
import { GraphBuilder } from "../../gather/graph-builder";
import { COST, WEIGHT } from "../../guess/names";
import type { GraphOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { Reading } from "../../text/reading";
import { idOf } from "../../text/words";
import { detached } from "../../xml/scan";
import { noteDirection, noteUnweighted, quoted } from "../../unused";
import { amountOf, AttributeTable } from "./attributes";

/** What a format leaves unsaid. */
export interface Conventions {
  /** The attribute that names the vertices, if each has one of its own. */
  readonly namedBy?: string;
  /** True if an edge without a weight weighs 1 by definition. */
  readonly unitWeight?: boolean;
}

/** A graph as its file lists it, in any order. */
export class ListedGraph {
  readonly reading: Reading;
  readonly ofVertices: AttributeTable;
  readonly ofEdges: AttributeTable;
  /** Whether an edge that does not say so itself is directed. */
  directed: boolean = false;
  private readonly keys: Interner = new Interner();
  /** The line that lists each vertex; 0 for one that only an edge names. */
  private readonly vertexLines: number[] = [];
  private readonly ends: number[] = [];
  private readonly edgeLines: number[] = [];
  private readonly directions: (boolean | undefined)[] = [];

  constructor(private readonly subject: Subject<GraphOptions>) {
    this.reading = new Reading(subject.account);
    this.ofVertices = new AttributeTable("vertex", subject.account);
    this.ofEdges = new AttributeTable("edge", subject.account);
  }

  /** Lists a vertex, and gives its number. */
  addVertex(key: string | undefined): number {
    const vertex = this.numberOf(key, "a node has no id");
    if (this.vertexLines[vertex] > 0)
      throw this.reading.refusal(`the node ${show(key)} is listed twice`);
    this.vertexLines[vertex] = this.reading.line;
    return vertex;
  }

  /** Lists an edge, and gives its number. */
  addEdge(
    source: string | undefined,
    target: string | undefined,
    directed: boolean | undefined,
  ): number {
    this.ends.push(
      this.numberOf(source, "an edge has no source"),
      this.numberOf(target, "an edge has no target"),
    );
    this.directions.push(directed);
    return this.edgeLines.push(this.reading.line) - 1;
  }

  async finish({ namedBy, unitWeight = false }: Conventions = {}): Promise<Gathered<Vertex>> {
    const builder = new GraphBuilder(this.subject, this.reading);
    const ids = this.ids(namedBy);
    this.buildVertices(builder, ids);
    await this.buildEdges(builder, ids, unitWeight);
    this.noteUnused(builder.weighted);
    return builder.gather();
  }

  private numberOf(key: string | undefined, lack: string): number {
    if (key === undefined) throw this.reading.refusal(lack);
    const { labels } = this.keys;
    const number = this.keys.numberOf(idOf(key));
    if (number === this.vertexLines.length) {
      this.vertexLines.push(0);
      labels[number] = idOf(detached(key));
    }
    return number;
  }

  private ids(namedBy: string | undefined): readonly Id[] {
    const { ofVertices, keys } = this;
    const { idColumn } = this.subject.options;
    const label = ofVertices.find("idColumn", undefined, ["label", "name"]);
    const repeatsKey = (value: Id | undefined, vertex: number): boolean =>
      value === undefined || value === keys.labels[vertex];
    if (label !== undefined && ofVertices.values(label, keys.labels.length).every(repeatsKey))
      ofVertices.use(label);
    if (idColumn === "id") return keys.labels;
    const name = ofVertices.find("idColumn", idColumn, namedBy === undefined ? [] : [namedBy]);
    if (name === undefined) return keys.labels;
    const ids = new Interner();
    for (const [vertex, id] of ofVertices.values(name, keys.labels.length).entries()) {
      if (id !== undefined && id !== "" && ids.numberOf(id) === vertex) continue;
      if (idColumn === undefined) return keys.labels;
      const problem =
        id === undefined || id === ""
          ? `has no ${show(name)}`
          : `shares the ${show(name)} ${show(id)} with another`;
      throw this.reading.refusal(
        `the node ${show(keys.labels[vertex])} ${problem}; see \`idColumn\``,
        this.vertexLines[vertex],
      );
    }
    ofVertices.use(name);
    this.assign("id", name);
    return ids.labels;
  }

  private buildVertices(builder: GraphBuilder, ids: readonly Id[]): void {
    const { costs, options, account } = this.subject;
    const name = this.ofVertices.find("costColumn", options.costColumn, COST);
    this.ofVertices.use(name);
    const written =
      name !== undefined && costs.fromInput ? this.ofVertices.values(name, ids.length) : undefined;
    if (written) this.assign("cost", name);
    ids.forEach((id, vertex) => {
      this.reading.line = this.vertexLines[vertex];
      const value = written?.[vertex];
      const cost = value === undefined ? undefined : amountOf(value);
      if (cost !== undefined && !isAmount(cost)) throw costs.refusal(id, value, this.reading.line);
      builder.vertices.price(id, cost);
    });
    const unlisted = ids.filter((_, vertex) => this.vertexLines[vertex] === 0).map(String);
    if (unlisted.length > 0)
      account.note(`Read as vertices, though only edges name them: ${quoted(unlisted)}.`);
  }

  private async buildEdges(
    builder: GraphBuilder,
    ids: readonly Id[],
    unitWeight: boolean,
  ): Promise<void> {
    const { options, account } = this.subject;
    const count = this.edgeLines.length;
    const name = this.ofEdges.find("weightColumn", options.weightColumn, WEIGHT);
    if (builder.weighted) this.ofEdges.use(name);
    const written =
      name !== undefined && builder.weighted ? this.ofEdges.values(name, count) : undefined;
    if (written) this.assign("weight", name);
    let arcs = 0;
    let unweighted = 0;
    for (let edge = 0; edge < count; edge++) {
      if (edge % 2 ** 14 === 0) await this.subject.turn();
      this.reading.line = this.edgeLines[edge];
      const from = ids[this.ends[2 * edge]];
      const to = ids[this.ends[2 * edge + 1]];
      const value = written?.[edge];
      const weight = value === undefined ? 1 : amountOf(value);
      if (written && value === undefined) unweighted++;
      builder.add(from, to, weight, () => value);
      if (this.directions[edge] ?? this.directed) arcs++;
      else builder.mirror(from, to, weight);
    }
    if (unweighted > 0 && !(unitWeight && name === "weight"))
      account.note(`Weighed as 1, for want of a ${show(name)}: ${counted(unweighted, "edge")}.`);
    if (arcs > 0) noteDirection(this.subject, true);
  }

  private assign(role: string, name: string | undefined): void {
    const { facts } = this.subject.account;
    if (name !== undefined) facts.columns = { ...facts.columns, [role]: name };
  }

  private noteUnused(weighted: boolean): void {
    const note = (owner: string, names: readonly string[], remedy: string): void => {
      const noun = names.length > 1 ? "attributes" : "attribute";
      if (names.length > 0)
        this.subject.account.note(`Not read: the ${owner} ${noun} ${quoted(names)}${remedy}.`);
    };
    const [amounts, labels] = this.ofVertices.unused();
    const [weights, others] = this.ofEdges.unused();
    note("vertex", amounts, "; see `costColumn`");
    note("vertex", labels, "; see `idColumn`");
    if (weighted) note("edge", weights, "; see `weightColumn`");
    else if (weights.length > 0)
      noteUnweighted(this.subject.account, `the attribute ${quoted(weights)}`);
    note("edge", others, "");
  }
}
