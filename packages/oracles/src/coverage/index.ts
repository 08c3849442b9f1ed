import type { Id, Oracle, SetElement } from "@subcover/core";
import { badElement, show } from "@subcover/core/internal";
import { storedWith } from "../stored-elements";
import { coveringOracle } from "./covering-oracle";
import type { CoverageOptions } from "./options";

function itemsOf(set: SetElement): ArrayLike<Id> {
  const { items } = set;
  if (Array.isArray(items)) return items as Id[];
  if (typeof items !== "object" || items === null || !(Symbol.iterator in items)) {
    throw badElement(set, `needs a list as its items, not ${show(items)}`);
  }
  if ("next" in items) throw badElement(set, "has items that can be read only once; use an array");
  return Array.from(items);
}

/** Weighted coverage: the total weight of the items in the chosen sets. Monotone and submodular. */
export function coverage(options: CoverageOptions = {}): Oracle<SetElement> {
  return coveringOracle(
    { name: "coverage", itemsOf, field: "items", ...storedWith<SetElement>("items") },
    options,
  );
}
