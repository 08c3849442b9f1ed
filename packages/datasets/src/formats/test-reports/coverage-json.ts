// The output of `coverage json --show-contexts`: files → path → contexts → line → [context, …].
// It spells out a test's name at every line, so it is streamed and each name is kept once.

import { Pairs } from "../../gather/pairs";
import type { Subject } from "../../subject";
import { Contexts, NO_TEST } from "./contexts";
import { RepeatedNames } from "./repeated-names";
import type { Suite } from "./suite";
import { walkJson } from "./walk-json";

/** A report that is one test needs no contexts. */
function readWhole(subject: Subject, suite: Suite, test: number): Promise<void> {
  const wanted = suite.criteria(["lines", "branches"]);
  return walkJson(subject, (path, cursor) => {
    const field = path.length === 3 && path[0] === "files" ? path[2] : undefined;
    const places: (string | number)[] = [];
    if (field === "executed_branches") suite.noteBranches();
    if (field === "executed_lines" && wanted.has("lines"))
      cursor.entries(() => places.push(cursor.id("a line", false)));
    else if (field === "executed_branches" && wanted.has("branches"))
      cursor.entries(() => places.push(cursor.numbers().join("->")));
    else cursor.skip();
    for (const place of places) suite.cover(test, suite.file(path[1]).item(place));
  });
}

export async function readCoverageJson(subject: Subject, suite: Suite): Promise<void> {
  if (suite.sole !== undefined) return readWhole(subject, suite, suite.sole);
  suite.criteria(["lines"], "; the branches are in the database, .coverage");
  const names = new RepeatedNames();
  const lines: (readonly [path: string, line: string])[] = [];
  const pairs = new Pairs();
  await walkJson(subject, (path, cursor) => {
    if (path.length !== 4 || path[2] !== "contexts" || path[0] !== "files") return cursor.skip();
    const line = lines.push([path[1], path[3]]) - 1;
    cursor.entries(() => pairs.add(line, names.read(cursor, "a context")));
  });
  const contexts = new Contexts(suite, names.labels.map(String));
  // The report keeps no order of tests. That of their names keeps a file's tests together.
  for (const name of names.labels.map(String).sort()) contexts.testOf(name);
  const tests = names.labels.map((name) => contexts.testOf(String(name)));
  const { starts, members } = pairs.group(lines.length);
  lines.forEach(([path, line], index) => {
    let item: number | undefined;
    for (let at = starts[index]; at < starts[index + 1]; at++) {
      const test = tests[members[at]];
      if (test !== NO_TEST) suite.cover(test, (item ??= suite.file(path).item(line)));
    }
  });
  contexts.check(
    subject,
    "make one with: pytest --cov --cov-context=test, and read .coverage or the output of: coverage json --show-contexts",
  );
}
