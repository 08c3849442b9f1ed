// Reports that say what each test covers. A test is a set, and a line, branch or mutant an item.
import { jsonStart } from "../../json/start";
import type { Subject } from "../../subject";
import { startsWith } from "../../text/ascii";
import { xmlRoot } from "../../xml/root";
import type { FileFormat } from "../format";
import type { ReportReader } from "./suite";
import type { Durations } from "./timetable";

export const SQLITE_MARK = "SQLite format 3\0";

/** A format of report. `load` gives the reader that `eachFile` uses too. */
export interface ReportFormat extends FileFormat {
  marked(subject: Subject): boolean;
  load(): Promise<ReportReader>;
}

function report(format: Pick<ReportFormat, "marked" | "named" | "takes" | "load">): ReportFormat {
  return {
    ...format,
    reads: ["sets"],
    async readers() {
      const [{ readSuite }, read] = await Promise.all([import("./suite"), format.load()]);
      return { sets: (subject) => readSuite(subject, read) };
    },
  };
}

/** True for a JSON object that has the objects `fields`, and `key` somewhere near its start. */
function hasKey(subject: Subject, key: RegExp, ...fields: string[]): boolean {
  if (subject.input.head.find((byte) => byte > 32) !== /* { */ 123) return false;
  const start = jsonStart(subject);
  if (!start || !fields.every((field) => start.fields.get(field) === "object")) return false;
  return key.test(new TextDecoder().decode(subject.input.head.subarray(0, 2 ** 20)));
}

/** coverage.py's database, or its JSON. */
export const COVERAGE_PY: ReportFormat = report({
  takes: ["cover"],
  marked: (subject) =>
    startsWith(subject.input.head, SQLITE_MARK) ||
    hasKey(subject, /"(executed_lines|show_contexts)"\s*:/, "meta", "files"),
  load: async () => (await import("./coverage-py")).readCoveragePy,
});

/** A tracefile starts with a test's or a source file's name. */
export const LCOV: ReportFormat = report({
  takes: ["cover"],
  marked({ input }) {
    const first = input.lines.slice(0, 50).filter((line) => line !== "" && !line.startsWith("#"));
    return (
      /^(TN|SF):/.test(first[0] ?? "") &&
      first.some((line) => /^(DA:\d+,|end_of_record$|FN:\d+,|FNL:\d+,)/.test(line))
    );
  },
  named: /(^lcov\.info|\.lcov)$/,
  load: async () => (await import("./lcov")).readLcov,
});

/** istanbul's `coverage-final.json`, which vitest, jest, nyc and c8 write. */
export const ISTANBUL: ReportFormat = report({
  takes: ["cover"],
  marked: (subject) => hasKey(subject, /^\s*\{\s*"[^"]*"\s*:\s*\{[^]*"statementMap"\s*:\s*\{/),
  named: /^coverage-final\.json$/,
  load: async () => (await import("./istanbul")).readIstanbul,
});

/** The mutation-testing report schema, which Stryker writes for JavaScript, .NET and Scala. */
export const STRYKER: ReportFormat = report({
  marked: (subject) =>
    hasKey(subject, /"mutants"\s*:\s*\[/, "files") ||
    hasKey(subject, /"schemaVersion"\s*:/, "thresholds", "files"),
  load: async () => (await import("./stryker")).readStryker,
});

/** Which kind of file holds tests' durations, if this one does. */
export function durationsFormat(subject: Subject): "junit" | "json" | undefined {
  if (/^testsuites?$/.test(xmlRoot(subject) ?? "")) return "junit";
  const results =
    hasKey(subject, /"numTotalTestSuites"\s*:/) && jsonStart(subject)?.fields.has("testResults");
  return results ? "json" : undefined;
}

export async function timed(subject: Subject): Promise<Durations> {
  return (await import("./durations")).readDurationsOf(subject);
}

/** Advice for what a test run leaves that cannot be read as sets. It completes "this is …". */
export function otherReport(subject: Subject): string | undefined {
  if (durationsFormat(subject))
    return "a report of tests' durations; give it as `costs` beside a coverage report, or in a program read it with readDurations";
  const totals =
    xmlRoot(subject) === "coverage" ||
    hasKey(subject, /"lines"\s*:\s*\{\s*"total"[^}]{0,200}"pct"/, "total");
  if (!totals) return undefined;
  return "a coverage report with no per-test data; for Python run pytest --cov --cov-context=test and read .coverage, and otherwise save an lcov or istanbul report for each test and give `eachFile`";
}

/** Items, one a line. A file is one set, so it is read only with `eachFile`. */
export const ITEM_LIST: FileFormat = {
  reads: ["sets"],
  readers: {
    sets({ account }) {
      throw account.misuse("a list holds the items of one set; read several with `eachFile`");
    },
  },
};
