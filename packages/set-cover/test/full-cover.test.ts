import { expect } from "vitest";
import { bucketGreedy } from "../src/full-cover/bucket-greedy";
import { searchExactly } from "../src/full-cover/exact";
import { RowWeighting } from "../src/full-cover/row-weighting";
import { divisorOf } from "../src/model/divisor";
import { Model } from "../src/model/model";
import { finish } from "../src/search/effort";
import { costOf, coverCost, coversOf, leastOver, listsOf } from "./small-matrices";
import { randomSets, range, testSeeds } from "./small-matrices";

const COSTS = [
  () => 1,
  (random) => 1 + random.below(9),
  (random) => 10 ** (12 * random.next() - 6),
];

function coverOf(random, seed, width, height) {
  const sets = randomSets(random, width, height, [2, 3, 4]);
  const costs = Float64Array.from(sets, () => COSTS[seed % COSTS.length](random));
  return { sets, costs, model: Model.fullCover(listsOf(sets), costs, height) };
}

testSeeds("row weighting's state equals a recomputation after each move", 9, (random, seed) => {
  const { sets, costs, model } = coverOf(random, seed, 40, 90);
  const search = new RowWeighting(model, random);
  const { losses, queue, best } = search;
  finish(search.startFrom(range(40)));
  for (let move = 0, last = Infinity; move < 200; move++) {
    search.move();
    const chosen = range(40).filter((column) => losses.chosen[column] === 1);
    const covers = coversOf(sets, 90, chosen);
    expect([...losses.counts].join()).toBe(covers.join());
    expect(losses.uncovered.copy().sort().join()).toBe(
      range(90)
        .filter((r) => !covers[r])
        .join(),
    );
    const errorOf = (column) => {
      const alone = sets[column].filter((row) => covers[row] === 1);
      const error = Math.abs(losses.byColumn[column] - costOf(losses.weights, alone));
      return error / (costOf(losses.weights, sets[column]) || 1);
    };
    expect(Math.max(...chosen.map(errorOf))).toBeLessThan(1e-12);

    const droppable = range(40).filter((column) => queue.has(column));
    expect(droppable.every((column) => chosen.includes(column))).toBe(true);
    expect(droppable.length).toBeGreaterThanOrEqual(chosen.length - 1);
    const ratio = (column) => losses.byColumn[column] / costs[column];
    const least = Math.min(...droppable.map(ratio));
    if (least === Infinity) expect(queue.first()).toBe(-1);
    else expect(ratio(queue.first())).toBeLessThanOrEqual(least + 1e-12 * Math.abs(least));

    expect(Math.abs(best.movingCost - costOf(costs, chosen))).toBeLessThan(1e-12 * best.cost);
    expect(best.cost / coverCost(sets, costs, 90, best.columns())).toBeCloseTo(1, 12);
    expect(best.cost).toBeLessThanOrEqual(last);
    last = best.cost;
  }
});

testSeeds("branch and bound finds the optimum", 60, (random, seed) => {
  const { sets, costs, model } = coverOf(random, seed, 11, 24);
  const { columns, complete } = searchExactly(model, range(11), divisorOf(costs), Infinity);
  const optimum = leastOver(range(11), (chosen) => coverCost(sets, costs, 24, chosen));
  expect(complete).toBe(true);
  expect(coverCost(sets, costs, 24, columns) / optimum).toBeCloseTo(1, 8);
});

testSeeds("branch and bound claims nothing when its steps run out", 3, (random, seed) => {
  const { sets, costs, model } = coverOf(random, 3 * seed, 60, 200);
  const { columns, complete } = searchExactly(model, range(60), 1, 30_000);
  expect(complete).toBe(false);
  expect(coverCost(sets, costs, 200, columns)).toBeLessThan(60);
});

testSeeds("row weighting reaches the optimum that branch and bound proves", 12, (random, seed) => {
  const { costs, model } = coverOf(random, seed, 36, 90);
  const exact = searchExactly(model, range(36), divisorOf(costs), Infinity);
  const search = new RowWeighting(model, random);
  finish(search.startFrom(range(36)));
  search.advance(1e6);
  expect(search.best.cost / model.costOf(exact.columns)).toBeCloseTo(1, 3);
});

testSeeds("row weighting goes on when one column is a cover", 3, (random) => {
  const sets = [[0, 1], [0], [1], [0, 1]];
  const model = Model.fullCover(listsOf(sets), Float64Array.of(9, 3, 3, 4), 2);
  const search = new RowWeighting(model, random);
  finish(search.startFrom([0]));
  search.advance(1e4);
  expect([...search.best.columns()]).toEqual([3]);
});

testSeeds("greedy gives a cover with no column to spare", 30, (random, seed) => {
  const { sets, costs, model } = coverOf(random, seed, 40, 90);
  if (seed % 5 === 0) costs.fill(0, seed % 10 === 0 ? 0 : 30);
  const chosen = finish(bucketGreedy(model.columns, costs, 90));
  const covers = coversOf(sets, 90, chosen);
  expect(covers).not.toContain(0);
  expect(chosen.every((column) => sets[column].some((row) => covers[row] === 1))).toBe(true);
});
