// Files that declare what they hold, and the exports of other tools. " / " separates lines.
import { readGraph, readSets, readVectors } from "@subcover/datasets";
import { describe, expect, it } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { adjacency, brief, chunked, graph, npy, refusal, sets, vectors } from "./support";

const file = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const points = (elements) =>
  brief(elements.map(({ vector, ...rest }) => ({ ...rest, items: vector })));
const FANO = "7 7 / 1 2 3 / 1 4 5 / 1 6 7 / 2 4 6 / 2 5 7 / 3 4 7 / 3 5 6";
const ONE = "1.000000000000000000e+00";
const ZERO = "0.000000000000000000e+00";
const NETWORKX = "#script.py / # GMT Sun Jan  4 10:00:00 2026 / # ";

describe("sets", () => {
  it.each([
    ["matrix", "1 0 1 / 0 1 0 / 0 0 0", {}, "1=1,3 2=2 3="],
    ["matrix", "1,0,1 / 0,1,0", { name: "m.csv", firstId: 0 }, "0=0,2 1=1"],
    ["matrix", `${ONE} ${ZERO} ${ONE} / ${ZERO} ${ONE} ${ZERO}`, {}, "1=1,3 2=2"],
    ["matrix", "True;False;True / False;True;False", {}, "1=1,3 2=2"],
    ["matrix", "0 3 0 0 / 2 0 0 5 / 0 0 1 0", {}, "1=2 2=1,4 3=3"],
    ["matrix", '"1","0","1" / ,, / "0","1","0",', {}, "1=1,3 2=2"],
    ["matrix", "Our matrix / 1,0,1 / 0,1,0 / 0,1,1", {}, "1=1,3 2=2 3=2,3"],
    ["matrix", "sep=; / 1;0;1 / 0;1;0", {}, "1=1,3 2=2"],
    ["csv", "shop,7,8,9 / a,1,0,0 / b,1,1,1 / Total,2,1,1", {}, "a=7 b=7,8,9 Total=7,8,9"],
    ["fimi", "1 0 1 / 0 1 0", { format: "fimi" }, "1=1,0,1 2=0,1,0"],
    ["csv", "0,0 / 0,1 / 1,1", {}, "0=0,1 1=1"],
    ["csv", "shop,7,8,9 / a,1,0,0 / b,0,1,1", {}, "a=7 b=8,9"],
    ["csv", "0,1,2 / 1,0,0 / 0,1,1", {}, "1=0 2=1,2"],
    ["csv", "go,js,c / 1,0,1 / 0,1,0 / 1,1,0", {}, "1=go,c 2=js 3=go,js"],
    ["tsv", "5 1 0 0 / 6 0 1 1 / 7 0 0 1", {}, "5=2 6=3,4 7=4"],
    ["gmt", "S\tabout S\tA\tB / T\t\tB\t / U\tnone", { name: "p.GMT" }, "S=A,B T=B U="],
    ["gmt", "S\thttp://s\tA\tB / T\tna\tB", {}, "S=A,B T=B"],
    ["gmt", "S\t\tA,1.0\tB,0.5", { name: "p.gmt" }, "S=A,B"],
    ["gmt", "S\tx\tA", { name: "p.gmt", idColumn: 1, excludeColumns: [2] }, "S=A"],
    ["steiner", FANO, {}, "1=1,2,3 2=1,4,5 3=1,6,7 4=2,4,6 5=2,5,7 6=3,4,7 7=3,5,6"],
    ["steiner", "4 2 / 1 2 3 / 2 4", { format: "steiner" }, "1=1 2=1,2 3=1 4=2"],
    ["pace", "2 3 1 / 9 1 2 / 8 2 3", { name: "h.hgr" }, "1=1 2=1,2 3=2"],
    ["pace", "2 3 1 / 9 1 2 / 8 2 3", { name: "h.hgr", transpose: true }, "1:9=1,2 2:8=2,3"],
    ["pace", "2 3 11 / 9 1 2 / 8 2 3 / 4 / 5 / 6", { name: "h.hgr" }, "1:4=1 2:5=1,2 3:6=2"],
    ["konect", "% bip dynamic / 1 1 +1 5 / 2 1 +1 6 / 1 1 -1 7", {}, "1= 2=1"],
    ["csv", 'id,items / a,"(7, 8)" / b,"(8,)" / c,()', {}, "a=7,8 b=8 c="],
    ["csv", 'id,square / a,"(7, 8)" / a,"(8, 9)"', {}, "a=(7, 8),(8, 9)"],
    ["csv", 'id,items / a,"[(1, 2), (3, 4)]" / b,[5 6]', {}, "a=(1, 2),(3, 4) b=5,6"],
    ["csv", 'id,items / a,"frozenset({1, 2})" / b,[np.int64(3)]', {}, "a=1,2 b=3"],
    ["csv", "id,ranges / a,1-3;7 / b,3..4", { ranges: true }, "a=1,2,3,7 b=3,4"],
    ["jsonl", '{"id":"t","items":["a.js:4-5",9]}', { ranges: true }, "t=a.js:4,a.js:5,9"],
    [
      "csv",
      "id,db,cost,os / a,pg,2,mac / b,pg,3,",
      { valueItems: true },
      "a:2=db=pg,os=mac b:3=db=pg",
    ],
    [
      "csv",
      "db,os / pg,mac / pg,win",
      { valueItems: true, header: true },
      "1=db=pg,os=mac 2=db=pg,os=win",
    ],
    ["fimi", "#a #b / #b #c / #c #d", { name: "tags.dat" }, "1=#a,#b 2=#b,#c 3=#c,#d"],
    ["pandas", '{"element":{"0":"a","1":"a"},"item":{"0":"x","1":"y"}}', {}, "a=x,y"],
    ["pandas", '{"test":"a","line":1} / {"test":"a","line":2}', {}, "a=1,2"],
    ["json", '{"sets":{"0":[1],"1":[2]}}', {}, "0=1 1=2"],
    ["json", '{"test":{"lines":[1]},"set":{"lines":[2]}}', {}, "test=1 set=2"],
  ])("%s: %j %j", async (format, text, options, expected) => {
    const dataset = await readSets(file(text), options);
    expect(brief(await dataset.toArray())).toBe(expected);
    expect(dataset.fileFormat).toBe(format);
  });

  it.each([
    ["km,site,town / 2.5,a,x / 7.5,a,y / 1.5,b,x", {}, /`radius`/],
    [",p,q,r / p,0,4,9 / q,4,0,6 / r,9,6,0", {}, /`radius`/],
    ["0 4 9 / 4 0 6 / 9 6 0", {}, /`radius`/],
    ["site,p,q,r / a,1.5,4,9 / b,4,0.5,6", {}, /`radius`/],
    ["S\tna\tA / T\tna\tB / S\tna\tC", { name: "p.gmt" }, /line 3: the set "S" is also on line 1/],
    [FANO.slice(0, -8), {}, /counts 7 hyperedges, but the file ends after 6/],
    ["1 2 10 / 1 2 / 4", { name: "h.hgr" }, /counts 2 vertex weights/],
    ["1 0 1 / 0 1", { format: "matrix" }, /line 2: this row has 2 cells/],
    ["id,items / a,9-3", { ranges: true }, /line 2: the range "9-3" runs backwards/],
    ["id,items / a,1-999999999", { ranges: true }, /longer than the limit/],
    ["id,items / a,[1 2 3 ... 8 9]", {}, /cut short/],
  ])("refuses %j %j", async (text, options, message) => {
    expect(await refusal(sets(file(text), options))).toMatch(message);
  });

  it.each([
    ["[[7,8],[8]]", {}, "7=1 8=1,2"],
    ["[[7,8],[8]]", { firstId: 0 }, "7=0 8=0,1"],
    ['{"id":"a","cost":5,"items":["x"]}', { costs: new Map([["x", 2]]) }, "x:2=a"],
    ['{"id":"a","cost":5,"items":["x"]}', {}, "x=a"],
    ["7 8 9 / 8", {}, "7=1 8=1,2 9=1"],
    ["milk,eggs,ham / eggs,tea / tea", {}, "milk=1 eggs=1,2 ham=1 tea=2,3"],
    ["2 2 / 1 1 / 1 1 / 2 1 2", { format: "orlib" }, "1=1 2=1,2"],
    ["2 2 / 1 2 1 2 / 1 1 2", { format: "rail" }, "1=1 2=1,2"],
    ["1 0 1 / 0 1 1", {}, "1=1 2=2 3=1,2"],
    ["S\tna\tA\tB", { name: "p.gmt" }, "A=S B=S"],
  ])("transposes %j %j", async (text, options, expected) => {
    expect(brief(await sets(file(text), { ...options, transpose: true }))).toBe(expected);
  });

  it("numbers many items of a table as it does their strings", async () => {
    await forSeeds(3, async (random) => {
      const item = () => ["é", "", "x".repeat(300)][random.below(3)] + `i${random.below(900)}`;
      const rows = Array.from({ length: 4000 }, () => [`s${random.below(50)}`, item()]);
      const quoted = (cell) => (random.below(2) ? `"${cell}"` : cell);
      const text = `element,item\r\n${rows.map((row) => `${row.map(quoted)}\r\n`).join("")}`;
      const expected = new Map(rows.map(([id]) => [id, new Set()]));
      for (const [id, one] of rows) expected.get(id).add(one);
      expect(await sets(text)).toEqual(
        [...expected].map(([id, items]) => ({ id, items: [...items] })),
      );
    });
  });
});

describe("graphs", () => {
  const PATH = "a=b b=a,c c=b";
  const WEIGHED = "a=b*2 b=a*2,c*3 c=b*3";
  const NODES = '"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}]';
  const wrapped = (fields) => `{"data":{${fields}}}`;
  const CYTOSCAPE = [
    ["a", "b", "c"].map((id) => wrapped(`"id":"${id}"`)),
    [wrapped('"id":"e","source":"a","target":"b"'), wrapped('"source":"b","target":"c"')],
  ];

  it.each([
    ["matrix", "0 2 0 / 2 0 3 / 0 3 0", {}, "1=2*2 2=1*2,3*3 3=2*3"],
    ["matrix", "0,1,0 / 0,0,1 / 0,0,0", { directed: true, firstId: 0 }, "0=1 1=2 2="],
    ["csv", ",a,b,c / a,0,2,0 / b,2,0,3 / c,0,3,0", {}, WEIGHED],
    [
      "csv",
      ",0,1,2 / 0,4,5,2 / 1,5,6,3 / 2,6,4,1",
      { sourceColumn: "0", targetColumn: "1", weighted: false },
      "4=5,6 5=4,6 6=5,4",
    ],
    ["adjlist", "a b / b c / c", {}, PATH],
    ["adjlist", "a: b / b: a, c", {}, PATH],
    ["adjlist", "b a c", { name: "g.adjlist" }, "b=a,c a=b c=b"],
    ["adjlist", "0 1 2 / 1 0 / 2 0", {}, "0=1,2 1=0 2=0"],
    ["adjlist", `${NETWORKX} / a 1 / b {'weight': 2} / b 1 / c {'weight': 3} / c 0`, {}, WEIGHED],
    ["csv", "a,b,{'weight': 2, 'to': 'x,y'} / b,c,{'weight': 3}", {}, WEIGHED],
    ["edges", "a b {'weight': 2, 'k': 'x, y'} / b c {'k': \"it's\", 'weight': 3}", {}, WEIGHED],
    ["edges", "a b {'km': 2, 'weight': 9} / b c {'km': 3}", { weightColumn: "km" }, WEIGHED],
    [
      "edges",
      "(0, 0) (0, 1) {} / (0, 1) ('a', (1, 2)) {}",
      {},
      "(0, 0)=(0, 1) (0, 1)=(0, 0),('a', (1, 2)) ('a', (1, 2))=(0, 1)",
    ],
    ["csv", "(0, 0),(0, 1),5", {}, "(0, 0)=(0, 1)*5 (0, 1)=(0, 0)*5"],
    ["csv", "a,b,2,late / b,c,3, / b,a,2,", {}, WEIGHED],
    ["csv", "from,to / #x,#y / #y,z", {}, "#x=#y #y=#x,z z=#y"],
    ["edges", "#x #y / #y #z", {}, "#x=#y #y=#x,#z #z=#y"],
    ["csv", "from,to / #x,#y / #y,z / a,b", { comments: true }, "a=b b=a"],
    ["csv", "from,to / #x,a / a,b / b,c", { comments: false }, "#x=a a=#x,b b=a,c c=b"],
    ["edges", "#Nodes 3 / #Edges 2 / a b / b c", {}, PATH],
    ["konect", "% sym dynamic / 1 2 +1 5 / 2 3 +1 6 / 2 1 -1 7 / 2 3 -1 1", {}, "1= 2=3 3=2"],
    [
      "mtx",
      "%%MatrixMarket matrix coordinate real general / 2 2 1 / 1 2 2.5D-01",
      { firstId: 0 },
      "0=1*0.25 1=0*0.25",
    ],
    ["metis", "3 2 / 2 / 1 3 / 2", { firstId: 0 }, "0=1 1=0,2 2=1"],
    [
      "pandas",
      '{"from":{"0":"a","1":"b"},"to":{"0":"b","1":"c"},"weight":{"0":2,"1":3}}',
      {},
      WEIGHED,
    ],
    ["json", `{${NODES},"links":[{"source":0,"target":1},{"source":1,"target":2}]}`, {}, PATH],
    ["json", `{"links":[{"source":0,"target":1},{"source":1,"target":2}],${NODES}}`, {}, PATH],
    [
      "json",
      '{"nodes":[{"id":1},{"id":0},{"id":2}],"links":[{"source":0,"target":2}]}',
      {},
      "0=2 1= 2=0",
    ],
    [
      "json",
      `{${NODES},"adjacency":[[{"id":"b","weight":2}],[{"id":"c","weight":3}],[]]}`,
      {},
      WEIGHED,
    ],
    [
      "json",
      '{"nodes":[],"edges":[{"source":"a","target":"b","attributes":{"target":"z","weight":2}}]}',
      {},
      "a=b*2 b=a*2",
    ],
    ["json", `{"elements":{"nodes":[${CYTOSCAPE[0]}],"edges":[${CYTOSCAPE[1]}]}}`, {}, PATH],
    ["json", `{"elements":[${CYTOSCAPE}]}`, {}, PATH],
    ["json", `[${CYTOSCAPE}]`, {}, PATH],
    [
      "json",
      '{"a":{"x":1,"y":2,"z":3,"w":4},"b":{"x":1,"y":2,"z":3,"w":4}}',
      { weighted: false, directed: true },
      "a=x,y,z,w x= y= z= w= b=x,y,z,w",
    ],
  ])("%s: %j %j", async (format, text, options, expected) => {
    const dataset = await readGraph(file(text), options);
    expect(adjacency(await dataset.toArray())).toBe(expected);
    expect(dataset.fileFormat).toBe(format);
  });

  it.each([
    [`${NETWORKX} / New York Rome / Rome`, {}, /"York" has no line of its own/],
    [`${NETWORKX} / a 2 / b {}`, {}, /the file ends before the last neighbours of "a"/],
    [",a,b,c / a,0,1,0 / b,1,0,1", {}, /counts 3 rows, but the file ends after 2/],
    ["a b {'km': 2}", { weightColumn: "miles" }, /names "miles", but the edges have "km"/],
    ["% sym dynamic / 1 2 5", {}, /line 2: expected \+1 or -1/],
    ['{"id":1,"children":[{"id":2}]}', {}, /"id" holds no neighbours/],
  ])("refuses %j", async (text, options, message) => {
    expect(await refusal(graph(file(text), options))).toMatch(message);
  });
});

describe("vectors", () => {
  it.each([
    ["word2vec", "2 2 / 70 1 2 / 50 3 4", {}, "70=1,2 50=3,4"],
    ["word2vec", '4 2 / # 1 2 / " 3 4 / , 5 6 / % 7 8 ', {}, '#=1,2 "=3,4 ,=5,6 %=7,8'],
    ["tsv", "2 2 / 70 1 2 / 50 3 4", { excludeColumns: [2] }, "70=2 50=4"],
    ["csv", 'id,embedding / a,"[1.5, 2]" / b,[3.  4.]', {}, "a=1.5,2 b=3,4"],
    ["pandas", '{"x":{"0":1,"1":3},"y":{"0":2,"1":4}}', { firstId: 0 }, "0=1,2 1=3,4"],
    ["json", '{"a":{"x":1,"y":2},"b":{"x":3,"y":4}}', {}, "a=1,2 b=3,4"],
    ["tsv", "   x  y / a  1  2 / b  3  4", {}, "a=1,2 b=3,4"],
  ])("%s: %j %j", async (format, text, options, expected) => {
    const dataset = await readVectors(file(text), options);
    expect(points(await dataset.toArray())).toBe(expected);
    expect(dataset.fileFormat).toBe(format);
  });

  it("refuses a word with too few numbers", async () => {
    expect(await refusal(vectors(file("2 2 / a 1 2 / b 3")))).toMatch(/line 3: "b" has 1 number,/);
  });

  it("reads an array of many axes the same in both orders", async () => {
    const [shape, byRow, byColumn] = [[2, 3, 4, 2], new Float64Array(48), new Float64Array(48)];
    for (let at = 0; at < 48; at++) {
      const [i, j, k, l] = [Math.floor(at / 24), Math.floor(at / 8) % 3, (at >> 1) % 4, at % 2];
      byRow[at] = byColumn[i + 2 * (j + 3 * (k + 4 * l))] = at;
    }
    for (const options of [{}, { columns: [2, 9], by: 4 }]) {
      expect(await vectors(npy("<f8", shape, byColumn, true), options)).toEqual(
        await vectors(npy("<f8", shape, byRow), options),
      );
    }
  });

  it.each([
    [file("x,kind,y / 1,7,2 / 3,8,4"), "kind"],
    [file('{"vector":[1,2],"kind":7} / {"vector":[3,4],"kind":"8"}'), "kind"],
    [file('{"x":1,"Kind":7,"y":2} / {"x":3,"Kind":8,"y":4}'), "kind"],
    [file("[1,2,7] / [3,4,8]"), 3],
    [npy("<i4", [2, 3], Int32Array.of(7, 1, 2, 8, 3, 4)), "1"],
  ])("gives each point its class, %#", async (data, by) => {
    expect(await vectors(data, { by, firstId: 0 })).toMatchObject([
      { id: 0, vector: [1, 2], class: "7" },
      { id: 1, vector: [3, 4], class: "8" },
    ]);
  });

  it("refuses a point without a class", async () => {
    expect(await refusal(vectors(file("x,kind / 1,a / 2,"), { by: "kind" }))).toMatch(
      /line 3: the class/,
    );
  });

  it("reads long numbers exactly, even next to a tie", async () => {
    await forSeeds(4, async (random) => {
      const texts = Array.from({ length: 3000 }, () => {
        const value = (random.next() + random.next() / 2 ** 30) * 10 ** (random.below(12) - 5);
        const tie = (BigInt(2 ** 52 + random.below(2 ** 30)) * 10n + 5n) * 1000n;
        const near = String(tie + BigInt(random.below(3) - 1));
        return [`${value}`, value.toExponential(18), `-${near.slice(0, -4)}.${near.slice(-4)}`][
          random.below(3)
        ];
      });
      for (const text of [texts.join(), `[${texts}]`])
        expect((await vectors(text))[0].vector).toEqual(texts.map(Number));
    });
  });
});

it("cuts a JSON array between its values, wherever the chunks end", async () => {
  const bytes = Buffer.from(
    JSON.stringify([
      { id: '\\"]}', items: ["\\"] },
      { id: "[", items: [] },
    ]),
  );
  const padded = Buffer.concat([Buffer.from(" ".repeat(32_750)), bytes]);
  for (let shift = 0; shift < 20; shift++)
    expect(brief(await sets(chunked(padded.subarray(shift), 32_768), { format: "json" }))).toBe(
      '\\"]}=\\ [=',
    );
});

it("spells each item rightly when there are more than the cache of strings holds", async () => {
  const items = Array.from({ length: 140_000 }, (_, i) => `w${i % 70_000}`);
  expect((await sets(JSON.stringify({ id: "a", items })))[0].items.join()).toBe(items.join());
});
