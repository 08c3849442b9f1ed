import { SubcoverError } from "@subcover/core";
import { COVERAGE_PY, ISTANBUL, LCOV, otherReport, STRYKER } from "../formats/test-reports";
import { withSubject } from "../opened";
import { atPath, sizeOf } from "./file";

/** True if a plain file is a report of a test run, and so settles the oracle. */
export async function isTestReport(path: string): Promise<boolean> {
  try {
    if (sizeOf(path) === undefined) return false;
    return await withSubject(atPath(path)(undefined), {}, (subject) => {
      const marked = [COVERAGE_PY, LCOV, ISTANBUL, STRYKER].some((format) =>
        format.marked(subject),
      );
      return Promise.resolve(marked || otherReport(subject) !== undefined);
    });
  } catch (error) {
    // Reading the file will say what is wrong with it.
    if (error instanceof SubcoverError || (error instanceof Error && "syscall" in error))
      return false;
    throw error;
  }
}
