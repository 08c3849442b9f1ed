// The mutation-testing report schema, versions 1 and 2. A test covers the mutants that it kills.
import { counted } from "../../account";
import type { Subject } from "../../subject";
import { ParsedJson, type Fields } from "./parsed-json";
import { noTests, type Suite } from "./suite";

const REMEDY = "stryker run --coverageAnalysis perTest --disableBail --reporters json";

/** Lists the tests, by name, since their ids are serial numbers. Gives each one's number by its id. */
function listTests(json: ParsedJson, suite: Suite): Map<string, number> {
  const tests = Object.entries(json.object(json.root.testFiles ?? {}, '"testFiles"')).flatMap(
    ([file, entry]) =>
      json.array(json.object(entry, "a test file").tests, '"tests"').map((test) => {
        const { id, name = id } = json.object(test, "a test");
        return { id: json.text(id, "a test's id"), title: json.text(name, "a test's name"), file };
      }),
  );
  // Tests of one name in one file can only be run together, so they are one element.
  return new Map(
    tests.map(({ id, title, file }) => [id, suite.test(file ? `${file}::${title}` : title)]),
  );
}

function placeOf(json: ParsedJson, { id, location, mutatorName = "mutant" }: Fields): string {
  const name = `${json.text(mutatorName, "a mutator's name")} ${json.text(id, "a mutant's id")}`;
  if (location === undefined) return name;
  const { line } = json.object(json.object(location, "a location").start, "a position");
  return `${json.number(line, "a line")} ${name}`;
}

export async function readStryker(subject: Subject, suite: Suite): Promise<void> {
  const { account } = subject;
  const json = await ParsedJson.read(subject, "a mutation report");
  suite.itemNoun = ["killed mutant", "killed mutants"];
  const tests = listTests(json, suite);
  let mostKillers = 0;
  let unattributed = 0;
  let shared = false;
  for (const [path, entry] of Object.entries(json.object(json.root.files, '"files"'))) {
    for (const value of json.array(json.object(entry, "a file").mutants, '"mutants"')) {
      const mutant = json.object(value, "a mutant");
      if (mutant.status !== "Killed" && mutant.status !== "Timeout") continue;
      const killers = json
        .array(mutant.killedBy ?? [], '"killedBy"')
        .map((id) => json.text(id, "a test's id"));
      if (killers.length === 0) unattributed++;
      mostKillers = Math.max(mostKillers, killers.length);
      shared ||= Array.isArray(mutant.coveredBy) && mutant.coveredBy.length > 1;
      for (const id of killers)
        suite.cover(tests.get(id) ?? suite.test(id), suite.file(path).item(placeOf(json, mutant)));
    }
  }
  if (mostKillers === 0) throw noTests(subject, `make one with: ${REMEDY}`);
  if (unattributed > 0)
    account.note(
      `Left out, as they timed out or name no test that killed them: ${counted(unattributed, "mutant")}.`,
    );
  const { disableBail } = json.object(json.root.config ?? {}, '"config"');
  if (mostKillers === 1 && shared && disableBail !== true) {
    account.note(
      `Each mutant names only the first test that killed it, so fewer tests may do; run: ${REMEDY}.`,
    );
  }
}
