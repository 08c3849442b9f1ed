// The installed command, by each route that the docs give, with each current version of npm.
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
import { addGuideFiles } from "./support/guide-files";
import { shellWithNpm } from "./support/npm-versions";
import { cli, clone, emptyProject, install, packages, readJson } from "./support/packed";
import { quote } from "./support/shell";

const data = (name) => quote(join(clone, "node_modules/vega-datasets/data", name));
const spy = quote(`--import=${pathToFileURL(join(import.meta.dirname, "programs/spy.js"))}`);

const gitUrl = quote(`git+${pathToFileURL(clone)}`);

/** Each leaves the command in the project's node_modules/.bin or, if global, in its bin. */
const ROUTES = {
  "tarballs, with --ignore-scripts": (project, run) => install(project, [cli.name], run),
  "a git URL": (project, run) => run(`npm install --allow-git=all ${gitUrl}`, project),
  "a git URL, globally": (project, run) =>
    run(`npm_config_prefix=$PWD npm install -g --install-links --allow-git=all ${gitUrl}`, project),
};

// A git install takes longest, so each version makes one. The README's test makes a third.
describe.each([
  [11, "tarballs, with --ignore-scripts"],
  [11, "a git URL"],
  [12, "tarballs, with --ignore-scripts"],
  [12, "a git URL, globally"],
])("with npm %i, from %s", (version, route) => {
  const project = emptyProject();
  let run;
  beforeAll(async () => {
    const shell = await shellWithNpm(version);
    await ROUTES[route](project, shell);
    run = (script) => shell(`PATH=$PWD/bin:$PWD/node_modules/.bin:$PATH\n${script}`, project);
    expect(await run("command -v subcover")).toContain(project);
  });

  const subcover = (line) => run(`NODE_OPTIONS=${spy} subcover ${line}`);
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

  const weather = `${data("seattle-weather.csv")} --oracle facility-location`;

  test("knows its version", async () => {
    expect(await subcover("--version")).toBe(`${cli.manifest.version}\n`);
  });

  test("does the job of the guide to placing sites, with its map", async () => {
    await addGuideFiles("place-sites", project);
    const input = "candidates.csv --demand customers.csv --radius 100km";
    await solve(input, "--target 95% --report map.html");
    expect(read("map.html")).toContain("<svg");
  });

  test("proves with HiGHS that 20 vertices are the fewest that dominate a 9 by 9 grid", async () => {
    const edges = Array.from({ length: 81 }, (_, v) => [
      ...(v % 9 < 8 ? [`${v},${v + 1}`] : []),
      ...(v < 72 ? [`${v},${v + 9}`] : []),
    ]);
    writeFileSync(join(project, "grid.csv"), ["source,target", ...edges.flat(), ""].join("\n"));
    const boundWith = async (flags) => {
      const line = `solve grid.csv --oracle dominating --target 100% --effort 0 ${flags}`;
      await subcover(`${line} --out result.json`);
      return readJson(project, "result.json").lowerBound;
    };
    expect(await boundWith("")).toBeLessThan(20);
    expect(await boundWith("--prove")).toBe(20);
  });

  test("reads shards on threads", async () => {
    expect(await solve(weather, "--target 99% --shards 2 --workers 2")).toContain("thread");
  });

  test("draws a fixed sample for influence on threads", async () => {
    const input = `${data("flights-airport.csv")} --oracle influence --samples 100000`;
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
