import { createRandom } from "@subcover/core";
import { ready } from "@subcover/core/internal";
import { describe, expect, test } from "vitest";
import { coverage } from "../src/coverage";
import { explain } from "../src/explain";
import { radius, restoreRadius } from "../src/radius";
import { checkOracle } from "../src/testing";

const R = 6_371_008.8;
const rad = (degrees) => (degrees * Math.PI) / 180;

/** Vincenty's formula for a sphere, which shares nothing with the oracle's chords. */
function arc(a, b) {
  const [p, q, d] = [rad(a.latitude), rad(b.latitude), rad(b.longitude - a.longitude)];
  const north = Math.cos(p) * Math.sin(q) - Math.sin(p) * Math.cos(q) * Math.cos(d);
  const along = Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(d);
  return R * Math.atan2(Math.hypot(Math.cos(q) * Math.sin(d), north), along);
}

const at = ({ x, y, vector }) => vector ?? [x, y];
const gaps = (a, b) => at(a).map((value, k) => Math.abs(value - at(b)[k]));
const euclidean = (a, b) => Math.hypot(...gaps(a, b));
const manhattan = (a, b) => gaps(a, b).reduce((sum, gap) => sum + gap);
const cosine = ({ vector: a }, { vector: b }) =>
  1 - a.reduce((sum, x, k) => sum + x * b[k], 0) / (Math.hypot(...a) * Math.hypot(...b));

function scatter(count, place) {
  const random = createRandom(7);
  const between = (low, high) => low + (high - low) * random.next();
  return Array.from({ length: count }, (_, id) => ({
    id,
    weight: 1 + (id % 3),
    ...place(between),
  }));
}

const globe = (south, north, west, east) => (between) => ({
  latitude: between(south, north),
  longitude: between(west, east),
});
const plane = (between) => ({ x: between(0, 1000), y: between(0, 1000) });
const space = (dimensions) => (between) => ({
  vector: Array.from({ length: dimensions }, () => between(-1, 1)),
});

const surveyed = (oracle, sites) => ready(oracle, 1, (see) => sites.forEach(see));
const reached = (oracle, site) =>
  Array.from(oracle.coverage.items(oracle.prepare(site)).toSorted(), (i) =>
    oracle.coverage.labels.labelOf(i),
  );

describe.each([
  ["the globe", globe(-90, 90, -180, 180), { radius: "3000km" }, arc, 3e6],
  ["most of the globe", globe(-90, 90, -180, 180), { radius: "12000km" }, arc, 12e6],
  ["the date line", globe(-3, 3, 177, 183), { radius: "100mi" }, arc, 160_934.4],
  ["the north pole", globe(88, 90, -180, 180), { radius: "80km" }, arc, 8e4],
  ["the south pole", globe(-90, -89.99, 0, 360), { radius: "400m" }, arc, 400],
  ["a plane", plane, { radius: 120 }, euclidean, 120],
  ["a plane in metres", plane, { radius: "0.12km" }, euclidean, 120],
  ["city blocks", plane, { radius: 150, metric: "manhattan" }, manhattan, 150],
  ["3 dimensions", space(3), { radius: 0.5 }, euclidean, 0.5],
  ["40 dimensions", space(40), { radius: 22, metric: "manhattan" }, manhattan, 22],
  ["embeddings", space(20), { radius: 0.6, metric: "cosine" }, cosine, 0.6],
])("on %s", (_, place, options, distance, limit) => {
  const points = scatter(200, place);
  const lists = points.map((site) => points.filter((point) => distance(site, point) <= limit));
  const near = ({ id }) => lists[id];

  test("each site covers what a test of all pairs finds, also once it is stored", async () => {
    const oracle = await surveyed(radius(options), points);
    const copy = (json) => JSON.parse(JSON.stringify(json));
    const again = restoreRadius(copy(oracle.storage.settings()));
    const expected = points.map((site) => near(site).map(({ id }) => id));
    expect(expected.flat().length).toBeGreaterThan(2 * points.length);
    expect(points.map((site) => reached(oracle, site))).toEqual(expected);
    const stored = points.map((site) => again.storage.decode(copy(oracle.storage.encode(site))));
    expect(stored.map((site) => reached(again, site))).toEqual(expected);
    expect(again.storage.settings()).toEqual(oracle.storage.settings());
  });

  test("it passes the conformance kit", async () => {
    const definition = (sites) =>
      [...new Set(sites.flatMap(near))].reduce((sum, { weight }) => sum + weight, 0);
    const oracle = radius({ ...options, demand: points });
    await checkOracle(oracle, points.slice(0, 30), { definition, rounds: 1 });
  });
});

test("a large demand, which is numbered anew, keeps each point's id, weight and group", () => {
  const points = scatter(200_000, globe(-5, 5, 175, 180)).map((point) => ({
    ...point,
    group: `g${point.id % 2}`,
  }));
  const { coverage: view, prepare } = radius({ radius: "10km", demand: points });
  for (const site of [points[0], { id: "across", latitude: 1, longitude: -179.97 }]) {
    const found = Array.from(view.items(prepare(site)), (item) => [
      view.labels.labelOf(item),
      view.weight(item),
      view.groups.names[view.groups.of(item)[0]],
    ]);
    const near = points.filter((point) => arc(site, point) <= 10_000);
    expect(near.length).toBeGreaterThan(10);
    expect(found.sort(([a], [b]) => a - b)).toEqual(near.map((p) => [p.id, p.weight, p.group]));
  }
});

test("a distance of exactly the radius covers, whatever the rounding", () => {
  const pair = (a, b, options) =>
    reached(radius({ ...options, demand: [{ id: 1, ...a }] }), { id: 2, ...b });
  expect(pair({ x: 0.1, y: 0 }, { x: 0.4, y: 0 }, { radius: 0.3 })).toEqual([1]);
  expect(pair({ x: 0, y: 0 }, { x: 3, y: 4 }, { radius: 4.9999 })).toEqual([]);
  const [east, west] = [180, -180].map((longitude) => ({ latitude: 5, longitude }));
  expect(pair(east, west, { radius: 0 })).toEqual([1]);
  expect(pair({ ...east, latitude: 90 }, { latitude: 90, longitude: 3 }, { radius: 0 })).toEqual([
    1,
  ]);
  const twins = [{ vector: [0.1, 0.7, 0.3] }, { vector: [0.3, 2.1, 0.9] }];
  expect(pair(...twins, { radius: 0, metric: "cosine" })).toEqual([1]);
});

test("sites may list their own distances", async () => {
  const sites = [
    { id: "A", items: ["p", "q"], distances: [1, 3], itemWeights: [5, 7], unit: "km" },
    { id: "B", items: ["q", "r"], distances: [1500, Infinity], itemWeights: [7, 2] },
  ];
  const oracle = await surveyed(radius({ radius: "2km" }), sites);
  expect(sites.map((site) => oracle.select().gain(oracle.prepare(site)))).toEqual([5, 7]);
  await checkOracle(radius({ radius: "2km", times: 2 }), sites, { rounds: 3 });
  expect(reached(radius({ radius: "9km", demand: [{ id: "q" }] }), sites[0])).toEqual(["q"]);
});

const HERE = { id: "a", latitude: 37.7, longitude: -122.4 };

test.each([
  [{ radius: 50 }, HERE, /needs a unit .* such as 50km/],
  [{ radius: "5 parsecs" }, HERE, /`radius` must be/],
  [{ radius: -1 }, HERE, /`radius` must be/],
  [{ radius: "1km" }, { id: "a", latitude: -122.4, longitude: 37.7 }, /look swapped/],
  [{ radius: "1km" }, { id: "a", latitude: 1 }, /a number as its longitude/],
  [{ radius: "1km" }, { id: "a", x: -122.4, y: 37.7 }, /may be longitude and latitude/],
  [{ radius: "1km", metric: "cosine" }, { id: "a", vector: [1] }, /no unit/],
  [{ radius: "1km", demand: [{ id: 1, x: 500, y: 2 }] }, HERE, /but the demand has x and y/],
  [{ radius: "1km", demand: [HERE, HERE] }, HERE, /appears twice/],
  [{ radius: "1km" }, { ...HERE, weight: -1 }, /weight -1/],
  [{ radius: 1 }, { id: "a", items: ["p"] }, /items and distances/],
])("%j is refused for %j", async (options, site, message) => {
  const use = async () => (await surveyed(radius(options), [site])).prepare(site);
  await expect(use()).rejects.toThrow(message);
});

describe("explain", () => {
  const sets = [
    { id: "small", cost: 1, items: ["a:1", "b:1"] },
    { id: "large", cost: 1, items: ["a:1", "a:2", "a:3"] },
    { id: "spare", cost: 4, items: ["b:1", "b:2", "c:1"] },
  ];

  test("gives each contribution and what is lost, by group", async () => {
    const options = { oracle: coverage({ weights: { "c:1": 2 } }), groupOf: (item) => item[0] };
    const found = await explain(sets.values(), { selected: ["small", "large"] }, options);
    expect(found.contributions).toMatchObject([
      { element: sets[1], gain: 3, loss: 2, totalValue: 3 },
      { element: sets[0], gain: 1, loss: 1, totalValue: 4, totalCost: 2 },
    ]);
    expect(found.totalCost).toBe(6);
    expect(found.uncovered).toEqual({
      weight: 3,
      items: [
        { id: "c:1", weight: 2, groups: ["c"] },
        { id: "b:2", weight: 1, groups: ["b"] },
      ],
      groups: [
        { name: "c", count: 1, weight: 2, total: 2 },
        { name: "b", count: 1, weight: 1, total: 2 },
      ],
    });
  });

  test("an item that has every cover that it can have is not lost", async () => {
    const oracle = coverage({ times: 2 });
    const { uncovered } = await explain(sets, { selected: sets.slice(1) }, { oracle });
    expect(uncovered.items.map(({ id, weight }) => [id, weight])).toEqual([
      ["a:1", 0.5],
      ["b:1", 0.5],
    ]);
  });

  test("names the demand that is out of reach, and refuses an id that is not there", async () => {
    const towns = [0, 1, 9].map((x) => ({ id: `t${x}`, x, y: 0, group: x ? "east" : "west" }));
    const oracle = radius({ radius: 1 });
    const { uncovered } = await explain(towns, { selected: ["t0"] }, { oracle });
    expect(uncovered.items).toEqual([{ id: "t9", weight: 1, groups: ["east"] }]);
    await expect(explain(towns, { selected: ["t2"] }, { oracle })).rejects.toThrow(/"t2"/);
  });
});
