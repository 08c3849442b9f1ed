import { statSync } from "node:fs";
import type { Element } from "@subcover/core";

/** A test file, or one test within it. */
export interface TestName {
  readonly file: string;
  readonly title: string | undefined;
}

/** What a report's own name adds to that of its test file. */
const REPORT_EXTENSION = /(?<=\.\w+)\.(json|info|lcov|txt|coverage)(\.gz)?$/;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * An id of `--each-file` lacks the folder that all tests share, but the report's path often has it,
 * as in reports/tests/a.js/lcov.info. If the test is found from here, it gets that folder back.
 */
function located(id: string, report: string): string {
  const file = id.replace(REPORT_EXTENSION, "");
  const above = report.slice(0, Math.max(0, `${report}/`.lastIndexOf(`/${id}/`))).split("/");
  const paths = above.map((_, index) => [...above.slice(-1 - index), file].join("/"));
  return [file, ...paths.filter((path) => !path.endsWith(report))].find(isFile) ?? file;
}

export function testNameOf(element: Element): TestName {
  const id = String(element.id);
  const { report } = element as { readonly report?: unknown };
  if (typeof report === "string" && !id.includes("::"))
    return { file: located(id, report), title: undefined };
  const at = id.indexOf("::");
  return at < 0
    ? { file: id, title: undefined }
    : { file: id.slice(0, at), title: id.slice(at + 2) };
}
