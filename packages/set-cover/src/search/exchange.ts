// Local search by exchanges, with short tabu spells (Glover, 1989) to leave a local peak.
//   Assumes    nothing of the value function
//   Move       adds the best of a sample of outsiders by gain ÷ cost, then drops the members with
//              the least loss ÷ cost until the set is within the budget, or cheaper than the incumbent
import type { Random } from "@subcover/core";
import type { Effort } from "./effort";
import type { CurrentSolution } from "./current-solution";

/** The most members that one drop compares. */
const MEMBER_SAMPLE = 128;
/** An add compares 2ᵏ outsiders, with k below this. */
const SAMPLE_POWERS = 8;

class Exchange {
  private turn: number = 0;
  /** The turn until which each candidate may not move. */
  private readonly tabuUntil: Float64Array;
  private peak: number = -Infinity;
  private idleTurns: number = 0;

  constructor(
    private readonly current: CurrentSolution,
    private readonly random: Random,
  ) {
    this.tabuUntil = new Float64Array(current.costs.length);
  }

  /** Returns the steps that it took. */
  move(): number {
    const { current, random } = this;
    this.turn++;
    while (current.reached && this.drop()) this.peak = -Infinity;
    const entering = this.bestOutsider(2 ** random.below(SAMPLE_POWERS));
    // A poor swap undoes itself, as the newcomer is dropped again. At a local peak it must stay.
    const stuck = this.idleTurns++ > Math.min(current.costs.length, 400) / 4;
    if (entering >= 0) {
      current.add(entering);
      current.record();
      if (stuck) this.tabuUntil[entering] = this.turn + 2 + random.below(8);
    }
    const roomy = current.cost <= (current.budget ?? -1) || current.ceiling === Infinity;
    while (current.cost >= current.ceiling && this.drop());
    // With room to spare, only a member that lowers the value has to go.
    if (roomy) this.drop(0);
    if (stuck || current.scores.value > this.peak) {
      this.peak = current.scores.value;
      this.idleTurns = 0;
    }
    return current.takeSteps() + 20;
  }

  private bestOutsider(sample: number): number {
    const { scores, chosen, costs, ceiling } = this.current;
    const missing = this.current.target - scores.value;
    let best = -1;
    let bestRatio = -Infinity;
    for (let tries = Math.min(sample, costs.length); tries > 0; tries--) {
      const index = this.random.below(costs.length);
      if (chosen.has(index) || costs[index] >= ceiling || this.tabuUntil[index] > this.turn)
        continue;
      const gain = scores.gain(index);
      if (gain >= missing && this.current.cost + costs[index] < ceiling) return index;
      const ratio = gain > 0 ? gain / costs[index] : gain;
      if (ratio > bestRatio) [best, bestRatio] = [index, ratio];
    }
    scores.steps += 6 * sample;
    return best;
  }

  /** Drops the member that gives least for its cost, if that is less than `limit`. */
  private drop(limit: number = Infinity): boolean {
    const { current } = this;
    const { members, size } = current.chosen;
    const sampled = size > MEMBER_SAMPLE;
    let worst = -1;
    let worstRatio = limit;
    for (let i = 0; i < Math.min(size, MEMBER_SAMPLE); i++) {
      // The newest member is always compared.
      const index = members[sampled && i > 0 ? this.random.below(size) : size - 1 - i];
      if (this.tabuUntil[index] > this.turn) continue;
      const loss = current.scores.loss(index);
      const ratio = loss > 0 ? loss / current.costs[index] : loss;
      if (ratio < Infinity && ratio < limit && ratio <= worstRatio) {
        [worst, worstRatio] = [index, ratio];
      }
    }
    current.scores.steps += 4 * Math.min(size, MEMBER_SAMPLE);
    if (worst < 0) return false;
    current.remove(worst);
    current.record();
    return true;
  }
}

export function exchange(
  current: CurrentSolution,
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const search = new Exchange(current, random);
  return effort.repeat(steps, () => search.move());
}
