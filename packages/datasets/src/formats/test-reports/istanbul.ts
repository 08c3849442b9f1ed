// istanbul's JSON: for each file, maps from an index to a place in the source, and counts by the
// same indices. An item is named by its place, since V8's reports number the places afresh in each run.
import type { Subject } from "../../subject";
import { ParsedJson, type Fields } from "./parsed-json";
import { noTests, REPORT_FOR_EACH, type Criterion, type Suite } from "./suite";

/** The line of a range's start, and the range as "12.4-14.1". A source map may lose the columns. */
function placeOf(json: ParsedJson, range: unknown): [line: number, range: string] {
  const { start, end } = json.object(range, "a location");
  const [from, to] = [start, end].map((position) => json.object(position, "a position"));
  const text = ({ line, column }: Fields): string =>
    [line, column].filter((part) => typeof part === "number").join(".");
  return [json.number(from.line, "a line"), `${text(from)}-${text(to)}`];
}

/** The places that were reached in one file, and whether any branch was. */
function reached(
  json: ParsedJson,
  file: Fields,
  wanted: ReadonlySet<Criterion>,
): [places: (string | number)[], branches: boolean] {
  const places: (string | number)[] = [];
  const each = (
    counts: string,
    map: string,
    visit: (count: unknown, entry: Fields) => void,
  ): void => {
    const entries = json.object(file[map], `"${map}"`);
    for (const [index, count] of Object.entries(json.object(file[counts], `"${counts}"`))) {
      visit(count, json.object(entries[index], `an entry of "${map}"`));
    }
  };
  const isHit = (count: unknown): boolean => json.number(count ?? 0, "a count") > 0;
  if (wanted.has("lines") || wanted.has("statements")) {
    each("s", "statementMap", (count, range) => {
      if (isHit(count)) places.push(placeOf(json, range)[wanted.has("lines") ? 0 : 1]);
    });
  }
  if (wanted.has("functions")) {
    each("f", "fnMap", (count, { loc }) => {
      if (isHit(count)) places.push(`${placeOf(json, loc)[1]} function`);
    });
  }
  let branches = false;
  if (file.b === undefined && !wanted.has("branches")) return [places, branches];
  each("b", "branchMap", (counts, { loc, locations, type = "branch" }) => {
    json.array(counts, "a branch's counts").forEach((count, way) => {
      if (!isHit(count)) return;
      branches = true;
      if (!wanted.has("branches")) return;
      const [, range] = placeOf(json, loc ?? json.array(locations, '"locations"')[0]);
      places.push(`${range} ${json.text(type, "a branch's type")} ${way}`);
    });
  });
  return [places, branches];
}

export async function readIstanbul(subject: Subject, suite: Suite): Promise<void> {
  const test = suite.sole;
  if (test === undefined) throw noTests(subject, REPORT_FOR_EACH);
  const wanted = suite.criteria(["statements", "lines", "branches", "functions"]);
  const json = await ParsedJson.read(subject, "an istanbul report");
  for (const [path, value] of Object.entries(json.root)) {
    const entry = json.object(value, "a file's coverage");
    const [places, branches] = reached(json, json.object(entry.data ?? entry, '"data"'), wanted);
    const file = suite.file(path);
    for (const place of places) suite.cover(test, file.item(place));
    if (branches) suite.noteBranches();
  }
}
