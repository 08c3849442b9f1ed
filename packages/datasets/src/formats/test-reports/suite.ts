import type { Id, SetElement } from "@subcover/core";
import { Interner, show } from "@subcover/core/internal";
import { setElement } from "../../elements";
import { dropRepeats, Pairs } from "../../gather/pairs";
import { membersOf } from "../../rows";
import type { SetOptions } from "../../options";
import type { Gathered } from "../../plan";
import type { Subject } from "../../subject";
import { idOf } from "../../text/words";

export type Noun = readonly [one: string, many: string];

/** What a report can record of the source. */
export type Criterion = "lines" | "branches" | "statements" | "functions";

const NOUNS: Readonly<Record<Criterion | "both", Noun>> = {
  lines: ["covered line", "covered lines"],
  branches: ["covered branch", "covered branches"],
  both: ["covered line or branch", "covered lines and branches"],
  statements: ["covered statement", "covered statements"],
  functions: ["covered function", "covered functions"],
};

/** Adds one report to a suite. */
export type ReportReader = (subject: Subject<SetOptions>, suite: Suite) => Promise<void>;

/** The items in one source file. Each is named "path:place". */
export class SourceFile {
  private readonly numbers: Map<string | number, number> = new Map();

  constructor(
    private readonly path: string | undefined,
    private readonly items: { readonly ids: Id[]; readonly files: (string | undefined)[] },
  ) {}

  /** The number of the item at a place, such as a line. */
  item(place: string | number): number {
    let number = this.numbers.get(place);
    if (number === undefined) {
      this.numbers.set(place, (number = this.items.files.push(this.path) - 1));
      this.items.ids.push(this.path === undefined ? place : [this.path, place].join(":"));
    }
    return number;
  }
}

/** Gathers which tests cover which items, from one report or from one for each test. */
export class Suite {
  testNoun: Noun = ["test", "tests"];
  itemNoun: Noun = ["item", "items"];
  /** Set while a report that is one test as a whole is read. */
  sole: number | undefined;
  private readonly tests: Interner = new Interner();
  private readonly files: Map<string | undefined, SourceFile> = new Map();
  private readonly items = { ids: [] as Id[], files: [] as (string | undefined)[] };
  private readonly pairs: Pairs = new Pairs();
  /** Fields that a test's element has besides its id, cost and items. */
  private readonly details: Map<number, object> = new Map();

  constructor(private readonly subject: Subject<SetOptions>) {}

  get testCount(): number {
    return this.tests.labels.length;
  }

  /** The number of the test with this name. */
  test(name: string, details?: object): number {
    if (this.sole !== undefined) return this.sole;
    const number = this.tests.numberOf(idOf(name));
    if (details) this.details.set(number, details);
    return number;
  }

  file(path: string | undefined): SourceFile {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = new SourceFile(path, this.items)));
    return file;
  }

  get paths(): string[] {
    return [...this.files.keys()].filter((path) => path !== undefined);
  }

  cover(test: number, item: number): void {
    this.pairs.add(test, item);
  }

  /** What is to count, among what a format `offers`. Its first offer is the default. */
  criteria(offers: readonly Criterion[], advice: string = ""): ReadonlySet<Criterion> {
    const { cover = offers[0] } = this.subject.options;
    const wanted: Criterion[] = cover === "both" ? ["lines", "branches"] : [cover];
    this.itemNoun = NOUNS[cover];
    if (wanted.every((criterion) => offers.includes(criterion))) return new Set(wanted);
    throw this.subject.account.misuse(
      `\`cover\` is ${show(cover)}, but for each test this report has only ${offers.join(", ")}${advice}`,
    );
  }

  /** Says that the report has branches, if the user has not chosen what counts. */
  noteBranches(): void {
    if (this.subject.options.cover !== undefined) return;
    this.subject.account.note(
      `The report has branches too, but only ${this.itemNoun[1]} count; see \`cover\`.`,
    );
  }

  finish(): Gathered<SetElement> {
    const { account, costs, options } = this.subject;
    const { labels } = this.tests;
    const { ids, files } = this.items;
    const lists = this.pairs.group(labels.length);
    dropRepeats(lists, ids.length);
    if (ids.length === 0 && /^(branches|functions)$/.test(options.cover ?? "")) {
      throw account.misuse(
        `\`cover\` is ${show(options.cover)}, but the report has no ${this.itemNoun[1]}`,
      );
    }
    Object.assign(account.facts, { items: ids.length, mergedRepeats: 0 });
    account.terms = { ...account.terms, element: this.testNoun, item: this.itemNoun };
    if (this.paths.length > 0)
      account.itemFiles = new Map(ids.map((id, item) => [id, files[item] ?? ""]));
    const prices = labels.map((id) => costs.of(id, undefined));
    const { details } = this;
    return {
      count: labels.length,
      size: lists.starts[labels.length] / labels.length,
      element: (test) =>
        Object.assign(
          setElement(labels[test], prices[test], membersOf(lists, test, ids)),
          details.get(test),
        ),
    };
  }
}

/** Reads one report that names its tests. */
export async function readSuite(
  subject: Subject<SetOptions>,
  read: ReportReader,
): Promise<Gathered<SetElement>> {
  const suite = new Suite(subject);
  await read(subject, suite);
  return suite.finish();
}

/** Refuses a report of a whole run. `remedy` says how to make one that will do. */
export function noTests({ account }: Subject, remedy: string): Error {
  return account.refusal(
    `this report has no per-test data, so it does not say which test covers what; ${remedy}`,
  );
}

/** How to get a report for each test file of a JavaScript project. */
export const REPORT_FOR_EACH =
  "save a report for each test file, as with: vitest run FILE --coverage --coverage.reporter=json --coverage.reportsDirectory=reports/FILE " +
  "(for jest: --coverageReporters=json --coverageDirectory=reports/FILE), and read the folder with `eachFile`";
