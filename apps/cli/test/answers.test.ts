import { describe, expect, test } from "vitest";
import { cutApart, wrapped } from "../src/report/labels";
import { call, jsonLines, write } from "./support/command";

const solve = (name, text, ...flags) => call("solve", [write(name, text)], ...flags);
const row = ({ stdout }, label) => new RegExp(`^${label} +(.*)`, "m").exec(stdout)?.[1];

const SETS = "id,owner,items,cost\nA,ann,x y z,3\nB,bo,z w,2\nC,cy,v,9\n";
const COVER = "--oracle coverage --item-column items";

test.each([
  [SETS, `${COVER} --target 80%`, "2 of 3 sets cover 80% of the 5 items, at a cost of 5 of 14"],
  [SETS, `${COVER} --budget 3`, "1 of 3 sets covers 60% of the 5 items, at a cost of 3 of 14"],
  [
    "a b\nb c\n",
    "--oracle dominating --target 100%",
    "1 of 3 vertices dominates 100% of the 3 vertices",
  ],
  [
    "a b\nb c\n",
    "--oracle cut --target 100%",
    "1 of 3 vertices cuts 100% of the total edge weight of 2",
  ],
])("the headline for %j with %s", async (text, flags, headline) => {
  expect(row(await solve("input.txt", text, flags), "Answer")).toBe(headline);
});

test("the summary shows the first element, names, and what is lost", async () => {
  const sets = [
    { id: 1, name: "Anvil", items: ["x", "y"] },
    { id: 2, name: "Bell", items: ["z"] },
  ];
  const run = await solve("named.jsonl", jsonLines(sets), "--oracle coverage --target 2");
  expect(row(run, "First")).toBe("1 covers x, y");
  expect(row(run, "Selected")).toBe("1 set: Anvil (1)");
  expect(row(run, "Uncovered")).toBe("1 item: z");
});

test("an item that nothing covers is weighed, and the percentage says that it is left out", async () => {
  const weights = ["--weights", write("weights.csv", "item,weight\nx,10\ny,20\nq,70\n")];
  const run = await solve(
    "two.jsonl",
    jsonLines([{ id: "A", items: ["x", "y"] }]),
    weights,
    "--oracle coverage --target 90%",
  );
  expect(row(run, "Answer")).toMatch(/100% of the total weight of 30 that can be covered$/);
  expect(row(run, "No cover")).toBe("no set covers 1 item, weighing 70 (70% of all the weight): q");
});

test("a test report is told in tests, lines and files", async () => {
  const record = (name, file, lines) =>
    `TN:${name}\nSF:${file}\n${lines.map((line) => `DA:${line},1\n`).join("")}end_of_record\n`;
  const lcov = record("wide", "a.js", [1, 2, 3]) + record("narrow", "b.js", [7]);
  const suite =
    '<testsuite><testcase name="wide" time="1.5"/><testcase name="narrow" time="36.8"/></testsuite>';
  const run = await solve("lcov.info", lcov, "--oracle coverage --target 75%", [
    "--costs",
    write("junit.xml", suite),
  ]);
  expect(row(run, "Answer")).toBe(
    "1 of 2 tests keeps 75% of the 4 covered lines, in 1.5 s of 38.3 s",
  );
  expect(row(run, "100% is")).toMatch(/what the whole suite covers/);
  expect(row(run, "Uncovered")).toBe("1 covered line: 1 in b.js");
});

describe("--rows gives the input's own columns for", () => {
  test.each([
    [
      "a row a set",
      SETS,
      `${COVER} --target 80%`,
      "id,owner,items,cost\nA,ann,x y z,3\nB,bo,z w,2\n",
    ],
    [
      "a row a pair",
      "set,item\nA,x\nB,x\nA,y\n",
      "--oracle coverage --target 100%",
      "set,item\nA,x\nA,y\n",
    ],
    [
      "rows without ids",
      "u,v\n1.0,0\n1.00,1\n0,1\n",
      "--oracle facility-location --budget 1",
      "u,v\n1.00,1\n",
    ],
    [
      "records",
      '{"id":"=1","items":[1],"by":"ann"}\n',
      "--oracle coverage --target 1",
      "id,items,by\n'=1,[1],ann\n",
    ],
  ])("%s", async (_, text, flags, rows) => {
    expect((await solve("input.txt", text, flags, "--rows")).stdout).toBe(rows);
  });
});

test("a warning comes when any one point reaches the target, and only then", async () => {
  const flags = "--oracle facility-location --target 95%";
  const alike = await solve(
    "alike.csv",
    "u,v\n500.5,300\n501.5,301\n502.5,299\n499.5,302\n",
    flags,
  );
  expect(alike.stderr).toMatch(
    /Any one point alone reaches the target.*--radius.*--similarity gaussian/,
  );
  const hub = await solve("hub.txt", "a b\na c\na d\n", "--oracle dominating --target 100%");
  expect(hub.stderr).toBe("");
});

test("a warning comes when influence would flow from followers, and only then", async () => {
  const flags = "--oracle influence --directed --header --budget 1";
  const against = await solve("follows.csv", "follower,followed\na,b\nc,b\n", flags);
  const along = await solve("followed.csv", "followed,follower\nb,a\nb,c\n", flags);
  expect(against.stderr).toMatch(/here is "follower". To reverse it, give --source-column/);
  expect(along.stderr).not.toMatch(/To reverse it/);
});

test("long labels are cut where they are alike, never where they differ", () => {
  const [start, end] = ["tests/test_filters.py::".repeat(9), "-same-ending".repeat(9)];
  const labels = ["a", "b", "c"].map((middle) => `${start}[${middle}]${end}`);
  const cut = cutApart([...labels, "short"], 60);
  expect(cut.map((label) => /\[.\]|short/.exec(label)?.[0])).toEqual([
    "[a]",
    "[b]",
    "[c]",
    "short",
  ]);
  expect(Math.max(...cut.map((label) => label.length))).toBeLessThanOrEqual(60);
  expect(wrapped("abcdefg", 3)).toEqual(["abc", "def", "g"]);
  expect(wrapped("a/b::cde_f", 7)).toEqual(["a/b::", "cde_f"]);
});
