import type { Random } from "@subcover/core";
import { STRETCH, type Effort } from "./effort";
import { CurrentSolution, type Report } from "./current-solution";
import type { Model } from "../model/model";
import { CoverScores } from "../model/cover-scores";

/** The most chosen columns that one drop compares. */
const SAMPLE = 96;

/**
 * Row-weighting local search for a full cover, after Gao, Yao, Weise and Li (2015). The set is kept
 * just cheaper than the best. Each turn covers one uncovered row and drops what gives least, and the
 * rows left uncovered grow heavier, so that the hard ones get their turn.
 */
class Weighting {
  readonly current: CurrentSolution;
  private readonly scores: CoverScores;
  /** The turn on which each column last changed sides. */
  private readonly moved: Float64Array;
  private readonly perCost: Float64Array;
  private turn: number = 10;

  constructor(
    private readonly model: Model,
    start: ArrayLike<number>,
    toBeat: number,
    report: Report,
    private readonly random: Random,
  ) {
    this.scores = new CoverScores(model, new Float64Array(model.height).fill(1));
    this.current = new CurrentSolution(this.scores, model.costs, 0, start, toBeat, report);
    this.moved = new Float64Array(model.width);
    this.perCost = model.costs.map((cost) => 1 / cost);
  }

  move(): void {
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
  }

  /** The column of a row that gains most for its cost and was not just dropped. The oldest wins ties. */
  private bestIn(row: number): number {
    const { start, items } = this.model.rows;
    const { moved, perCost } = this;
    const { byColumn } = this.scores;
    const recent = this.turn - 2 - this.random.below(3);
    let best = items[start[row] + this.random.below(start[row + 1] - start[row])];
    let bestRatio = -1;
    for (let p = start[row], end = start[row + 1]; p < end; p++) {
      const column = items[p];
      const ratio = byColumn[column] * perCost[column];
      if (ratio < bestRatio || moved[column] > recent) continue;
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
    let worst = members[0];
    let worstRatio = Infinity;
    for (let i = 0; i < count; i++) {
      const column = members[count === size ? i : this.random.below(size)];
      const ratio = byColumn[column] * perCost[column];
      if (ratio > worstRatio || column === spared) continue;
      if (ratio === worstRatio && moved[column] >= moved[worst]) continue;
      worst = column;
      worstRatio = ratio;
    }
    this.scores.steps += (count === size ? 2 : 6) * count;
    current.remove(worst);
    moved[worst] = this.turn;
    current.record();
  }
}

/** Looks for covers of every row that cost less than `toBeat`, from the columns `start`. */
export async function searchByWeighting(
  model: Model,
  from: { start: ArrayLike<number>; toBeat: number; report: Report },
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const search = new Weighting(model, from.start, from.toBeat, from.report, random);
  const end = effort.spent + steps;
  while (model.height > 0 && (await effort.allows(end))) {
    for (const pause = Math.min(end, effort.spent + STRETCH); effort.spent < pause;) {
      search.move();
      effort.spent += search.current.takeSteps();
    }
  }
}
