import type { Element, Id, Oracle } from "@subcover/core";
import { CoverageTally, coveringOf } from "@subcover/core/internal";

/** An item that has no cover, or fewer than it needs. */
export interface UncoveredItem {
  readonly id: Id;
  /** The part of its weight that is lost. */
  readonly weight: number;
  /** Its groups; often one or none. */
  readonly groups: readonly Id[];
}

/** What one group loses. */
export interface GroupLoss {
  readonly name: Id;
  /** Its items that are left uncovered. */
  readonly count: number;
  readonly weight: number;
  /** The weight of all its items. */
  readonly total: number;
}

/** What a selection leaves uncovered. Items that weigh nothing are no loss. */
export interface Uncovered {
  readonly weight: number;
  /** The heaviest first. */
  readonly items: UncoveredItem[];
  /** The groups that lose something, those that lose most first. */
  readonly groups: GroupLoss[];
}

/** Puts an item in a group, such as a line in its file. */
export type GroupOf = (item: Id) => Id | undefined;

/** {@link Uncovered} by the view's item numbers, which takes less memory. */
export interface Shortfall extends Omit<Uncovered, "items"> {
  readonly numbers: number[];
  /** How many items weigh something. */
  readonly size: number;
  /** False if every item that counts has the weight 1. */
  readonly weighted: boolean;
  itemAt(number: number): UncoveredItem;
}

export interface ShortfallOptions {
  readonly groupOf?: GroupOf;
  /** The covers in the whole input. An item that has fewer than it wants needs only those. */
  readonly available?: CoverageTally;
}

/**
 * What `selected` leaves of the items that the oracle has met. An item of weight w that wants k
 * covers, can have m and has c loses w·(min(k, m) − c)/k, or all of w if m is 0. Undefined unless
 * the oracle can list its items.
 */
export function shortfall<E extends Element>(
  selected: readonly E[],
  oracle: Oracle<E>,
  { groupOf, available }: ShortfallOptions,
): Shortfall | undefined {
  const view = coveringOf(oracle);
  if (!view?.count) return undefined;
  const chosen = new CoverageTally(view);
  for (const element of selected) chosen.add(oracle.prepare?.(element) ?? element);
  // Items that only a table names get their numbers here.
  view.named?.items();
  const count = view.count();

  const labelOf = (item: number): Id => view.labels?.labelOf(item) ?? item;
  const groupsOf = (item: number): Id[] => {
    const given = groupOf?.(labelOf(item));
    if (groupOf) return given === undefined ? [] : [given];
    const { groups } = view;
    return groups ? Array.from(groups.of(item), (group) => groups.names[group]) : [];
  };
  const lost = new Float64Array(count);
  const numbers: number[] = [];
  const groups = new Map<Id, { -readonly [K in keyof GroupLoss]: GroupLoss[K] }>();
  let [weight, size, weighted] = [0, 0, false];
  for (let item = 0; item < count; item++) {
    const own = view.weight(item);
    const wanted = view.demand?.(item) ?? 1;
    const needed = available?.covers[item] || wanted;
    if (own > 0) size++;
    weighted ||= own !== 0 && own !== 1;
    weight += lost[item] = (own * Math.max(0, needed - (chosen.covers[item] ?? 0))) / wanted;
    if (lost[item] > 0) numbers.push(item);
    if (!groupOf && !view.groups) continue;
    for (const name of groupsOf(item)) {
      const group = groups.get(name) ?? { name, count: 0, weight: 0, total: 0 };
      groups.set(name, group);
      group.count += Number(lost[item] > 0);
      group.weight += lost[item];
      group.total += own;
    }
  }
  return {
    weight,
    size,
    weighted,
    numbers: numbers.sort((a, b) => lost[b] - lost[a]),
    groups: [...groups.values()]
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.weight - a.weight),
    itemAt: (item) => ({ id: labelOf(item), weight: lost[item], groups: groupsOf(item) }),
  };
}
