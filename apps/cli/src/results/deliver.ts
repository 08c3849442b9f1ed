// Where a result goes, and in which form.
import { extname } from "node:path";
import { flagOf, type Flags } from "../flags/flag";
import { isBuiltIn } from "../oracles/choose";
import { RUNNER_FLAG } from "../runners/flag";
import { explain, misuse, note } from "../terminal/messages";
import { print, tell } from "../terminal/streams";
import { isTerminal } from "../terminal/color";
import { doubtsAbout } from "./doubts";
import type { Origin } from "./origin";
import { succeeded, type Result } from "./result";
import { statusWords } from "./wording";

export type { Origin };

const FORMS = ["json", "csv", "ids", "rows", "lost", "geojson", "runner"] as const;

/** The flags that name a file to write. */
const FILE_FLAGS = ["out", "report", "checkpoint"] as const;

export type Form = (typeof FORMS)[number];

export interface OutputValues extends Partial<Record<Exclude<Form, "runner">, boolean>> {
  readonly runner?: string;
  readonly out?: string;
  readonly report?: string;
  readonly checkpoint?: string;
}

type Rendering = () => string | Promise<string>;

/** The ways in which one answer can be written. A form that is left out is written as `ids`. */
export type Renderings = Record<"text" | "ids" | "report", Rendering> &
  Partial<Record<Form, Rendering>> & {
    readonly npy?: () => Promise<Uint8Array>;
    /** One line for a person who watches while another form is printed. */
    readonly headline?: Rendering;
  };

export const OUTPUT_FLAGS = {
  json: { help: "print one JSON object, which the verify command can check" },
  csv: { help: "print the selection as CSV, with each element's contribution" },
  ids: { help: "print the selection, one id a line" },
  rows: { help: "print the chosen rows as CSV with their own columns, the most useful first" },
  lost: { help: "print the items that are left uncovered as CSV" },
  geojson: { help: "print the chosen sites as GeoJSON" },
  ...RUNNER_FLAG,
  out: {
    value: "file",
    help: "also save it: by the name's .json, .csv, .npy or .geojson, else as printed or as ids",
  },
  report: { value: "file", help: "also write a self-contained HTML page with charts" },
} satisfies Flags;

const printedForm = (values: OutputValues): Form | undefined => FORMS.find((form) => values[form]);

/** A name's extension decides, unless what is printed is of that kind already. */
function savedForm(out: string, values: OutputValues, { recipe }: Origin): Form | "report" {
  const printed = printedForm(values);
  const extension = extname(out).slice(1).toLowerCase();
  if (extension === "html") return "report";
  if (extension === "csv") return printed === "rows" || printed === "lost" ? printed : "csv";
  if (extension === "json") return printed === "geojson" ? printed : "json";
  if (extension === "geojson" && recipe.oracle === "radius") return extension;
  return extension === "ids" ? extension : (printed ?? "ids");
}

/** Refuses a form that a built-in oracle cannot give, before the run and not after it. */
function checkForm(values: OutputValues & { readonly oracle?: string }): void {
  const { oracle = "", lost, geojson } = values;
  if (!isBuiltIn(oracle)) return;
  if (geojson && oracle !== "radius") throw misuse("--geojson is for the radius oracle's sites");
  if (lost && !["coverage", "dominating", "radius"].includes(oracle))
    throw misuse("--lost needs an oracle that covers items, such as coverage or radius");
}

/** Refuses output flags that cannot work. Call it before the run, with the files that it reads. */
export async function checkOutput(values: OutputValues, inputs: readonly string[]): Promise<void> {
  const forms = FORMS.filter((form) => values[form]);
  if (forms.length > 1) {
    throw misuse(`${forms.map(flagOf).join(" and ")} cannot both be printed; save one with --out`);
  }
  checkForm(values);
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

async function save(path: string, text: string | Uint8Array): Promise<void> {
  const { writeAtomically } = await import("../output/atomic-file");
  await writeAtomically(path, [text]);
}

/** What would otherwise go unnoticed: a likely mistake, or what only the summary would say. */
async function remarks(
  [first, ...others]: readonly Result[],
  origin: Origin,
  form: Form | undefined,
): Promise<string[]> {
  if (first.stats.elements === 0 && first.stopped === null) return ["The input has no elements."];
  const alone = others.length === 0;
  const said = await doubtsAbout(first, origin);
  const complete = (first.status === "reached" || first.status === "solved") && !first.stopped;
  if (alone && form !== undefined && form !== "json" && !complete)
    said.push(`The status is ${first.status}: ${statusWords(first)}.`);
  return said;
}

/** Says so if a file's name promises a form that this answer does not have. */
function misnamed(values: OutputValues, origin: Origin, { npy }: Renderings): string[] {
  const { out = "" } = values;
  const extension = extname(out).toLowerCase();
  const lacking = extension === ".npy" ? !npy : savedForm(out, values, origin) !== "geojson";
  if (!lacking || ![".npy", ".geojson"].includes(extension)) return [];
  return [`This answer has no ${extension} form, so ${out} holds text.`];
}

/** Prints and saves an answer as the flags ask, and resolves to the exit code. */
export async function deliver(
  results: readonly Result[],
  origin: Origin,
  renderings: Renderings,
  values: OutputValues,
): Promise<number> {
  const form = printedForm(values);
  const watched = form !== undefined && isTerminal(process.stderr);
  if (watched) tell(`${origin.reading()}\n`);
  const { out, report } = values;
  const npy = extname(out ?? "").toLowerCase() === ".npy" ? renderings.npy : undefined;
  const render = (name: Form | "text" | "report"): string | Promise<string> =>
    (renderings[name] ?? renderings.ids)();
  await takeAll([
    async () => print(await render(form ?? "text")),
    async () => watched && renderings.headline && tell(`${await renderings.headline()}\n`),
    () => new Set([...origin.notes(), ...results.flatMap((result) => result.notes)]).forEach(note),
    async () =>
      out !== undefined && save(out, await (npy?.() ?? render(savedForm(out, values, origin)))),
    async () => report !== undefined && save(report, await render("report")),
    () => misnamed(values, origin, renderings).forEach(note),
    async () => (await remarks(results, origin, form)).forEach(note),
  ]);
  return results.every(succeeded) ? 0 : 1;
}
