import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { read, start, subcover, write } from "./support/command";

const MEBIBYTE = 2 ** 20;
const probe = write(
  "probe.cjs",
  "process.on('exit',()=>require('fs').writeFileSync('peak',''+process.resourceUsage().maxRSS))",
);

/** Runs the command on a stream of chunks, and checks that it never held a gigabyte. */
async function withinGigabyte(line, chunks = []) {
  write("peak", "Infinity");
  const env = { ...process.env, NODE_OPTIONS: `--require ${probe}` };
  const { child, ended } = start(line, { env, timeout: 100_000, killSignal: "SIGKILL" });
  Readable.from(chunks).pipe(child.stdin);
  const outcome = await ended;
  expect(Number(read("peak")) * 1024).toBeLessThan(1e9);
  return outcome;
}

function* endless(chunk) {
  for (;;) yield chunk;
}

test("a million points take no n × n matrix", async () => {
  subcover("generate points --points 1000000 --dimensions 2 --out million.csv");
  const { json } = await withinGigabyte(
    "solve million.csv --oracle facility-location --target 50% --sample-size 64 --effort 0 --passes 2 --json",
  );
  expect(json).toMatchObject({ status: "reached", stats: { elements: 1e6 } });
  expect(json.stats.peakRetained).toBeLessThan(1e6);
});

const ones = "1 ".repeat(MEBIBYTE);
const nested = `{"id": 1, "items": [1], "more": ${"[".repeat(MEBIBYTE)}${"]".repeat(MEBIBYTE)}}\n`;

test.each([
  ["a header of 10¹² vertices", "cut", ["p edge 1000000000000 1\ne 1 2\n"], /limit of 999999999/],
  ["an endless line", "coverage", endless(ones), /32 MiB/],
  ["a gzip of an endless line", "coverage", endless(gzipSync(ones)), /32 MiB/],
  ["deep nesting", "coverage", [nested], /100 levels/],
])("%s is refused", async (_, oracle, chunks, limit) => {
  const { code, stderr } = await withinGigabyte(`solve - --oracle ${oracle} --target 1`, chunks);
  expect([code, stderr]).toEqual([2, expect.stringMatching(limit)]);
});
