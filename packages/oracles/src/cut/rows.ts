import type { Id } from "@subcover/core";
import type { PreparedRows, Rows } from "@subcover/core/internal";
import type { Edges } from "./edges";

/** A gathered graph with keys in place of its vertex numbers. */
class KeyedGraph implements PreparedRows {
  readonly starts: Int32Array;
  readonly weights: Float64Array | undefined;
  readonly ends: Int32Array;
  private readonly members: Int32Array;
  private readonly degrees: Float64Array;
  /** The rows that have their keys. */
  private ready: number = 0;

  constructor(
    { starts, members, weights }: Rows<unknown>,
    private readonly keys: Int32Array,
  ) {
    [this.starts, this.members, this.weights] = [starts, members, weights];
    this.ends = new Int32Array(starts[keys.length]);
    this.degrees = new Float64Array(keys.length);
  }

  /** Keys the rows up to `end`. Done batch by batch, that leaves turns in which a run can be stopped. */
  extend(end: number): this {
    const { starts, members, weights, keys, ends, degrees } = this;
    for (let row = this.ready; row < end; row++) {
      for (let arc = starts[row]; arc < starts[row + 1]; arc++) {
        ends[arc] = keys[members[arc]];
        degrees[row] += weights ? weights[arc] : 1;
      }
    }
    this.ready = Math.max(this.ready, end);
    return this;
  }

  at(row: number): Edges {
    return new RowEdges(this, row, this.keys[row], this.degrees[row]);
  }
}

/** The gain of an undirected cut needs no list, so a list is made only when it is read. */
class RowEdges implements Edges {
  constructor(
    private readonly graph: KeyedGraph,
    private readonly row: number,
    readonly key: number,
    readonly degree: number,
  ) {}

  get ends(): Int32Array {
    const { ends, starts } = this.graph;
    return ends.subarray(starts[this.row], starts[this.row + 1]);
  }

  get weights(): Float64Array | null {
    const { weights, starts } = this.graph;
    return weights?.subarray(starts[this.row], starts[this.row + 1]) ?? null;
  }
}

/** Makes a function that prepares the rows of a gathered graph, once for all its batches. */
export function rowReader(
  keyOf: (id: Id) => number,
): (rows: Rows<unknown>) => PreparedRows | undefined {
  const graphs = new WeakMap<Int32Array, KeyedGraph>();
  return (rows) => {
    const { field, gathered, labels, members } = rows;
    if (field !== "neighbors" || !gathered || labels === undefined) return undefined;
    if (!graphs.has(members)) {
      const keys = new Int32Array(labels.length);
      for (let row = 0; row < keys.length; row++) keys[row] = keyOf(labels[row]);
      graphs.set(members, new KeyedGraph(rows, keys));
    }
    return graphs.get(members)?.extend(rows.end);
  };
}
