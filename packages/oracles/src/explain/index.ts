import { SubcoverError } from "@subcover/core";
import type { AnyOracle, Element, Id, Source } from "@subcover/core";
import {
  Clock,
  costOf,
  CoverageTally,
  coveringOf,
  isId,
  Passes,
  ready,
  show,
} from "@subcover/core/internal";
import type { Contribution } from "./contributions";
import { rankedContributions } from "./ranked";
import { shortfall, type GroupOf, type Uncovered } from "./uncovered";

/** The options of {@link explain}. */
export interface ExplainOptions<E extends Element> {
  readonly oracle: AnyOracle<E>;
  /** Puts an item in a group, such as a line in its file. Default: the oracle's own groups. */
  readonly groupOf?: GroupOf;
}

/** What a selection keeps and loses. */
export interface Explanation<E extends Element> {
  /** Each selected element, with the most gain for its cost first. */
  readonly contributions: Contribution<E>[];
  /** Null unless the oracle covers items, as coverage, dominating and radius do. */
  readonly uncovered: Uncovered | null;
  /** The cost of the whole input. */
  readonly totalCost: number;
}

/** Says what each selected element contributes, and which items are lost. It reads the input. */
export async function explain<E extends Element>(
  source: Source<E>,
  result: { readonly selected: readonly (Element | Id)[]; readonly seed?: number },
  options: ExplainOptions<NoInfer<E>>,
): Promise<Explanation<E>> {
  const missing = new Set(result.selected.map((given) => String(isId(given) ? given : given.id)));
  const selected: E[] = [];
  const passes = new Passes(source, new Clock({}));
  let totalCost = 0;
  const read = (see: (element: E) => unknown): Promise<boolean> => {
    totalCost = 0;
    return passes.read((element) => {
      totalCost += costOf(element);
      if (missing.delete(String(element.id))) selected.push(element);
      see(element);
    });
  };
  const oracle = await ready(options.oracle, result.seed, read);
  const view = coveringOf(oracle);
  const unread = passes.count === 0 || (view !== undefined && passes.rereadable);
  const available = unread && view ? new CoverageTally(view) : undefined;
  // Counting an element's covers also makes the oracle meet its items.
  if (unread) await read((element) => available?.add(oracle.prepare?.(element) ?? element));
  for (const id of missing)
    throw new SubcoverError("input", `${show(id)} is selected, but it is not in the input`);
  const lost = shortfall(selected, oracle, { groupOf: options.groupOf, available });
  const uncovered = lost && {
    weight: lost.weight,
    items: lost.numbers.map((item) => lost.itemAt(item)),
    groups: lost.groups,
  };
  return {
    contributions: await rankedContributions(selected, oracle),
    uncovered: uncovered ?? null,
    totalCost,
  };
}
