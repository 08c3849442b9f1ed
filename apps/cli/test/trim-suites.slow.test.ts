// Trims real suites, runs what was chosen, and asks the coverage tool itself what that covers.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { dataDir, dataFile } from "../../../test/support/data";
import { pythonWith } from "../../../test/support/python-tools";
import { folder, subcover, write } from "./support/command";

/** A project in a folder of its own. Its runner must not take itself for a part of this run. */
function project(name, files, runner) {
  const cwd = join(folder, name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    write(join(name, path), text);
  }
  const own = Object.entries(process.env).filter(([key]) => !/^(VITEST|NODE_V8)/.test(key));
  const env = { ...Object.fromEntries(own), RUNNER: runner };
  const json = (path) => JSON.parse(readFileSync(join(cwd, path), "utf8"));
  return {
    cwd,
    json,
    shell: (line) => execFileSync("sh", ["-c", line], { cwd, env, encoding: "utf8" }),
    /** Solves, and saves the script as chosen.sh. */
    trim(flags, runner) {
      const { code, stdout, stderr } = subcover(
        `solve ${flags} --runner ${runner} --out result.json`,
        { cwd },
      );
      expect(code, stderr).toBe(0);
      expect(stderr).not.toMatch(/No duration/);
      write(join(name, "chosen.sh"), stdout);
      return json("result.json");
    },
  };
}

const python = pythonWith("pytest_cov");

const PYTHON_FILES = {
  "shapes/__init__.py": "",
  "shapes/text.py": `
def kind(text):
    if "::" in text:
        return "scoped"
    if "|" in text:
        return "piped"
    if "'" in text:
        text = text.upper()
        return "quoted"
    return "plain"
`,
  "shapes/numbers.py": `
def clamp(x):
    if x < 0:
        x = 0
    return x

def start():
    return 1
`,
  "tests/test_all.py": `
import pytest
from shapes import numbers, text

@pytest.fixture
def started():
    return numbers.start()

class TestKind:
    @pytest.mark.parametrize("word", ["a::b.c", "x |run", "it's [$HOME] > *", "é b", "c d"])
    def test_kind(self, word):
        assert text.kind(word)

@pytest.mark.parametrize("x", [-1, -2, 3])
def test_clamp(x):
    assert numbers.clamp(x) >= 0

def test_started(started):
    assert started

def test_nothing():
    pass
`,
};

describe.skipIf(!python)("pytest", () => {
  const { cwd, json, shell, trim } = project("python", PYTHON_FILES, `${python} -m pytest`);
  const MEASURE = "-q -p no:cacheprovider --cov=shapes --cov-context=test --cov-report=";
  const reportOf = (data) => {
    shell(`${python} -m coverage json -q --show-contexts --data-file=${data} -o ${data}.json`);
    return Object.entries(json(`${data}.json`).files);
  };
  const testedLines = (report) =>
    report.flatMap(([path, { contexts }]) =>
      Object.keys(contexts).flatMap((line) =>
        contexts[line].some(Boolean) ? [`${path}:${line}`] : [],
      ),
    );
  function rerun({ selected }) {
    const output = shell(`COVERAGE_FILE=again sh chosen.sh ${MEASURE} --cov-branch`);
    expect(output).toContain(`${selected.length} passed`);
    return reportOf("again");
  }
  let whole;
  beforeAll(() => {
    shell(`$RUNNER ${MEASURE} --cov-branch --junitxml=junit.xml`);
    whole = reportOf(".coverage");
  });

  it("keeps the share of lines that it claims, and says of what", () => {
    const result = trim(".coverage --costs junit.xml --target 80%", "pytest");
    const all = testedLines(whole).length;
    expect(result.selected.length).toBeLessThan(7);
    expect(result.value).toBeGreaterThanOrEqual(0.8 * all);
    expect(testedLines(rerun(result))).toHaveLength(result.value);
    expect(subcover("verify .coverage result.json", { cwd }).code).toBe(0);
    const { stdout } = subcover("solve .coverage --costs junit.xml --target 80%", { cwd });
    expect(stdout.replace(/\s+/g, " ")).toContain(`of the ${all} covered lines`);
  });

  it("keeps every line and every branch", () => {
    const result = trim(".coverage --cover both --target 100%", "pytest");
    expect(result.selected).toHaveLength(7);
    const executed = (report) =>
      report.map(([, file]) => [file.executed_lines, file.executed_branches]);
    expect(executed(rerun(result))).toEqual(executed(whole));
  });

  it("keeps each file's share", () => {
    const kept = testedLines(rerun(trim(".coverage --group-target 60%", "pytest")));
    for (const file of ["text.py", "numbers.py"]) {
      const count = (lines) => lines.filter((line) => line.includes(file)).length;
      expect(count(kept)).toBeGreaterThanOrEqual(0.6 * count(testedLines(whole)));
    }
  });

  it("finds the same in the JSON, and in a database without branches", () => {
    shell(`COVERAGE_FILE=lines $RUNNER ${MEASURE}`);
    for (const report of ["lines", ".coverage.json"]) {
      const { value, selected } = trim(`${report} --target 100%`, "pytest");
      expect([value, selected.length]).toEqual([testedLines(whole).length, 6]);
    }
  });
});

it("trims a vitest suite to the files that it names, and no others", () => {
  const modules = fileURLToPath(new URL("../../../node_modules", import.meta.url));
  const calls = { "a.test.js": [1, 0], "data.test.js": [1], "[id] it's.test.js": [-1] };
  const testOf = (values, source) => `
    import { test } from "vitest";
    import { sign } from "${source}";
    test("signs", () => ${JSON.stringify(values)}.forEach(sign));`;
  const files = {
    "package.json": '{"type": "module"}',
    "src/sign.js":
      'export function sign(x) {\n  if (x > 0) return "+";\n  if (x < 0) return "-";\n  return "0";\n}\n',
    ...Object.fromEntries(
      Object.entries(calls).map(([name, values]) => [
        `tests/${name}`,
        testOf(values, "../src/sign.js"),
      ]),
    ),
    "tests/more/tests/a.test.js": testOf([0], "../../../src/sign.js"),
  };
  const { cwd, json, shell, trim } = project(
    "script",
    files,
    "node node_modules/vitest/vitest.mjs",
  );
  symlinkSync(modules, join(cwd, "node_modules"));
  const measure = (to) =>
    `--no-cache --coverage --coverage.reporter=json "--coverage.reportsDirectory=${to}"`;
  for (const path of Object.keys(files).filter((path) => path.startsWith("tests/"))) {
    shell(
      `$RUNNER run ${measure(`reports/${path}`)} "${path}"${path === "tests/a.test.js" ? " --exclude '**/more/**'" : ""}`,
    );
  }
  shell("$RUNNER run --no-cache --reporter=json --outputFile=times.json");

  const result = trim("reports --each-file --costs times.json --target 100%", "vitest");
  shell(`sh chosen.sh ${measure("again")} --reporter=json --outputFile=ran.json`);
  const ran = json("ran.json").testResults.map(({ name }) =>
    name.replace(/^.*?\/script\/tests\//, ""),
  );
  expect(ran.sort()).toEqual(result.selected.toSorted());
  expect(ran.length).toBeLessThan(4);
  const counts = Object.values(json("again/coverage-final.json")).flatMap(({ s }) =>
    Object.values(s),
  );
  expect(counts.filter(Boolean)).toHaveLength(result.value);
  expect(result.value).toBe(5);
}, 300_000);

describe.skipIf(!dataDir)("published suites", () => {
  const solve = (suite, input, costs, flags) =>
    subcover([
      "solve",
      dataFile(`tests/${suite}/${input}`),
      "--costs",
      dataFile(`tests/${suite}/${costs}`),
      "--json",
      ...flags.split(" "),
    ]).json;

  it.each(["dot-coverage.gz", "coverage.json.gz"])("finds jinja's optimum in %s", (input) => {
    const { value, cost, stats } = solve("jinja", input, "junit.xml", "--target 100%");
    expect([stats.elements, value, cost.toFixed(3)]).toEqual([910, 4492, "8.461"]);
  });

  it("finds immer's optimum", () => {
    const { value, cost, stats } = solve(
      "immer",
      "coverage",
      "vitest.json.gz",
      "--each-file --format istanbul --target 100%",
    );
    expect([stats.elements, value, Math.round(cost)]).toEqual([23, 911, 10_743]);
  });
});
