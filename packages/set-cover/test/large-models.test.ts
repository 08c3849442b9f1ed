import { createRandom } from "@subcover/core";
import { describe, expect, it } from "vitest";
import { quickBound } from "../src/bound/ascent";
import { Returns } from "../src/full-cover/returns";
import { setCover } from "../src/index";
import { markLowest } from "../src/model/lowest";
import { Model } from "../src/model/model";
import { finish } from "../src/search/effort";
import { greedy } from "../src/search/rounding";

function modelOf(lists, costs, rest) {
  const start = [0];
  for (const rows of lists) start.push(start.at(-1) + rows.length);
  const columns = { start: Int32Array.from(start), items: Int32Array.from(lists.flat()) };
  return new Model({ columns, costs: Float64Array.from(costs), ...rest });
}

/** A random tree's closed neighbourhoods, and the size of its smallest dominating set. */
function tree(count) {
  const random = createRandom(5);
  const parents = Array.from({ length: count }, (_, v) => random.below(v));
  const lists = parents.map((parent, v) => (v === 0 ? [0] : [v, parent]));
  for (let v = 1; v < count; v++) lists[parents[v]].push(v);
  // From the leaves up, a vertex that nothing dominates is best served by its parent.
  const chosen = new Uint8Array(count);
  for (let v = count - 1; v >= 0; v--) if (!lists[v].some((u) => chosen[u])) chosen[parents[v]] = 1;
  const { start, items } = modelOf(lists, [], { weights: new Float64Array(0), slack: 0 }).columns;
  const matrix = { rowCount: count, columnStarts: start, rowIndices: items };
  return { matrix, optimum: chosen.reduce((a, b) => a + b) };
}

describe("a model of over a million entries", () => {
  const { matrix, optimum } = tree(340_000);

  it("is settled by presolve if it is a tree", async () => {
    expect(await setCover(matrix)).toMatchObject({ cost: optimum, optimal: true });
  }, 60_000);

  it("gets a useful bound at an effort of 0", async () => {
    const { status, cost, lowerBound } = await setCover(matrix, { target: "90%", effort: 0 });
    expect(status).toBe("reached");
    expect(lowerBound).toBeLessThan(cost);
    expect(lowerBound).toBeGreaterThan(0.75 * cost);
  }, 60_000);
});

describe("the quick bound", () => {
  it("is never above the best objective, for any goal", () => {
    let close = 0;
    for (let seed = 0; seed < 200; seed++) {
      const random = createRandom(seed);
      const rows = [0, 1, 2, 3, 4, 5, 6];
      const lists = Array.from({ length: 8 }, (_, k) =>
        rows.filter((row) => row === k || row === k - 1 || random.below(4) === 0),
      );
      const goals = [
        { slack: 0 },
        { slack: 4 },
        { slack: Infinity, budget: 6 },
        { slack: 2, demands: Int32Array.from(rows, () => 1 + random.below(2)) },
        {
          slack: 0,
          groups: { of: Int32Array.from(rows, (r) => r % 2), slacks: Float64Array.of(2, 3) },
        },
      ];
      const weights = Float64Array.from(rows, () => 1 + random.below(3));
      const costs = lists.map(() => 1 + random.below(5));
      const model = modelOf(lists, costs, { weights, ...goals[seed % goals.length] });
      let best = Infinity;
      for (let bits = 0; bits < 256; bits++) {
        best = Math.min(best, model.objectiveOf([...lists.keys()].filter((k) => (bits >> k) & 1)));
      }
      const { bound } = finish(quickBound(model, greedy(model)));
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + 1e-9);
      if (bound > 0.6 * best) close++;
    }
    expect(close).toBeGreaterThan(100);
  });
});

describe("the end of a long search", () => {
  const unitCosts = [modelOf([[0]], [1], { weights: Float64Array.of(1), slack: 0 })];
  function lastLevel(costAt) {
    const returns = new Returns(unitCosts);
    let level = 5;
    while (level < 1e4 && returns.stillPay(level, costAt(level))) level *= 2;
    return level;
  }

  it("comes once doubling the steps gains under a ten-thousandth", () => {
    expect(lastLevel((level) => 1e6 + 32_000 / level)).toBe(640);
  });

  it("does not come for a small cover, of which one column is worth having", () => {
    expect(lastLevel(() => 5000)).toBeGreaterThan(1e4);
  });
});

describe("markLowest", () => {
  it("agrees with a stable sort", () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = createRandom(seed);
      const spread = [3, 1000][seed % 2];
      const scores = Array.from({ length: random.below(600) }, () =>
        random.below(10) === 0 ? Infinity : random.below(spread),
      );
      const marks = Uint8Array.from(scores, () => Number(random.below(5) === 0));
      const count = random.below(seed % 3 === 0 ? 700 : 20);
      const order = [...scores.keys()]
        .filter((i) => marks[i] === 0)
        .sort((a, b) => (scores[a] === scores[b] ? 0 : scores[a] - scores[b]));
      const expected = marks.slice();
      for (const i of order.slice(0, count)) expected[i] = 1;
      expect(markLowest(scores, count, marks), `seed ${seed}`).toBe(
        scores[order[count]] ?? Infinity,
      );
      expect(marks, `seed ${seed}`).toEqual(expected);
    }
  });
});
