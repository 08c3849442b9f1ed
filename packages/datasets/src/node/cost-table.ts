import { SubcoverError } from "@subcover/core";
import { checkOptions } from "../check-options";
import { readerFor } from "../formats/detect";
import { durationsFormat, timed } from "../formats/test-reports";
import { COSTS, withSubject } from "../opened";
import type { AmountOptions, Durations, ReadOptions } from "../options";
import { atPath, sizeOf } from "./file";
import { filesInFolder } from "./folder";

/** Joins the reports of several runs. Other files, such as a runner's logs, are passed over. */
async function joinedDurations(
  folder: string,
  files: readonly string[],
  options: AmountOptions,
): Promise<Durations> {
  const { durationsIn } = await import("../formats/test-reports/durations");
  const reports: Durations[] = [];
  for (const file of files) {
    const report =
      sizeOf(file) && (await withSubject(atPath(file)(undefined), options, durationsIn));
    if (report && (report.tests.length > 0 || report.files?.length)) reports.push(report);
  }
  const refusal = (cause: string): SubcoverError =>
    new SubcoverError("input", cause, { file: folder });
  if (reports.length === 0)
    throw refusal(
      "this folder has no tests' durations, as JUnit XML or as vitest's or jest's JSON",
    );
  const [{ unit }] = reports;
  if (reports.some((report) => report.unit !== unit))
    throw refusal("this folder has durations both as JUnit XML and as JSON; keep one kind");
  return {
    unit,
    tests: reports.flatMap((report) => report.tests),
    files: reports.flatMap((report) => report.files ?? []),
  };
}

/**
 * Reads a file of costs, or a file or folder of tests' durations, into the options that give them to
 * a reader. `idOption` is the caller's own name for the table's `idColumn`.
 */
export async function openCostOptions(
  path: string,
  options: AmountOptions,
  idOption: string,
): Promise<Omit<ReadOptions, "format">> {
  checkOptions(options, []);
  const files = filesInFolder(path);
  if (files) return { durations: await joinedDurations(path, files, options) };
  return withSubject(atPath(path)(options.name), options, async (subject) => {
    if (durationsFormat(subject)) return { durations: await timed(subject) };
    const read = await readerFor(subject, "amounts");
    const { amounts, source } = await read(subject, { ...COSTS, idOption });
    return { costs: amounts, costsSource: source };
  });
}
