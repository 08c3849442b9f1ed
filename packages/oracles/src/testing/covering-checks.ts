import type { CoveringView } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import { demand, PLAIN, spell, type Check, type Trial } from "./trial";

type View = CoveringView<unknown>;

function isIndex(value: number, count: number = Infinity): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/** Checks a list of items, and all that the view says of each. `owner` is who lists them. */
function checkedItems(view: View, list: ArrayLike<number>, owner: string): number[] {
  const { labels, caps, groups } = view;
  const items = Array.from(list);
  const seen = new Set<number>();
  for (const item of items) {
    const problem = (text: string) => (): string => `the item ${show(item)} of ${owner} ${text}`;
    demand(isIndex(item), problem("is not a whole number, 0 or more"));
    demand(item < (view.count?.() ?? Infinity), problem("is not below the view's count"));
    demand(seen.size < seen.add(item).size, problem("is listed twice"));
    demand(isAmount(view.weight(item)), problem("has no finite weight of 0 or more"));
    const renumbered = labels?.numberOf(labels.labelOf(item)) ?? item;
    demand(renumbered === item, problem("has the label of another item"));
    demand(isIndex((view.demand?.(item) ?? 1) - 1), problem("has no whole demand of 1 or more"));
    demand(!caps || isIndex(caps.of(item), caps.limits.length), problem("is in no part"));
    const own = Array.from(groups?.of(item) ?? []);
    demand(
      own.every((group) => isIndex(group, groups?.names.length)) &&
        new Set(own).size === own.length,
      problem("has a group that is unknown, or listed twice"),
    );
  }
  return items;
}

/** That the view gives the value of ever larger sets. */
function checkView(trial: Trial, view: View, measure: string): void {
  const { caps, groups, named } = view;
  const limits = caps?.limits ?? [Infinity];
  const { percent = 0 } = groups ?? {};
  demand(
    limits.every((limit) => limit >= 0),
    () => "each limit of its caps must be 0 or more",
  );
  demand(percent >= 0 && percent <= 100, () => "the percentage of its groups must be 0 to 100");
  checkedItems(view, named?.items() ?? [], "those that are named");
  const covers = new Map<number, number>();
  const earned = limits.map(() => 0);
  trial.members.forEach(({ element, prepared }, i) => {
    for (const item of checkedItems(view, view.items(prepared), show(element.id))) {
      const [before, wanted] = [covers.get(item) ?? 0, view.demand?.(item) ?? 1];
      covers.set(item, before + 1);
      if (before < wanted) earned[caps?.of(item) ?? 0] += view.weight(item) / wanted;
    }
    const value = earned.reduce((sum, part, p) => sum + Math.min(part, limits[p]), 0);
    const set = trial.members.slice(0, i + 1);
    trial.same(value, trial.value(set), () => `the weight that ${spell(set)} ${measure}`, PLAIN);
  });
}

function coverage(trial: Trial): void {
  const view: View | undefined = trial.oracle.coverage;
  if (!view) return;
  demand(
    view.demand === undefined && view.caps === undefined,
    () => "`coverage` is read as plain weighted coverage; offer demands and caps as `covering`",
  );
  checkView(trial, view, "covers");
}

function covering(trial: Trial): void {
  const { covering: view, coverage: plain } = trial.oracle;
  demand(plain === undefined, () => "`covering` stands in place of `coverage`; offer only one");
  if (view) checkView(trial, view, "earns");
}

/** That a view as coverage, plain or with demands and caps, agrees with the oracle's selections. */
export const coveringChecks: readonly Check[] = [
  { name: "coverage", run: coverage, applies: ({ oracle }) => oracle.coverage !== undefined },
  { name: "covering", run: covering, applies: ({ oracle }) => oracle.covering !== undefined },
];
