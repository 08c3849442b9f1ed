// Finds a test's duration by its name, which each tool spells in its own way:
//   pytest             tests/test_api.py::TestApi::test_x[a.b]
//   its JUnit XML      classname tests.test_api.TestApi, name test_x[a.b]
//   coverage.py alone  test_api.TestApi.test_x, for all of its parameters
//   vitest and jest    /project/tests/api.test.ts, or one of its tests
// Each becomes a path with slashes. Two match if one ends with the other, as tools differ in the
// folder that they start from. A file, class or function takes as long as all the tests within it.
import type { Id } from "@subcover/core";
import { badOption, isAmount, show } from "@subcover/core/internal";
import { counted, type Account } from "../../account";
import { someOf } from "./some-of";

/** How long a test took. */
export interface TestDuration {
  readonly name: string;
  /** Its class or module, as JUnit's `classname` gives it. */
  readonly suite?: string;
  readonly file?: string;
  readonly duration: number;
  readonly skipped?: boolean;
}

/** How long the tests of one run took. */
export interface Durations {
  /** Such as "s" or "ms". */
  readonly unit: string;
  readonly tests: readonly TestDuration[];
  /** Each test file's time by its path. Default: the sum for its tests. */
  readonly files?: readonly TestDuration[];
}

/** A path is matched by at most this many of its last parts. */
const MAX_PARTS = 16;

/** What the name of a report adds to its test's. */
const REPORT_EXTENSION = /\.(json|info|lcov|txt|coverage)(\.gz)?$/;

/** Tests that one name stands for. */
interface Entry {
  duration: number;
  readonly tests: number[];
}

/** An end of some paths: the entry of the shortest, or null if two are as short. */
interface Ending {
  readonly dropped: number;
  readonly entry: Entry | null;
}

const isScript = (name: string): boolean => /\.[cm]?[jt]sx?$/.test(name);
const filePath = (name: string): string => name.replaceAll("\\", "/").replace(/^\.?\//, "");
const titlePath = (title: string): string => title.replace(/ [>›] /g, " ").trim();

/** A name of Python or Java as a path. Its parameters stay as they are. */
function dottedPath(name: string): string {
  const end = name.includes("[") ? name.indexOf("[") : name.length;
  return (
    filePath(titlePath(name.slice(0, end)))
      .replace(/\.py(?=::|$)/, "")
      .replace(/::|[.#]/g, "/") + name.slice(end)
  );
}

function endings(path: string): string[] {
  const parts = path.split("/");
  return parts
    .slice(-MAX_PARTS)
    .map((_, index) => parts.slice(-1 - index).join("/"))
    .reverse();
}

/** The paths of a test, and of all that hold it. */
function pathsOf({ file, suite = "", name }: TestDuration): string[] {
  const script = [file ?? "", suite].find(isScript) ?? (suite === "" ? file : undefined);
  if (script !== undefined) return [`${filePath(script)}/${titlePath(name)}`, filePath(script)];
  const own = dottedPath(suite === "" || suite === name ? name : `${suite}.${name}`);
  const parts = own.split("[", 1)[0].split("/", MAX_PARTS);
  return [...new Set([own, ...parts.map((_, index) => parts.slice(0, index + 1).join("/"))])];
}

/** The paths that an element's id may stand for. */
function readingsOf(id: string): string[] {
  const [file, ...title] = id.split("::");
  const plain =
    title.length > 0 ? `${filePath(file)}/${titlePath(title.join("::"))}` : filePath(titlePath(id));
  return [
    plain,
    dottedPath(id),
    ...(title.length > 0 && isScript(file) ? [dottedPath(title.join("::"))] : []),
  ];
}

/** lcov allows a test's name only letters, digits and "_". */
const flattened = (path: string): string => path.replace(/\W+/g, "_").replace(/_$/, "");

function isList(list: unknown): boolean {
  const isTimed = (test: Partial<TestDuration> | null): boolean =>
    typeof test?.name === "string" &&
    isAmount(test.duration) &&
    [test.suite, test.file].every((name) => typeof (name ?? "") === "string");
  return Array.isArray(list) && list.every(isTimed);
}

export class Timetable {
  private readonly entries: Map<string, Entry> = new Map();
  private readonly ends: Map<string, Ending> = new Map();
  private flatEnds: Map<string, Ending> | undefined;
  private readonly matched: Set<Entry> = new Set();
  private readonly found: Set<Id> = new Set();
  private readonly unmatched: Set<string> = new Set();
  private readonly mean: number;
  private fileCount: number | undefined;

  constructor(
    private readonly durations: Durations,
    private readonly defaultCost: number | undefined,
    private readonly account: Account,
  ) {
    const { tests, files = [], unit } = durations;
    if (typeof unit !== "string" || ![tests, files].every(isList))
      throw badOption("durations", "what readDurations gives", durations);
    tests.forEach((test, index) => {
      for (const path of pathsOf(test)) {
        this.entryAt(path).duration += test.duration;
        this.entryAt(path).tests.push(index);
      }
    });
    // A file's own time includes its hooks.
    for (const { name } of files) this.entryAt(filePath(name)).duration = 0;
    for (const { name, duration } of files) this.entryAt(filePath(name)).duration += duration;
    this.index(this.ends, (ending) => ending);
    const sum = (timed: readonly TestDuration[]): number =>
      timed.reduce((total, { duration }) => total + duration, 0);
    this.mean = sum(tests) / (tests.length || 1);
    account.terms = { element: ["test", "tests"], ...account.terms, costUnit: unit };
  }

  costOf(id: Id): number {
    const name = String(id);
    const entry = this.find(name) ?? this.find(name.replace(REPORT_EXTENSION, ""));
    if (entry) {
      this.matched.add(entry);
      this.found.add(id);
      return entry.duration;
    }
    this.unmatched.add(name);
    return this.defaultCost ?? this.meanFor(name);
  }

  /** After a pass, reports the names that did not match. `whole` is false for a part of the input. */
  report(whole: boolean): void {
    const { account, defaultCost, durations } = this;
    const label = ({ file, suite, name }: TestDuration): string =>
      [suite ?? file, name].filter(Boolean).join(" ");
    const unmatched = [...this.unmatched];
    if (
      whole &&
      unmatched.length > this.found.size &&
      (defaultCost === undefined || this.found.size === 0)
    ) {
      const example = durations.tests.at(0) ?? durations.files?.at(0);
      throw account.refusal(
        `\`costs\` has no duration for ${unmatched.length} of the ${counted(unmatched.length + this.found.size, "test")}, such as ${someOf(unmatched, 2)}; ` +
          `its names are like ${show(example && label(example))}. Time the same run${this.found.size > 0 ? ", or give `defaultCost`" : ""}`,
      );
    }
    if (unmatched.length > 0) {
      const cost = defaultCost === undefined ? "the mean; see `defaultCost`" : "`defaultCost`";
      account.note(
        `No duration matches ${counted(unmatched.length, "test")} (${someOf(unmatched, 5)}), so the cost of each is ${cost}.`,
      );
    }
    const used = new Set([...this.matched].flatMap(({ tests }) => tests));
    const spare = durations.tests.filter(({ skipped }, index) => !skipped && !used.has(index));
    if (whole && spare.length > 0) {
      account.note(
        `Timed, but not in the input, as happens to a test that covers nothing: ${counted(spare.length, "test")} (${someOf(spare.map(label), 3)}).`,
      );
    }
  }

  /** The mean duration of a test, or of a file if the name is one's. */
  private meanFor(name: string): number {
    const { tests } = this.durations;
    if (name.includes("::") || !/\.(py|[cm]?[jt]sx?)$/.test(name.replace(REPORT_EXTENSION, "")))
      return this.mean;
    this.fileCount ??= new Set(tests.map(({ file, suite }) => file ?? suite)).size;
    return (this.mean * tests.length) / (this.fileCount || 1);
  }

  private entryAt(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) this.entries.set(path, (entry = { duration: 0, tests: [] }));
    return entry;
  }

  private index(ends: Map<string, Ending>, keyOf: (ending: string) => string): Map<string, Ending> {
    for (const [path, entry] of this.entries) {
      endings(path).forEach((ending, dropped) => {
        const key = keyOf(ending);
        const known = ends.get(key);
        if (!known || dropped < known.dropped) ends.set(key, { dropped, entry });
        else if (dropped === known.dropped) ends.set(key, { dropped, entry: null });
      });
    }
    return ends;
  }

  private find(name: string): Entry | undefined {
    const paths = readingsOf(name);
    for (const path of paths) {
      const entry = this.entries.get(path) ?? this.ends.get(path)?.entry;
      if (entry) return entry;
    }
    for (const ending of paths.flatMap(endings)) {
      const entry = this.entries.get(ending);
      if (entry) return entry;
    }
    if (/\W/.test(name)) return undefined;
    return (
      (this.flatEnds ??= this.index(new Map(), flattened)).get(flattened(name))?.entry ?? undefined
    );
  }
}
