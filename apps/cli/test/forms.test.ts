import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { subcover, write } from "./support/command";

const page = readFileSync(new URL("../../../docs/forms.md", import.meta.url), "utf8");
const sets = /^```jsonl\n(.*?)^```$/ms.exec(page)[1];
write("sets.jsonl", sets);
for (const [, name, text] of page.matchAll(/^```\w+ (\S+)\n(.*?)^```$/gms)) write(name, text);
write("times.csv", "item,times\na,3\nd,0\n");
const examples = [...page.matchAll(/^subcover (.*?) +# (.*)$/gm)].map((match) => match.slice(1));
const solve = (flags, options) => subcover(`solve sets.jsonl --oracle coverage ${flags}`, options);

test("the page has an example of each form", () => {
  expect(examples).toHaveLength(4);
});

test.each(examples)("%s selects %s, which verify accepts", (line, selected) => {
  const { code, json, stdout } = subcover(`${line} --json`);
  expect([code, json.selected]).toEqual([0, selected.split(" ")]);
  write("result.json", stdout);
  expect(subcover("verify sets.jsonl result.json --oracle coverage").code).toBe(0);
});

test("all the tables together, through a pipe and on two workers", () => {
  write("a-d.txt", "a\nd\n");
  const flags = "--times-file times.csv --groups groups.csv --group-target 100% --items a-d.txt";
  const expected = { status: "reached", selected: ["ab", "ac", "a"], lowerBound: 6 };
  const piped = subcover(`solve - --oracle coverage ${flags} --json`, { input: sets });
  expect(piped.json).toMatchObject(expected);
  expect(solve(`${flags} --workers 2 --json`).json).toMatchObject(expected);
});

test("an item that nothing covers makes the target infeasible, and is named", () => {
  write("more.txt", "a\nmissing\n");
  const { code, json } = solve("--items more.txt --target 100% --json");
  expect([code, json.status, json.unreachable.items]).toEqual([1, "infeasible", ["missing"]]);
});

test("the source files of a test report are its groups", () => {
  const record = (test, file, lines) =>
    `TN:${test}\nSF:${file}\n${lines.map((line) => `DA:${line},1\n`).join("")}end_of_record\n`;
  const tests = [
    record("big", "a.c", [1, 2, 3, 4, 5, 6]),
    record("rest", "a.c", [7]),
    record("small", "b.c", [1]),
  ];
  write("lcov.info", tests.join(""));
  const { json } = subcover("solve lcov.info --oracle coverage --group-target 70% --json");
  expect(json.selected).toEqual(["big", "small"]);
});

test.each([
  ["--times 1.5 --target 1", "--times must be a whole number"],
  ["--times 2 --times-file times.csv --target 1", "--times and --times-file cannot both"],
  ["--groups groups.csv --target 1", "--groups needs --group-target"],
  ["--group-target 80%", "--group-target needs --groups"],
  ["--groups groups.csv --group-target 80% --budget 3", "--group-target cannot be combined"],
  [
    "--groups groups.csv --group-target 80% --algorithm greedy",
    "--group-target cannot be combined",
  ],
  ["--items absent.txt --target 1", "absent.txt"],
])("refuses %s", (flags, message) => {
  const { code, stderr } = solve(flags);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("groups that match no item say so", () => {
  write("swapped.csv", "north,a\nsouth,b\n");
  const { json } = solve("--groups swapped.csv --group-target 50% --json");
  expect(json.status).toBe("unreached");
  expect(json.notes.join()).toMatch(/No item of .*groups.* is in the input/);
});

test("a budget that the pool cannot spend says so", () => {
  const lines = Array.from({ length: 400 }, (_, id) => `{"id":${id},"items":[${id}]}\n`);
  const line = "solve - --oracle coverage --budget 200 --max-retained 50 --json";
  const { json } = subcover(line, { input: lines.join("") });
  expect(json.notes.join()).toMatch(/too small to spend the budget/);
});

test("a file whose name promises a form that the answer lacks gets a note", () => {
  expect(solve("--target 100% --out sets.geojson").stderr).toMatch(/has no \.geojson form/);
});

test("--directed is no stray option to influence", () => {
  write("arcs.txt", "a b\nb c\n");
  const { json } = subcover("solve arcs.txt --oracle influence --directed --budget 1 --json");
  expect(json.selected).toEqual(["a"]);
  expect(json.notes.join()).not.toMatch(/directed/);
});
