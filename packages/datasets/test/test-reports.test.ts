import { readCosts, readDurations, readSets } from "@subcover/datasets";
import { isTestReport } from "@subcover/datasets/internal";
import { openEachFile } from "@subcover/datasets/node";
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { coverageDatabase, database } from "./containers";
import { brief, chunked, refusal, scratch, sets } from "./support";

const file = scratch();
const notesOf = async (data, options?) => (await (await readSets(data, options)).inspect()).notes;

const coverageJson = (files, indent?) =>
  JSON.stringify(
    {
      meta: { show_contexts: true },
      files: Object.fromEntries(
        Object.entries(files).map(([path, contexts]) => [
          path,
          { executed_lines: [1], contexts, functions: { f: { contexts: { 99: ["ghost"] } } } },
        ]),
      ),
    },
    null,
    indent,
  );

describe("coverage.py", () => {
  it("joins a test's phases, and leaves out the code that runs on import", async () => {
    const fromJson = coverageJson({
      "a.py": {
        1: [""],
        2: ["t.py::a[x|run]|setup"],
        3: ["t.py::a[x|run]|run", ""],
        9: ["t.py::b|run"],
      },
    });
    const fromBits = await coverageDatabase({
      "": "0a",
      "t.py::a[x|run]|setup": "04",
      "t.py::a[x|run]|run": "08",
      "t.py::b|run": "0002",
    });
    for (const report of [fromJson, fromBits]) {
      const dataset = await readSets(report);
      expect(brief(await dataset.toArray())).toBe("t.py::a[x|run]=a.py:2,a.py:3 t.py::b=a.py:9");
      expect([...dataset.itemFiles.keys()]).toEqual(["a.py:2", "a.py:3", "a.py:9"]);
      expect(dataset.itemFiles.get("a.py:9")).toBe("a.py");
      expect(dataset.terms.item[1]).toBe("covered lines");
      expect(dataset.notes).toEqual([]);
      expect(await refusal(sets(report, { cover: "branches" }), "option")).toMatch(
        /has only lines/,
      );
    }
  });

  it("takes lines, arcs or both from a run with branches", async () => {
    const report = await coverageDatabase({
      "t.py::a|run": ["-1, 2", "2, 4"],
      "t.py::b|run": ["4, -1"],
    });
    const first = async (cover) => (await sets(report, { cover }))[0].items.join(" ");
    expect(await first(undefined)).toBe("a.py:2 a.py:4");
    expect(await first("branches")).toBe("a.py:-1->2 a.py:2->4");
    expect(await first("both")).toBe("a.py:2 a.py:4 a.py:-1->2 a.py:2->4");
    expect(await notesOf(report)).toEqual([expect.stringMatching(/branches too.*`cover`/)]);
    expect(await notesOf(report, { cover: "lines" })).toEqual([]);
  });

  it("takes a static context for no test, and notes when tests measure themselves", async () => {
    const report = coverageJson({ "/p/t.py": { 1: ["py3"], 2: ["py3|t.py::a|run"] } });
    expect(brief(await sets(report))).toBe("t.py::a=/p/t.py:2");
    expect(await notesOf(report)).toEqual([expect.stringMatching(/1 test file.*--cov=PACKAGE/)]);
  });

  it("streams JSON of many blocks to the sets that JSON.parse gives", () =>
    forSeeds(2, async (random, seed) => {
      const names = Array.from(
        { length: 300 },
        (_, i) => `t.py::n${'é"\\]} x'.repeat(random.below(9))}${i}`,
      );
      const expected = new Map();
      const contexts = {};
      for (let line = 1; line < 1500; line++) {
        const chosen = new Set(Array.from({ length: 40 }, () => names[random.below(300)]));
        contexts[line] = [...chosen].map((name) => `${name}|run`);
        for (const name of chosen)
          expected.set(name, [...(expected.get(name) ?? []), `a.py:${line}`]);
      }
      const bytes = Buffer.from(coverageJson({ "a.py": contexts }, seed - 1));
      expect(bytes.length).toBeGreaterThan(2 * 2 ** 20);
      const read = await sets(chunked(bytes, 9973));
      const listed = (pairs) => pairs.map((pair) => JSON.stringify(pair)).sort();
      expect(listed(read.map(({ id, items }) => [id, items]))).toEqual(listed([...expected]));
      await refusal(sets(bytes.subarray(0, -1)));
    }));

  it("refuses another database, and a view in place of a table", async () => {
    expect(await refusal(sets(await database("create table t (x)")))).toMatch(/not coverage.py's/);
    const view =
      "drop table arc; create view arc as select 1 file_id, 1 context_id, 1 fromno, 1 tono";
    expect(await refusal(sets(await coverageDatabase({ a: [] }, view)))).toMatch(
      /not coverage.py's/,
    );
  });
});

const section = (records) => `SF:a.c\n${records.split(" ").join("\n")}\nend_of_record\n`;

it("reads lcov, where a name holds until the next", async () => {
  const report = `TN:one\n${section("FNDA:1,A::f DA:1,2,abc DA:2,0 BRDA:1,0,0,1 BRDA:1,0,1,-")}${section("DA:3,1")}TN:two\n${section("DA:2,1 BRDA:1,0,1,4")}`;
  expect(brief(await sets(report.replaceAll("\n", "\r\n")))).toBe("one=a.c:1,a.c:3 two=a.c:2");
  expect(brief(await sets(report, { cover: "branches" }))).toBe(
    "one=a.c:1 branch 0.0 two=a.c:1 branch 0.1",
  );
  expect(brief(await sets(report, { cover: "functions" }))).toBe("one=a.c:A::f two=");
  expect(await refusal(sets(report.slice(0, -14)))).toMatch(/cut short/);
  expect(await refusal(sets(report.replace("DA:3,1", "DA:3")))).toMatch(
    /line 10: expected a record/,
  );
});

it("reads which tests kill which mutants", async () => {
  const mutants = [
    {
      id: "1",
      mutatorName: "Block",
      location: { start: { line: 4 } },
      status: "Killed",
      killedBy: ["0"],
      coveredBy: ["0", "1"],
    },
    { id: "2", status: "Survived", coveredBy: ["1"] },
    { id: "3", status: "Timeout" },
  ];
  const testFiles = {
    "a.test.js": {
      tests: [
        { id: "0", name: "adds up" },
        { id: "1", name: "idles" },
      ],
    },
  };
  const report = JSON.stringify({ files: { "a.js": { mutants } }, testFiles });
  expect(brief(await sets(report))).toBe("a.test.js::adds up=a.js:4 Block 1 a.test.js::idles=");
  expect(await notesOf(report)).toEqual([
    expect.stringMatching(/timed out.*1 mutant/),
    expect.stringMatching(/--disableBail/),
  ]);
});

const range = (line, column) => ({ start: { line, column }, end: { line, column: null } });
const istanbul = (s, b = [0, 0]) =>
  JSON.stringify({
    "/p/a.js": {
      path: "/p/a.js",
      statementMap: { 0: range(1, 0), 1: range(1, 9), 2: range(2, 0) },
      branchMap: { 0: { loc: range(2, 0), type: "if" } },
      s: { ...s },
      b: { 0: b },
    },
  });

it.each([
  ["a database", () => coverageDatabase({ "": "02" }), /--cov-context=test/],
  ["JSON", () => '{"meta": {}, "files": {"a.py": {"executed_lines": [1]}}}', /--show-contexts/],
  ["lcov", () => `TN:\n${section("DA:1,1")}`, /--test-name/],
  ["lcov with one name", () => `TN:all\n${section("DA:1,1")}`, /--test-name/],
  ["istanbul", () => istanbul([1, 1, 1]), /vitest run FILE/],
  ["a summary", () => '{"total": {"lines": {"total": 1, "pct": 100}}}', /eachFile/],
  ["Cobertura", () => '<?xml version="1.0" ?>\n<coverage line-rate="1"/>', /--cov-context=test/],
  ["Stryker", () => '{"files": {"a": {"mutants": [{"id": "1", "status": "Killed"}]}}}', /perTest/],
])(
  "refuses %s of a whole run, with the command that makes one for each test",
  async (_, make, command) => {
    const message = await refusal(sets(await make()));
    expect(message).toMatch(/no per-test data/);
    expect(message).toMatch(command);
    expect(await isTestReport(file("report", await make()))).toBe(true);
  },
);

it("takes no other input for a report", async () => {
  for (const text of [
    '{"files": ["a"], "meta": ["b"]}',
    '{"id": "a", "items": ["mutants"]}',
    "TN:1,x\nSF:2,y\n",
    '{"id": "a", "numTotalTests": 2, "testResults": ["x"]}',
    '{"m": {"path": "a"}, "s": {}, "items": [1]}',
  ]) {
    expect(await isTestReport(file("other", text))).toBe(false);
  }
  expect(await isTestReport(file("missing"))).toBe(false);
});

describe("each file", () => {
  function folder(name, files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(file(`${name}/${path}`)), { recursive: true });
      file(`${name}/${path}`, content);
    }
    return file(name);
  }
  const each = async (paths, options?) =>
    brief(await (await openEachFile(paths, options)).toArray());

  it("reads lists, named from their common folder", async () => {
    const lists = folder("lists", { "in/b": "x y\r\n\r\n7\n", "in/deep/a": "7", "in/empty": "" });
    expect(await each([lists])).toBe("b=x y,7 deep/a=7 empty=");
    expect(await each([`${lists}/in/b`, `${lists}/in/b`])).toBe("b=x y,7");
    expect(await refusal(each([lists], { cover: "lines" }), "option")).toMatch(/does not apply/);
    expect(await refusal(each([`${lists}/none`]))).toMatch(/none: there is no such file/);
    expect(await refusal(each([folder("binary", { a: "x\0" })]))).toMatch(/a: .*not text/);
  });

  it("asks which of several formats, and leaves off a name that all share", async () => {
    const reports = folder("reports", {
      "t/a.js/coverage-final.json": istanbul([1, 1, 0]),
      "t/a.js/lcov.info": section("DA:1,1"),
      "t/a.js/index.html": "<html>",
      "t/b.js/coverage-final.json": istanbul([0, 0, 3], [0, 3]),
      "t/b.js/lcov.info": "",
    });
    expect(await refusal(each([reports]), "option")).toMatch(
      /2 of istanbul and 2 of lcov.*`format`/,
    );
    expect(await each([reports], { format: "lcov" })).toBe("a.js=a.c:1 b.js=");
    expect(await each([reports], { format: "istanbul" })).toBe(
      "a.js=/p/a.js:1.0-1,/p/a.js:1.9-1 b.js=/p/a.js:2.0-2",
    );
    const both = await openEachFile([reports], { format: "istanbul", cover: "both" });
    expect(brief(await both.toArray())).toBe("a.js=/p/a.js:1 b.js=/p/a.js:2,/p/a.js:2.0-2 if 1");
    expect(both.notes).toEqual([expect.stringMatching(/no reports: 1 file .*index.html/)]);
    expect(both.terms.element[1]).toBe("test files");
  });
});

describe("durations", () => {
  const junit = (cases) =>
    `<testsuites><testsuite>${cases
      .map(
        ([suite, name, time, inner = ""]) =>
          `<testcase classname="${suite}" name="${name}" time="${time}">${inner}</testcase>`,
      )
      .join("\n")}</testsuite></testsuites>`;
  async function priced(ids, report, options = {}) {
    const text = ids.map((id) => JSON.stringify({ id, items: [1] })).join("\n");
    const dataset = await readSets(`${text}\n`, {
      durations: await readDurations(report),
      ...options,
    });
    return {
      costs: (await dataset.toArray()).map(({ cost }) => cost),
      notes: dataset.notes,
      unit: dataset.terms.costUnit,
    };
  }
  const PYTEST = junit([
    ["tests.test_a.TestA", "test_x[a &gt; b.c::d/e]", 1, "<system-out>\x1b[31m</system-out>"],
    ["tests.test_a.TestA", "test_x[a b.c::d/e]", 2],
    ["tests.test_a", "test_x", 4],
    ["tests.v1.2.test_a", "test_x", "8,5"],
    ["tests.test_a", "test_never", 0, "<skipped/>"],
  ]);

  it("matches pytest's ids to JUnit's names, whatever their parameters", async () => {
    const ids = ["TestA::test_x[a > b.c::d/e]", "TestA::test_x[a b.c::d/e]", "test_x"].map(
      (id) => `tests/test_a.py::${id}`,
    );
    expect(await priced([...ids, "tests/v1.2/test_a.py::test_x"], PYTEST)).toEqual({
      costs: [1, 2, 4, 8.5],
      notes: [],
      unit: "s",
    });
  });

  it("sums the tests of a function, class or file, from any folder", async () => {
    const ids = [
      "test_a.TestA.test_x",
      "/root/tests/test_a.py::TestA",
      "test_a.py",
      "tests_test_a_test_x",
    ];
    expect((await priced(ids, PYTEST)).costs).toEqual([3, 3, 7, 4]);
  });

  it("reports what matches nothing on either side, and refuses when most do not", async () => {
    const ids = ["tests/test_a.py::test_x", "tests/test_a.py::TestA", "tests/test_b.py::test_x"];
    expect(await priced(ids, PYTEST)).toMatchObject({
      costs: [4, 3, 15.5 / 5],
      notes: [
        expect.stringMatching(/1 test \("tests\/test_b.py::test_x"\).*mean/),
        expect.stringMatching(/1 test \("tests.v1.2.test_a test_x"\)/),
      ],
    });
    expect((await priced(ids, PYTEST, { defaultCost: 60 })).costs[2]).toBe(60);
    expect(await refusal(priced(["p", "q", ids[0]], PYTEST))).toMatch(
      /no duration for 2 of the 3 tests/,
    );
  });

  it("takes a file's own time from vitest's JSON, and tells files of one name apart", async () => {
    const result = (name, time, duration) => ({
      name,
      startTime: 100,
      endTime: 100 + time,
      assertionResults: [{ fullName: "sum adds 1.5", status: "passed", duration }],
    });
    const testResults = [
      result("/p/t/a.test.js", 10, 1),
      result("/p/t/x/a.test.js", 20, 2),
      result("/p/t/test.js", 40, 4),
    ];
    const report = JSON.stringify({ numTotalTestSuites: 3, testResults });
    expect(await priced(["a.test.js", "x/a.test.js", "test.js.json"], report)).toEqual({
      costs: [10, 20, 40],
      notes: [],
      unit: "ms",
    });
    expect((await priced(["t/x/a.test.js::sum adds 1.5"], report)).costs).toEqual([2]);
  });

  it("matches the JUnit XML of vitest and of jest-junit", async () => {
    const ids = ["t/a.test.js::sum adds 1.5", "t/b.test.js::b works"];
    const report = junit([
      ["t/a.test.js", "sum &gt; adds 1.5", 1],
      ["b works", "b works", 2],
    ]);
    expect((await priced(ids, report)).costs).toEqual([1, 2]);
  });

  it("refuses a bad time, another file, and a bad option", async () => {
    expect(
      await refusal(
        readDurations(
          junit([
            ["a", "b", 1],
            ["a", "c", -1],
          ]),
        ),
      ),
    ).toMatch(/line 2: the test "c"/);
    expect(await refusal(readDurations("id,cost\n"))).toMatch(/neither JUnit/);
    expect(await refusal(readCosts(PYTEST))).toMatch(/readDurations/);
    await refusal(sets("1 2\n", { durations: { unit: "s", tests: [{ name: "a" }] } }), "option");
  });
});
