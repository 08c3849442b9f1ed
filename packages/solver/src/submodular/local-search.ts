import type { Element, Selection } from "@subcover/core";
import {
  createRandom,
  reaches,
  relaxed,
  totalCost,
  type Entry,
  type Run,
} from "@subcover/core/internal";
import {
  anneal,
  Effort,
  exchange,
  CurrentSolution,
  type IncrementalScores,
} from "@subcover/set-cover/internal";
import type { SearchRequest } from "../pipeline/pool-search";

/** The search at effort 1: so many queries for each candidate, and at most so many steps. */
const QUERIES_EACH = 300_000;
const MOST_STEPS = 2e9;
/** Annealing is worth it only with this many sweeps over the candidates. */
const FEWEST_SWEEPS = 60;
const ROUNDS = 6;
/** One round sweeps the candidates at most about this often, so a small input gets many rounds. */
const MOST_SWEEPS = 4000;
const HEATS = [0.35, 0.15, 0.6];

export function workOf({ problem }: Pick<Run<Element>, "problem">): number {
  return Math.max(1, problem.oracle.work ?? 1000);
}

/** Any oracle, with its candidates numbered. */
class OracleScores<E extends Element> implements IncrementalScores {
  steps: number = 0;

  constructor(
    private readonly selection: Selection<Entry<E>>,
    private readonly entries: readonly Entry<E>[],
    private readonly work: number,
  ) {}

  get value(): number {
    return this.selection.value;
  }

  gain(index: number): number {
    this.steps += this.work;
    return this.selection.gain(this.entries[index]);
  }

  loss(index: number): number {
    this.steps += this.work;
    return this.selection.loss(this.entries[index]);
  }

  add(index: number): void {
    this.steps += 2 * this.work + 80;
    this.selection.add(this.entries[index]);
  }

  remove(index: number): void {
    this.steps += 2 * this.work + 80;
    this.selection.remove(this.entries[index]);
  }
}

/** Annealing and exchanges in turn, for any oracle. Returns the best set, or the request's start. */
export async function searchLocally<E extends Element>(
  run: Pick<Run<E>, "problem" | "clock">,
  entries: readonly Entry<E>[],
  request: SearchRequest<E>,
): Promise<readonly Entry<E>[]> {
  const { problem, clock } = run;
  const { target, start, floor, report } = request;
  const work = workOf(run);
  const costs = Float64Array.from(entries, (entry) => entry.cost);
  const inStart = new Set(start);
  const members = [...entries.keys()].filter((index) => inStart.has(entries[index]));
  const reached = reaches(problem.select(start).value, target);
  let cost = reached ? totalCost(start) : Infinity;
  const scores = new OracleScores(problem.select(), entries, work);
  const current: CurrentSolution = new CurrentSolution(
    scores,
    costs,
    { target: relaxed(target), toBeat: cost },
    members,
    (found) => {
      report((cost = found.reduce((sum, index) => sum + costs[index], 0)));
      effort.progressed();
    },
  );

  const usual = Math.min(
    Math.min(QUERIES_EACH, entries.length ** 2 * 50) * entries.length * (work + 10),
    MOST_STEPS,
  );
  const effort = new Effort(clock, request.effort * usual, () => reaches(floor, cost));
  const random = createRandom(problem.seed);
  const longest = MOST_SWEEPS * entries.length * (work + 20);
  const steps = Math.min(longest, Math.min(usual, effort.limit) / ROUNDS);
  const anneals = steps >= FEWEST_SWEEPS * entries.length * work;
  const goesOn = (): boolean => cost === Infinity || !effort.stale;
  for (let round = 0; goesOn() && (await effort.allows()); round++) {
    if (anneals) await anneal(current, HEATS[round % HEATS.length], 0.8 * steps, effort, random);
    current.moveTo(current.best);
    await exchange(current, anneals ? 0.2 * steps : steps, effort, random);
    current.moveTo(current.best);
  }
  const found = Array.from(current.best, (index) => entries[index]);
  // A selection's value drifts over millions of moves, so a fresh one has the last word.
  return reached && !reaches(problem.select(found).value, target) ? start : found;
}
