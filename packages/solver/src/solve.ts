import type { CoverResult, Element, Progress, Source } from "@subcover/core";
import {
  badOption,
  conclude,
  parseTarget,
  reaches,
  totalCost,
  type Outcome,
} from "@subcover/core/internal";
import { Finish } from "./pipeline/conclusion";
import { settingsOf, type SolveOptions, type SweepOptions } from "./options";
import { sift, type Sifted } from "./pipeline/first-pass";

/** One further pass, shared by the pools that have a request. False if there was none to make. */
async function review<E extends Element>(
  sifted: Sifted<E>,
  finishes: readonly Finish<E>[],
): Promise<boolean> {
  if (await sifted.clock.pause()) return false;
  const open = finishes.flatMap(({ finisher }, k) => {
    const request = sifted.pools[k].whole ? undefined : finisher.pricingRequest();
    return request ? [{ finisher, request }] : [];
  });
  if (open.length === 0) return false;
  const replies = await sifted.review(open.map(({ request }) => request));
  replies?.forEach((heard, k) => open[k].finisher.receive(heard));
  return replies !== undefined;
}

/** Lets a target take a cheaper set: one found for a higher target, or as good for a missed one. */
function cheapestFor<E extends Element>(
  { problem }: Sifted<E>,
  own: Outcome<E>,
  all: readonly Outcome<E>[],
): Outcome<E> {
  const valueOf = (outcome: Outcome<E>): number => problem.select(outcome.chosen).value;
  const serves = (other: Outcome<E>): boolean =>
    other.target > own.target
      ? reaches(valueOf(other), other.target)
      : !reaches(valueOf(own), own.target) && reaches(valueOf(other), valueOf(own));
  let { chosen } = own;
  for (const other of all) {
    if (totalCost(other.chosen) < totalCost(chosen) && serves(other)) chosen = other.chosen;
  }
  return { ...own, chosen };
}

/** Makes the further passes and the search for each pool. */
export async function finishAll<E extends Element>(
  sifted: Sifted<E>,
  effort: number,
  onProgress?: (progress: Progress) => void,
): Promise<CoverResult<E>[]> {
  const { problem, passes, pools, aims, complete } = sifted;
  const finishes = pools.map((pool, k) => new Finish(sifted, pool, aims[k]));
  for (let left = sifted.passesLeft; left > 0 && (await review(sifted, finishes));) left--;

  const report = (cost?: number): void =>
    onProgress?.({ phase: "searching", passes: passes.count, elements: passes.elements, cost });
  const outcomes: Outcome<E>[] = [];
  for (const finish of finishes) {
    report();
    outcomes.push(await finish.outcome({ effort, complete, report }));
  }
  return outcomes.map((outcome) =>
    conclude(problem, sifted, cheapestFor(sifted, outcome, outcomes)),
  );
}

/**
 * Solves for several targets at once, and returns the results in their order. The targets share
 * every pass, and share `maxRetained` equally if the input does not fit it. Each result's `stats`
 * are those of the whole sweep.
 */
export async function sweep<E extends Element>(
  source: Source<E>,
  options: SweepOptions<E>,
): Promise<CoverResult<E>[]> {
  const { targets } = options;
  if (!Array.isArray(targets) || targets.length === 0) {
    throw badOption("targets", "an array of at least one target", targets);
  }
  const settings = settingsOf(options);
  const sifted = await sift(source, options, targets.map(parseTarget), settings);
  return finishAll(sifted, settings.effort, options.onProgress);
}

/**
 * Finds a cheap set that reaches the whole target, and a lower bound on the cheapest.
 *
 * - Assumes: nothing. A bound needs a coverage view, an ω, or an input small enough to search exactly.
 * - Guarantee: the bound is proved for the run. If the input fits the pool, the set costs no more
 *   than pruned greedy's.
 * - Passes: one if the input fits the pool or is read once, and otherwise up to `passes`.
 * - Memory: `maxRetained` elements, and for coverage a few numbers for each item.
 * - Queries: a few for each element and pass, then a search whose steps `effort` sets.
 */
export async function solve<E extends Element>(
  source: Source<E>,
  options: SolveOptions<E>,
): Promise<CoverResult<E>> {
  const [result] = await sweep(source, { ...options, targets: [options.target] });
  return result;
}
