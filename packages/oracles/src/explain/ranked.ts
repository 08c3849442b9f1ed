import type { Element, Oracle } from "@subcover/core";
import { costOf } from "@subcover/core/internal";
import { rankFacilities } from "../facility-location/ranking";
import { preparedBy } from "../members";
import { contributions, type Contribution } from "./contributions";
import { costlyContributions } from "./costly-contributions";

/**
 * `contributions`, with each element's `share` where the oracle has shares. An oracle whose selections
 * are slow or see only a sample is asked through its view, on a few points if `hurried`.
 */
export async function rankedContributions<E extends Element>(
  selected: readonly E[],
  oracle: Oracle<E>,
  hurried: boolean = false,
): Promise<Contribution<E>[]> {
  const view = oracle.facilities;
  const prepare = (element: E): unknown => preparedBy(oracle, element);
  if (oracle.costly) return costlyContributions(selected, selected.map(prepare), oracle.costly);
  if (!view || !(view.large || hurried)) {
    const listed = contributions(selected, oracle);
    const shares = oracle.shares?.(listed.map(({ element }) => prepare(element)));
    return shares ? listed.map((row, rank) => ({ ...row, share: shares[rank] })) : listed;
  }
  const costs = selected.map(costOf);
  const ranks = await rankFacilities(view, selected.map(prepare), costs, hurried);
  let [totalCost, totalValue] = [0, 0];
  return ranks.map(({ index, ...figures }) => ({
    element: selected[index],
    cost: costs[index],
    ...figures,
    totalCost: (totalCost += costs[index]),
    totalValue: (totalValue += figures.gain),
  }));
}
