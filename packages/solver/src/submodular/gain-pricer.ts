import type { Element, Selection } from "@subcover/core";
import { relaxed, type Entry, type Problem } from "@subcover/core/internal";
import type { Pricer } from "../pipeline/pool-search";
import { unpack, type SavedState } from "../pools/saved-state";
import { Shortlist, type Vacancies } from "../pipeline/shortlist";
import { GainTable } from "./gain-table";
import { scoreOf } from "../pools/sieve-pool";

/** Its saved state holds a greedy solution, in the order of its picks. */
export interface GainRequest extends Vacancies {
  readonly target: number;
  /** The lengths of the solution's prefixes to find gains on, rising. The last one ranks. */
  readonly prefixes: readonly number[];
}

/** The elements' gains on one set, and the lower bound that they give. */
export class Probe<E extends Element> {
  readonly table: GainTable;
  private readonly selection: Selection<Entry<E>>;
  private readonly members: Set<number>;
  private readonly need: number;

  constructor(problem: Problem<E>, set: readonly Entry<E>[], target: number) {
    this.selection = problem.select(set);
    this.members = new Set(set.map((entry) => entry.position));
    const missing = relaxed(target) - this.selection.value;
    const provable = problem.monotone || set.length === 0;
    this.need = provable ? (problem.omega ?? 0) * missing : 0;
    this.table = new GainTable(missing);
  }

  /** Counts an element's gain, and returns it. */
  see(entry: Entry<E>): number {
    const gain = this.members.has(entry.position) ? 0 : this.selection.gain(entry);
    this.table.add(gain, entry.cost);
    return gain;
  }

  /** True of the elements seen, and of those in the tables absorbed. */
  bound(): number {
    return this.table.cheapest(this.need);
  }
}

/** A pass that finds each element's gain on prefixes of a solution. */
export class GainPricer<E extends Element> implements Pricer<E> {
  private readonly shortlist: Shortlist<E>;
  private readonly probes: Probe<E>[];

  constructor(problem: Problem<E>, snapshot: SavedState<E>) {
    const request = snapshot.data as unknown as GainRequest;
    const solution = unpack(problem, snapshot);
    this.probes = request.prefixes.map(
      (n) => new Probe(problem, solution.slice(0, n), request.target),
    );
    this.shortlist = new Shortlist(request);
  }

  get size(): number {
    return this.shortlist.entries.length;
  }

  see(entry: Entry<E>): void {
    let gain = 0;
    for (const probe of this.probes) gain = probe.see(entry);
    if (gain > 0) this.shortlist.offer(entry, scoreOf(gain, entry.cost));
  }

  reply(): SavedState<E> {
    return this.shortlist.reply(this.probes.map((probe) => probe.table.save()));
  }
}
