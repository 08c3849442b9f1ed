import { eachInTime, queryStride, selectInTime } from "@subcover/baselines/internal";
import type { Element } from "@subcover/core";
import { pack, reaches, totalCost, type Entry, type SavedState } from "@subcover/core/internal";
import type { Searching } from "../pipeline/methods";
import type { Pricing } from "../pipeline/pool-search";
import { Shortlist, vacanciesOf } from "../pipeline/shortlist";
import type { SievePool } from "../pools/sieve-pool";
import { relax, type Relaxed } from "../relaxation/relax";
import { boundOn, boundsFor, GainBound, type GainRequest, type Limit } from "./gain-pricer";
import type { SavedGains } from "./gain-table";
import { workOf } from "./oracle-scores";

/** The shares of a solution whose gains give bounds: in memory, in this order, and in a pass. */
const PREFIXES = [0, 0.5, 0.25, 0.75, 0.1, 0.9, 0.375, 0.625];
const PASS_PREFIXES = [0.25, 0.5, 0.75];
/**
 * So many prefixes are tried, and more while they take fewer steps than this together. The search is
 * brief at effort 0, and beside a relaxation.
 */
const BOUND_WORK = { usual: { prefixes: 3, steps: 2e9 }, brief: { prefixes: 1, steps: 1e8 } };
/** A pricing pass leaves out of the fractional set the entries of a lower weight than this. */
const LEAST_WEIGHT = 1e-3;
/** Steps between looks at the clock. */
const STRETCH = 1e6;

/** The bounds for a sieve's pool, from gains and from the oracle's relaxation. */
export class GainPricing<E extends Element> implements Pricing<E> {
  private best: number | undefined;
  private open: { bounds: GainBound<E>[]; shortlist: Shortlist<E> } | undefined;
  private solved: { relaxed: Relaxed<E> | undefined; size: number } | undefined;
  private last: { cost: number; value: number } | undefined;

  constructor(
    protected readonly run: Searching<E>,
    protected readonly pool: SievePool<E>,
    private readonly limit: Limit,
  ) {}

  async pricingRequest(): Promise<SavedState<E, GainRequest> | undefined> {
    const { pool, limit, last } = this;
    const { problem } = this.run;
    const target = "target" in limit ? limit.target : Infinity;
    if (target < Infinity && this.streamBound() === Infinity) return undefined;
    this.streamBound();
    pool.thin();
    this.solved = undefined;
    const { solution } = pool;
    const now = { cost: totalCost(solution), value: problem.select(solution).value };
    const improved =
      !last || (reaches(last.value, target) ? now.cost < last.cost : now.value > last.value);
    if (!improved) return undefined;
    this.last = now;
    const solved = await this.relaxed(solution, 1, "smooth");
    const fractional = solved?.fractional.filter(([, weight]) => weight >= LEAST_WEIGHT);
    const shares = [
      ...(problem.monotone && !fractional ? PASS_PREFIXES : PASS_PREFIXES.slice(-1)),
      ...(reaches(now.value, target) ? [] : [1]),
    ];
    const request: GainRequest = {
      ...vacanciesOf(pool.entries, pool.limit),
      limit,
      prefixes: shares.map((share) => Math.floor(share * solution.length)),
      ...(fractional && { weights: fractional.map(([, weight]) => weight) }),
    };
    const entries = [...solution, ...(fractional?.map(([entry]) => entry) ?? [])];
    this.open = { bounds: boundsFor(problem, request, entries), shortlist: new Shortlist(request) };
    return pack(request, entries);
  }

  receive(replies: readonly SavedState<E>[]): void {
    if (this.open === undefined) return;
    const { bounds, shortlist } = this.open;
    for (const reply of replies) {
      const tables = shortlist.receive<SavedGains[]>(this.run.problem, reply);
      bounds.forEach(({ table }, k) => table.absorb(tables[k]));
    }
    this.best = this.tightest([this.streamBound(), ...bounds.map((each) => each.bound())]);
    this.pool.adopt(shortlist.sorted());
  }

  /** A submodular f gains no more from a dropped element than that element is worth alone. */
  async bound(effort: number): Promise<number> {
    const { pool, limit } = this;
    const known = this.streamBound();
    const solved = this.run.problem.omega === 1 && (await this.relaxed(pool.solution, effort));
    if (!solved) return known;
    const gains = new GainBound(limit, solved.best.base);
    gains.table.absorb(pool.dropped.save());
    solved.candidates.forEach(({ cost }, k) => gains.table.add(solved.best.slopes[k], cost));
    return this.tightest([known, gains.bound()]);
  }

  /** The oracle's relaxation on the pool as it is now, solved once. */
  protected async relaxed(
    solution: readonly Entry<E>[],
    effort: number,
    only?: "smooth",
  ): Promise<Relaxed<E> | undefined> {
    const { run, limit, solved } = this;
    const { entries, divisor } = this.pool;
    if (solved?.size === entries.length) return solved.relaxed;
    if (only && run.problem.oracle.relaxation?.([], []).tighten) return undefined;
    const relaxed = await relax(run, {
      candidates: [...entries],
      limit,
      solution,
      divisor,
      effort,
    });
    this.solved = { relaxed, size: entries.length };
    return relaxed;
  }

  /** A bound for the pool's own entries, from the relaxation and the prefixes of a solution. */
  protected async poolBound(solution: readonly Entry<E>[], effort: number): Promise<number> {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    const solved = await this.relaxed(solution, effort);
    const found = solved ? [solved.best.bound] : [];
    if (problem.omega === undefined || clock.stopped) return this.tightest(found);
    const work = workOf(problem);
    const { prefixes, steps } = effort > 0 && !solved ? BOUND_WORK.usual : BOUND_WORK.brief;
    const affordable = Math.max(prefixes, Math.floor(steps / (entries.length * work)));
    const shares = PREFIXES.slice(0, problem.monotone ? affordable : 1);
    if (problem.monotone && "budget" in this.limit) shares.push(1);
    const stride = Math.ceil(Math.min(4096, STRETCH / work));
    for (const length of new Set(shares.map((share) => Math.floor(share * solution.length)))) {
      const gains = boundOn(problem, solution.slice(0, length), this.limit);
      for (let k = 0; k < entries.length; k++) {
        if (k % stride === 0 && (await clock.pause())) return this.tightest(found);
        gains.see(entries[k]);
      }
      found.push(gains.bound());
    }
    return this.tightest(found);
  }

  /** Leaves out the entries that give far less for their cost alone than most of the solution's do. */
  protected async promising(solution: readonly Entry<E>[]): Promise<readonly Entry<E>[]> {
    const { problem, clock } = this.run;
    const { pool } = this;
    if (problem.omega === undefined || (await clock.pause())) return pool.entries;
    const selection = await selectInTime(problem, clock, solution);
    if (!selection) return pool.entries;
    const paid = solution.filter((entry) => entry.cost > 0);
    const ratios = new Float64Array(paid.length);
    const measure = (k: number): void => void (ratios[k] = selection.loss(paid[k]) / paid[k].cost);
    if (!(await eachInTime(paid.length, clock, measure, queryStride(problem)))) return pool.entries;
    ratios.sort();
    const least = (problem.omega / 2) * (ratios[Math.floor(ratios.length / 10)] ?? 0);
    const stride = Math.ceil(Math.min(65_536, (10 * STRETCH) / workOf(problem)));
    for (let count = stride; count < pool.entries.length; count += stride) {
      pool.singletonGains(count);
      if (await clock.pause()) return pool.entries;
    }
    const gains = pool.singletonGains();
    const members = new Set(solution);
    return pool.entries.filter((entry, k) => gains[k] >= least * entry.cost || members.has(entry));
  }

  private tightest(bounds: readonly number[]): number {
    return "target" in this.limit ? Math.max(0, ...bounds) : Math.min(...bounds);
  }

  /** The best bound so far, at first the one from every element's gain on its own. */
  private streamBound(): number {
    if (this.best !== undefined) return this.best;
    const { pool } = this;
    const gains = boundOn(this.run.problem, [], this.limit);
    gains.table.absorb(pool.dropped.save());
    pool.singletonGains().forEach((gain, k) => gains.table.add(gain, pool.entries[k].cost));
    return (this.best = gains.bound());
  }
}
