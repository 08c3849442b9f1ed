// Small random problems, and their optima by trying every subset. Nothing here uses the engine.
import { createRandom } from "@subcover/core";
import { test } from "vitest";

/** A test that runs once for each seed, and names the seed that fails. */
export function testSeeds(name, count, body) {
  test(name, async () => {
    for (let seed = 1; seed <= count; seed++) {
      try {
        await body(createRandom(seed), seed);
      } catch (error) {
        error.message = `seed ${seed}: ${error.message}`;
        throw error;
      }
    }
  });
}

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export function listsOf(lists) {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, k) => (start[k + 1] = start[k] + list.length));
  return { start, items: Int32Array.from(lists.flat()) };
}

export const arraysOf = ({ start, items }) =>
  range(start.length - 1).map((k) => [...items.subarray(start[k], start[k + 1])]);

/** The rows of each column, from the columns of each row. */
export function setsOf(rows, width) {
  const sets = range(width).map(() => []);
  rows.forEach((columns, row) => columns.forEach((column) => sets[column].push(row)));
  return sets;
}

/** Columns over rows whose lengths are drawn from `lengths`. */
export function randomSets(random, width, height, lengths) {
  const rowOf = () => {
    const columns = new Set();
    const length = Math.min(width, lengths[random.below(lengths.length)]);
    while (columns.size < length) columns.add(random.below(width));
    return [...columns];
  };
  return setsOf(range(height).map(rowOf), width);
}

export const sparseOf = (sets, rowCount, more = {}) => {
  const { start, items } = listsOf(sets);
  return { rowCount, columnStarts: start, rowIndices: items, ...more };
};

/** How many of the chosen columns hold each row. */
export function coversOf(sets, height, chosen) {
  const covers = new Array(height).fill(0);
  for (const column of chosen) for (const row of sets[column]) covers[row]++;
  return covers;
}

/** The least `objective` over all subsets of `columns`. */
export function leastOver(columns, objective) {
  let least = Infinity;
  for (let mask = 0; mask < 2 ** columns.length; mask++) {
    least = Math.min(least, objective(columns.filter((_, k) => (mask >> k) & 1)));
  }
  return least;
}

export const costOf = (costs, chosen) => [...chosen].reduce((sum, k) => sum + costs[k], 0);

/** The cost of columns that cover every row, and Infinity for others. */
export const coverCost = (sets, costs, height, chosen) =>
  coversOf(sets, height, chosen).includes(0) ? Infinity : costOf(costs, chosen);
