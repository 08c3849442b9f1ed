// `--costs` with a folder, as left by a runner that is started once for each test file.
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { call, folder, jsonLines, write } from "./support/command";

const sets = write(
  "sets.jsonl",
  jsonLines([
    { id: "a.test.js", items: [1, 2] },
    { id: "b.test.js", items: [1] },
    { id: "c.test.js", items: [2] },
  ]),
);

const json = (name, endTime) =>
  JSON.stringify({ numTotalTestSuites: 1, testResults: [{ name, startTime: 0, endTime }] });
const junit = (name, time) =>
  `<testsuite><testcase classname="${name}" name="works" time="${time}"/></testsuite>`;

function solveWith(name, files, ...flags) {
  mkdirSync(join(folder, name));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name, path)), { recursive: true });
    write(join(name, path), text);
  }
  const costs = ["--costs", join(folder, name)];
  return call(["solve", sets], "--oracle coverage --target 100% --json", costs, flags);
}

test.each(Object.entries({ json, junit }))("joins reports of %s at any depth", async (name, of) => {
  const saved = join(folder, `${name}.json`);
  const files = {
    a: of("a.test.js", 9),
    "src/b": of("b.test.js", 3),
    "src/deep/c": of("c.test.js", 4),
    "empty.xml": '<testsuite tests="0"/>',
    "log.txt": "3 passed\n",
    "errors.txt": "",
    "shot.png": Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"),
  };
  const result = await solveWith(name, files, "--out", saved);
  expect(result.json).toMatchObject({ selected: ["b.test.js", "c.test.js"], cost: 7 });
  expect((await call(["verify", sets, saved])).code).toBe(0);
});

test.each([
  ["empty", {}, /empty: this folder has no tests' durations/],
  ["tables", { "costs.csv": "id,cost\na.test.js,1\n" }, /has no tests' durations/],
  ["mixed", { a: json("a.test.js", 1), b: junit("b.test.js", 1) }, /keep one kind/],
  ["faulty", { "a.xml": junit("a.test.js", -1) }, /faulty.a\.xml.*the time "-1"/],
])("refuses the folder %s", async (name, files, message) => {
  expect(await solveWith(name, files)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
