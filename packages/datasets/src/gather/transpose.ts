import type { SetElement } from "@subcover/core";
import { elementsOf } from "@subcover/core/internal";
import type { SetOptions } from "../options";
import { batchesOf } from "../pass";
import type { Gathered, Plan } from "../plan";
import { Subject } from "../subject";
import { Reading } from "../text/reading";
import { SetBuilder } from "./set-builder";

/** Swaps elements and items, for a format whose reader cannot do so as it goes. */
export async function transposed(
  subject: Subject<SetOptions>,
  read: (subject: Subject<SetOptions>) => Plan<SetElement> | Promise<Plan<SetElement>>,
): Promise<Gathered<SetElement>> {
  const { input, options, account } = subject;
  if (options.costColumn !== undefined) {
    throw account.misuse(
      "with `transpose`, `costColumn` would price what are now the items; give `costs`",
    );
  }
  const { costs: priced } = account.facts;
  delete account.facts.costs;
  const asWritten = {
    ...options,
    transpose: false,
    costs: undefined,
    durations: undefined,
    defaultCost: 1,
  };
  const inner = new Subject(input, asWritten, account);
  const builder = new SetBuilder(subject, new Reading(account));
  let costly = false;
  for await (const batch of batchesOf(await read(inner), inner, new Reading(account))) {
    for (const { id, cost = 1, items } of elementsOf(batch)) {
      costly ||= cost !== 1;
      for (const item of items) builder.add(id, item);
    }
  }
  // The format's words for its elements and items no longer fit.
  account.terms = account.itemFiles = undefined;
  if (costly && !options.costs)
    account.note(
      "The input's costs are those of what are now the items, and are not read; see `costs`.",
    );
  if (priced) account.facts.costs = priced;
  else delete account.facts.costs;
  return builder.gather();
}
