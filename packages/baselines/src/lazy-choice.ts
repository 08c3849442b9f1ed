import { MaxHeap, type Clock } from "@subcover/core/internal";
import { STRIDE } from "./in-time";

/** How a greedy method ranks its candidates, which are numbered from 0. */
export interface Ranking {
  /** Asks the oracle about a candidate. */
  query(index: number): number;
  /** The candidate's rank, given a fresh answer. −∞ if it cannot be chosen now. */
  rank(index: number, answer: number): number;
  /** A rank that it will not pass in any later round. −∞ if it can never be chosen. */
  ceiling(index: number, answer: number): number;
}

/**
 * Chooses the highest-ranked candidate, round after round, and the lowest-numbered on a tie. It asks
 * again only about those whose ceiling could still win (Minoux's lazy evaluation).
 */
export class LazyChoice {
  private readonly ceilings: MaxHeap;

  constructor(
    count: number,
    private readonly ranking: Ranking,
    private readonly clock: Clock,
  ) {
    this.ceilings = new MaxHeap(count);
    for (let index = 0; index < count; index++) this.ceilings.push(index, Infinity);
  }

  /** Takes the next choice out. Undefined if there is none, or if the clock ends the run. */
  async next(): Promise<number | undefined> {
    const { ceilings, ranking, clock } = this;
    if (clock.stopped) return undefined;
    const asked: number[] = [];
    const answers: number[] = [];
    let best = -1;
    let bestRank = -Infinity;
    const beats = (index: number, rank: number): boolean =>
      rank > bestRank || (rank === bestRank && index < best);
    while (ceilings.size > 0 && beats(ceilings.top, ceilings.topKey)) {
      if (clock.due() && (await clock.pause())) return undefined;
      const index = ceilings.pop();
      const answer = ranking.query(index);
      const rank = ranking.rank(index, answer);
      asked.push(index);
      answers.push(answer);
      if (!beats(index, rank)) continue;
      best = index;
      bestRank = rank;
    }
    for (let i = 0; i < asked.length; i++) {
      if ((i + 1) % STRIDE === 0 && clock.due() && (await clock.pause())) break;
      const ceiling = asked[i] === best ? -Infinity : ranking.ceiling(asked[i], answers[i]);
      if (ceiling > -Infinity) ceilings.push(asked[i], ceiling);
    }
    return best < 0 ? undefined : best;
  }
}
