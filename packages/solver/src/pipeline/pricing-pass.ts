// Column generation over a stream: a further pass prices every element against the pool's solution.
// That gives a bound for the whole input, and brings the best of the dropped elements back.
import type { Element } from "@subcover/core";
import {
  rowsAsEntries,
  type Entry,
  type Feed,
  type PricingPass,
  type Problem,
  type SavedState,
} from "@subcover/core/internal";
import { createPricer } from "./methods";
import type { Pricing } from "./pool-search";

/** The pass that answers `requests`, while `held` candidates are held besides. */
export function pricingPass<E extends Element>(
  problem: Problem<E>,
  requests: readonly SavedState<E>[],
  held: number,
): PricingPass<E> {
  return {
    requests,
    start() {
      const pricers = requests.map((request) => createPricer(problem, request));
      const take = (entry: Entry<E>): void => {
        if (problem.admits(entry)) for (const pricer of pricers) pricer.see(entry);
      };
      return {
        push: (element, position) => take(problem.entry(element, position)),
        pushRows: rowsAsEntries(problem, take),
        replies() {
          problem.retain(pricers.reduce((count, pricer) => count + pricer.size, held));
          return pricers.map((pricer) => pricer.reply());
        },
      };
    },
  };
}

/** Makes one pass for the searches that have a request. False if none was made, or it was cut short. */
export async function price<E extends Element>(
  problem: Problem<E>,
  feed: Feed<E>,
  searches: readonly Pricing<E>[],
  held: () => number,
): Promise<boolean> {
  const waiting: Pricing<E>[] = [];
  const requests: SavedState<E>[] = [];
  for (const search of searches) {
    if (await feed.clock.pause()) return false;
    const request = await search.pricingRequest();
    if (request === undefined) continue;
    waiting.push(search);
    requests.push(request);
  }
  if (requests.length === 0) return false;
  const replies = await feed.price?.(pricingPass(problem, requests, held()));
  replies?.forEach((each, k) => waiting[k].receive(each));
  return replies !== undefined;
}
