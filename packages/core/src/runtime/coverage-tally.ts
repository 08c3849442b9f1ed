import { grown } from "../collections/grow";
import type { CoveringView } from "../contracts/coverage-view";
import type { Oracle, Tally } from "../contracts/oracle";
import type { GroupStanding, Unreachable } from "../contracts/result";
import { reaches } from "../contracts/tolerance";
import { show } from "./checks";

/** A result names this many of the items that nothing covers, and a note this many. */
const LISTED = 10;
const NOTED = 3;

/** The view that the covering methods work on, if the oracle has one of either kind. */
export function coveringOf(
  oracle: Pick<Oracle, "coverage" | "covering">,
): CoveringView<unknown> | undefined {
  return oracle.coverage ?? oracle.covering;
}

/** True if what a percentage is of cannot be found from an oracle's view alone. */
export function hasOwnTotal(oracle: Pick<Oracle, "tally">): boolean {
  return oracle.tally !== undefined && !(oracle.tally() instanceof CoverageTally);
}

/** Multiplying first keeps 7% of 100 at exactly 7. */
export function shareOf(total: number, percent: number): number {
  return percent === 100 ? total : (percent * total) / 100;
}

export function hasGroupTargets(oracle: Pick<Oracle, "coverage" | "covering">): boolean {
  return coveringOf(oracle)?.groups?.percent !== undefined;
}

/** How often the elements of an input cover each item, in memory that follows the number of items. */
export class CoverageTally implements Tally<unknown> {
  /** One more than the highest item met. */
  count: number = 0;
  /** 0 for an item that no element has covered. */
  weights: Float64Array = new Float64Array(256);
  /** The elements that cover each item, counted as far as its demand. */
  covers: Int32Array = new Int32Array(256);
  /** For each part, the weight of the items that have their whole demand. */
  private readonly satisfied: Float64Array;
  private known: number | undefined;

  constructor(readonly view: CoveringView<unknown>) {
    this.satisfied = new Float64Array(view.caps?.limits.length ?? 1);
  }

  add(prepared: unknown): void {
    const items = this.view.items(prepared);
    for (let i = 0; i < items.length; i++) this.cover(items[i], 1);
  }

  demandOf(item: number): number {
    return this.view.demand ? this.view.demand(item) : 1;
  }

  /** What a percentage is of: f(everything), with the counted items that nothing covers. */
  total(): number {
    const { caps } = this.view;
    return (this.known ??= this.partTotals().reduce(
      (total, part, p) => total + Math.min(part, caps?.limits[p] ?? Infinity),
      0,
    ));
  }

  /** Shows `visit` each item that counts in a percentage, with the covers and the weight that count. */
  eachCounted(visit: (item: number, covers: number, weight: number) => void): void {
    for (let item = 0; item < this.count; item++) {
      const covers = this.covers[item];
      if (this.weights[item] > 0) visit(item, covers, this.earned(item, covers));
    }
    if (!this.view.named?.counted) return;
    for (const item of this.uncovered()) visit(item, this.demandOf(item), this.view.weight(item));
  }

  /** The total of each part, before its cap. */
  private partTotals(): Float64Array {
    const { caps, named } = this.view;
    if (!this.view.demand && !named?.counted) return this.satisfied;
    const totals = new Float64Array(this.satisfied.length);
    this.eachCounted((item, _, weight) => (totals[caps ? caps.of(item) : 0] += weight));
    return totals;
  }

  /** The named items that weigh something and that no element covers; undefined if there is none. */
  unreachable(): Unreachable | undefined {
    const { view } = this;
    const items = this.uncovered();
    if (items.length === 0) return undefined;
    return {
      count: items.length,
      weight: items.reduce((weight, item) => weight + view.weight(item), 0),
      items: items.slice(0, LISTED).map((item) => view.labels?.labelOf(item) ?? item),
    };
  }

  notes(): string[] {
    const notes: string[] = [];
    const lost = this.unreachable();
    if (lost) {
      const more = lost.count > NOTED ? ` and ${lost.count - NOTED} more` : "";
      const names = lost.items.slice(0, NOTED).map(show).join(", ") + more;
      const [subject, them] = lost.count === 1 ? ["item", "it"] : ["items", "them"];
      const effect = this.view.named?.counted ? `includes ${them}` : `leaves ${them} out`;
      notes.push(`No element covers the ${subject} ${names}; a percentage ${effect}.`);
    }
    if (this.view.groups?.percent && this.groups([]).every(({ total }) => total === 0))
      notes.push("No item of `groups` is in the input. Its table is of item, then group.");
    let scarce = 0;
    for (let item = 0; this.view.demand && item < this.count; item++) {
      if (this.weights[item] > 0 && this.covers[item] < this.demandOf(item)) scarce++;
    }
    if (scarce > 0) {
      const subject = scarce === 1 ? "1 item is" : `${scarce} items are`;
      const needs = scarce === 1 ? "needs" : "need";
      notes.push(`${subject} in fewer elements than \`times\` asks for, and ${needs} only those.`);
    }
    return notes;
  }

  /** How the prepared elements stand in each group that has a target. 100% means every item. */
  groups(selected: readonly unknown[]): GroupStanding[] {
    const { groups } = this.view;
    if (groups?.percent === undefined) return [];
    const { percent } = groups;
    const held = this.coversBy(selected);
    const sums = groups.names.map((name) => ({ name, value: 0, total: 0, whole: true }));
    this.eachCounted((item, covers, weight) => {
      const own = groups.of(item);
      const met = Math.min(covers, held[item] ?? 0);
      for (let i = 0; i < own.length; i++) {
        sums[own[i]].value += this.earned(item, met);
        sums[own[i]].total += weight;
        sums[own[i]].whole &&= met === covers;
      }
    });
    // Groups that match nothing in the input are a mistake, and must not pass as met.
    const matched = percent === 0 || sums.some(({ total }) => total > 0);
    return sums.map(({ name, value, total, whole }) => {
      const target = shareOf(total, percent);
      const reached = matched && (percent === 100 ? whole : reaches(value, target));
      return { name, value, target, total, reached };
    });
  }

  /** True if the prepared elements lack a cover that 100% needs, however little that weighs. */
  leavesOut(selected: readonly unknown[]): boolean {
    const { caps } = this.view;
    const held = this.coversBy(selected);
    const totals = caps && this.partTotals();
    const needed = (part: number): boolean =>
      !caps || reaches(caps.limits[part], totals?.[part] ?? 0);
    let lacking = false;
    this.eachCounted((item, covers) => {
      lacking ||= (held[item] ?? 0) < covers && needed(caps ? caps.of(item) : 0);
    });
    return lacking;
  }

  /** How many of the prepared elements cover each item. It has at least `count` places. */
  coversBy(selected: readonly unknown[]): Int32Array {
    let held = new Int32Array(this.count);
    for (const prepared of selected) {
      const items = this.view.items(prepared);
      for (let i = 0; i < items.length; i++) (held = grown(held, items[i] + 1))[items[i]]++;
    }
    return held;
  }

  /** What an item earns with so many covers, which are no more than its demand. */
  earned(item: number, covers: number): number {
    const demand = this.demandOf(item);
    const weight = this.view.weight(item);
    return covers === demand ? weight : (weight * covers) / demand;
  }

  /** Counts `more` elements that cover an item. */
  protected cover(item: number, more: number): void {
    if (item >= this.count) this.extend(item + 1);
    const before = this.covers[item];
    const demand = this.demandOf(item);
    if (before === demand || more === 0) return;
    if (before === 0) this.weights[item] = this.view.weight(item);
    this.covers[item] = Math.min(demand, before + more);
    if (before + more >= demand)
      this.satisfied[this.view.caps?.of(item) ?? 0] += this.weights[item];
    this.known = undefined;
  }

  protected extend(count: number): void {
    this.count = count;
    this.weights = grown(this.weights, count);
    this.covers = grown(this.covers, count);
  }

  private uncovered(): number[] {
    const named = this.view.named?.items() ?? [];
    const items: number[] = [];
    for (let i = 0; i < named.length; i++) {
      const item = named[i];
      if ((item >= this.count || this.covers[item] === 0) && this.view.weight(item) > 0) {
        items.push(item);
      }
    }
    return items;
  }
}
