import type { Selection } from "@subcover/core";
import { grown } from "@subcover/core/internal";
import { squaredDistance } from "../point";

/** A selection lets candidates keep this many numbers in all. */
const MOST_KEPT = 16e6;
const NO_ROW = /* @__PURE__ */ new Float64Array();

/** A point, with the start of its row in the factor of the selection that last asked for it. */
export class Position {
  history: object | undefined;
  known: number = 0;
  row: Float64Array = NO_ROW;

  constructor(readonly vector: ArrayLike<number>) {}
}

/**
 * The Cholesky factor L of I + K ÷ σ², a row for each member. A candidate's gain is twice the logarithm
 * of the last entry of the row that it would get. Additions leave the start of that row as it was, so
 * it is kept, after Chen, Zhang and Zhou (2018).
 */
export class GaussianSelection implements Selection<Position> {
  private readonly members: Position[] = [];
  private readonly rows: Float64Array[] = [];
  /** Stands for the additions since the last removal. */
  private history: object = {};
  private kept: number = 0;
  private scratch: Float64Array = new Float64Array();

  constructor(
    private readonly bandwidth: number,
    private readonly noiseVariance: number,
  ) {}

  get value(): number {
    return this.rows.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
  }

  gain(position: Position): number {
    return Math.log1p(this.unexplained(this.rowOf(position)));
  }

  /** The logarithm of 1 ÷ the member's diagonal entry in the inverse, which is |L⁻¹e|². */
  loss(member: Position): number {
    const { rows } = this;
    const first = this.members.indexOf(member);
    const solved = (this.scratch = grown(this.scratch, rows.length));
    let squares = 0;
    for (let i = first; i < rows.length; i++) {
      let rest = i === first ? 1 : 0;
      for (let j = first, row = rows[i]; j < i; j++) rest -= row[j] * solved[j];
      squares += (solved[i] = rest / rows[i][i]) ** 2;
    }
    return Math.max(0, -Math.log(squares));
  }

  add(position: Position): void {
    const { length } = this.rows;
    const row = new Float64Array(length + 1);
    row.set(this.rowOf(position).subarray(0, length));
    row[length] = Math.sqrt(1 + this.unexplained(row));
    this.rows.push(row);
    this.members.push(position);
  }

  /** Takes out the member's row, and makes the later ones triangular again by plane rotations. */
  remove(member: Position): void {
    const { rows } = this;
    const first = this.members.indexOf(member);
    this.members.splice(first, 1);
    rows.splice(first, 1);
    this.history = {};
    for (let i = first; i < rows.length; i++) {
      const length = Math.hypot(rows[i][i], rows[i][i + 1]);
      const cos = rows[i][i] / length;
      const sin = rows[i][i + 1] / length;
      for (let later = i; later < rows.length; later++) {
        const row = rows[later];
        const held = row[i];
        row[i] = cos * held + sin * row[i + 1];
        row[i + 1] = cos * row[i + 1] - sin * held;
      }
    }
  }

  /** What the members leave of a point's own similarity, in units of σ². */
  private unexplained(row: Float64Array): number {
    let rest = 1 / this.noiseVariance;
    for (let i = 0; i < this.rows.length; i++) rest -= row[i] * row[i];
    return Math.max(0, rest);
  }

  /** Solves L·row = the point's similarities to the members ÷ σ². The row may be longer than that. */
  private rowOf(position: Position): Float64Array {
    const { rows, members, bandwidth, noiseVariance } = this;
    const known = position.history === this.history ? position.known : 0;
    if (position.row.length < rows.length && this.kept < MOST_KEPT) {
      this.kept -= position.row.length;
      this.kept += (position.row = grown(position.row, rows.length)).length;
    }
    let { row } = position;
    if (row.length >= rows.length) [position.history, position.known] = [this.history, rows.length];
    else
      (row = this.scratch = grown(this.scratch, rows.length)).set(position.row.subarray(0, known));
    for (let i = known; i < rows.length; i++) {
      const distance = squaredDistance(position.vector, members[i].vector) / bandwidth / bandwidth;
      let rest = Math.exp(-distance / 2) / noiseVariance;
      for (let j = 0, own = rows[i]; j < i; j++) rest -= own[j] * row[j];
      row[i] = rest / rows[i][i];
    }
    return row;
  }
}
