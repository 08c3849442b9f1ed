import { beforeAll, expect, test } from "vitest";
import { read, subcover, write } from "./support/command";

const FLAGS = "--oracle facility-location --target 96%";
let plain;

beforeAll(() => {
  subcover("generate points --points 11000 --dimensions 16 --clusters 40 --out long.csv");
  plain = subcover(`solve long.csv ${FLAGS} --json`).json;
});

function expectVerified(result) {
  write("result.json", JSON.stringify(result));
  expect([result.status, subcover("verify long.csv result.json").code]).toEqual(["reached", 0]);
}

test.each(["--workers 2", "--shards 3", "--checkpoint state"])(
  "%s gives the same answer",
  (flag) => {
    const { json } = subcover(`solve long.csv ${FLAGS} ${flag} --json`);
    expect([json.selected, json.value]).toEqual([plain.selected, plain.value]);
    expectVerified(json);
  },
);

test("standard input may be longer than the pool", () => {
  const { json } = subcover(`solve - ${FLAGS} --max-retained 1000 --json`, {
    input: read("long.csv"),
  });
  expect(json.stats).toMatchObject({ passes: 1, peakRetained: 1000 });
  expectVerified(json);
});

test.each([
  ["all the points, if the sketches hold them", "", false],
  ["the points that were stored for that", " --max-retained 1000", true],
])("a merge judges its answer by %s", (_, flag, estimated) => {
  subcover("generate points --points 21000 --dimensions 2 --clusters 40 --out long.csv");
  for (const k of [1, 2]) {
    subcover(
      `sketch long.csv --oracle facility-location --target 20000 --shard ${k}/2 --out ${k}.sk${flag}`,
    );
  }
  const { json } = subcover("merge 1.sk 2.sk --json");
  expect(json.estimate !== null).toBe(estimated);
  expectVerified(json);
});
