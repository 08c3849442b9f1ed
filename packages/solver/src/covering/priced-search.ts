// What a priced pool's search does alike for a target and for a budget. Bounds here are on the
// model's objective: the cost for a target, and the shortfall for a budget.
//   Pricing pass   L(u) = R(u) − C(u) at the pool's prices, with the column term of the whole input.
//                  It also brings back the sets with the lowest reduced costs
//                  A choice with a set that stays out costs that set's reduced cost more than L(u)
//   One pass       the relaxation of the pool, in which each item can also be bought alone at its
//                  lowest share of a dropped set
import type { Element } from "@subcover/core";
import { pack, type Entry, type SavedState } from "@subcover/core/internal";
import {
  allColumns,
  boundForAll,
  ColumnTerm,
  Effort,
  filterColumns,
  freeColumns,
  indices,
  Relaxation,
  restrict,
  ROUNDING,
  rowTermFor,
  runStages,
  searchPriced,
  simplify,
  solveModel,
  type Matrix,
} from "@subcover/set-cover/internal";
import type { Searching } from "../pipeline/methods";
import { Shortlist, vacanciesOf } from "../pipeline/shortlist";
import type { PricedPool } from "../pools/priced/priced-pool";
import { proveClaim, type Claim, type Means, type Verdict } from "../proof/proof";
import { columnsOf, withShares } from "./columns";
import type { Formulation } from "./formulation";
import type { PriceRequest } from "./reduced-cost-pricer";

/** The steps for each bound from the shares: so many a unit of size, at most. */
const SHARE_STEPS = { each: 500, most: 1.5e8 };
/** In a pool that lists more items than this, a set needs this share of the start's lowest return. */
const FILTER = { from: 1e6, share: 0.5 };
/**
 * On a sample, much of what a long search finds is noise. Up to effort 1 the filter starts sooner, and
 * the bound and the search each get so many steps for each member of the start.
 */
const SAMPLED = { filter: { from: 1e5, share: 0.7 }, each: 2e5, least: 2e7, most: 1e8 };

/** The full search of a sample is quick enough with no more candidates than this. */
const FEW = 500;

/** One run of the engine on the pool. */
export interface EngineRequest<E extends Element> {
  readonly start: readonly Entry<E>[];
  readonly effort: number;
  /** A lower bound on the objective that is known already. */
  readonly known: number;
  readonly report: (objective: number) => void;
}

export interface EngineResult<E extends Element> {
  /** Undefined if the engine has not run, or has found nothing cheaper than the start. */
  readonly chosen?: Entry<E>[];
  /** On the objective, for the sets in the pool. Infinity if they cannot meet the goal. */
  readonly bound: number;
}

export abstract class PricedSearch<E extends Element> {
  private best: number = 0;
  /** The last request's rows and their prices. */
  private asked:
    { rows: Formulation["rows"]; prices: Float64Array; list: Shortlist<E> } | undefined;
  private converged: boolean = false;
  /** A bound for the choices that hold a set which is not in the pool. */
  private outside: number = 0;

  /** @param amount - The target, or the budget without the required elements' cost. */
  constructor(
    protected readonly run: Searching<E>,
    protected readonly pool: PricedPool<E>,
    protected readonly amount: number,
  ) {}

  async pricingRequest(): Promise<SavedState<E, PriceRequest> | undefined> {
    const { pool } = this;
    const { clock } = this.run;
    const formulation = pool.formulate(this.amount);
    if (this.converged || !formulation.feasible) return undefined;
    this.outside = 0;
    await runStages(pool.preparingForPass(), clock);
    if (clock.stopped) return undefined;
    const { rows } = formulation;
    const prices = formulation.rowPrices(pool.admission.prices, pool.admission.groupMultipliers);
    const vacancies = vacanciesOf(pool.entries, pool.limit);
    this.asked = { rows, prices, list: new Shortlist(vacancies) };
    const labels = pool.rows.labels();
    const itemPrices = Array.from(formulation.itemPrices(prices));
    const request: PriceRequest = { ...vacancies, labels, prices: itemPrices, budget: rows.budget };
    return pack(request, []);
  }

  receive(replies: readonly SavedState<E>[]): void {
    if (this.asked === undefined) return;
    const { rows, prices, list } = this.asked;
    const columnTerm = new ColumnTerm();
    for (const reply of replies) columnTerm.absorb(list.receive<number[]>(this.run.problem, reply));
    const paid = rowTermFor(rows, prices, columnTerm.totals[0]);
    this.best = Math.max(this.best, columnTerm.bound(paid, rows.budget).bound);
    const extra = Math.max(0, list.lowestLeftOut) * (1 - ROUNDING);
    const dearer = { ...paid, value: paid.value + extra };
    this.outside = extra < Infinity ? columnTerm.bound(dearer, rows.budget).bound : Infinity;
    // If no set outside the pool is worth its cost, another pass would find the same.
    this.converged = list.lowest >= 0;
    this.pool.adopt(list.sorted());
  }

  /** The best of the passes' bounds and of relaxing the pool with the dropped sets' shares. */
  protected async boundForInput(formulation: Formulation): Promise<number> {
    const { rows, entries } = this.pool;
    const { clock } = this.run;
    for (const shares of this.converged ? [] : [rows.evenShares, rows.pricedShares]) {
      if (await clock.pause()) break;
      const sets = withShares(columnsOf(rows.view, entries), formulation.items, shares);
      if (sets === undefined || (await clock.pause())) break;
      const { model, offset } = simplify(formulation.matrixOf(sets));
      if (await clock.pause()) break;
      const relaxation = await runStages(Relaxation.create(model, undefined, 1e-3), clock);
      if (relaxation === undefined) break;
      const steps = this.pool.care * Math.min(SHARE_STEPS.each * model.size, SHARE_STEPS.most);
      await relaxation.solve(new Effort(clock, steps), steps);
      this.best = Math.max(this.best, offset + relaxation.bound);
    }
    return this.best;
  }

  protected runProof(
    formulation: Formulation,
    claim: Omit<Claim<E>, "matrix" | "outside">,
    means: Means,
  ): Promise<Verdict> {
    const { pool } = this;
    const matrix = formulation.matrixOf(columnsOf(pool.rows.view, pool.entries));
    const outside = pool.whole ? Infinity : this.outside;
    return proveClaim(this.run, pool, { ...claim, matrix, outside }, means);
  }

  protected async runEngine(
    matrix: Matrix,
    { start, effort, known, report }: EngineRequest<E>,
  ): Promise<EngineResult<E>> {
    const { problem, clock } = this.run;
    const { entries, divisor } = this.pool;
    if (await clock.pause()) return { bound: 0 };
    const brief = problem.oracle.estimate !== undefined && effort <= 1 && entries.length > FEW;
    const { from, share } = brief ? SAMPLED.filter : FILTER;
    const least = SAMPLED.least * (matrix.budget === undefined ? 1 : 2);
    const steps = Math.min(SAMPLED.most, Math.max(least, SAMPLED.each * start.length));
    const large = matrix.columns.items.length > from && matrix.slack > 0 && start.length > 0;
    const filtered = large
      ? filterColumns(matrix, share * this.leastReturn(start))
      : allColumns(matrix);
    const free = freeColumns(matrix);
    // The bound for filtered columns must come from prices, which the engine's own need not.
    const [engine, merge] = filtered.ceiling > 0 ? [searchPriced, true] : [solveModel, false];
    const paid = restrict(matrix, filtered.columns, free, merge);
    const { model, origins, offset } = paid;
    if (!paid.feasible) return { bound: Infinity };
    if (await clock.pause()) return { bound: 0 };
    const inStart = new Set(start);
    const members = indices(model.width).filter((k) => inStart.has(entries[origins[k]]));
    const first = model.objectiveOf(members);
    if (await clock.pause()) return { bound: 0 };
    const found = await engine(model, {
      clock,
      threads: this.run.threads,
      seed: problem.seed,
      effort,
      divisor,
      steps: brief ? steps : undefined,
      start: first < Infinity ? members : undefined,
      known: known - offset,
      report: (objective) => report(offset + objective),
    });
    const bound = boundForAll(filtered, found, model.budget);
    const noCheaper = model.budget === undefined && model.costOf(found.columns) >= first;
    if (noCheaper && free.length === 0) return { bound: offset + bound };
    return {
      chosen: [...free, ...Array.from(found.columns, (k) => origins[k])].map((k) => entries[k]),
      bound: offset + bound,
    };
  }

  /** The lowest value that a member of a set alone brings for a unit of its cost. */
  private leastReturn(set: readonly Entry<E>[]): number {
    const selection = this.run.problem.select(set);
    const paid = set.filter(({ cost }) => cost > 0);
    return paid.reduce((least, e) => Math.min(least, selection.loss(e) / e.cost), Number.MAX_VALUE);
  }
}
