import type { Id, Vertex } from "@subcover/core";
import { grown, isAmount, show } from "@subcover/core/internal";
import { badAmount, type Costs } from "../costs";
import { vertex } from "../elements";
import type { GraphOptions } from "../options";
import { inRows, type Gathered } from "../plan";
import { membersOf } from "../rows";
import type { Reading } from "../text/reading";
import type { Words } from "../text/words";
import { arranging, type Arranged } from "./arrange";
import { repeatConflict, WeightMerger } from "./edge-weights";
import { noteLookAlikes } from "./look-alikes";
import { droppingRepeats, Pairs, type Lists } from "./pairs";
import { checkDeclared, Roster } from "./roster";
import { atOnce, inTurns, type Steps } from "./steps";

export function edgeName(from: Id, to: Id): string {
  return `from ${show(from)} to ${show(to)}`;
}

/** Explains an edge weight that is negative, missing or no number. */
export function badWeight(from: Id, to: Id, written: unknown): string {
  const problem = written === "" ? "has no weight" : badAmount("weight", written);
  return `the edge ${edgeName(from, to)} ${problem}`;
}

/** Gathers a graph from edges that come in any order. */
export class GraphBuilder {
  readonly vertices: Roster;
  /** False if weights are not to be read. */
  readonly weighted: boolean;
  private readonly directed: boolean;
  private readonly pairs: Pairs = new Pairs();
  /** Each pair's weight and line. They stop at the last pair that does not weigh 1. */
  private weights: Float64Array = new Float64Array(0);
  private lines: Int32Array = new Int32Array(0);
  private selfLoops: number = 0;

  constructor(
    private readonly subject: {
      readonly options: GraphOptions;
      readonly costs: Costs;
      turn?(): Promise<void>;
    },
    private readonly reading: Reading,
  ) {
    this.vertices = new Roster(subject.costs, reading);
    this.weighted = subject.options.weighted !== false;
    this.directed = subject.options.directed === true;
  }

  get hasEdges(): boolean {
    return this.pairs.count > 0;
  }

  /** Adds an edge. `written` is the weight's spelling, for a refusal. */
  add(from: Id, to: Id, weight: number = 1, written?: () => unknown): void {
    const first = this.vertices.numberOf(from);
    const second = this.vertices.numberOf(to);
    if (first === second) {
      this.selfLoops++;
      return;
    }
    const pair = this.pairs.count;
    this.pairs.add(first, second);
    if (!this.weighted || (weight === 1 && this.weights.length === 0)) return;
    if (!isAmount(weight)) {
      throw this.reading.refusal(badWeight(from, to, written ? written() : weight));
    }
    this.weights = grown(this.weights, pair + 1, 1);
    this.lines = grown(this.lines, pair + 1);
    this.weights[pair] = weight;
    this.lines[pair] = this.reading.line;
  }

  /** Adds an edge whose weight is the word at `index`. */
  addWeighed(from: Id, to: Id, words: Words, index: number): void {
    const weight = this.weighted ? words.number(index) : 1;
    if (isAmount(weight)) this.add(from, to, weight);
    else this.add(from, to, weight, () => words.text(index));
  }

  /** Adds the way back for an edge that a symmetric format stores once. */
  mirror(from: Id, to: Id, weight: number): void {
    if (this.directed && from !== to) this.add(to, from, weight);
  }

  /** Adds the vertices that only the header on `line` counts. Call it after the last edge. */
  declare(count: number, line: number, idAt: (ordinal: number) => Id = (id) => id): void {
    checkDeclared(count, this.pairs.count + this.selfLoops, this.reading, line);
    for (let ordinal = 1; ordinal <= count; ordinal++) this.vertices.numberOf(idAt(ordinal));
  }

  /** Builds the graph, and gives the event loop its turns on the way. */
  gather(): Promise<Gathered<Vertex>> {
    return inTurns(this.steps(), this.subject);
  }

  /** Builds the graph in one go, for a caller that cannot wait. */
  finish(): Gathered<Vertex> {
    return atOnce(this.steps());
  }

  private *steps(): Steps<Gathered<Vertex>> {
    const { labels } = this.vertices;
    const traced =
      this.weights.length > 0 || (this.weighted && this.subject.options.repeats === "sum");
    const lists = yield* this.pairs.grouping(labels.length, { mirrored: !this.directed, traced });
    const merger = traced ? this.merger(lists) : undefined;
    yield* droppingRepeats(lists, labels.length, merger);
    const edges = lists.starts[labels.length] / (this.directed ? 1 : 2);
    noteLookAlikes(labels, this.reading.account);
    Object.assign(this.reading.account.facts, {
      edges,
      directed: this.directed,
      weighted: traced,
      mergedRepeats: this.pairs.count - edges,
      droppedSelfLoops: this.selfLoops,
    });
    const listed = { ...lists, weights: merger?.weights, own: true };
    return gatheredGraph(yield* arranging(this.vertices, listed));
  }

  private merger({ members }: Lists): WeightMerger {
    const { weights, lines, vertices } = this;
    const weightOf = (pair: number): number => (pair < weights.length ? weights[pair] : 1);
    const conflict = (list: number, at: number, pair: number): Error => {
      const edge = edgeName(vertices.labels[list], vertices.labels[members[at]]);
      const remedy = this.directed ? "" : ", or `directed` if the two ways are different edges";
      const message = repeatConflict(edge, merger.weights[at], weightOf(pair), remedy);
      return this.reading.refusal(message, lines[pair]);
    };
    const merger = new WeightMerger(
      members.length,
      weightOf,
      this.subject.options.repeats,
      conflict,
    );
    return merger;
  }
}

function gatheredGraph({ starts, members, weights, costs, ids }: Arranged): Gathered<Vertex> {
  const lists = { starts, members };
  const weightsAt = (row: number): number[] | undefined => {
    if (!weights) return undefined;
    const list: number[] = [];
    for (let at = starts[row]; at < starts[row + 1]; at++) list.push(weights[at]);
    return list;
  };
  return inRows({
    field: "neighbors",
    ...lists,
    labels: ids,
    weights,
    costs,
    id: (row) => ids[row],
    element: (row) => vertex(ids[row], costs?.[row], membersOf(lists, row, ids), weightsAt(row)),
  });
}
