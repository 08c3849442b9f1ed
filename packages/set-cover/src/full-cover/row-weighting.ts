// The long row-weighting search, after Gao, Yao, Weise and Li (2015). As in the PACE 2025 solvers, an
// add and a drop are judged as a pair.
//   Assumes    a full cover with positive costs, and a cover to start from
//   Move       covers a random uncovered row, and drops the least loss per cost, λ, until the choice is
//              cheaper than the best cover. It adds the column a of that row with the highest
//                gain(a) − λ·c(a) + max(0, max over chosen d of λ·c(d) − loss(d once a is added))
//              A row's weight rises each time that it is uncovered, and is kept for the whole search
//   Guarantee  only that each cover it saves is cheaper than the last
//   Work       a move takes about as many steps as the columns of one row have entries
import type { Random } from "@subcover/core";
import { TOLERANCE } from "@subcover/core/internal";
import type { Lists, Model } from "../model/model";
import type { Stages } from "../search/effort";
import { BestCover } from "./best-cover";
import { cheapestInRows } from "./cheapest";
import { DropQueue } from "./drop-queue";
import { Losses } from "./losses";

/** A move compares at most this many of a row's columns. */
const CANDIDATES = 128;
/** A dropped column may return after a random number of moves below this. */
const TENURE = 4;
/**
 * A row starts with the weight of so many raises for the square of the mean row length, within
 * limits. The more there are, the longer the search keeps close to the true costs.
 */
const FIRST_WEIGHT = { each: 3, least: 30, most: 400 };
/** Costs below this share of the highest are all alike to the scores, which so stay finite. */
const SMALLEST_COST = 1e-100;

function sharesOfHighest(costs: Float64Array): Float64Array {
  let highest = 0;
  for (let k = 0; k < costs.length; k++) highest = Math.max(highest, costs[k]);
  const shares = new Float64Array(costs.length);
  for (let k = 0; k < costs.length; k++) shares[k] = Math.max(costs[k] / highest, SMALLEST_COST);
  return shares;
}

export class RowWeighting {
  steps: number = 0;
  /** The step on which the best cover was found. */
  improvedAt: number = 0;
  readonly best: BestCover;
  readonly losses: Losses;
  readonly queue: DropQueue;
  private readonly columns: Lists;
  private readonly rows: Lists;
  /** As shares of the highest. */
  private readonly costs: Float64Array;
  /** The turn on which each column was last dropped. */
  private readonly dropped: Float64Array;
  /** How much less each chosen column would lose beside the candidate. All 0 between candidates. */
  private readonly relief: Float64Array;
  /** The column that the last move added. It stays out of the queue for one more move. */
  private newest: number = -1;
  private turn: number = TENURE;

  /** @param inertia - Multiplies the rows' first weights. */
  constructor(
    model: Model,
    private readonly random: Random,
    inertia: number = 1,
  ) {
    const { columns, rows, width, height } = model;
    this.columns = columns;
    this.rows = rows;
    this.costs = sharesOfHighest(model.costs);
    const raises = cheapestInRows(columns, this.costs, height);
    const rowLength = columns.start[width] / height;
    const { each, least, most } = FIRST_WEIGHT;
    const first = Math.round(inertia * Math.min(most, Math.max(least, each * rowLength ** 2)));
    this.losses = new Losses(
      columns,
      raises.map((raise) => first * raise),
      raises,
    );
    this.queue = new DropQueue(
      this.losses.byColumn,
      this.costs.map((cost) => 1 / cost),
    );
    this.best = new BestCover(this.losses.chosen, model.costs);
    this.dropped = new Float64Array(width);
    this.relief = new Float64Array(width);
  }

  /** Takes the columns of a cover. This comes before any move. */
  *startFrom(cover: ArrayLike<number>): Stages<void> {
    for (let i = 0; i < cover.length; i++) {
      this.add(cover[i]);
      if (i % 4096 === 4095) yield;
    }
    for (let i = 0; i < cover.length; i++) this.queue.admit(cover[i], 0);
    this.best.save();
  }

  /** Moves until `steps` reaches `until`. */
  advance(until: number): void {
    while (this.steps < until) this.move();
  }

  move(): void {
    const { best, queue } = this;
    const { uncovered } = this.losses;
    this.turn++;
    this.steps += 40;
    if (uncovered.size === 0) return this.dropNext();
    const entering = this.bestIn(uncovered.members[this.random.below(uncovered.size)]);
    if (entering < 0) return;
    this.add(entering);
    this.saveIfBetter();
    while (best.movingCost >= best.cost * (1 - TOLERANCE)) {
      if (this.newest < 0 && queue.first() < 0) return this.drop(entering);
      this.dropNext();
    }
    if (this.newest >= 0) queue.admit(this.newest, this.turn);
    this.newest = entering;
  }

  /** The column of a row that is best to add, or −1. The one dropped longest ago wins a tie. */
  private bestIn(row: number): number {
    const { start, items } = this.rows;
    const { dropped, random, costs } = this;
    const next = this.queue.first();
    const price = next < 0 ? 0 : this.losses.byColumn[next] / costs[next];
    const recent = this.turn - random.below(TENURE);
    const length = start[row + 1] - start[row];
    const sampled = length > CANDIDATES;
    let best = -1;
    let bestMerit = -Infinity;
    for (let i = 0, count = sampled ? CANDIDATES : length; i < count; i++) {
      const column = items[start[row] + (sampled ? random.below(length) : i)];
      if (dropped[column] >= recent) continue;
      const merit = this.meritOf(column, price);
      if (merit > bestMerit || (merit === bestMerit && dropped[column] < dropped[best])) {
        best = column;
        bestMerit = merit;
      }
    }
    return best;
  }

  /** The formula in the header, with `price` for λ. */
  private meritOf(column: number, price: number): number {
    const { counts, owners, weights, byColumn, relieved } = this.losses;
    const { start, items } = this.columns;
    const { relief, costs, newest } = this;
    let gain = 0;
    let count = 0;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      const row = items[p];
      if (counts[row] === 0) gain += weights[row];
      else if (counts[row] === 1) {
        relief[owners[row]] += weights[row];
        relieved[count++] = owners[row];
      }
    }
    let saving = 0;
    for (let i = 0; i < count; i++) {
      const other = relieved[i];
      const own = price * costs[other] - byColumn[other] + relief[other];
      relief[other] = 0;
      if (own > saving && other !== newest) saving = own;
    }
    this.steps += 5 + start[column + 1] - start[column];
    return gain + saving - price * costs[column];
  }

  private add(column: number): void {
    const { losses, queue } = this;
    const count = losses.add(column);
    for (let i = 0; i < count; i++) queue.lowered(losses.relieved[i]);
    this.best.moved(column);
    this.steps += this.columns.start[column + 1] - this.columns.start[column];
  }

  /** Drops the first column of the queue, or else the newest. */
  private dropNext(): void {
    const next = this.queue.first();
    this.drop(next < 0 ? this.newest : next);
    if (next < 0) this.newest = -1;
  }

  private drop(column: number): void {
    this.losses.remove(column);
    this.queue.withdraw(column);
    this.best.moved(column);
    this.dropped[column] = this.turn;
    this.steps += this.columns.start[column + 1] - this.columns.start[column];
    this.saveIfBetter();
  }

  private saveIfBetter(): void {
    const { best } = this;
    if (this.losses.uncovered.size > 0 || best.movingCost >= best.cost * (1 - TOLERANCE)) return;
    best.save();
    this.improvedAt = this.steps;
  }
}
