import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { runnerScript } from "../src/runners";
import { write } from "./support/command";
import { activeIds } from "./support/inputs";

const echo = write("echo.cjs", "console.log(JSON.stringify(process.argv.slice(2)));");
const elements = (ids) => ids.map((id) => ({ id }));

/** The arguments that the script gives to its runner, for each run. */
async function runs(runner, chosen, others = []) {
  const dataset = { rereadable: true, batches: () => [elements([...chosen, ...others])] };
  const script = await runnerScript(runner, elements(chosen).reverse(), dataset);
  expect(script).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  const env = { ...process.env, RUNNER: `node ${echo}` };
  const output = execFileSync("sh", [write("run.sh", script), "-x"], { env, encoding: "utf8" });
  return output
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

it("hands pytest each id as it is, in the suite's order", async () => {
  const ids = [...activeIds, "it's $(false) `false` \\ * %s é"].map((text) => `t.py::a[${text}]`);
  expect(await runs("pytest", [...ids, "-p.py::a"])).toEqual([[...ids, "./-p.py::a", "-x"]]);
});

it("runs nothing for an empty selection", async () => {
  expect(await runs("pytest", [], ["t.py::a"])).toEqual([]);
});

it("refuses an id that the runner does not know", async () => {
  await expect(runs("pytest", ["test_a.test_x"])).rejects.toThrow(/--cov-context=test/);
  await expect(runs("jest", ["t2"])).rejects.toThrow(/no test file/);
});

it("gives jest patterns that match the chosen files alone", async () => {
  const [chosen, others] = [
    ["a.test.js", "[id] (x).test.js"],
    ["x/a.test.js", "data.test.js", "a.test.jsx"],
  ];
  const [words] = await runs("jest", chosen, others);
  const pattern = new RegExp(words.slice(0, -1).join("|"));
  expect([...chosen, ...others].filter((file) => pattern.test(`/p/${file}`))).toEqual(chosen);
});

it("chooses tests within a file by their titles, in several runs if they are many", async () => {
  const titles = Array.from({ length: 1500 }, (_, i) => `adds (${i}) ${"x".repeat(90)}`);
  const all = await runs(
    "vitest",
    titles.map((title) => `a.test.js::${title}`),
    ["b.test.js::c"],
  );
  expect(all.map((words) => words.slice(0, 2))).toEqual(Array(2).fill(["run", "a.test.js"]));
  const patterns = all.map((words) => new RegExp(words[2].replace("--testNamePattern=", "")));
  const matches = (title) => patterns.filter((pattern) => pattern.test(title)).length;
  expect([titles[0], titles[1499], `${titles[0]}y`, "c"].map(matches)).toEqual([1, 1, 0, 0]);
});
