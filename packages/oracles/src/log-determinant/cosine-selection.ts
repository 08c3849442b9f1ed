import type { Selection } from "@subcover/core";
import { Factor } from "../design/factor";
import { dot } from "../point";

/** Each removal magnifies the factor's error by 1 ÷ (1 − leverage). Past this sum it is made anew. */
const MOST_WEAR = 1e4;

/** A point as a vector of length 1/σ, or 0, with its leverage when a selection last asked for it. */
export class Direction {
  /** The selection's history, and the length that it had. */
  history: object | undefined;
  known: number = 0;
  leverage: number = 0;

  constructor(readonly x: ArrayLike<number>) {}
}

/**
 * ln det(A) for A = I + Σ xxᵀ, which equals that of the members' own matrix. A gain is ln(1 + xᵀA⁻¹x).
 * Each addition takes uuᵀ from A⁻¹, so a leverage that was known before needs d steps, and not d².
 * It holds no member, so a whole stream can be added.
 */
export class CosineSelection implements Selection<Direction> {
  private factor: Factor | undefined;
  /** The upper triangle of Σ xxᵀ, row by row in a square. */
  private gram: Float64Array = new Float64Array();
  private size: number = 0;
  private wear: number = 0;
  /** Stands for the additions since the last removal. The latest have their u in `steps`. */
  private history: object = {};
  private additions: number = 0;
  private steps: number[][] = [];

  get value(): number {
    return Math.max(0, this.factor?.logDeterminant() ?? 0);
  }

  gain(direction: Direction): number {
    const { factor, steps, history, additions } = this;
    const { x } = direction;
    if (factor === undefined) return Math.log1p(dot(x, x));
    if (direction.history !== history) {
      // A set that has only grown started from I.
      [direction.leverage, direction.known] = this.wear === 0 ? [dot(x, x), 0] : [0, -Infinity];
    }
    const missed = additions - direction.known;
    let { leverage } = direction;
    if (missed > steps.length) leverage = factor.leverage(x);
    else
      for (let k = steps.length - missed; k < steps.length; k++) leverage -= dot(x, steps[k]) ** 2;
    direction.history = history;
    direction.known = additions;
    return Math.log1p((direction.leverage = Math.max(0, leverage)));
  }

  loss({ x }: Direction): number {
    return -Math.log1p(-(this.factor as Factor).leverage(x));
  }

  add({ x }: Direction): void {
    if (this.factor === undefined) this.gram = new Float64Array(x.length ** 2);
    const factor = (this.factor ??= new Factor(x.length));
    this.additions++;
    if (this.steps.push(factor.step(x)) > x.length / 2) this.steps.shift();
    factor.update(x);
    this.accumulate(x, 1);
  }

  remove({ x }: Direction): void {
    const factor = this.factor as Factor;
    this.accumulate(x, -1);
    this.history = {};
    this.steps = [];
    this.additions = 0;
    this.wear += 1 / (1 - factor.leverage(x));
    if (this.size === 0) [this.factor, this.wear] = [undefined, 0];
    else if (this.wear < MOST_WEAR) factor.downdate(x);
    else [this.factor, this.wear] = [new Factor(x.length, this.gram), 1];
  }

  private accumulate(x: ArrayLike<number>, sign: 1 | -1): void {
    const { gram } = this;
    this.size += sign;
    for (let i = 0, row = 0; i < x.length; i++, row += x.length) {
      for (let j = i, scale = sign * x[i]; j < x.length; j++) gram[row + j] += scale * x[j];
    }
  }
}
