// Incremental scores for any model. A gain in one group depends on all that the group has, so no
// score is stored: the covers of each row and the excess of each group are, and a query reads the
// column.
import type { IncrementalScores } from "./incremental-scores";
import { IndexSet } from "./index-set";
import { lackingCovers, rowsByGroup, type Groups, type Lists, type Model } from "./model";

/**
 * The same goal in weights that suit a search. Where each group must be met on its own, their scales
 * mean nothing: a group with no slack weighs 1 a row, and any other about 1 on average. Scaling by
 * a power of two rounds nothing.
 */
function balanced(model: Model, { of, slacks }: Groups): [Float64Array, Float64Array] {
  if (model.slack > 0) return [model.weights, slacks];
  const [totals, sizes] = [new Float64Array(slacks.length), new Float64Array(slacks.length)];
  for (let row = 0; row < of.length; row++) {
    totals[of[row]] += model.weights[row];
    sizes[of[row]]++;
  }
  const units = totals.map((total, g) => 2 ** Math.floor(Math.log2(total / sizes[g] || 1)));
  return [
    model.weights.map((weight, row) => (slacks[of[row]] > 0 ? weight / units[of[row]] : 1)),
    slacks.map((slack, g) => slack / units[g]),
  ];
}

/** A choice of a model's columns. Its value is the shortfall, negated. */
export class GroupScores implements IncrementalScores {
  steps: number = 0;
  /** The groups whose open weight is above their slack. */
  readonly short: IndexSet;
  /** Multiplies each group's part in gains and losses. A search may raise it. */
  readonly penalties: Float64Array;
  private shortfall: number = 0;
  private readonly columns: Lists;
  private readonly weights: Float64Array;
  private readonly groupOf: Int32Array;
  private readonly slacks: Float64Array;
  private readonly lacking: Int32Array;
  /** Each group's open weight less its slack. */
  private readonly excess: Float64Array;
  /** The rows of each group with the open ones first, their places there, and how many are open. */
  private readonly members: Lists;
  private readonly places: Int32Array;
  private readonly openRows: Int32Array;
  /** Within one query, each group's excess so far, and the query that last set it. */
  private readonly trial: Float64Array;
  private readonly triedIn: Float64Array;
  private queries: number = 0;

  constructor(model: Model) {
    const groups = model.groups ?? { of: new Int32Array(model.height), slacks: Float64Array.of(0) };
    const count = groups.slacks.length;
    [this.weights, this.slacks] = balanced(model, groups);
    this.columns = model.columns;
    this.groupOf = groups.of;
    this.lacking = lackingCovers(model, []);
    this.short = new IndexSet(count);
    this.penalties = new Float64Array(count).fill(1);
    this.excess = this.slacks.map((slack) => -slack);
    this.members = rowsByGroup(groups);
    this.places = new Int32Array(model.height);
    this.members.items.forEach((row, place) => (this.places[row] = place));
    this.openRows = new Int32Array(count);
    this.trial = new Float64Array(count);
    this.triedIn = new Float64Array(count);
    for (let row = 0; row < model.height; row++) {
      this.openRows[groups.of[row]]++;
      this.shift(groups.of[row], this.lacking[row] * this.weights[row]);
    }
  }

  get value(): number {
    return this.short.size === 0 ? 0 : -Math.max(this.shortfall, Number.MIN_VALUE);
  }

  gain(column: number): number {
    const { lacking, weights, groupOf, excess, trial, triedIn, penalties } = this;
    const { start, items } = this.columns;
    const query = ++this.queries;
    let gain = 0;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      if (lacking[row] <= 0) continue;
      const group = groupOf[row];
      const room = triedIn[group] === query ? trial[group] : excess[group];
      if (room <= 0) continue;
      gain += penalties[group] * Math.min(weights[row], room);
      trial[group] = room - weights[row];
      triedIn[group] = query;
    }
    this.steps += 6 + 3 * (start[column + 1] - start[column]);
    return gain;
  }

  loss(column: number): number {
    const { lacking, weights, groupOf, excess, trial, triedIn, penalties } = this;
    const { start, items } = this.columns;
    const query = ++this.queries;
    let loss = 0;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      if (lacking[row] < 0) continue;
      const group = groupOf[row];
      const after = (triedIn[group] === query ? trial[group] : excess[group]) + weights[row];
      if (after > 0) loss += penalties[group] * Math.min(weights[row], after);
      trial[group] = after;
      triedIn[group] = query;
    }
    this.steps += 6 + 3 * (start[column + 1] - start[column]);
    return loss;
  }

  add(column: number): void {
    const { start, items } = this.columns;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const before = this.lacking[row]--;
      const group = this.groupOf[row];
      if (before === 1) this.place(row, --this.openRows[group]);
      if (before > 0) this.shift(group, -this.weights[row]);
    }
    this.steps += 20 + 12 * (start[column + 1] - start[column]);
  }

  remove(column: number): void {
    const { start, items } = this.columns;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      const after = ++this.lacking[row];
      const group = this.groupOf[row];
      if (after === 1) this.place(row, this.openRows[group]++);
      if (after > 0) this.shift(group, this.weights[row]);
    }
    this.steps += 20 + 12 * (start[column + 1] - start[column]);
  }

  /** The open row of a group at `share`, from 0 up to 1, of the way through them. */
  openRow(group: number, share: number): number {
    return this.members.items[this.members.start[group] + Math.floor(share * this.openRows[group])];
  }

  /** Moves a row to a place within its group. */
  private place(row: number, rank: number): void {
    const { places } = this;
    const { start, items } = this.members;
    const place = start[this.groupOf[row]] + rank;
    const other = items[place];
    items[(places[other] = places[row])] = other;
    items[(places[row] = place)] = row;
  }

  /** Changes a group's open weight. Rounding errors end when it has no open row. */
  private shift(group: number, amount: number): void {
    const before = this.excess[group];
    const after = this.openRows[group] === 0 ? -this.slacks[group] : before + amount;
    this.excess[group] = after;
    if (before <= 0 && after <= 0) return;
    this.shortfall += Math.max(0, after) - Math.max(0, before);
    if (before <= 0) this.short.add(group);
    else if (after <= 0) this.short.delete(group);
    if (this.short.size === 0) this.shortfall = 0;
  }
}
