// Random covering problems of every form, with more sets than the exact search takes, and their
// optima by dynamic programming over the covers of each item. The optima use none of the packages' code.
import { capped, coverage, weightedSum } from "@subcover/oracles";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const reaches = (value, target) => value >= target * (1 - 1e-9);
const table = (values) => new Map(values.map((value, item) => [item, value]));

export const FORMS = ["plain", "times", "items", "groups", "caps", "everything"];

const ITEMS = 7;

export function randomForm(random, form) {
  const has = (feature) => form === feature || (form === "everything" && feature !== "caps");
  const weight = [() => 1, () => 1 + random.below(4), () => 0.1 + random.next()][random.below(3)];
  const cost = [() => 1, () => 1 + random.below(9), () => 0.1 + random.next()][random.below(3)];
  const weights = range(ITEMS).map(weight);
  const times = range(ITEMS).map(() =>
    has("times") || (form === "caps" && random.below(4) === 0) ? 1 + random.below(3) : 1,
  );
  // The last item is rare, so that at times too few sets cover it, or none.
  const sets = range(48 + random.below(12)).map((id) => ({
    id,
    cost: random.below(40) === 0 ? 0 : cost(),
    items: range(ITEMS + Number(has("items"))).filter(
      (item) => random.next() < (item === ITEMS - 1 ? 0.03 : 0.2),
    ),
  }));
  const groupsOf = range(ITEMS).map(() => range(3).filter(() => random.below(5) < 2));
  groupsOf[0] = [0];
  const percent = [100, 10 + random.below(90)][Math.min(1, random.below(4))];
  const limits = range(3).map((part) => (part + 0.5) * (0.3 + random.next()));

  const coversOf = (set) =>
    range(ITEMS).map((i) => Math.min(times[i], set.filter((e) => e.items.includes(i)).length));
  const earned = (covers, wanted) =>
    sum(covers.map((count, i) => (wanted(i) ? (weights[i] * count) / times[i] : 0)));
  const value = (covers) =>
    form === "caps"
      ? sum(
          limits.map(
            (limit, p) =>
              (p + 1) *
              Math.min(
                limit,
                earned(covers, (i) => i % 3 === p),
              ),
          ),
        )
      : earned(covers, () => true);
  const everything = coversOf(sets).map((count, i) => count || (has("items") ? times[i] : 0));
  const groupsMet = (covers) =>
    !has("groups") ||
    range(3).every((group) => {
      const inGroup = (i) => groupsOf[i].includes(group);
      return reaches(earned(covers, inGroup), (percent * earned(everything, inGroup)) / 100);
    });

  function oracle() {
    if (form === "caps") {
      const only = (p) => table(weights.map((own, i) => (i % 3 === p ? own : 0)));
      const part = (p) => capped(coverage({ weights: only(p), times: table(times) }), limits[p]);
      return weightedSum(limits.map((_, p) => ({ oracle: part(p), weight: p + 1 })));
    }
    return coverage({
      ...(has("items") ? { items: table(weights) } : { weights: table(weights) }),
      ...(has("times") && { times: table(times) }),
      ...(has("groups") && { groups: table(groupsOf), groupTarget: `${percent}%` }),
    });
  }

  /** Every way that the items can be covered, each with its lowest cost. */
  function outcomes(required, excluded) {
    const first = { covers: coversOf(required), cost: sum(required.map((set) => set.cost)) };
    const keyOf = (covers) => covers.reduce((key, count) => 4 * key + count, 0);
    const cheapest = new Map([[keyOf(first.covers), first]]);
    for (const set of sets.filter((e) => !required.includes(e) && !excluded.includes(e))) {
      const adds = coversOf([set]);
      for (const { covers, cost } of [...cheapest.values()]) {
        const next = covers.map((count, i) => Math.min(times[i], count + adds[i]));
        if (cheapest.get(keyOf(next))?.cost <= cost + set.cost) continue;
        cheapest.set(keyOf(next), { covers: next, cost: cost + set.cost });
      }
    }
    return [...cheapest.values()];
  }

  const meets = (covers, target) => reaches(value(covers), target) && groupsMet(covers);
  return {
    sets,
    oracle,
    grouped: has("groups"),
    total: value(everything),
    valueOf: (set) => value(coversOf(set)),
    meets: (set, target) => meets(coversOf(set), target),
    leastCost: (target, required = [], excluded = []) =>
      outcomes(required, excluded)
        .filter(({ covers }) => meets(covers, target))
        .reduce((least, { cost }) => Math.min(least, cost), Infinity),
    mostValue: (budget, required = [], excluded = []) =>
      outcomes(required, excluded)
        .filter(({ cost }) => cost <= budget * (1 + 1e-12))
        .reduce((most, { covers }) => Math.max(most, value(covers)), -Infinity),
  };
}
