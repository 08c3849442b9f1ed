// Local search for any oracle: simulated annealing and exchanges in turn, from a greedy start.
//   Source   Kirkpatrick, Gelatt and Vecchi (1983); add, drop and swap moves with Glover's tabu (1989)
//   Formula  annealing climbs f(S) − λ·c(S), with λ steered to hold S at the target or the budget
//   Assumes  nothing, and guarantees nothing
//   Queries  a short trial, and then as many as its savings earn, up to what `effort` allows
import type { Element } from "@subcover/core";
import { createRandom, reaches, relaxed, totalCost, type Entry } from "@subcover/core/internal";
import {
  anneal,
  Effort,
  exchange,
  CurrentSolution,
  type SearchGoal,
} from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import type { BudgetRequest, SearchRequest } from "../pipeline/pool-search";
import { OracleScores, workOf } from "./oracle-scores";
import { Savings } from "./savings";

/** The search at effort 1: so many queries for each candidate, and at most so many steps. */
const QUERIES_EACH = 300_000;
const MOST_STEPS = 2e9;
/** Annealing is worth it only with this many sweeps over the candidates. */
const FEWEST_SWEEPS = 60;
const ROUNDS = 6;
/** One round sweeps the candidates at most about this often, so a small input gets many rounds. */
const MOST_SWEEPS = 4000;
const HEATS = [0.35, 0.15, 0.6];
/** The steps that a search has before it has saved anything, and the heat of its first round. */
const TRIAL = { steps: 1e7, heat: 0.15 };
/** Saving this share of the cost earns a search all its steps. */
const FULL_SAVING = 0.01;
/** A long trial is not made for less than this share of the cost or the value. */
const LEAST_GAP = 0.002;

/** Local search of some candidates with any oracle, which returns the best set that it has been. */
class LocalSearch<E extends Element> {
  private readonly work: number;
  private readonly usual: number;
  private readonly costs: Float64Array;

  constructor(
    private readonly run: Searching<E>,
    private readonly entries: readonly Entry<E>[],
  ) {
    const { length } = entries;
    this.work = workOf(run.problem);
    this.usual = Math.min(
      Math.min(QUERIES_EACH, length ** 2 * 50) * length * (this.work + 10),
      MOST_STEPS,
    );
    this.costs = new Float64Array(length);
    entries.forEach(({ cost }, index) => (this.costs[index] = cost));
  }

  /** True if even a trial is long, and a bound leaves it only this small a share to gain. */
  isFutile(gap: number, factor: number): boolean {
    return (
      gap * factor < LEAST_GAP && FEWEST_SWEEPS * this.entries.length * this.work > TRIAL.steps
    );
  }

  /** `improved` is called with each better set, and says whether that settles the search. */
  async from(
    start: readonly Entry<E>[],
    goal: SearchGoal,
    factor: number,
    improved: (current: CurrentSolution) => boolean,
  ): Promise<Entry<E>[]> {
    const { entries, costs, work, usual } = this;
    const { problem, clock } = this.run;
    let settled = false;
    let found = !("toBeat" in goal) || goal.toBeat < Infinity;
    const effort = new Effort(clock, factor * usual, () => settled);
    const inStart = new Set(start);
    const members = [...entries.keys()].filter((index) => inStart.has(entries[index]));
    if (!(await effort.allows())) return [...start];
    let report = (): void => undefined;
    const scores = new OracleScores(problem.select(), entries, work);
    const current = new CurrentSolution(scores, costs, goal, members, () => report());
    report = () => {
      [settled, found] = [improved(current), true];
      effort.progressed();
    };

    const random = createRandom(problem.seed);
    const longest = MOST_SWEEPS * entries.length * (work + 20);
    const fullRound = Math.min(longest, Math.min(usual, effort.limit) / ROUNDS);
    const fewest = FEWEST_SWEEPS * entries.length * work;
    const shortRound = Math.min(fullRound, Math.max(TRIAL.steps, fewest));
    // A start that misses its target has everything to gain.
    const savings = found ? new Savings(current) : undefined;
    for (let round = savings ? -1 : 0; !(found && effort.stale); round++) {
      const share = (savings?.share() ?? Infinity) / FULL_SAVING;
      const left = factor * (Math.max(TRIAL.steps, shortRound) + share * usual) - effort.spent;
      if ((round >= 0 && left < shortRound / 2) || !(await effort.allows())) break;
      const steps = Math.min(fullRound, Math.max(shortRound, left));
      const heat = round < 0 ? TRIAL.heat : HEATS[round % HEATS.length];
      const anneals = steps >= fewest;
      if (anneals) await anneal(current, heat, 0.8 * steps, effort, random);
      if (clock.stopped) break;
      current.moveTo(current.best);
      await exchange(current, anneals ? 0.2 * steps : steps, effort, random);
      if (!clock.stopped) current.moveTo(current.best);
    }
    return Array.from(current.best, (index) => entries[index]);
  }
}

/** The cheapest set found that reaches the target, or else the most valuable. */
export async function searchLocally<E extends Element>(
  run: Searching<E>,
  entries: readonly Entry<E>[],
  { target, start, floor, effort, report }: SearchRequest<E>,
): Promise<readonly Entry<E>[]> {
  const worth = (set: readonly Entry<E>[]): boolean =>
    reaches(run.problem.select(set).value, target);
  if (await run.clock.pause()) return start;
  const toBeat = worth(start) ? totalCost(start) : Infinity;
  if (reaches(floor, toBeat) || (await run.clock.pause())) return start;
  const search = new LocalSearch(run, entries);
  if (search.isFutile(1 - floor / toBeat, effort)) return start;
  const goal = { target: relaxed(target), toBeat };
  const found = await search.from(start, goal, effort, ({ cost }) => {
    report(cost);
    return reaches(floor, cost);
  });
  if (totalCost(found) >= toBeat) return start;
  // A selection's value drifts over millions of moves, so a fresh one has the last word.
  return toBeat < Infinity && !worth(found) ? start : found;
}

/** The most valuable set found within the budget, by the search's running sums. */
export function searchLocallyWithin<E extends Element>(
  run: Searching<E>,
  entries: readonly Entry<E>[],
  { budget, start, ceiling, effort, report }: BudgetRequest<E>,
): Promise<readonly Entry<E>[]> {
  const search = new LocalSearch(run, entries);
  const gap = 1 - run.problem.select(start).value / ceiling;
  if (search.isFutile(gap, effort)) return Promise.resolve(start);
  return search.from(start, { budget }, effort, ({ bestValue }) => {
    report(bestValue);
    return reaches(bestValue, ceiling);
  });
}
