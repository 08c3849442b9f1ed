// The Lagrangian relaxation of facility location. For any threshold uₚ ≥ 0 of each point p,
//
//     f(S) ≤ Σ uₚ + Σ over x in S of Σₚ max(0, similarity(p, x) − uₚ)
//
// - Source: Cornuéjols, Fisher and Nemhauser (1977). The best thresholds give the linear program's bound.
// - Memory and time: a few numbers for each point. A slope takes as long as a gain.
import type { Element, LinearBound } from "@subcover/core";
import type { Desk } from "./leaders";
import type { Facility, Rows } from "./rows";

/** The similarities of facilities to the points, and thresholds to compare them with. */
export interface Similarities<P> {
  readonly points: number;
  /** It holds until the next call. */
  row(facility: P): ArrayLike<number>;
  /** Takes new thresholds, and returns them as it holds them, which may be rounded. */
  hold(thresholds: Float64Array): ArrayLike<number>;
  /** At least the points where a facility is above the thresholds. It holds until the next call. */
  contenders(facility: P): Int32Array;
  /** The sum of what a facility's similarities have above the thresholds. */
  excess(facility: P): number;
  /** What a sum of similarities is worth. It is linear. */
  worth(sum: number): number;
}

export class FacilityBound<P> implements LinearBound<P> {
  constant: number = 0;
  private readonly thresholds: Float64Array;

  /** Starts from each point's highest similarity to the facilities that are at least half open. */
  constructor(
    private readonly similarities: Similarities<P>,
    facilities: readonly P[],
    weights: ArrayLike<number>,
  ) {
    const thresholds = (this.thresholds = new Float64Array(similarities.points));
    facilities.forEach((facility, index) => {
      if (weights[index] < 0.5) return;
      const row = similarities.row(facility);
      for (let p = 0; p < thresholds.length; p++) thresholds[p] = Math.max(thresholds[p], row[p]);
    });
    this.publish();
  }

  slope(facility: P): number {
    return this.similarities.worth(this.similarities.excess(facility));
  }

  /** A threshold rises where more than one facility's weight lies above it, and falls where less does. */
  tighten(facilities: readonly P[], weights: ArrayLike<number>, amount: number): void {
    const { similarities, thresholds } = this;
    const surplus = new Float64Array(thresholds.length).fill(-1);
    for (let index = 0; index < facilities.length; index++) {
      if (weights[index] === 0) continue;
      const points = similarities.contenders(facilities[index]);
      const row = similarities.row(facilities[index]);
      for (let k = 0; k < points.length; k++) {
        if (row[points[k]] > thresholds[points[k]]) surplus[points[k]] += weights[index];
      }
    }
    let norm = 0;
    for (let p = 0; p < surplus.length; p++) {
      if (surplus[p] > 0 || thresholds[p] > 0) norm += surplus[p] ** 2;
    }
    const step = amount / similarities.worth(norm);
    if (!(step < Infinity)) return;
    for (let p = 0; p < surplus.length; p++) {
      thresholds[p] = Math.max(0, thresholds[p] + step * surplus[p]);
    }
    this.publish();
  }

  private publish(): void {
    const held = this.similarities.hold(this.thresholds);
    let sum = 0;
    for (let p = 0; p < held.length; p++) sum += held[p];
    this.constant = this.similarities.worth(sum);
  }
}

/** The rows of a workspace. Thresholds are whole numbers, as its similarities are, so sums are exact. */
export function workspaceSimilarities<E extends Element>(
  rows: Rows<E>,
  desk: Desk,
  worth: (sum: number) => number,
): Similarities<Facility<E>> {
  const { space } = rows;
  const { length, one, best } = space.layout;
  /** For the rows `best` and `second`: the thresholds, and the least similarity above each. */
  const both = new Int32Array(2 * length);
  const user = { leave: (): void => undefined };
  function enter(): void {
    desk.user?.leave();
    desk.user = user;
    space.leading.set(both);
  }
  return {
    points: length,
    row: (facility) => space.rowsAt(rows.of(facility)),
    hold(thresholds) {
      for (let p = 0; p < length; p++) {
        both[p] = Math.min(one, Math.round(thresholds[p]));
        both[length + p] = Math.min(one, Math.floor(thresholds[p]) + 1);
      }
      if (desk.user === user) desk.user = undefined;
      return both.subarray(0, length);
    },
    contenders(facility) {
      if (desk.user !== user) enter();
      return space.listed(space.kernels.contenders(rows.of(facility)));
    },
    excess(facility) {
      if (desk.user !== user) enter();
      return space.kernels.excess(rows.of(facility), best);
    },
    worth: (sum) => worth(sum / one),
  };
}
