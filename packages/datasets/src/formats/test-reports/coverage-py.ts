import { startsWith } from "../../text/ascii";
import { readDatabase } from "./coverage-database";
import { readCoverageJson } from "./coverage-json";
import { SQLITE_MARK } from "./index";
import type { ReportReader } from "./suite";

export const readCoveragePy: ReportReader = (subject, suite) =>
  (startsWith(subject.input.head, SQLITE_MARK) ? readDatabase : readCoverageJson)(subject, suite);
