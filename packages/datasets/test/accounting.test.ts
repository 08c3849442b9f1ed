// Whatever is left unused is named, whatever is dropped is counted, and a clean file gets no note.
import { readGraph, readSets, readVectors } from "@subcover/datasets";
import { expect, it, vi } from "vitest";
import { npy } from "./support";

const file = (text) => (typeof text === "string" ? `${text.replaceAll(" / ", "\n")}\n` : text);
const inspect = async (read, text, options?) => (await read(file(text), options)).inspect();
const ARRAY = npy("<f4", [1, 2], Float32Array.of(1, 2));
const ENDS = '"edges":[{"source":"a","target":"b"}]';

it.each([
  [
    readSets,
    "id,os,db / 1,mac,pg / 2,mac,my / 3,win,pg",
    {},
    /Not read: "id".*`idColumn`.*`valueItems`/,
  ],
  [readSets, "element,item,owner / a,x,ann", {}, /Not read: "owner"/],
  [readSets, "element,item,km / a,x,4 / a,y,9", {}, /however far "km".*`radius`/],
  [readSets, "site,p1,p2,p3 / a,4,4,9 / b,5,7,7", {}, /`radius` if the numbers are distances/],
  [
    readSets,
    '{"id":"a","items":[1],"risk":3,"tags":["x"]}',
    {},
    /Not read: "risk", "tags".*`costColumn`/,
  ],
  [readSets, "id,genes / a,A/B/C / b,C/D", {}, /`itemSeparator` splits it/],
  [readSets, "id,ranges / a,1-3", {}, /"1-3".*`ranges`/],
  [readSets, "test,line,hits / a,1,0 / a,2,0 / b,1,3", {}, /2 rows cover nothing/],
  [readSets, "id,R1,R2 / a,1,0 / b,0,1 / a,0,1", {}, /1 row is merged .* such as "a"/],
  [readSets, "element,item / a,x / element,item / b,x", {}, /1 row that repeats the header/],
  [readSets, "Plan / May / element,item / a,x", {}, /title: "Plan" and 1 more row/],
  [readSets, "userId,movieId,rating / 1,9,4 / 2,9,1", { minRating: 3 }, /1 rating is below/],
  [readSets, "2 3 1 / 9 1 2 / 8 2 3", { name: "h.hgr" }, /weights of the hyperedges.*`weights`/],
  [readSets, '{"id":"a","cost":5,"items":["x"]}', { transpose: true }, /costs .* are not read/],
  [readSets, "9 4 / 1 2 3 / 4 5 6 / 7 8 9 / 1 5 9", {}, /may count the others.*"steiner"/],
  [readSets, "a,x / b,x", { firstId: 0 }, /`firstId` changes nothing/],
  [readSets, "0 1 1 / 1 0 / 0 0 1 1", {}, /only items are 0 and 1/],
  [readSets, "element,item / a,0.25 / b,1.5 / b,0.25", {}, /Items such as "0.25" look like/],
  [readSets, "element,item / 0.25,x / 1.5,x", {}, /Ids such as "0.25" look like/],
  [readSets, "[1] / [2] / [3,4] / [5]", {}, /No item is in two sets/],
  [
    readSets,
    '{"id":"a","items":["Log"]} / {"id":"b","items":["log"]}',
    {},
    /"Log" and "log" look alike/,
  ],
  [readGraph, "0.5 1.5 / 2.5 3.5", {}, /look like measurements.*`sourceColumn`/],
  [
    readGraph,
    "from,to / a,b / b,c / c,d / #x,y / #y,z",
    {},
    /2 rows that start with #.*`comments` false/,
  ],
  [readGraph, "from,to / #x,#y / #y,z", {}, /read as data; see `comments`/],
  [readGraph, "from,to,p / a,b,0.5", { weighted: false }, /column "p".*`probability` weights/],
  [readGraph, "a b {'weight': 2}", { weighted: false }, /"weight" are not used/],
  [readGraph, "a b {'capacity': 2}", {}, /Not read: "capacity".*`weightColumn`/],
  [readGraph, '{"from":"a","to":"b","weight":2}', { weighted: false }, /"weight" are not used/],
  [readGraph, "2 1 1 / 2 5 / 1 5", { weighted: false }, /edge weights in the file/],
  [readGraph, "from,to,colour / a,b,red", {}, /Not read: "colour"/],
  [readGraph, "Source,Target,Type / a,b,Directed", {}, /are directed.*`directed`/],
  [readGraph, "# Directed graph: g / 1 2 / 2 3", {}, /are directed.*`directed`/],
  [readGraph, `{"directed":true,"nodes":[],${ENDS}}`, {}, /are directed.*`directed`/],
  [
    readGraph,
    `{"options":{"type":"undirected"},"nodes":[],${ENDS}}`,
    { directed: true },
    /are undirected/,
  ],
  [readGraph, `{"nodes":[{"id":"a","size":4}],${ENDS}}`, {}, /Not read: "size".*`costColumn`/],
  [readGraph, `{"nodes":[],${ENDS},"hyperedges":[]}`, {}, /Not read: "hyperedges"/],
  [readGraph, "% sym dynamic / 1 2 +1 / 1 2 -1", {}, /without 1 edge/],
  [readGraph, "0 1 0 / 0 0 1 / 0 0 0", {}, /not symmetric.*`directed`/],
  [readGraph, "0 4 9 / 4 0 6 / 9 6 0", {}, /`radius`/],
  [readVectors, "town,Latitude,lng / a,48.1,11.5", {}, /`radius`.*`similarity` gaussian/],
  [readVectors, '{"id":"a","vector":[1],"kind":"cat"}', {}, /Not read: "kind".*`by`/],
  [readVectors, "9 2 / a 1 2", {}, /counts 9 words, but the file has 1/],
  [readVectors, "0,1,2 / 5,6,7", {}, /may number the columns.*`header`/],
  [readVectors, ARRAY, {}, /`firstId` 0/],
])("notes, %#", async (read, text, options, note) => {
  expect((await inspect(read, text, options)).notes.join("\n")).toMatch(note);
});

it.each([
  [readSets, "element,item,cost / a,x,2 / b,x,3", {}],
  [readSets, ",element,item / 0,a,x / 1,b,x", {}],
  [readSets, "id,name,item / 1,Ann,x / 2,Bob,x", {}],
  [readSets, "element,item,owner / a,x,ann", { excludeColumns: ["owner"] }],
  [readSets, "test,item / a,src/a.js / b,src/b.js", {}],
  [readSets, '{"id":"a","name":"Ann","items":[1],"risk":3}', { excludeColumns: ["risk"] }],
  [readSets, "# baskets of May / 1 2 3 / 2 4 / 5 / 1", {}],
  [readSets, "S\tna\tA\tB / T\tna\tB", {}],
  [readSets, "1 0 1 / 0 1 1", { format: "matrix" }],
  [readGraph, "source,target,weight / a,b,2", {}],
  [readGraph, "#source,target / a,b / b,c", {}],
  [readGraph, "1 2 1 / 2 3 1", { weighted: false }],
  [readGraph, "from,to,colour / a,b,red", { excludeColumns: ["colour"] }],
  [readGraph, "# Directed graph: g / 1 2 / 2 1", {}],
  [readGraph, "a b {'weight': 2}", {}],
  [
    readGraph,
    `{"directed":false,"multigraph":false,"graph":{},"nodes":[{"id":"a","x":1}],${ENDS}}`,
    {},
  ],
  [readVectors, "id,x,y / a,1,2", {}],
  [readVectors, "1 2 / a 1 2", {}],
  [readVectors, ARRAY, { firstId: 0 }],
])("has no note, %#", async (read, text, options) => {
  expect((await inspect(read, text, options)).notes).toEqual([]);
});

it.each([
  [readSets, "id,cost,items / A,3,d1;d2;d3;d4;d 5", {}, '"A" covers d1, d2, d3, d4, … at cost 3'],
  [readSets, '["a, b",7]', {}, '1 covers "a, b", 7'],
  [readGraph, "a b 2.5", {}, '"a" is joined to b (weighing 2.5)'],
  [readGraph, "a b", { directed: true }, '"a" leads to b'],
  [readVectors, "x,y,k / 1.5,2,cat", { by: "k" }, '1 is (1.5, 2) in class "cat"'],
])("shows the first element, %#", async (read, text, options, example) => {
  expect((await inspect(read, text, options)).examples[0]).toBe(example);
});

it("knows the total cost after a pass, and keeps an element's name", async () => {
  const dataset = await readSets(file("id,name,cost,item / 1,Ann,2,x / 1,Ann,2,y / 2,Bob,3,x"));
  expect(dataset.totalCost).toBeUndefined();
  expect((await dataset.toArray()).map(({ name }) => name)).toEqual(["Ann", "Bob"]);
  expect(dataset.totalCost).toBe(5);
});

it.each([
  ["a table", Array.from({ length: 20_000 }, (_, i) => `${i} ${i + 1}\n`).join("")],
  [
    "a JSON object",
    JSON.stringify({ nodes: Array.from({ length: 50_000 }, (_, i) => i), edges: [] }),
  ],
])("hears an abort while it gathers %s from memory", async (_, text) => {
  // Each look at the clock finds a turn of the event loop due.
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error("stop")));
  await expect(readGraph(text, { signal: controller.signal })).rejects.toThrow("stop");
  clock.mockRestore();
});
