import type { Element, Id, Oracle } from "@subcover/core";
import { CoverageTally, coveringOf } from "@subcover/core/internal";
import type { Contribution, RadiusOracle, Shortfall } from "@subcover/oracles/internal";
import { plain } from "../terminal/escape";
import type { Origin } from "./origin";
import type { Result } from "./result";
import { nameOf, termsOf, type Terms } from "./terms";

/** A result with all that is needed to tell it in the user's terms. */
export interface Answer {
  readonly result: Result;
  readonly origin: Origin;
  readonly terms: Terms;
  /** What is left uncovered, where the oracle covers items and has met them all. */
  readonly lost?: Shortfall;
  /** True if the total takes in the items that nothing covers. */
  readonly countsUnreachable: boolean;
  /** For the radius oracle: where the demand is. */
  readonly reach?: RadiusOracle["reach"];
}

const library = (): Promise<typeof import("@subcover/oracles/internal")> =>
  import("@subcover/oracles/internal");

/** With several covers wanted, what an item needs depends on how many it can have: that takes a pass. */
async function lostOf(
  result: Result,
  origin: Origin,
  oracle: Oracle,
  patient: boolean,
): Promise<Shortfall | undefined> {
  const { shortfall } = await library();
  const { dataset, recipe } = origin;
  const files = recipe.options.groups === undefined ? dataset?.itemFiles : undefined;
  const groupOf = files && ((item: Id) => files.get(item));
  const view = coveringOf(oracle);
  if (!view?.demand) return shortfall(result.selected, oracle, { groupOf });
  if (!dataset?.rereadable || !patient) return undefined;
  const available = new CoverageTally(view);
  for await (const batch of dataset.batches())
    for (const element of batch) available.add(oracle.prepare?.(element) ?? element);
  return shortfall(result.selected, oracle, { groupOf, available });
}

/** Unless `patient`, it leaves out what would take another pass over the input. */
export async function answerOf(
  result: Result,
  origin: Origin,
  patient: boolean = true,
): Promise<Answer> {
  const bare = { result, origin, terms: termsOf(origin), countsUnreachable: false };
  // Without a total the run has not met every item, and it may have no oracle yet.
  if (result.total === undefined) return bare;
  const oracle: Oracle & Partial<RadiusOracle> = await origin.readyOracle();
  const view = coveringOf(oracle);
  if (!view) return bare;
  return {
    ...bare,
    lost: await lostOf(result, origin, oracle, patient),
    countsUnreachable: view.named?.counted ?? false,
    reach: oracle.name === "radius" ? oracle.reach : undefined,
  };
}

/** The selection, with the most gain for its cost first. */
export async function contributionsOf(result: Result, origin: Origin): Promise<Contribution[]> {
  if (result.selected.length === 0) return [];
  if (origin.contributions) return origin.contributions(result);
  const { rankedContributions } = await library();
  return rankedContributions(result.selected, await origin.readyOracle(), result.stopped !== null);
}

/** The id follows the name, since names need not be unique. */
function label(id: Id, name: string | undefined): string {
  return plain(name === undefined ? String(id) : `${name} (${id})`);
}

export const elementLabel = (element: Element): string => label(element.id, nameOf(element));

/** What the input calls an item, if that is more than its id. */
export function itemName({ reach }: Answer, id: Id): string | undefined {
  return reach?.demand.names.length ? reach.demand.names[reach.demand.find(id)] : undefined;
}

export const itemLabel = (answer: Answer, id: Id): string => label(id, itemName(answer, id));
