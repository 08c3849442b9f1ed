import { readSets } from "@subcover/datasets";
import { openGraph, openVectors } from "@subcover/datasets/node";
import { parquetMetadata } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { parquet } from "./containers";
import { adjacency, brief, chunked, refusal, scratch, sets, vectors } from "./support";

const file = scratch();
const SETS = { id: ["a", "b", "c"], cost: [2, 0.5, 1], items: [["x y", "z;w"], ["x y"], []] };

it.each([
  ["SNAPPY", undefined],
  ["UNCOMPRESSED", undefined],
  ["GZIP", gzipSync],
  ["BROTLI", brotliCompressSync],
])("takes a list's entries as items, unsplit, under %s", async (codec, compress) => {
  const compressors = compress && { [codec]: (bytes) => compress(bytes) };
  const dataset = await readSets(
    chunked(parquet(SETS, { codec, compressors, rowGroupSize: 2 }), 64),
  );
  expect((await dataset.toArray()).map(({ items }) => items)).toEqual(SETS.items);
  expect(await dataset.inspect()).toMatchObject({
    fileFormat: "parquet",
    totalCost: 3.5,
    notes: [],
  });
});

it("reads pairs, edges and 64-bit ids", async () => {
  const pairs = parquet({ set: [2n ** 60n + 1n, 2n ** 60n + 1n, 7n], item: ["x", "y", "x"] });
  expect(brief(await sets(pairs))).toBe("1152921504606846977=x,y 7=x");
  const edges = parquet({ source: [1n, 2n], target: [2n, 3n], weight: [0.5, 2] });
  expect(adjacency(await (await openGraph(file("g", edges))).toArray())).toBe(
    "1=2*0.5 2=1*0.5,3*2 3=2*2",
  );
});

it("takes a list as a vector, and refuses a hole or another length", async () => {
  const points = (embedding) => vectors(parquet({ id: ["p", "q"], embedding }));
  const long = Array.from({ length: 20 }, (_, i) => i / 4);
  expect(await points([long, long])).toEqual(["p", "q"].map((id) => ({ id, vector: long })));
  expect(
    await refusal(
      points([
        [1, 2],
        [3, null],
      ]),
    ),
  ).toMatch(/line 2/);
  expect(await refusal(points([[1, 2], [3]]))).toMatch(/line 2/);
});

it("names a column that no table can hold", async () => {
  const dataset = await readSets(parquet({ ...SETS, meta: SETS.id.map((id) => ({ id })) }));
  expect(dataset.notes).toEqual([expect.stringMatching(/^Not read.*"meta"/)]);
  expect(await dataset.toArray()).toHaveLength(3);
});

it("streams: a row group is delivered before a later one is decoded", async () => {
  const x = Array.from({ length: 30_000 }, (_, i) => i + 0.5);
  const bytes = parquet({ x, y: x }, { rowGroupSize: 10_000 });
  const last = Number(footerOf(bytes).row_groups[2].columns[0].meta_data.data_page_offset);
  bytes.fill(255, last, last + 20);
  let count = 0;
  const pass = async () => {
    for await (const batch of (await openVectors(file("v", bytes))).batches())
      count += batch.length;
  };
  expect(await refusal(pass())).toMatch(/Parquet file is damaged/);
  expect(count).toBe(20_000);
});

const footerOf = (bytes) => parquetMetadata(new Uint8Array(bytes).buffer);

/** The file with a second, changed footer after its own. */
function withFooter(bytes, change) {
  const metadata = footerOf(bytes);
  change(metadata.row_groups[0].columns[0].meta_data);
  const writer = new ByteWriter();
  writeMetadata(writer, metadata);
  return Buffer.concat([bytes, Buffer.from(writer.getBuffer()), Buffer.from("PAR1")]);
}

it("refuses a row group past the limits, and pages that hold more than is declared", async () => {
  const changed = (fields) =>
    sets(withFooter(parquet(SETS), (chunk) => Object.assign(chunk, fields)));
  expect(await changed({})).toHaveLength(3);
  expect(await refusal(changed({ total_uncompressed_size: 2n ** 31n }), "limit")).toMatch(
    /smaller row groups/,
  );
  await refusal(changed({ num_values: 2n ** 28n }), "limit");
  expect(await refusal(changed({ num_values: 1n }))).toMatch(/larger than its column declares/);
  expect(await refusal(sets(parquet(SETS).subarray(0, -9)))).toMatch(/cut short/);
});

it("refuses a page header that lacks a field, on which the decoder would never end", async () => {
  const bytes = parquet(SETS, { codec: "UNCOMPRESSED" });
  // Within the first header, this byte says that num_rows follows. Now it ends the header.
  expect(bytes[15]).toBe(0x15);
  bytes[15] = 0x30;
  expect(await refusal(sets(bytes))).toMatch(/header is incomplete/);
});
