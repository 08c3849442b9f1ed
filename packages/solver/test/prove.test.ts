import { createRandom } from "@subcover/core";
import {
  capped,
  coverage,
  cut,
  dominating,
  fromFunction,
  influence,
  weightedSum,
} from "@subcover/oracles";
import { solve, solveBudget, sweep, sweepBudgets } from "@subcover/solver";
import { runHighs } from "@subcover/solver/internal";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { forSeeds } from "../../../test/support/instances";

const SEEDS = Number(process.env.SEEDS ?? 28);
const [SETS, ITEMS] = [13, 16];
const range = (n) => Array.from({ length: n }, (_, i) => i);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const table = (values) => new Map(values.entries());
const highs = await loadHighs();

/** HiGHS as the command gives it. It counts its calls, and may skip the quick search. */
function counting(quick = true) {
  const solver = async (program, limits, tell) => {
    solver.calls++;
    return runHighs(highs, program, { ...limits, quick: quick && limits.quick }, tell);
  };
  return Object.assign(solver, { calls: 0 });
}

const AMOUNTS = {
  equal: () => 1,
  whole: (random) => 5 + random.below(5),
  real: (random) => 1 + random.next(),
  tiny: (random) => 1e-6 * (1 + random.next()),
  // They differ by less than HiGHS's default gap, and by more than our tolerance.
  close: (random) => 1e6 * (1 - 1e-7 * random.next()),
  wide: (random) => 10 ** (12 * random.next() - 6),
  split: (random) => (random.below(4) === 0 ? 1e-6 * (1 + random.below(3)) : 1e6),
};
const KINDS = Object.keys(AMOUNTS);

/** A problem of one form, with the cost and value of every allowed choice by the definitions. */
function randomProblem(random, form, costKind, weightKind) {
  const weights = range(ITEMS).map(() => AMOUNTS[weightKind](random));
  const times = range(ITEMS).map(() => (form === "times" ? 1 + random.below(2) : 1));
  const sets = range(SETS).map((id) => ({ id, cost: AMOUNTS[costKind](random), items: [] }));
  // In half of the problems the sets and items fall into two components.
  const apart = random.below(2) === 0;
  for (const item of range(ITEMS)) {
    const open = sets.filter(({ id }) => !apart || id % 2 === item % 2);
    for (let left = 2 + random.below(2); left > 0; left--) {
      open.splice(random.below(open.length), 1)[0].items.push(item);
    }
  }
  const required = range(SETS).filter(() => random.below(25) === 0);
  const excluded = range(SETS).filter((id) => !required.includes(id) && random.below(25) === 0);
  const totals = range(4).map((part) => sum(weights.filter((_, item) => item % 4 === part)));
  const limits = totals.map((total) =>
    form === "caps" ? Math.ceil(3 * random.next()) * total * 0.3 : total,
  );

  const maskOf = (ids) => sum(ids.map((id) => 2 ** id));
  const holders = range(ITEMS).map((i) =>
    maskOf(range(SETS).filter((id) => sets[id].items.includes(i))),
  );
  function judge(mask) {
    const earned = [0, 0, 0, 0];
    let complete = true;
    for (let item = 0; item < ITEMS; item++) {
      const held = mask & holders[item];
      const covers = Math.min(times[item], held === 0 ? 0 : held & (held - 1) ? 2 : 1);
      earned[item % 4] += (weights[item] * covers) / times[item];
      complete &&= covers === times[item];
    }
    return {
      cost: sets.reduce((cost, set) => cost + ((mask >> set.id) & 1) * set.cost, 0),
      value: sum(earned.map((own, part) => Math.min(own, limits[part]))),
      fair:
        form !== "groups" || earned.every((own, part) => own >= 0.6 * totals[part] * (1 - 1e-9)),
      complete,
    };
  }
  const [needed, banned] = [maskOf(required), maskOf(excluded)];
  const allowed = range(2 ** SETS).filter((mask) => (mask & needed) === needed && !(mask & banned));

  const only = (part) =>
    coverage({ weights: table(weights.map((w, i) => (i % 4 === part ? w : 0))) });
  const oracle =
    form === "caps"
      ? weightedSum(limits.map((limit, part) => ({ oracle: capped(only(part), limit), weight: 1 })))
      : coverage({
          [form === "items" ? "items" : "weights"]: table(weights),
          ...(form === "times" && { times: table(times) }),
          ...(form === "groups" && {
            groups: table(range(ITEMS).map((item) => `group ${item % 4}`)),
            groupTarget: "60%",
          }),
        });
  return {
    sets,
    options: { oracle, required, excluded },
    outcomes: allowed.map(judge),
    judge: ({ selected }) => judge(maskOf(selected.map(({ id }) => id))),
  };
}

/** Runs `ask` on problems with each kind of cost, in whole pools and in small ones. */
async function checkAll(form, ask) {
  let [calls, proofs] = [0, 0];
  await forSeeds(SEEDS, async (random, seed) => {
    const kinds = [KINDS[seed % KINDS.length], KINDS[random.below(KINDS.length)]];
    const problem = randomProblem(random, form, ...kinds);
    const { sets, options } = problem;
    const small = seed % 4 === 0;
    const prove = counting(seed % 5 !== 0);
    const maxRetained = small ? options.required.length + 8 + random.below(4) : undefined;
    const source = seed % 8 === 0 ? sets.values() : () => sets.values();
    // Without effort, the proof has only greedy's set to start from.
    const given = { ...options, prove, maxRetained, effort: 0, seed };
    const { result, proved } = await ask(problem, source, given, random);
    const notes = result.notes.join();
    if (!proved)
      expect(notes).toMatch(small ? /raise `maxRetained`|span too much/ : /span too much/);
    // Only a limit that choices miss by less than HiGHS can tell may stand in the way of a proof.
    const limited = kinds["budget" in result && form !== "caps" ? 0 : 1];
    if (!proved && !small)
      expect(form === "caps" ? kinds.join() : limited).toMatch(/close|wide|split/);
    calls += Math.min(1, prove.calls);
    proofs += Number(proved);
  });
  expect(calls).toBeGreaterThan(0);
  expect(proofs).toBeGreaterThan(0.7 * SEEDS);
}

describe("against brute force", () => {
  test.each(["plain", "times", "items", "groups", "caps"])("a target for %s", (form) =>
    checkAll(form, async ({ outcomes, judge }, source, options, random) => {
      const percent = [100, 90, 40 + random.below(50), form === "groups" ? 0 : 75][random.below(4)];
      const result = await solve(source, { ...options, target: `${percent}%` });
      const meets = ({ value, fair, complete }) =>
        fair &&
        (percent === 100 && form !== "caps" ? complete : value >= result.target * (1 - 1e-9));
      const best = outcomes
        .filter(meets)
        .reduce((least, { cost }) => Math.min(least, cost), Infinity);
      expect(result.lowerBound ?? 0).toBeLessThanOrEqual(best * (1 + 1e-9));
      if (result.status === "infeasible") expect(best).toBe(Infinity);
      if (result.status !== "reached") return { result, proved: result.status === "infeasible" };
      expect(meets(judge(result))).toBe(true);
      const proved = result.lowerBound >= result.cost * (1 - 1e-9);
      if (proved) expect(judge(result).cost).toBeLessThanOrEqual(best * (1 + 2e-9));
      return { result, proved };
    }),
  );

  test.each(["plain", "times", "items", "caps"])("a budget for %s", (form) =>
    checkAll(form, async ({ sets, outcomes, judge }, source, options, random) => {
      // Some choice costs exactly the budget.
      const bought = sets.filter(
        ({ id }) => options.required.includes(id) || random.below(3) === 0,
      );
      const budget = sum(bought.map(({ cost }) => cost));
      const result = await solveBudget(source, { ...options, budget });
      const within = ({ cost }) => cost <= budget * (1 + 1e-12);
      const best = outcomes.filter(within).reduce((most, { value }) => Math.max(most, value), 0);
      expect(within(judge(result))).toBe(true);
      expect(result.valueBound).toBeGreaterThanOrEqual(best * (1 - 1e-9));
      const proved = result.value >= result.valueBound * (1 - 1e-9);
      if (proved) expect(judge(result).value).toBeGreaterThanOrEqual(best * (1 - 2e-9));
      return { result, proved };
    }),
  );
});

/** Square grids side by side, as one graph. */
const grids = (...sides) =>
  sides.flatMap((side, part) =>
    range(side * side).map((k) => {
      const [x, y] = [k % side, Math.floor(k / side)];
      const near = [
        [x - 1, y],
        [x + 1, y],
        [x, y - 1],
        [x, y + 1],
      ];
      const inside = near.filter((place) => place.every((at) => at >= 0 && at < side));
      return { id: `${part} ${x},${y}`, neighbors: inside.map((place) => `${part} ${place}`) };
    }),
  );
const DOMINATE = { oracle: dominating(), target: "100%", effort: 0 };

// The domination numbers of the grids of side 6, 8 and 9 are 10, 16 and 20 (OEIS A104519).
test("it closes a gap in each component", async () => {
  const graph = grids(9, 6, 8, 9);
  expect((await solve(graph, DOMINATE)).lowerBound).toBeLessThan(66);
  const result = await solve(graph, { ...DOMINATE, prove: true });
  expect(result).toMatchObject({ status: "reached", cost: 66, lowerBound: 66, notes: [] });
});

test("a sweep proves every goal", async () => {
  const options = { oracle: dominating(), effort: 0, prove: true };
  const covers = await sweep(grids(8), { ...options, targets: [63, "100%"] });
  for (const { cost, lowerBound } of covers) expect(lowerBound).toBe(cost);
  expect(covers[1].cost).toBe(16);
  const [less, enough] = await sweepBudgets(grids(8), { ...options, budgets: [15, 16] });
  expect([less.valueBound, enough.value]).toEqual([less.value, 64]);
  expect(less.value >= 63).toBe(covers[0].cost <= 15);
});

describe("a pool that has dropped elements", () => {
  const random = createRandom(1);
  const dear = range(3000).map((id) => ({
    id,
    cost: 30,
    items: [`0 ${random.below(9)},${random.below(9)}`],
  }));
  const sets = [
    ...grids(9).map(({ id, neighbors }) => ({ id, items: [id, ...neighbors] })),
    ...dear,
  ];
  const options = { oracle: coverage(), target: "100%", effort: 0, prove: true };

  test("is enough if a pricing pass shows that none of them could matter", async () => {
    const result = await solve(() => sets.values(), { ...options, maxRetained: 400 });
    expect(result).toMatchObject({ cost: 20, lowerBound: 20, notes: [] });
    expect(result.stats.passes).toBeGreaterThan(1);
  });

  test("is otherwise said to be too small", async () => {
    const result = await solve(() => sets.values(), { ...options, maxRetained: 60 });
    expect(result.lowerBound).toBeLessThan(20);
    expect(result.notes.join()).toMatch(/proof needs a larger pool/);
  });
});

test("influence is proved on its sample", async () => {
  const options = { oracle: influence({ probability: 0.2, samples: 400 }), effort: 0, prove: true };
  const { lowerBound, basis, status, cost, notes } = await solve(grids(6), {
    ...options,
    target: 20,
  });
  expect([basis, status]).toEqual(["sample", "reached"]);
  expect(lowerBound === cost || /least cost on the sample/.test(notes.join())).toBe(true);
  const best = await solveBudget(grids(6), { ...options, budget: 5 });
  expect(best.notes.join()).toMatch(/proved to be the best on the sample/);
});

test("a time limit keeps the answer and the bound so far", async () => {
  // The optimum is 200.
  const result = await solve(grids(30), { ...DOMINATE, prove: true, timeLimit: 2 });
  expect(result).toMatchObject({ status: "reached", stopped: "time-limit", notes: [] });
  expect(result.lowerBound).toBeLessThan(200);
});

test("a cover from the solver is not believed unless it is one", async () => {
  const liar = async (program, limits, tell) => (tell({ chosen: [0] }), true);
  const result = await solve(grids(9), { ...DOMINATE, prove: liar });
  expect(result).toMatchObject({ status: "reached", value: 81 });
  expect(result.lowerBound).toBeLessThan(20);
});

test("a failure of the solver loses no answer", async () => {
  const prove = () => Promise.reject(new Error("out of memory"));
  const result = await solve(grids(9), { ...DOMINATE, prove });
  expect(result.status).toBe("reached");
  expect(result.notes).toEqual(["HiGHS could not finish the proof: out of memory."]);
});

test.each([
  [{ oracle: cut() }, /needs an oracle with a coverage view/],
  [{ oracle: fromFunction(async (set) => set.length) }, /needs an oracle with a coverage view/],
  [{ oracle: dominating(), prove: "yes" }, /`prove` must be true or false/],
])("what cannot be proved is refused: %#", (options, message) =>
  expect(solve(grids(3), { target: 2, prove: true, ...options })).rejects.toThrow(message),
);
