import { SubcoverError } from "@subcover/core";
import { readCosts, readGraph, readRecords, readSets, readVectors } from "@subcover/datasets";
import { FORMATS } from "@subcover/datasets/internal";
import { openSets } from "@subcover/datasets/node";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { chunked, graph, npy, refusal, scratch, sets, vectors } from "./support";

const READERS = { sets: readSets, graph: readGraph, vectors: readVectors, records: readRecords };

const SAMPLES = [
  [
    "sets",
    '{"id":"a","cost":2,"items":["x",1],"m":{"k":[true]}}\n{"id":7,"cost":1e1,"items":[]}\n',
  ],
  ["sets", '[\n{"id":"a\\n","items":[1,2]},\n[3]\n]'],
  ["sets", '{"sets":{"a":[1],"b":{"items":[2]}}}'],
  ["sets", "1 2 3\n4 5\n6\n"],
  ["sets", "3 4\n1 2 3 1\n2 1 2\n2 2 3\n2 1 4\n"],
  ["sets", "3 4\n1 2 1 3\n2 2 1 2\n3 1 2\n1 1 3\n"],
  ["sets", 'Title\nelement;item;cost\n"a;b";x;1,5\nc;"y\nz";2\n'],
  ["sets", "id,items\na,x|y\nb,[1]\n"],
  ["sets", "test,f,g\na,1,0\nb,0,1\n"],
  ["sets", "p hs 3 2\n1 2\n2 3\n"],
  ["sets", "% bip unweighted\n% 2 2 2\n1 1\n2 2\n"],
  ["sets", "%%MatrixMarket matrix array real symmetric\n2 2\n1\n0\n1\n"],
  ["vectors", "1::2::3::978300760\n2::2::4::978300760\n"],
  ["graph", "# a b\n1 2 0.5\n2 3 {'weight': 2}\n"],
  ["graph", 'Source,Target,Weight\r\n"a",b,1\r\nb,c,2\r\n'],
  ["graph", "4 2\n1 2 1\n2 3 1\n"],
  ["graph", "3 2 11\n1 2 5\n2 1 5 3 6\n3 2 6\n"],
  ["graph", "4 2\n2\n1 3\n2\n\n"],
  ["graph", "p edge 3 2\nn 1 2\nn 2 2\nn 3 1\ne 1 2\ne 2 3\n"],
  ["graph", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 .5\n3 2 2\n"],
  ["graph", '{"nodes":[{"id":"a","cost":1}],"links":[{"source":"a","target":"a","value":2}]}'],
  ["graph", '{"id":1,"neighbors":[2],"weights":[3]}\n{"id":2,"neighbors":[]}\n'],
  ["vectors", "id,x,y\na,1.5,2\nb,3,-4e2\n"],
  ["vectors", '{"id":"a","vector":[1,2]}\n[3,4]\n'],
  ["vectors", npy("<f4", [2, 2], Float32Array.of(1, 2, 3, 4))],
  ["vectors", npy("<i2", [2, 2], Int16Array.of(1, 2, 3, 4), true)],
  ["sets", "1 0 1\n0 1 0\n0 0 1\n"],
  ["sets", "site,1,2,3\nA,1,0,0\nB,0,1,1\n"],
  ["sets", "S\thttp://s\tA\tB,1.0\nT\tna\tB\n"],
  ["sets", "7 7\n1 2 3\n1 4 5\n1 6 7\n2 4 6\n2 5 7\n3 4 7\n3 5 6\n"],
  ["sets", 'id,items\n"a","(1, 2)"\n"b","[(1, \'x\'), 2-4]"\n'],
  ["sets", '{"element":{"0":"a","1":"b"},"items":{"0":[1,"x"],"1":[]},"cost":{"0":1,"1":2.5}}'],
  ["sets", '{"test":"a","line":1}\n{"test":"a","line":2}\n'],
  ["graph", '{"columns":["source","target"],"index":[0,1],"data":[["a","b"],["b",3]]}'],
  ["graph", "0 2 0\n2 0 3\n0 3 0\n"],
  ["graph", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n"],
  ["graph", "a: b, c\nb: c\n"],
  ["graph", "#\n# GMT Sun Jan  4\n#\na 1\nb {'weight': 2}\nb 0\n"],
  ["graph", "(0, 0),(0, 1),{'weight': 2}\n#x,#y,{}\n"],
  ["graph", "% sym dynamic\n1 2 +1 5\n2 3 +1 6\n2 1 -1 7\n"],
  ["graph", '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":{"index":1}}]}'],
  ["graph", '{"directed":true,"nodes":[{"id":0}],"adjacency":[[{"id":1,"weight":2}]]}'],
  ["graph", '{"elements":[{"data":{"id":"a"}},{"data":{"source":"a","target":"b"}}]}'],
  ["vectors", "2 2\n# 1 2.5e-1\n7 3 0.12345678901234567\n"],
  ["vectors", 'id,embedding\na,"[1.5, 2]"\nb,[3 4]\n'],
  ["vectors", "   x  y\na  1  2\nb  3  4\n"],
  ["vectors", npy("<i2", [1, 2, 2], Int16Array.of(1, 2, 3, 4), true)],
  ["records", "id,size\na,1\n"],
  ["sets", gzipSync("1 2 3\n4 5\n")],
].map(([kind, data]) => [kind, Buffer.from(data)]);

const OPTIONS = [
  { transpose: true },
  { firstId: 0 },
  { comments: false },
  { ranges: true },
  { valueItems: true },
  { directed: true },
  { by: 1 },
  { name: "a.gmt" },
  { name: "a.hgr" },
  { name: "a.adjlist" },
];

const INSERTS = [
  ..."\n\n\r\t  ,,;:\"\\{}[]()'#%-.e0\0é",
  "999999999999",
  "99999999",
  "1e999",
  "null",
  "NaN",
  "__proto__",
];

function mutated(bytes, random) {
  const at = random.below(bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const other = SAMPLES[random.below(SAMPLES.length)][1];
  const ways = [
    () => [before],
    () => [before, after.subarray(1 + random.below(6))],
    () => [before, other.subarray(random.below(other.length))],
    () => [before, after.subarray(0, random.below(20)), after],
    () => [before, Buffer.of(random.below(256)), after.subarray(1)],
    () => [before, Buffer.from(INSERTS[random.below(INSERTS.length)]), after],
    () => [before, Buffer.from(INSERTS[random.below(INSERTS.length)]), after.subarray(1)],
  ];
  return Buffer.concat(ways[random.below(ways.length)]());
}

/** What a reader made of some bytes, once it is checked to be sound. */
async function outcome(kind, data, options) {
  try {
    const elements = await (await READERS[kind](data, options)).toArray();
    for (const { id, cost = 1, items, neighbors, weights, vector } of elements) {
      const ids = [id, ...({ sets: items, graph: neighbors }[kind] ?? [])];
      const amounts = [cost, ...((kind === "graph" && weights) || [])];
      if (!ids.every((id) => typeof id === "string" || Number.isInteger(id)))
        throw new Error("bad id");
      if (!amounts.every((amount) => amount >= 0 && amount < Infinity))
        throw new Error("bad amount");
      if (kind === "vectors" && !vector.every(Number.isFinite)) throw new Error("bad vector");
    }
    return JSON.stringify(elements);
  } catch (error) {
    if (error instanceof SubcoverError && !(error.cause instanceof RangeError)) return "refused";
    throw error;
  }
}

it("gives sound elements or its own error for cut, spliced and mutated input, in any chunks", async () => {
  const seen = { read: 0, refused: 0 };
  await forSeeds(Number(process.env.SUBCOVER_FUZZ ?? 5000), async (random) => {
    let [kind, bytes] = SAMPLES[random.below(SAMPLES.length)];
    for (let left = 1 + random.below(3); left > 0; left--) bytes = mutated(bytes, random);
    if (random.below(6) === 0) kind = Object.keys(READERS)[random.below(4)];
    const formats = FORMATS[kind];
    const forced = random.below(5) === 0 ? { format: formats[random.below(formats.length)] } : {};
    const options = {
      ...forced,
      ...(random.below(4) === 0 && OPTIONS[random.below(OPTIONS.length)]),
    };
    const whole = await outcome(kind, bytes, options);
    seen[whole === "refused" ? "refused" : "read"]++;
    expect(await outcome(kind, chunked(bytes, 1 + random.below(40)), options)).toBe(whole);
    await readCosts(bytes).catch((error) => expect(error).toBeInstanceOf(SubcoverError));
  });
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(400);
}, 600_000);

describe("limits", () => {
  const file = scratch();
  function* endless(start, piece) {
    yield start;
    for (const chunk = Buffer.from(piece.repeat(2 ** 16)); ;) yield chunk;
  }

  it.each([1e12, 5e8])("refuses a header that claims %d vertices", async (n) => {
    for (const text of [
      `${n} 1\n1 2 1\n`,
      `p edge ${n} 1\ne 1 2\n`,
      `%%MatrixMarket matrix coordinate pattern general\n${n} ${n} 1\n1 2\n`,
      `% sym unweighted\n% 1 ${n} ${n}\n1 2\n`,
      `${n} 1\n2\n1\n`,
    ]) {
      await refusal(graph(text, { name: text.endsWith("\n1\n") ? "g.graph" : "g" }), "limit");
    }
    await refusal(sets(`p hs ${n} 1\n1 2\n`), "limit");
    await refusal(sets(`2 ${n}\n1 1 1 1\n`));
    await refusal(sets(`2 ${n}\n1 1 1\n`, { format: "rail" }));
    await refusal(vectors(npy("<f8", [n, 2], Float64Array.of(1, 2))));
    await refusal(vectors(npy("<f8", [1, n], Float64Array.of(1, 2))), "limit");
  });

  it.each([
    [graph, "", "1"],
    [sets, "1 2 3\n".repeat(20_000), "1 "],
    [sets, '[{"items":[', "1,"],
  ])("refuses an endless line", async (read, start, piece) => {
    expect(await refusal(read(endless(start, piece)), "limit")).toMatch(
      /longer than the limit of 32 MiB/,
    );
  });

  it("refuses a quote that is never closed, without reading on", async () => {
    const message = await refusal(graph(endless('source,target\na,"b\n', "c,d\n")), "limit");
    expect(message).toMatch(/line 2: a quote is not closed/);
  });

  it("refuses a gzip that expands to one huge line", async () => {
    const member = gzipSync(Buffer.alloc(2 ** 23, "7"));
    const path = file("huge.gz", Buffer.concat(Array(500).fill(member)));
    await refusal(
      openSets(path).then((dataset) => dataset.toArray()),
      "limit",
    );
  });

  it("refuses deep JSON", async () => {
    const deep = "[".repeat(100_000);
    expect(await refusal(sets(`{"id":"a","items":[],"x":${deep}`), "limit")).toMatch(
      /nested deeper/,
    );
    for (const read of [sets, graph, vectors]) {
      await refusal(read(deep));
      await refusal(read('{"a":'.repeat(100_000)));
    }
  });
});
