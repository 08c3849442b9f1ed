import type { Element } from "@subcover/core";
import { reaches, relaxed, totalCost, type Entry, type Run } from "@subcover/core/internal";
import { prune } from "@subcover/baselines/internal";
import type { SearchResult, PoolSearch, SearchRequest } from "../pipeline/pool-search";
import { roundUp } from "@subcover/set-cover/internal";
import { pack, type SavedState } from "../pools/saved-state";
import { Shortlist, vacanciesOf } from "../pipeline/shortlist";
import { Probe, type GainRequest } from "./gain-pricer";
import { GainTable, type SavedGains } from "./gain-table";
import { searchLocally, workOf } from "./local-search";
import type { SievePool } from "../pools/sieve-pool";

/** The shares of a solution whose gains give bounds: in memory, in this order, and in a pass. */
const PREFIXES = [0, 0.5, 0.25, 0.75, 0.1, 0.9, 0.375, 0.625];
const PASS_PREFIXES = [0.25, 0.5, 0.75];
/** Beyond the first three, prefixes are tried while they take fewer steps than this together. */
const BOUND_STEPS = 2e9;

/** Finishes a sieve's pool with the bounds and the search that work for any oracle. */
export class SubmodularSearch<E extends Element> implements PoolSearch<E> {
  private best: number | undefined;
  private asked: { probes: Probe<E>[]; shortlist: Shortlist<E> } | undefined;
  private last: { cost: number; value: number } | undefined;

  constructor(
    private readonly run: Pick<Run<E>, "problem" | "clock">,
    private readonly pool: SievePool<E>,
    private readonly target: number,
  ) {}

  get intact(): boolean {
    return this.pool.whole || this.pool.intact;
  }

  pricingRequest(): SavedState<E> | undefined {
    const { pool, target, last } = this;
    const { problem } = this.run;
    if (this.streamBound() === Infinity) return undefined;
    pool.thin();
    const { solution } = pool;
    const now = { cost: totalCost(solution), value: problem.select(solution).value };
    const reached = reaches(now.value, target);
    const improved =
      !last || (reaches(last.value, target) ? now.cost < last.cost : now.value > last.value);
    if (!improved) return undefined;
    this.last = now;
    const shares = [
      ...(problem.monotone ? PASS_PREFIXES : PASS_PREFIXES.slice(-1)),
      ...(reached ? [] : [1]),
    ];
    const prefixes = shares.map((share) => Math.floor(share * solution.length));
    const request: GainRequest = { ...vacanciesOf(pool.entries, pool.limit), target, prefixes };
    const probes = prefixes.map((length) => new Probe(problem, solution.slice(0, length), target));
    this.asked = { probes, shortlist: new Shortlist(request) };
    return pack(request, solution);
  }

  receive(replies: readonly SavedState<E>[]): void {
    if (this.asked === undefined) return;
    const { probes, shortlist } = this.asked;
    for (const reply of replies) {
      const tables = shortlist.receive<SavedGains[]>(this.run.problem, reply);
      probes.forEach((probe, k) => probe.table.absorb(tables[k]));
    }
    this.best = Math.max(this.streamBound(), ...probes.map((probe) => probe.bound()));
    this.pool.adopt(shortlist.sorted());
  }

  bound(): Promise<number> {
    return Promise.resolve(this.streamBound());
  }

  async search(request: SearchRequest<E>): Promise<SearchResult<E>> {
    const { problem } = this.run;
    const { entries, divisor, whole } = this.pool;
    const { target } = request;
    let { start } = request;
    if (problem.oracle.monotone !== false && !reaches(problem.select(start).value, target)) {
      // Greedy stalls where elements are worth something only together.
      if (reaches(problem.select(entries).value, target)) start = prune(problem, entries, target);
      else if (problem.monotone) return { chosen: start, bound: Infinity };
    }
    const bound = whole ? roundUp(await this.poolBound(start, target), divisor) : 0;
    const floor = Math.max(request.floor, bound);
    if (floor === Infinity) return { chosen: start, bound };
    return {
      chosen: await searchLocally(this.run, this.promising(start, target), {
        ...request,
        start,
        floor,
      }),
      bound,
    };
  }

  /** The best bound so far, at first the one from every element's gain on its own. */
  private streamBound(): number {
    if (this.best !== undefined) return this.best;
    const { pool, target } = this;
    const { problem } = this.run;
    const table = new GainTable(target).absorb(pool.dropped.save());
    pool.singletonGains().forEach((gain, k) => table.add(gain, pool.entries[k].cost));
    return (this.best = table.cheapest(
      (problem.omega ?? 0) * (relaxed(target) - problem.select().value),
    ));
  }

  private async poolBound(solution: readonly Entry<E>[], target: number): Promise<number> {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    if (problem.omega === undefined) return 0;
    const affordable = Math.max(3, Math.floor(BOUND_STEPS / (entries.length * workOf(this.run))));
    const shares = PREFIXES.slice(0, problem.monotone ? affordable : 1);
    let best = 0;
    for (const length of new Set(shares.map((share) => Math.floor(share * solution.length)))) {
      const probe = new Probe(problem, solution.slice(0, length), target);
      for (let k = 0; k < entries.length; k++) {
        if (k % 256 === 255 && (await clock.pause())) return best;
        probe.see(entries[k]);
      }
      best = Math.max(best, probe.bound());
    }
    return best;
  }

  /** Leaves out the entries that give far less for their cost alone than any of the solution's do. */
  private promising(solution: readonly Entry<E>[], target: number): readonly Entry<E>[] {
    const { problem, clock } = this.run;
    const { entries } = this.pool;
    const selection = problem.select(solution);
    if (problem.omega === undefined || clock.stopped || !reaches(selection.value, target))
      return entries;
    const paid = solution.filter((entry) => entry.cost > 0);
    const ratios = Float64Array.from(paid, (entry) => selection.loss(entry) / entry.cost).sort();
    const bar = (problem.omega / 2) * (ratios[Math.floor(ratios.length / 10)] ?? 0);
    const gains = this.pool.singletonGains();
    const members = new Set(solution);
    return entries.filter((entry, k) => gains[k] >= bar * entry.cost || members.has(entry));
  }
}
