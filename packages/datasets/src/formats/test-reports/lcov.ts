// An lcov tracefile. Source: geninfo(1), "Tracefile format". TN names the test of all the sections
// up to the next TN, and a section runs from SF to end_of_record.
import { show } from "@subcover/core/internal";
import { counted } from "../../account";
import type { Subject } from "../../subject";
import { blocks, LINES } from "../../text/blocks";
import { Reading } from "../../text/reading";
import { detached } from "../../xml/scan";
import { noTests, REPORT_FOR_EACH, type Criterion, type SourceFile, type Suite } from "./suite";

/** For each kind of record that counts hits: what it counts, and its layout. */
const COUNTS: ReadonlyMap<string, readonly [Criterion, RegExp, place: number, hits: number]> =
  new Map([
    ["DA", ["lines", /^(\d+),([^,]+)(,|$)/, 1, 2]],
    ["BRDA", ["branches", /^(\d+,[^,]+,.+),([^,]+)$/, 1, 2]],
    ["FNDA", ["functions", /^([^,]+),(.+)$/, 2, 1]],
    ["FNA", ["functions", /^\d+,([^,]+),(.+)$/, 2, 1]],
  ]);

class Tracefile {
  /** The sections that no test's name stands before. */
  unnamed: number = 0;
  hasBranches: boolean = false;
  file: SourceFile | undefined;
  private test: number | undefined;
  private readonly wanted: ReadonlySet<Criterion>;

  constructor(
    private readonly suite: Suite,
    private readonly reading: Reading,
  ) {
    this.test = suite.sole;
    this.wanted = suite.criteria(["lines", "branches", "functions"]);
  }

  read(line: string): void {
    if (line === "end_of_record") this.file = undefined;
    if (line === "" || line === "end_of_record" || line.startsWith("#")) return;
    const colon = line.indexOf(":");
    const kind = line.slice(0, Math.max(0, colon));
    const rest = line.slice(colon + 1);
    const layout = COUNTS.get(kind);
    if (layout) this.count(line, layout[0], layout[1].exec(rest), layout[2], layout[3]);
    else if (kind === "TN")
      this.test = rest === "" ? this.suite.sole : this.suite.test(detached(rest.trim()));
    else if (kind === "SF") {
      if (this.file)
        throw this.reading.refusal("the section before this one lacks its end_of_record");
      this.file = this.suite.file(detached(rest));
      if (this.test === undefined) this.unnamed++;
    } else if (!/^[A-Z]+$/.test(kind)) throw this.malformed(line);
  }

  private count(
    line: string,
    criterion: Criterion,
    fields: string[] | null,
    placeAt: number,
    hitsAt: number,
  ): void {
    const hits = fields?.[hitsAt] === "-" ? 0 : Number(fields?.[hitsAt]);
    if (!fields || Number.isNaN(hits)) throw this.malformed(line);
    if (!this.file)
      throw this.reading.refusal(`${show(line)} stands outside a section, which starts with SF`);
    if (hits <= 0 || this.test === undefined) return;
    this.hasBranches ||= criterion === "branches";
    if (!this.wanted.has(criterion)) return;
    const place = fields[placeAt];
    const named =
      criterion === "lines"
        ? Number(place)
        : criterion === "branches"
          ? place.replace(",", " branch ").replace(",", ".")
          : detached(place);
    this.suite.cover(this.test, this.file.item(named));
  }

  private malformed(line: string): Error {
    return this.reading.refusal(
      `expected a record of lcov, such as DA:12,1, but found ${show(line)}`,
    );
  }
}

export async function readLcov(subject: Subject, suite: Suite): Promise<void> {
  const reading = new Reading(subject.account);
  const tracefile = new Tracefile(suite, reading);
  for await (const block of blocks(subject.input.bytes(), LINES, reading)) {
    for (const line of reading.decode(block).slice(0, -1).split("\n")) {
      reading.line++;
      tracefile.read(line.trim());
    }
    await subject.turn();
  }
  if (tracefile.file)
    throw reading.refusal("the last section lacks its end_of_record; the file may be cut short");
  if (suite.sole === undefined && suite.testCount < 2) {
    throw noTests(
      subject,
      `name each test's run with: lcov --capture --test-name NAME, and join the files; or ${REPORT_FOR_EACH}`,
    );
  }
  if (tracefile.unnamed > 0)
    subject.account.note(
      `Not read, for want of a test's name in TN: ${counted(tracefile.unnamed, "section")}.`,
    );
  if (tracefile.hasBranches) suite.noteBranches();
}
