// Row-weighting local search, after Gao, Yao, Weise and Li (2015), for short runs on a core.
//   Assumes    every row must get its whole demand
//   Move       covers one open row with its best column by gain ÷ cost, then drops the columns with
//              the least loss ÷ cost until the set is cheaper than the incumbent
//   Weights    each row that is left open weighs 1 more, so that the hard ones get their turn
import type { Random } from "@subcover/core";
import type { Effort } from "./effort";
import { CurrentSolution, type Report } from "./current-solution";
import type { Model } from "../model/model";
import { coverScores, type CoverScores } from "../model/cover-scores";

/** The most chosen columns that one drop compares. */
const SAMPLE = 96;

/** Where a run starts, the cost that it must get below, and what to call with each cheaper cover. */
export interface WeightingStart {
  readonly start: ArrayLike<number>;
  readonly toBeat: number;
  readonly report: Report;
}

class Weighting {
  private readonly current: CurrentSolution;
  private readonly scores: CoverScores;
  /** The turn on which each column last changed sides. */
  private readonly moved: Float64Array;
  private readonly perCost: Float64Array;
  private turn: number = 10;

  constructor(
    private readonly model: Model,
    { start, toBeat, report }: WeightingStart,
    private readonly random: Random,
  ) {
    this.scores = coverScores(model, new Float64Array(model.height).fill(1));
    this.current = new CurrentSolution(
      this.scores,
      model.costs,
      { target: 0, toBeat },
      start,
      report,
    );
    this.moved = new Float64Array(model.width);
    this.perCost = model.costs.map((cost) => 1 / cost);
  }

  /** Returns the steps that it took. */
  move(): number {
    const { current, scores, random } = this;
    const { uncovered } = scores;
    this.turn++;
    while (uncovered.size === 0) this.drop(-1);
    const entering = this.bestIn(uncovered.members[random.below(uncovered.size)]);
    current.add(entering);
    this.moved[entering] = this.turn;
    current.record();
    while (current.cost >= current.ceiling && current.chosen.size > 0) this.drop(entering);
    for (let i = 0; i < uncovered.size; i++) scores.raise(uncovered.members[i], 1);
    return current.takeSteps();
  }

  /** The column of a row that gains most for its cost and was not just dropped. The oldest wins ties. */
  private bestIn(row: number): number {
    const { start, items } = this.model.rows;
    const { moved, perCost } = this;
    const { byColumn } = this.scores;
    const recent = this.turn - 2 - this.random.below(3);
    const { chosen } = this.current;
    let place = start[row] + this.random.below(start[row + 1] - start[row]);
    while (chosen.has(items[place])) if (++place === start[row + 1]) place = start[row];
    let best = items[place];
    let bestRatio = -1;
    for (let p = start[row], end = start[row + 1]; p < end; p++) {
      const column = items[p];
      const ratio = byColumn[column] * perCost[column];
      if (ratio < bestRatio || moved[column] > recent || chosen.has(column)) continue;
      if (ratio === bestRatio && moved[column] >= moved[best]) continue;
      best = column;
      bestRatio = ratio;
    }
    this.scores.steps += 30 + 2 * (start[row + 1] - start[row]);
    return best;
  }

  /** Drops the chosen column that loses least for its cost; `spared` only if it is alone. */
  private drop(spared: number): void {
    const { moved, perCost, current } = this;
    const { byColumn } = this.scores;
    const { members, size } = current.chosen;
    const count = size > 2 * SAMPLE ? SAMPLE : size;
    // A sample would mostly miss the columns that the newcomer has just made cheap to drop.
    const near = count < size && spared >= 0 ? this.scores.relieved : [];
    let worst = members[0];
    let worstRatio = Infinity;
    for (let i = -near.length; i < count; i++) {
      const column = i < 0 ? near[~i] : members[count === size ? i : this.random.below(size)];
      const ratio = byColumn[column] * perCost[column];
      if (ratio > worstRatio || column === spared || !current.chosen.has(column)) continue;
      if (ratio === worstRatio && moved[column] >= moved[worst]) continue;
      worst = column;
      worstRatio = ratio;
    }
    this.scores.steps += (count === size ? 2 : 6) * count + 2 * near.length;
    current.remove(worst);
    moved[worst] = this.turn;
    current.record();
  }
}

export async function searchByRowWeighting(
  model: Model,
  from: WeightingStart,
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const search = new Weighting(model, from, random);
  if (model.height > 0) await effort.repeat(steps, () => search.move());
}
