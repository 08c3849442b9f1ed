// Constraint weighting (Morris, 1993) for targets on groups: row weighting with a group in place of
// a row.
//   Assumes    every group must get within its own slack
//   Move       adds the best column by gain ÷ cost from a few open rows of one short group, then drops
//              the columns with the least loss ÷ cost until the set is cheaper than the incumbent
//   Weights    the penalty of each group that is left short rises
import type { Random } from "@subcover/core";
import { GroupScores } from "../model/group-scores";
import type { Model } from "../model/model";
import type { WeightingStart } from "./core-weighting";
import { CurrentSolution } from "./current-solution";
import type { Effort } from "./effort";

/** The most chosen columns that one drop compares. */
const SAMPLE = 64;
/** An add compares the columns of up to so many open rows, and at most so many of each. */
const ROWS = 4;
const COLUMNS = 32;
/** A short group's penalty rises by this share of the mean penalty. */
const RISE = 0.02;
const TABU = 3;

class GroupWeighting {
  private readonly current: CurrentSolution;
  private readonly scores: GroupScores;
  /** The turn on which each column last changed sides. */
  private readonly moved: Float64Array;
  private meanPenalty: number = 1;
  private turn: number = 10;

  constructor(
    private readonly model: Model,
    { start, toBeat, report }: WeightingStart,
    private readonly random: Random,
  ) {
    this.scores = new GroupScores(model);
    const goal = { target: 0, toBeat };
    this.current = new CurrentSolution(this.scores, model.costs, goal, start, report);
    this.moved = new Float64Array(model.width);
  }

  /** Returns the steps that it took. */
  move(): number {
    const { current, random } = this;
    const { short } = this.scores;
    this.turn++;
    while (short.size === 0 && current.chosen.size > 0) this.drop(-1);
    const entering = short.size > 0 ? this.bestFor(short.members[random.below(short.size)]) : -1;
    if (entering >= 0) {
      current.add(entering);
      this.moved[entering] = this.turn;
      current.record();
    }
    while (current.cost >= current.ceiling && current.chosen.size > 0) this.drop(entering);
    this.raisePenalties();
    return current.takeSteps() + 30;
  }

  private raisePenalties(): void {
    const { short, penalties } = this.scores;
    const rise = RISE * this.meanPenalty;
    for (let i = 0; i < short.size; i++) penalties[short.members[i]] += rise;
    this.meanPenalty += (rise * short.size) / penalties.length;
    this.scores.steps += short.size;
    if (this.meanPenalty < 1e6) return;
    for (let g = 0; g < penalties.length; g++) {
      penalties[g] = Math.max(1e-6, penalties[g] / this.meanPenalty);
    }
    this.meanPenalty = 1;
  }

  /** The best outsider for a short group that was not just dropped, or −1. The oldest wins ties. */
  private bestFor(group: number): number {
    const { moved, scores, random } = this;
    const { start, items } = this.model.rows;
    const recent = this.turn - 2 - random.below(TABU);
    let best = -1;
    let bestRatio = -1;
    for (let rows = 1 + random.below(ROWS); rows > 0; rows--) {
      const row = scores.openRow(group, random.next());
      const length = start[row + 1] - start[row];
      for (let i = 0; i < Math.min(length, COLUMNS); i++) {
        const column = items[start[row] + (length > COLUMNS ? random.below(length) : i)];
        if (moved[column] > recent || this.current.chosen.has(column)) continue;
        const ratio = scores.gain(column) / this.model.costs[column];
        if (ratio < bestRatio || (ratio === bestRatio && moved[column] >= moved[best])) continue;
        best = column;
        bestRatio = ratio;
      }
      scores.steps += 20 + 2 * Math.min(length, COLUMNS);
    }
    return best;
  }

  /** Drops the chosen column that loses least for its cost; `spared` only if it is alone. */
  private drop(spared: number): void {
    const { moved, current, scores } = this;
    const { members, size } = current.chosen;
    let worst = members[0];
    let worstRatio = Infinity;
    for (let i = 0; i < Math.min(size, SAMPLE); i++) {
      const column = members[size > SAMPLE ? this.random.below(size) : i];
      if (column === spared) continue;
      const ratio = scores.loss(column) / this.model.costs[column];
      if (ratio > worstRatio || (ratio === worstRatio && moved[column] >= moved[worst])) continue;
      worst = column;
      worstRatio = ratio;
    }
    current.remove(worst);
    moved[worst] = this.turn;
    current.record();
  }
}

export function searchByGroupWeighting(
  model: Model,
  from: WeightingStart,
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const search = new GroupWeighting(model, from, random);
  return effort.repeat(steps, () => search.move());
}
