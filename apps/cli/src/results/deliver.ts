// Where a result goes, and in which form.
import { extname } from "node:path";
import type { Oracle } from "@subcover/core";
import { flagOf, type Flags } from "../flags/flag";
import { explain, misuse, note } from "../terminal/messages";
import { print, tell } from "../terminal/streams";
import { isTerminal } from "../terminal/color";
import { succeeded, type Result } from "./result";
import type { Recipe } from "./stored";
import { statusWords } from "./wording";

const FORMS = ["json", "csv", "ids"] as const;

/** The flags that name a file to write. */
const FILE_FLAGS = ["out", "report", "checkpoint"] as const;

export type Form = (typeof FORMS)[number];

export interface OutputValues extends Partial<Record<Form, boolean>> {
  readonly out?: string;
  readonly report?: string;
  readonly checkpoint?: string;
}

/** Where a result came from. */
export interface Origin {
  readonly recipe: Recipe;
  /** The input files, as they were given. */
  readonly files?: readonly string[];
  /** One line on how the input was understood. */
  reading(): string;
  /** What the reader assumed or passed over. */
  notes(): readonly string[];
  /** The oracle, once it has seen what it needs to. */
  readyOracle(): Promise<Oracle>;
}

/** The ways in which one answer can be written. */
export type Renderings = Record<Form | "text" | "report", () => string | Promise<string>>;

export const OUTPUT_FLAGS = {
  json: { help: "print one JSON object, which the verify command can check" },
  csv: { help: "print the selection as CSV, with each element's contribution" },
  ids: { help: "print the selection, one id a line" },
  out: {
    value: "file",
    help: "also save it: as JSON for .json, CSV for .csv, else as printed or as ids",
  },
  report: { value: "file", help: "also write a self-contained HTML page with charts" },
} satisfies Flags;

const printedForm = (values: OutputValues): Form | undefined => FORMS.find((form) => values[form]);

function savedForm(out: string, values: OutputValues): Form | "report" {
  const extension = extname(out).slice(1).toLowerCase();
  if (extension === "html") return "report";
  return FORMS.find((form) => form === extension) ?? printedForm(values) ?? "ids";
}

/** Refuses output flags that cannot work. Call it before the run, with the files that it reads. */
export async function checkOutput(values: OutputValues, inputs: readonly string[]): Promise<void> {
  const forms = FORMS.filter((form) => values[form]);
  if (forms.length > 1) {
    throw misuse(`${forms.map(flagOf).join(" and ")} cannot both be printed; save one with --out`);
  }
  const given = FILE_FLAGS.flatMap((flag) => {
    const path = values[flag];
    return path === undefined ? [] : [{ flag, path }];
  });
  if (given.length === 0) return;
  const { checkWritable, realPath } = await import("../output/atomic-file");
  for (const { flag, path } of given) {
    if (path === "-" || path === "") throw misuse(`${flagOf(flag)} needs a file's name`);
    const first = given.find((other) => realPath(other.path) === realPath(path))?.flag ?? flag;
    if (first !== flag) {
      const clash = `${flagOf(first)} and ${flagOf(flag)} name the same file`;
      throw misuse(`${clash}; ${flagOf(flag)} needs a file of its own`);
    }
    checkWritable(path, inputs);
  }
}

/** Takes every step even if some fail, so that one lost output does not lose the others. */
async function takeAll(steps: readonly (() => unknown)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  }
  failures.slice(0, -1).forEach(explain);
  if (failures.length > 0) throw failures.at(-1);
}

async function save(path: string, text: string): Promise<void> {
  const { writeAtomically } = await import("../output/atomic-file");
  await writeAtomically(path, [text]);
}

/** What would otherwise go unnoticed: an empty input, or a bare list that falls short. */
function remarks([first, ...others]: readonly Result[], form: Form | undefined): string[] {
  if (first.stats.elements === 0 && first.stopped === null) return ["The input has no elements."];
  const bare = others.length === 0 && (form === "csv" || form === "ids");
  const complete =
    (first.status === "reached" || first.status === "solved") && first.stopped === null;
  return bare && !complete ? [`The status is ${first.status}: ${statusWords(first)}.`] : [];
}

/** Prints and saves an answer as the flags ask, and resolves to the exit code. */
export async function deliver(
  results: readonly Result[],
  origin: Origin,
  renderings: Renderings,
  values: OutputValues,
): Promise<number> {
  const form = printedForm(values);
  if (form && isTerminal(process.stderr)) tell(`${origin.reading()}\n`);
  const { out, report } = values;
  await takeAll([
    async () => print(await renderings[form ?? "text"]()),
    () => {
      new Set([...origin.notes(), ...results.flatMap((result) => result.notes)]).forEach(note);
      remarks(results, form).forEach(note);
    },
    async () => out !== undefined && save(out, await renderings[savedForm(out, values)]()),
    async () => report !== undefined && save(report, await renderings.report()),
  ]);
  return results.every(succeeded) ? 0 : 1;
}
