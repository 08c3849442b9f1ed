import { readRecords, readSets } from "@subcover/datasets";
import { describe, expect, it } from "vitest";
import { brief, refusal, sets } from "./support";

const ORLIB = " 3 4\n 1 2 3 1\n 2\n 1 2\n 2\n 2 3\n 2\n 1 4\n";
const RAIL = "3 4\n1 2 1 3\n2 2 1 2\n3 1 2\n1 1 3\n";
const COLUMNS = "1:1=1,3 2:2=1,2 3:3=2 4:1=3";
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n") + "\n";

describe("detects and reads", () => {
  it.each([
    [
      "jsonl",
      '{"id":"a","cost":2,"items":["x","y"]}\n{"id":"b","cost":0,"items":[]}',
      "a:2=x,y b:0=",
    ],
    ["jsonl", '{"items":[1]}\n\n# note\n{"items":[2,3]}\n', "1=1 2=2,3"],
    ["jsonl", "[1,2]\n[3]\n", "1=1,2 2=3"],
    ["jsonl", '{"id":"a","items":[1]}', "a=1"],
    ["jsonl", '{"name":"t1","lines":[4,5]}\n{"name":"t2","lines":[6]}\n', "t1=4,5 t2=6"],
    ["jsonl", '{"id":"a","cost":"1,5","items":["\\u00e9\\"\\\\"]}\n', 'a:1.5=é"\\'],
    ["json", '[\n {"id": "a", "items": [1]},\n {"id": "b",\n "items": [2]}\n]\n', "a=1 b=2"],
    ["json", '{\n "id": "a",\n "items": [1]\n}\n{\n "id": "b",\n "items": [2]\n}\n', "a=1 b=2"],
    ["json", "[[1,2],[3]]", "1=1,2 2=3"],
    ["json", "[]", ""],
    ["json", '{"9":["x"],"1":["y"],"__proto__":[]}', "9=x 1=y __proto__="],
    ["json", '{"a":{"cost":2,"items":[1]},"b":{"cost":3,"items":[2]}}', "a:2=1 b:3=2"],
    ["json", '{"name":"n","universe":[1,2],"sets":[{"id":"a","items":[1,2]}]}', "a=1,2"],
    ["fimi", "1 2 3 \n2 4\n\n5\n", "1=1,2,3 2=2,4 3=5"],
    ["fimi", "1 2\n2 3\n3 4\n", "1=1,2 2=2,3 3=3,4"],
    ["fimi", "1 2\n2 3\n1 2\n", "1=1,2 2=2,3 3=1,2"],
    ["fimi", "1\t2\t3\n4\t5\n", "1=1,2,3 2=4,5"],
    ["fimi", "Baskets of May\n1 2 3\n4\n", "1=1,2,3 2=4"],
    ["fimi", "milk,eggs,ham\neggs,tea\ntea\n", "1=milk,eggs,ham 2=eggs,tea 3=tea"],
    ["fimi", "", ""],
    ["orlib", ORLIB, COLUMNS],
    ["orlib", ORLIB.replaceAll("\n", ""), COLUMNS],
    ["orlib", ORLIB.trim().replace(/\s+/g, "\n"), COLUMNS],
    ["orlib", "2 2\n1.5 2.5\n1 1\n2 1 2\n", "1:1.5=1,2 2:2.5=2"],
    ["rail", RAIL, COLUMNS],
    ["rail", "3 4\n1 2 1\n3 2 2 1\n2 3 1 2\n1 1 3\n", COLUMNS],
    ["pace", "c note\np hs 4 2\n1 2\nc more\n2 3\n", "1=1 2=1,2 3=2 4="],
    ["konect", "% bip unweighted\n% 3 3 2\n1 1\n1 2\n2 1\n", "1=1,2 2=1 3="],
    [
      "mtx",
      "%%MatrixMarket matrix coordinate real general\n2 3 3\n1 1 .5\n2 1 -1\n2 2 0\n",
      "1=1,2 2= 3=",
    ],
    ["mtx", "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n0\n", "1=1,2 2=1"],
    ["ratings", "userId,movieId,rating,timestamp\n1,9,4.0,1\n2,9,1.5,2\n2,8,3,3\n", "8=2 9=1,2"],
    ["ratings", "1\t9\t4\t881250949\n2\t9\t1\t891717742\n", "9=1,2"],
    ["ratings", "1::9::4::978300760\n2::9::1::978302109\n", "9=1,2"],
    ["csv", "element,item\na,x\nb,y\na,y\na,x\n", "a=x,y b=y"],
    ["csv", 'Item,Cost (USD),Set\nx,$2.50,a\ny,,a\ny,"$1,200.00",b\n', "a:2.5=x,y b:1200=y"],
    ["csv", "set,element\na,x\nb,y\n", "a=x b=y"],
    ["csv", "store,zip\nA,10001\nA,10002\nB,10002\n", "A=10001,10002 B=10002"],
    ["csv", "person,skill\nAda,go\nAda,c\nBob,go\n", "Ada=go,c Bob=go"],
    ["csv", "wer,was\nAda,go\nAda,js\nBob,go\n", "Ada=go,js Bob=go"],
    ["csv", `wer,was\n${"ada,go\nbob,js\n".repeat(3)}`, "ada=go bob=js"],
    ["csv", "id,person,skill\n1,Ada,go\n2,Ada,c\n3,Bob,go\n", "Ada=go,c Bob=go"],
    ["csv", ",test,line\n0,a,x\n1,a,y\n", "a=x,y"],
    ["csv", "origin,destination,count\na,x,5\na,y,6\n", "a=x,y"],
    ["csv", "Report: sets, items, costs\nelement,item,cost\na,x,1\n", "a:1=x"],
    ["csv", "element,item\nname,x\ntest,price\n", "name=x test=price"],
    ["csv", "a,x,2\na,y,2\nb,y,3\n", "a:2=x,y b:3=y"],
    ["csv", "a,x\nb,y\n", "a=x b=y"],
    ["csv", "a,\nb,x\nb,y\n", "a= b=x,y"],
    ["csv", "element,item\na,\nb,x\n", "a= b=x"],
    ["csv", "element,item\na,x\nelement,item\nb,y\n", "a=x b=y"],
    ["csv", 'element,item\n"a, ""the"" one","x\ny"\n"#1", "z,"\n', 'a, "the" one=x\ny #1=z,'],
    ["csv", "id,cost,items\na,2,x y\nb,3,z\n", "a:2=x,y b:3=z"],
    ["csv", "id,cost,items\na,2,New York;Rome\nb,3,Oslo\n", "a:2=New York,Rome b:3=Oslo"],
    ["csv", "id,items\na,\"['x', 'y, z']\"\nb,[]\n", "a=x,y, z b="],
    ["csv", "id,items\na,x,y,z\nb,w\n", "a=x,y,z b=w"],
    ["csv", "set,item1,item2\na,x,y\nb,z,\n", "a=x,y b=z"],
    ["csv", "test,cost,f,g,h\na,2,1,0,1\nb,3,0,1,0\n", "a:2=f,h b:3=g"],
    ["tsv", "1\t5\n1\t6\n2\t5\n", "1=5,6 2=5"],
    ["tsv", "id\titems\n1\t4 5 6\n2\t7\n", "1=4,5,6 2=7"],
    ["tsv", "1\t4 5 6\n2\t7\n", "1=4,5,6 2=7"],
    ["tsv", "element item\n1 5\n1 6\n", "1=5,6"],
    ["tsv", "s1 1 2 3\ns2 4 5\n", "s1=1,2,3 s2=4,5"],
  ])("%s: %j", async (format, text, expected) => {
    const dataset = await readSets(text);
    expect(brief(await dataset.toArray())).toBe(expected);
    expect(dataset.format).toBe(format);
  });

  it("a large OR-Library file whose sample holds only costs", async () => {
    const costs = lines(5000, (i) =>
      Array.from({ length: 12 }, (_, j) => 1 + ((7 * i + j) % 97)).join(" "),
    );
    const summary = await (await readSets(`2 60000\n${costs}1\n7\n2\n8 60000\n`)).inspect();
    expect(summary).toMatchObject({ format: "orlib", elements: 60_000, items: 2 });
  });
});

it("keeps 007, 7, 9007199254740993 and __proto__ apart, as spelled", async () => {
  const ids = ["007", "7", "9007199254740993", "__proto__"];
  const json = ids.map((id, i) => (i === 1 || i === 2 ? id : `"${id}"`));
  const jsonl = json.map((id) => `{"id":${id},"items":[${id}]}`).join("\n");
  const table = `element,item\n${ids.map((id) => `${id},${id}`).join("\n")}`;
  for (const text of [jsonl, `[${jsonl.replaceAll("\n", ",")}]`, table]) {
    expect(brief(await sets(text))).toBe(ids.map((id) => `${id}=${id}`).join(" "));
  }
  expect((await sets(ids.join(" "), { format: "fimi" }))[0].items).toEqual([
    "007",
    7,
    ...ids.slice(2),
  ]);
});

it("keeps a record's other fields, without touching its prototype", async () => {
  const text = '{"id":"a","items":[],"meta":{"k":[1,null]},"__proto__":{"cost":9}}\n';
  const [element] = await sets(text);
  expect(element).toMatchObject({ id: "a", meta: { k: [1, null] } });
  expect([element.cost, Object.hasOwn(element, "__proto__")]).toEqual([undefined, true]);
  for (const records of ['{"id":"a","size":2.5,"name":"n"}', "id;size;name\na;2,5;n"]) {
    expect(await (await readRecords(records)).toArray()).toEqual([
      { id: "a", size: 2.5, name: "n" },
    ]);
  }
});

it.each([
  ["x,y,z\nq,r,s\nt,r,u\n", { idColumn: 2, itemColumn: "Z", header: true }, "r=s,u"],
  ["movieId,title,genres\n1,Up,Fun|Sad\n", { itemColumn: "genres" }, "1=Fun,Sad"],
  ["a,x,y,z\nb,w\n", { idColumn: 1 }, "a=x,y,z b=w"],
  ["Ada,go\nBob,java\n", { header: false }, "Ada=go Bob=java"],
  ["Person,Tool\nBob,java\n", { header: true }, "Bob=java"],
  ["id,items\na,x y\n", { itemSeparator: "none" }, "a=x y"],
  ["element,item\na,x\nb,x\n", { transpose: true }, "x=a,b"],
  ["userId,movieId,rating\n1,9,4\n2,9,1\n", { minRating: 3, transpose: true }, "1=9"],
  ["3 2\n1 2\n3\n", { format: "fimi", skipLines: 1 }, "1=1,2 2=3"],
  ["a,b\nc\n", { format: "fimi", delimiter: "," }, "1=a,b 2=c"],
  [RAIL, { unitCosts: true }, "1=1,3 2=1,2 3=2 4=3"],
  ["1 2 3\n4\n", { costs: new Map([["1", 5]]), defaultCost: 2 }, "1:5=1,2,3 2:2=4"],
  ['{"id":"7","cost":-1,"items":[]}', { costs: new Map([[7, 5]]) }, "7:5="],
  ['{"id":"a","items":[]}\n{"id":"b","cost":3,"items":[]}', { defaultCost: 1 }, "a:1= b:3="],
])("follows options: %j %j", async (text, options, expected) => {
  expect(brief(await sets(text, options))).toBe(expected);
});

it.each([
  ['{"id":"a","cost":-1,"items":[]}', /^input, line 1: element "a" has the cost "-1"/],
  ['\n{"id":"a","cost":NaN,"items":[]}', /line 2: element "a" has the cost "NaN"/],
  ['{"id":"a","cost":null,"items":[]}', /line 1: element "a" has no cost.*`defaultCost`/],
  ['{"id":"a","cost":1,"items":[]}\n{"id":"b","items":[]}', /line 2: element "b" has no cost/],
  ['{"id":"a","items":[]}\n{"id":"b","cost":1,"items":[]}', /line 1: element "a" has no cost/],
  ['{"id":"a","items":[1]}\n{"id":"b"}', /line 2: element "b" has no array of "items"/],
  ['{"id":"a","items":[1]}\n{"items":[1]}', /line 2: this record has no "id"/],
  ['{"id":"a","items":[1]}\n{"id":"b","items":[null]}', /line 2: expected an item/],
  ['{"id":"a","items":[1]\n{"id":"b","items":[2]}', /line 1: expected "," or "}"/],
  ['[\n{"id":"a","items":[1]},\n{"id":"b","items":[2]}', /line 3: expected "]"/],
  ['{"sets":{"a":[1]},"costs":{"a":2}}', /"costs" is not read/],
  ["element,item,cost\na,x,1\nb,y,\n", /line 3: element "b" has no cost/],
  ["element,item,cost\na,x,-2\n", /line 2: element "a" has the cost "-2"/],
  ["a,x,NaN\nb,y,2\nc,y,3\n", /line 1: element "a" has the cost "NaN"/],
  ["a,x,\nb,y,2\nc,y,3\n", /line 1: element "a" has no cost/],
  ["element,item,cost\na,x,1\na,y,2\n", /line 3: element "a" has the cost 2 here but 1 earlier/],
  ["element,item,cost\na,x,1,5\n", /line 2: this row has 4 cells/],
  ['element,item,cost\na,x,"1,200"\n', /line 2: "1,200" may be a fraction.*`decimal`/],
  ["element;item;cost\na;x;1.200\n", /line 2: "1.200" may be a fraction.*`decimal`/],
  ['element,item\na,x\nb,"y\nc,z\n', /line 3: a quote is never closed/],
  ["Ada,go\nBob,java\n", /line 1: "Ada,go" may be a header or data; give `header`/],
  ["a,x;y\nb,y;z\n", /both "," and ";".*`delimiter`/],
  [
    "who,what,where\nAda,go,Rome\nAda,c,Rome\nBob,c,Oslo\n",
    /line 1: .*`idColumn` and `itemColumn`/,
  ],
  ["1,2.5,3,4\n2,1,3.5,4\n", /it is not clear what the columns are/],
  ["just some words here\nand more\n", /line 1: it is not clear what the columns are/],
  [lines(30, (i) => `${i >> 1} ${50 + i}`), /line 1: each line may be a set.*`format`/],
  [`40 30\n${lines(30, (i) => `${i + 5} ${i + 7} ${i + 9}`)}`, /line 1: this line may count/],
  ["p hs 3 2\n1 2\n", /line 2: the header counts 2 hyperedges, but the file ends after 1/],
  ["p hs 3 1\n1 4\n", /line 2: expected a vertex from 1 to 3, but found "4"/],
  ["p edge 2 1\ne 1 2\n", /holds a graph, not sets/],
])("refuses %j", async (text, message) => {
  expect(await refusal(sets(text), "input")).toMatch(message);
});

describe("a damaged OR-Library file is refused, not read as FIMI", () => {
  const costs = lines(4, (i) => Array.from({ length: 10 }, (_, j) => 1 + i + (j >> 2)).join(" "));
  const byRow = `12 40\n${costs}${lines(12, (i) => `3\n${i + 1} ${i + 14} ${i + 28}`)}`;
  const byColumn = `12 40\n${lines(40, (i) => `${1 + (i % 2)} 2 ${1 + (i % 6)} ${7 + (i % 5)}`)}`;

  it.each([byRow, byColumn])("when cut at any line", async (text) => {
    const all = text.trimEnd().split("\n");
    expect(await sets(text)).toHaveLength(40);
    for (let kept = 2; kept < all.length; kept++) {
      const message = await refusal(sets(all.slice(0, kept).join("\n")));
      expect(message).toMatch(new RegExp(`line ${kept}: expected .* but the file ends`));
    }
  });

  it.each([
    [byRow.replace("12 40", "40 12"), {}],
    [byColumn.replace("12 40", "40 12"), {}],
    [byRow, { format: "rail" }],
    [byColumn, { format: "orlib" }],
  ])("when transposed", async (text, options) => {
    expect(await refusal(sets(text, options))).toMatch(/line \d+: expected .*swapped/);
  });
});

it("refuses a cost table that lacks an element, by name", async () => {
  const costs = new Map([["a", 1]]);
  for (const text of ['{"id":"a","items":[]}\n{"id":"b","items":[]}', "a,x\nb,x\n"]) {
    expect(await refusal(sets(text, { costs }))).toMatch(/line 2: element "b" is not in `costs`/);
  }
});

it.each([
  [{ format: "metis" }, /`format` must be one of .*"jsonl"/],
  [{ delimiter: "ab" }, /`delimiter` must be/],
  [{ encoding: "klingon" }, /`encoding` must be/],
  [{ idColumn: "who" }, /`idColumn` names "who", but the columns are "element", "item"/],
  [{ minRating: 3 }, /`minRating` does not apply/],
])("refuses the option %j", async (options, message) => {
  expect(await refusal(sets("element,item\na,x\n", options), "option")).toMatch(message);
});

it("says how a table was understood", async () => {
  const dataset = await readSets("Plan;;\nSet;Item;Cost\na;x;1,5\na;x;1,5\nb;y;2\n");
  expect(await dataset.inspect()).toEqual({
    format: "csv",
    fileFormat: "csv",
    examples: ['"a" covers x at cost 1.5', '"b" covers y at cost 2'],
    elements: 2,
    items: 2,
    mergedRepeats: 1,
    costs: "input",
    totalCost: 3.5,
    columns: { id: "Set", item: "Item", cost: "Cost" },
    delimiter: ";",
    header: true,
    decimal: ",",
    encoding: "utf-8",
    gzip: false,
    gathered: true,
    notes: ['Skipped as a title: "Plan".'],
  });
  expect(dataset.describe()).toBe(
    'csv (id "Set", item "Item", cost "Cost"): 2 sets, 2 items, 1 repeat merged, costs from the input',
  );
});

it("finds a repeated id when inspecting", async () => {
  const dataset = await readSets('{"id":7,"items":[]}\n{"id":"7","items":[]}');
  expect(await refusal(dataset.inspect())).toMatch(/element "7" appears twice/);
});
