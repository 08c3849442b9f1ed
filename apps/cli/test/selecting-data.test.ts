import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { call, folder, read, write } from "./support/command";

const SUMMARY = "--oracle facility-location";

// Each class has three points near one direction, and one apart.
const animals = write(
  "animals.csv",
  `name,x,y,kind
tabby,10,1,cat
beagle,1,-10,dog
tom,10,0,cat
pug,0,-10,dog
manx,10,-1,cat
collie,-1,-10,dog
lynx,0,10,cat
wolf,-10,0,dog
`,
);
const byKind = (flags) =>
  call("solve", [animals], `${SUMMARY} --id-column name --by kind ${flags}`);
const verified = (result) =>
  call("verify", [animals, write("result.json", JSON.stringify(result))]);

/** The numbers in a NumPy file of 64-bit integers. */
function numbersIn(name) {
  const bytes = readFileSync(join(folder, name));
  const start = 10 + bytes.readUInt16LE(8);
  const count = (bytes.length - start) / 8;
  const header = `{'descr': '<i8', 'fortran_order': False, 'shape': (${count},), }`;
  expect([start % 64, bytes.toString("latin1", 10, start).trimEnd()]).toEqual([0, header]);
  return Array.from({ length: count }, (_, i) => Number(bytes.readBigInt64LE(start + 8 * i)));
}

describe("--by", () => {
  test("gives each class the budget, and verifies", async () => {
    const { json } = await byKind("--budget 1 --json");
    expect(json).toMatchObject({
      status: "solved",
      selected: ["tabby", "collie"],
      budget: 2,
      cost: 2,
    });
    expect(json.classes.map((one) => [one.class, one.elements, one.count])).toEqual([
      ["cat", 4, 1],
      ["dog", 4, 1],
    ]);
    expect(json.value).toBeCloseTo(
      2 * (1 + 10 / Math.sqrt(101) + 99 / 101 + 1 / Math.sqrt(101)),
      5,
    );
    expect((await verified(json)).code).toBe(0);
  });

  test("misses if one class does, though the sum is met", async () => {
    const { code, json } = await byKind("--target 85% --exclude wolf --json");
    expect([code, json.status, json.value > json.target]).toEqual([1, "infeasible", true]);
    expect(json.notes).toContainEqual(expect.stringMatching(/class "dog".*infeasible/));
    expect((await verified(json)).code).toBe(0);

    const classes = json.classes.map((one) => ({ ...one, status: "reached" }));
    const forged = { ...json, status: "reached", classes, version: undefined, checksum: undefined };
    expect((await verified(forged)).stdout).toMatch(
      /in the class "dog", the status is "reached", but/,
    );
    expect((await verified({ ...forged, classes: classes.slice(0, 1) })).stdout).toMatch(
      /nothing of the class "dog"/,
    );
  });

  test("puts a required row in its own class, and refuses an unknown one", async () => {
    expect((await byKind("--budget 1 --require wolf --json")).json.selected).toEqual([
      "tabby",
      "wolf",
    ]);
    expect((await byKind("--budget 1 --require yeti")).stderr).toMatch(
      /"yeti", which is not in the input/,
    );
  });

  test("lists class by class, with shares of the class, and saves positions", async () => {
    const { stdout } = await byKind(`--budget 2 --csv --out ${join(folder, "kinds.npy")}`);
    const rows = stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    expect(rows.map((row) => [row[0], ...row.slice(-2)].join())).toEqual([
      "id,share,class",
      "tom,0.75,cat",
      "lynx,0.25,cat",
      "pug,0.75,dog",
      "wolf,0.25,dog",
    ]);
    expect(numbersIn("kinds.npy")).toEqual([2, 6, 3, 7]);
  });

  test.each(["--shards 2", `--checkpoint ${join(folder, "state")}`])("refuses %s", async (flag) => {
    expect((await byKind(`--budget 1 ${flag}`)).stderr).toMatch(/does not work with --by/);
  });
});

test.each(["", " --first-id 0"])("a .npy file counts from 0, in greedy order%s", async (flag) => {
  const plain = write("plain.csv", "0.5,10\n10,0.5\n10,0.5\n");
  await call("solve", [plain], `${SUMMARY} --budget 2${flag} --out`, [join(folder, "rows.npy")]);
  expect(numbersIn("rows.npy")).toEqual([1, 0]);
});

test("a matrix of similarities is taken as it is", async () => {
  const matrix = write("matrix.csv", "1,0.8,0.2\n0.8,1,0.1\n0.2,0.1,1\n");
  const { json } = await call(
    "solve",
    [matrix],
    `${SUMMARY} --similarity precomputed --target 90% --json`,
  );
  expect(json).toMatchObject({ status: "reached", cost: 2, value: 2.8, stats: { passes: 1 } });
});

test.each([
  ["feature-based --concave log", 2 * Math.log(10)],
  ["log-determinant --noise-variance 0.5", 2 * Math.log(3)],
])("%s solves and verifies", async (oracle, value) => {
  const input = write("features.csv", "9.0,0\n8.5,0\n0,9.0\n");
  const out = join(folder, "features.json");
  await call("solve", [input], `--oracle ${oracle} --budget 2 --out`, [out]);
  expect(JSON.parse(read("features.json")).value).toBeCloseTo(value, 10);
  expect((await call("verify", [input, out])).code).toBe(0);
});

test("classes are refused with reference points, which have none", async () => {
  const run = await byKind(`--budget 1 --reference ${animals}`);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/--by .* --reference/) });
});
