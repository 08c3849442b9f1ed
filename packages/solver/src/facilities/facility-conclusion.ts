import type { CoverResult, Element } from "@subcover/core";
import {
  allowance,
  conclude,
  concludeBudget,
  reaches,
  totalCost,
  type Aim,
  type Entry,
  type Reading,
  type FacilityView,
} from "@subcover/core/internal";
import type { AnyResult, Conclusion, ImproveOptions } from "../pipeline/conclusion";
import type { AnyPool, Searching } from "../pipeline/methods";
import type { Pricing } from "../pipeline/pool-search";
import { FacilitySelection, type FacilityAnswer } from "./selection";

/** From this many operations for one gain of each candidate, greedy on selections is slow to answer. */
const SLOW_GREEDY = 3e8;

/** The swaps on the graph have done the work of local search, so the bound gets this share of the effort. */
const GENERAL_EFFORT = 0.15;

/** The method for a facility view needs no pricing pass: a sample of the candidates does for it. */
const NO_PRICING: Pricing<never> = {
  pricingRequest: () => undefined,
  receive: () => undefined,
  bound: () => Promise.resolve(0),
};

/** The conclusion of a pool, by the method for a facility view where that is called for. */
export function withFacilities<E extends Element>(
  run: Searching<E>,
  pool: AnyPool<E>,
  aim: Aim,
  effort: number,
  general: () => Conclusion<E>,
): Conclusion<E> {
  const { oracle } = run.problem;
  const view = oracle.facilities;
  if (view?.large) return new FacilityConclusion(run, view, pool, aim, effort);
  const slow =
    view &&
    !oracle.estimate &&
    pool.whole &&
    pool.entries.length * view.points * view.work > SLOW_GREEDY;
  return slow ? new FacilityConclusion(run, view, pool, aim, effort, general()) : general();
}

/** Chooses on a graph of nearest neighbours. A `general` conclusion then adds greedy's set and a bound. */
class FacilityConclusion<E extends Element> implements Conclusion<E> {
  readonly pricing: Pricing<E> = NO_PRICING;
  private readonly selection: FacilitySelection<E>;
  private answer: FacilityAnswer<E> | undefined;
  /** What the required elements leave of a budget; Infinity for a target. */
  private readonly left: number;
  private bounded: boolean = false;

  constructor(
    private readonly run: Searching<E>,
    private readonly view: FacilityView<unknown>,
    private readonly pool: AnyPool<E>,
    private readonly aim: Aim,
    effort: number,
    private readonly general?: Conclusion<E>,
  ) {
    const { goal, entries } = pool;
    this.left = goal.budget ? allowance(goal.amount) - run.problem.requiredCost : Infinity;
    this.selection = new FacilitySelection(run, view, entries, {
      target: aim.target,
      budget: this.left,
      effort,
    });
  }

  get chosen(): readonly Entry<E>[] {
    return this.answer?.chosen ?? [];
  }

  async start(): Promise<void> {
    this.answer ??= await this.selection.answer();
  }

  async improve(options: ImproveOptions): Promise<void> {
    const { general, run } = this;
    if (general === undefined || (await run.clock.pause())) return;
    await general.start();
    if (!run.clock.stopped)
      await general.improve({ ...options, effort: GENERAL_EFFORT * options.effort });
    this.bounded = !run.clock.stopped;
  }

  consider({ answer }: this): void {
    const own = this.answer;
    if (!answer || !own) return;
    const cost = totalCost(answer.chosen);
    const serves =
      this.left < Infinity
        ? cost <= this.left && answer.score.low > own.score.value
        : cost < totalCost(own.chosen) && reaches(answer.score.low, this.aim.target);
    if (serves) this.answer = answer;
  }

  result(reading: Reading): AnyResult<E> {
    const { problem } = this.run;
    const general = this.bounded ? this.general?.result(reading) : undefined;
    const own =
      this.left < Infinity ? this.forBudget(reading, general) : this.forTarget(reading, general);
    if (general && isBetter(general, own)) return general;
    // Nothing here rests on the sample that the oracle's selections see.
    const notes = own.notes.flatMap((note) =>
      note === problem.oracle.note ? (this.view.note ?? []) : note,
    );
    return {
      ...own,
      notes,
      basis: problem.oracle.estimate && !own.estimate ? "proved" : own.basis,
    };
  }

  private forBudget(reading: Reading, general?: AnyResult<E>): AnyResult<E> {
    const { total, ceiling } = this.aim;
    return concludeBudget(this.run.problem, reading, {
      ...this.found(),
      budget: this.pool.goal.amount,
      valueBound: (general && "valueBound" in general ? general.valueBound : undefined) ?? ceiling,
      total,
    });
  }

  private forTarget(reading: Reading, general?: AnyResult<E>): AnyResult<E> {
    const { problem } = this.run;
    const { lowerBound, guarantee, status } = (general ?? {}) as Partial<CoverResult<E>>;
    const cost = problem.requiredCost + totalCost(this.chosen);
    const costRatio = lowerBound && !reaches(lowerBound, cost) ? cost / lowerBound : 1;
    return conclude(problem, reading, {
      ...this.aim,
      ...this.found(),
      infeasible: status === "infeasible",
      lowerBound: lowerBound ?? undefined,
      guarantee: guarantee ? { ...guarantee, costRatio } : undefined,
    });
  }

  private found(): Partial<FacilityAnswer<E>> & {
    algorithm: string;
    chosen: readonly Entry<E>[];
    notes: string[];
  } {
    return {
      algorithm: "auto",
      chosen: this.chosen,
      score: this.answer?.score,
      notes: [...this.selection.notes],
    };
  }
}

/** True if the first result is at least as good as the second. */
function isBetter<E>(first: AnyResult<E>, second: AnyResult<E>): boolean {
  if (first.status !== "reached" && second.status !== "reached") return first.value >= second.value;
  return first.status === "reached" && (second.status !== "reached" || first.cost <= second.cost);
}
