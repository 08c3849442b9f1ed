// coverage.py labels what it records with a context. pytest-cov makes three for a test, which end in
// "|setup", "|run" and "|teardown", and a static context of the whole run stands before each.
import { counted } from "../../account";
import type { Subject } from "../../subject";
import { someOf } from "./some-of";
import { noTests, type Suite } from "./suite";

const PHASE = /\|(setup|run|teardown)$/;

/** Stands for code that runs outside any test, such as on import. */
export const NO_TEST = -1;

export class Contexts {
  private readonly tests: Map<string, number> = new Map();
  private readonly testFiles: Set<string> = new Set();
  /** The static contexts, which label the code outside tests. */
  private readonly statics: ReadonlySet<string>;

  /** `names` holds all of the report's contexts. */
  constructor(
    private readonly suite: Suite,
    names: readonly string[],
  ) {
    const prefixes = new Set(names.map((name) => name.slice(0, Math.max(0, name.indexOf("|")))));
    this.statics = new Set(names.filter((name) => prefixes.has(name) && !name.includes("::")));
  }

  /** The number of the context's test, or `NO_TEST`. */
  testOf(context: string): number {
    if (this.suite.sole !== undefined) return this.suite.sole;
    if (context === "" || this.statics.has(context)) return NO_TEST;
    const bar = context.indexOf("|");
    const name = (
      bar > 0 && this.statics.has(context.slice(0, bar)) ? context.slice(bar + 1) : context
    ).replace(PHASE, "");
    if (name.includes("::")) this.testFiles.add(name.slice(0, name.indexOf("::")));
    const test = this.suite.test(name);
    this.tests.set(name, test);
    return test;
  }

  /** Refuses a report without tests, and notes one that measured the tests' own code. */
  check(subject: Subject, remedy: string): void {
    if (this.suite.sole !== undefined) return;
    if (this.tests.size < 2 && this.testFiles.size === 0) throw noTests(subject, remedy);
    const own = this.suite.paths.filter((path) => {
      const parts = path.split(/[\\/]/);
      return parts
        .slice(-16)
        .some((_, index) => this.testFiles.has(parts.slice(-1 - index).join("/")));
    });
    if (own.length === 0) return;
    subject.account.note(
      `The lines of ${counted(own.length, "test file")} count too (${someOf(own, 2)}), so few tests can be dropped; measure only the source, with pytest --cov=PACKAGE, and leave out tests inside it with coverage.py's omit.`,
    );
  }
}
