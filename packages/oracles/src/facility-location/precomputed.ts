import type { Oracle, Point, Selection, Tally } from "@subcover/core";
import { VectorReader } from "../point";
import { storedWith } from "../stored-elements";
import { FacilityBound, type Similarities } from "./relaxation";
import { sharesOf } from "./shares";

/** An element's similarity to each point. */
interface Row {
  readonly similarities: ArrayLike<number>;
}

/** For each point, its highest and second highest similarity to a member, and no less than 0. */
class RowSelection implements Selection<Row> {
  private readonly members: Set<Row> = new Set();
  private best: Float64Array = new Float64Array();
  private second: Float64Array = new Float64Array();
  private sum: number | undefined = 0;

  get value(): number {
    return (this.sum ??= this.best.reduce((a, b) => a + b, 0));
  }

  gain(row: Row): number {
    this.makeRoom(row);
    return excess(row, this.best);
  }

  loss(row: Row): number {
    return excess(row, this.second);
  }

  add(row: Row): void {
    this.makeRoom(row);
    this.members.add(row);
    const { similarities } = row;
    for (let point = 0; point < similarities.length; point++)
      this.offer(point, similarities[point]);
  }

  remove(row: Row): void {
    const { members, best, second } = this;
    members.delete(row);
    const { similarities } = row;
    for (let point = 0; point < similarities.length; point++) {
      if (similarities[point] <= 0 || similarities[point] < second[point]) continue;
      best[point] = second[point] = 0;
      this.sum = undefined;
      for (const member of members) this.offer(point, member.similarities[point]);
    }
  }

  private makeRoom({ similarities: { length } }: Row): void {
    if (this.best.length > 0) return;
    this.best = new Float64Array(length);
    this.second = new Float64Array(length);
  }

  private offer(point: number, similarity: number): void {
    const { best, second } = this;
    if (similarity <= second[point]) return;
    second[point] = Math.min(best[point], similarity);
    best[point] = Math.max(best[point], similarity);
    this.sum = undefined;
  }
}

function excess({ similarities }: Row, floor: Float64Array): number {
  let sum = 0;
  for (let point = 0; point < floor.length; point++) {
    const above = similarities[point] - floor[point];
    if (above > 0) sum += above;
  }
  return sum;
}

/** The sum of the columns' highest entries, which holds on to no row. */
function columnTally(): Tally<Row> {
  let highest: Float64Array | undefined;
  return {
    add({ similarities }) {
      highest ??= new Float64Array(similarities.length);
      for (let k = 0; k < highest.length; k++) highest[k] = Math.max(highest[k], similarities[k]);
    },
    total: () => highest?.reduce((a, b) => a + b, 0) ?? 0,
  };
}

function rowSimilarities(points: number): Similarities<Row> {
  let floor: Float64Array = new Float64Array(points);
  const all = Int32Array.from(floor.keys());
  return {
    points,
    contenders: () => all,
    row: (row) => row.similarities,
    hold: (thresholds) => (floor = thresholds),
    excess: (row) => excess(row, floor),
    worth: (sum) => sum,
  };
}

/**
 * Facility location on a matrix of similarities, which has a row for each element and a column for
 * each point. It need not be square or scaled, and it streams with no first pass.
 */
export function precomputedOracle(note?: string): Oracle<Point> {
  const reader = new VectorReader();
  const oracle: Oracle<Point, Row> = {
    name: "facility-location",
    monotone: true,
    omega: 1,
    note,
    get work() {
      return 20 + reader.dimensions;
    },
    prepare: (point) => ({ similarities: reader.read(point) }),
    select: () => new RowSelection(),
    relaxation: (rows, weights) =>
      new FacilityBound(rowSimilarities(reader.dimensions), rows, weights),
    tally: columnTally,
    shares: (rows) => sharesOf(rows.length, reader.dimensions, (i) => rows[i].similarities),
    storage: { settings: () => ({ similarity: "precomputed" }), ...storedWith<Point>("vector") },
  };
  return oracle;
}
