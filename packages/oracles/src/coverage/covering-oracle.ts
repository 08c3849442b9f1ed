import type { CoveringView, Element, Id, Oracle, OracleStorage } from "@subcover/core";
import { rowOracles, unknownOptionsNote, type Rows } from "@subcover/core/internal";
import { coverageBank } from "./bank";
import { LabelledItems, strayNotes, UniverseItems, type Items, type Universe } from "./items";
import { denominatorOf, MulticoverSelection } from "./multicover-selection";
import {
  COVERAGE_OPTIONS,
  rulesOf,
  storedOptions,
  type CoverageOptions,
  type Rules,
} from "./options";
import { RowLists } from "./row-lists";
import { CoverageSelection } from "./selection";

type ItemList = ArrayLike<number>;

/** An element lists its items by their ids, or by their distinct places in a universe. */
type Listing<E> =
  | {
      itemsOf(element: E): ArrayLike<Id>;
      /** The field that `itemsOf` lists. Before its neighbours, a vertex lists itself. */
      readonly field: Rows<E>["field"];
    }
  | { readonly universe: Universe; numbersOf(element: E): ItemList };

/** What sets one covering oracle apart from another. */
export type Covering<E extends Element> = Listing<E> &
  Omit<OracleStorage<E>, "settings"> & { readonly name: string };

function numbering<E extends Element>(
  listing: Listing<E>,
  rules: Rules,
): [Items, (element: E) => ItemList] {
  if ("universe" in listing) {
    return [new UniverseItems(rules, listing.universe), (element) => listing.numbersOf(element)];
  }
  const items = new LabelledItems(rules);
  return [items, (element) => items.numbersOf(element, listing.itemsOf(element))];
}

/** With demands there is no `coverage`, since what a set covers is then not its value. */
function capabilities(
  items: Items,
  { times }: Rules,
): Pick<Oracle<Element, ItemList>, "select" | "bank" | "coverage" | "covering"> {
  const view: CoveringView<ItemList> = {
    items: (set) => set,
    weight: (item) => items.weights[item],
    count: () => items.count,
    labels: items.labels,
    named: items.named,
    groups: items.grouping,
  };
  if (items.demands === undefined) {
    const select = (): CoverageSelection => new CoverageSelection(items);
    return { select, bank: () => coverageBank(items), coverage: view };
  }
  const denominator = denominatorOf(times);
  return {
    select: () => new MulticoverSelection(items, denominator),
    covering: { ...view, demand: (item) => items.demands?.[item] ?? 1 },
  };
}

/** Makes an oracle whose value is what the items that the chosen elements cover earn together. */
export function coveringOracle<E extends Element>(
  covering: Covering<E>,
  options: CoverageOptions,
): Oracle<E> {
  const rules = rulesOf(options, "universe" in covering ? covering.universe : undefined);
  const [items, prepare] = numbering(covering, rules);
  const notes = [unknownOptionsNote(options, COVERAGE_OPTIONS)];
  if ("universe" in covering) notes.push(...strayNotes(rules, covering.universe));
  const oracle: Oracle<E, ItemList> = {
    name: covering.name,
    monotone: true,
    omega: 1,
    note: notes.filter(Boolean).join(" ") || undefined,
    work: 30,
    prepare,
    ...capabilities(items, rules),
    storage: {
      settings: () => storedOptions(rules),
      encode: (element) => covering.encode(element),
      decode: (stored) => covering.decode(stored),
    },
  };
  if ("field" in covering && items instanceof LabelledItems) {
    rowOracles.set(oracle, (rows) => {
      const lists = rows.field === covering.field ? items.numberRows(rows) : undefined;
      return lists && new RowLists(lists, rows.first);
    });
  }
  return oracle;
}
