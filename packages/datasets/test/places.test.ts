import { describe, expect, test } from "vitest";
import { open } from "../src/opened";
import { PLACES } from "../src/places";
import { originOf } from "../src/text/origin";

const opened = (text, options = {}) => open(PLACES, (name) => originOf(text, name), options);
const places = async (text, options) => (await opened(text, options)).toArray();
const notes = async (text, options) => (await opened(text, options)).notes.join(" ");

const feature = (coordinates, properties, more) => ({
  ...{ type: "Feature", ...more },
  ...{ geometry: { type: "Point", coordinates }, properties },
});
const collection = (features, more) => ({ type: "FeatureCollection", ...more, features });

describe("points", () => {
  const EXPECTED = [
    { id: "a", latitude: 10.5, longitude: -120, weight: 3 },
    { id: "b", latitude: -4, longitude: 7.25, weight: 0 },
  ];
  const features = EXPECTED.map(({ id, latitude, longitude, weight }) =>
    feature([longitude, latitude, 12], { weight }, { id }),
  );

  test.each([
    "id,lat,lon,weight\na,10.5,-120,3\nb,-4,7.25,0\n",
    '"","Long","Lat","NAME","demand"\n"1",-120,10.5,"a",3\n"2",7.25,-4,"b",0\n',
    "site code;Latitude (deg);Longitude (deg);weight\na;10,5;-120;3\nb;-4;7,25;0\n",
    JSON.stringify(EXPECTED),
    JSON.stringify({ data: EXPECTED }),
    JSON.stringify(collection(features)),
    JSON.stringify(collection(features), null, 2),
    features.map((one) => JSON.stringify(one)).join("\n"),
  ])("are read alike, without a note, from %j", async (text) => {
    expect(await places(text)).toEqual(EXPECTED);
    expect(await notes(text)).toBe("");
  });

  test("GeoJSON's geometry outranks its properties, and a projected one has x and y", async () => {
    const one = [feature([500, 600], { Latitude: 1, longitude: 2, name: "a" })];
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::27700" } };
    expect(await places(JSON.stringify(collection(one, { crs })))).toEqual([
      { id: "a", x: 500, y: 600 },
    ]);
  });

  test("names that repeat, however late, give way to row numbers", async () => {
    const rows = Array.from({ length: 1500 }, (_, i) => `town ${i % 1400},${i},0\n`);
    const dataset = await opened(`name,x,y\n${rows.join("")}`);
    expect((await dataset.toArray())[1400]).toEqual({ id: 1401, name: "town 0", x: 1400, y: 0 });
    expect(dataset.notes.join()).toMatch(/"town 0" is repeated/);
  });

  test("a column that is not used is named, with the option for it", async () => {
    const text = "id,x,y,population,state\n007,1,2,30,CA\n";
    expect(await notes(text)).toMatch(/"population", "state", so .* as 1; see `weightColumn`/);
    expect(await notes(text, { excludeColumns: ["population", "state"] })).toBe("");
    expect(await places(text, { weightColumn: "population", groupColumn: "state" })).toEqual([
      { id: "007", x: 1, y: 2, weight: 30, group: "CA" },
    ]);
  });

  test("sites have costs and demand has weights", async () => {
    const text = "id,x,y,cost,weight\na,1,2,3,4\n";
    expect(await places(text, { role: "sites" })).toEqual([{ id: "a", x: 1, y: 2, cost: 3 }]);
    expect(await places(text, { role: "demand" })).toEqual([{ id: "a", x: 1, y: 2, weight: 4 }]);
  });

  test("the cosine reads vectors", async () => {
    expect(await places("id,x,y,z\na,1,2,3\n", { metric: "cosine" })).toEqual([
      { id: "a", vector: [1, 2, 3] },
    ]);
  });
});

describe("distances", () => {
  const EXPECTED = [
    { id: "A", items: ["p", "q", "r"], distances: [1, 9, 3] },
    { id: "B", items: ["p", "q", "r"], distances: [4, 2, 8] },
  ];
  const pairs = (row) =>
    EXPECTED.flatMap(({ id, items, distances }) =>
      items.map((item, i) => `${row(id, item, distances[i])}\n`),
    ).join("");

  test.each([
    [`site,demand,distance\n${pairs((...row) => row)}`, {}],
    [`time,customer,facility\n${pairs((...row) => row.reverse())}`, {}],
    [pairs((...row) => row), {}],
    [`store,tract,distance,lat,lon\n${pairs((...row) => [...row, 1, 2])}`, {}],
    [",p,q,r\nA,1,9,3\nB,4,2,8\n", {}],
    ["tract,A,B\np,1,4\nq,9,2\nr,3,8\n", { metric: "precomputed", transpose: true }],
  ])("are read alike from %j", async (text, options) => {
    expect(await places(text, options)).toEqual(EXPECTED);
  });

  test("only the pairs within the radius are kept, and one for each point", async () => {
    const text = `site,point,distance (km)\n${pairs((...row) => row)}`;
    expect(await places(text, { radius: "2500m" })).toEqual([
      { ...EXPECTED[0], unit: "km" },
      { id: "B", items: ["q"], distances: [2], unit: "km" },
    ]);
  });

  test("a pair that is listed one way is noted, and `symmetric` reads it both ways", async () => {
    const text = "from,to,distance\na,b,1\nb,c,2\n";
    expect(await notes(text)).toMatch(/`symmetric`/);
    expect((await places(text, { symmetric: true }))[1]).toEqual({
      ...{ id: "b", items: ["a", "c", "b"], distances: [1, 2, 0] },
    });
  });

  test("pairs without a distance are counted", async () => {
    expect(await notes("site,to,distance\nA,p,1\nA,q,NA\nB,q,2\n")).toMatch(/distance: 1 pair\./);
  });

  test("a bare square matrix numbers its places, and a blank is out of reach", async () => {
    const [first] = await places("0,5,\n5,0,7\n,7,0\n");
    expect(first).toEqual({ id: 1, items: [1, 2, 3], distances: [0, 5, Infinity] });
  });
});

test.each([
  ["id,lat,lon\na,-122.4,37.7\n", /line 2: the point "a" .* look swapped/],
  ["id,lat,lon\na,435528,409154\n", /line 2: .* not degrees/],
  ["id,lat,lon\na,1,2\nb,,3\n", /line 3: the point "b" has nothing in column "lat"/],
  ["id,x,y\na,1,2\na,3,4\n", /line 3: "a" appears twice/],
  ["id,x,y,weight\na,1,2,-1\n", /line 2: .* weight "-1"/],
  ["id,east,north\na,1,2\nb,3,4\n", /`xColumn`.*precomputed/],
  ["site,to,distance\nA,p,-1\n", /line 2: "-1" is no distance/],
  ["site,to,distance,demand\nA,p,1,5\nB,p,2,6\n", /line 3: "p" has the weight 6 here, but 5/],
  [
    JSON.stringify(collection([{ geometry: { type: "Polygon", coordinates: [] } }])),
    /expected a Point, not a "Polygon"/,
  ],
  [JSON.stringify(collection([feature([37.7, -122.4], {})])), /look swapped/],
])("%j is refused", async (text, message) => {
  await expect(places(text)).rejects.toThrow(message);
});
