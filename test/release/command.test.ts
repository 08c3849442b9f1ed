// The installed command, by each route that the READMEs give.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import {
  coverageDatabase,
  parquet,
  sheetOf,
  workbook,
} from "../../packages/datasets/test/containers";
import { cli, clone, emptyProject, packages, projectWith, readJson } from "./support/packed";
import { quote, shell } from "./support/shell";

const data = (name) => quote(join(clone, "node_modules/vega-datasets/data", name));
const spy = quote(`--import=${pathToFileURL(join(import.meta.dirname, "programs/spy.js"))}`);

const ROUTES = {
  "tarballs, with --ignore-scripts": () => projectWith([cli.name]),
  async "a git URL"() {
    const project = emptyProject();
    await shell(`npm install ${quote(`git+${pathToFileURL(clone)}`)}`, project);
    return project;
  },
};

describe.each(Object.keys(ROUTES))("from %s", (route) => {
  let project;
  beforeAll(async () => {
    project = await ROUTES[route]();
  });

  const subcover = (line) =>
    shell(`NODE_OPTIONS=${spy} node_modules/.bin/subcover ${line}`, project);
  const read = (name) => readFileSync(join(project, name), "utf8");

  /** Solves and verifies, and gives the words that the spy recorded. */
  async function solve(input, flags) {
    writeFileSync(join(project, "spy.txt"), "");
    await subcover(`solve ${input} ${flags} --effort 0.1 --out result.json`);
    const used = read("spy.txt");
    expect(readJson(project, "result.json").status).toBe("reached");
    await subcover(`verify ${input} result.json`);
    return used;
  }

  const routes = `${data("flights-airport.csv")} --oracle dominating`;
  const weather = `${data("seattle-weather.csv")} --oracle facility-location`;

  test("knows its version", async () => {
    expect(await subcover("--version")).toBe(`${cli.manifest.version}\n`);
  });

  test("solves a real file, and draws a report", async () => {
    await solve(routes, "--target 100% --report report.html");
    expect(read("report.html")).toContain("<svg");
  });

  test("reads shards on threads", async () => {
    expect(await solve(weather, "--target 99% --shards 2 --workers 2")).toContain("thread");
  });

  test("samples influence on threads", async () => {
    const input = `${data("flights-airport.csv")} --oracle influence`;
    expect(await solve(input, "--target 50% --workers 2")).toContain("thread");
  });

  test("compares points with SIMD", async () => {
    expect(await solve(weather, "--target 99%")).toContain("simd");
  });

  test("has the libraries for workbooks, Parquet and coverage.py's database", async () => {
    const inputs = {
      "sets.xlsx": workbook({
        Sets: sheetOf([
          ["element", "item"],
          ["a", "x"],
        ]),
      }),
      "sets.parquet": parquet({ id: ["a"], items: [["x"]] }),
      ".coverage": await coverageDatabase({ "t.py::a|run": "02" }),
    };
    for (const [name, bytes] of Object.entries(inputs)) {
      writeFileSync(join(project, name), bytes);
      await solve(`${name} --oracle coverage`, "--target 1");
    }
  });

  test("loads the user's own oracle", async () => {
    const selection =
      "{ value: 0, gain: () => 1, loss: () => 1, add() { this.value++; }, remove() { this.value--; } }";
    const oracle = `export default { name: "count", select: () => (${selection}) };`;
    writeFileSync(join(project, "count.mjs"), oracle);
    await subcover("generate sets --sets 100 --out sets.jsonl");
    await solve("sets.jsonl --oracle ./count.mjs", "--target 3");
  });
});

test("the root manifest asks for the same libraries as the packages in its bundle", () => {
  const root = readJson(clone, "package.json");
  const declared = { ...root.devDependencies, ...root.dependencies, ...root.peerDependencies };
  for (const { manifest } of packages) {
    const wanted = Object.entries({ ...manifest.dependencies, ...manifest.peerDependencies });
    const libraries = wanted.filter(([name]) => !name.startsWith("@subcover/"));
    expect(declared).toMatchObject(Object.fromEntries(libraries));
  }
  expect(root.version).toBe(cli.manifest.version);
});
