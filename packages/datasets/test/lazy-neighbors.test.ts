import { expect, test } from "vitest";
import { readGraph } from "../src";

const fieldsOf = async (text, options) =>
  (await (await readGraph(text, options)).toArray()).map(({ id, cost, neighbors, weights }) => ({
    id,
    cost,
    neighbors,
    weights,
  }));

test.each([
  ["a b\nb c\nc a\nc d\nb a\n", {}],
  ["1 2\n2 3\n", { directed: true, costs: new Map([1, 2, 3].map((id) => [id, 2 * id])) }],
  ["1 2 5\n2 3 7\n", {}],
])("lazy neighbours are the same neighbours: %j", async (text, more) => {
  const options = { format: "edges", ...more };
  expect(await fieldsOf(text, { ...options, lazyNeighbors: true })).toEqual(
    await fieldsOf(text, options),
  );
});

test("a lazy vertex holds no list", async () => {
  const graph = await readGraph("a b\n", { format: "edges", lazyNeighbors: true });
  expect((await graph.toArray()).map((vertex) => ({ ...vertex }))).toEqual([
    { id: "a" },
    { id: "b" },
  ]);
});
