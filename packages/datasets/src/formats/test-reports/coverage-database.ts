// coverage.py's SQLite database, through sql.js. Source: its "Database schema" page, version 7.
// It holds lines as bit sets, or in branch mode arcs: steps from one line to the next, where a
// negative line is the entry or exit of a function. Only the source tells which arcs are branches.
import { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Database, SqlValue } from "sql.js";
import { mebibytes } from "../../limits";
import { missing } from "../../optional";
import type { Subject } from "../../subject";
import { Reading } from "../../text/reading";
import { Contexts, NO_TEST } from "./contexts";
import type { SourceFile, Suite } from "./suite";

const MAX_DATABASE = 2 ** 30;
const SCHEMA = 7;
const TABLES = ["coverage_schema", "meta", "file", "context", "line_bits", "arc"];

// Fetching rows one by one from WebAssembly costs several times as much as splitting their text.
const ARCS =
  "select file_id, context_id, group_concat(fromno || ',' || tono) from arc group by 1, 2";
const LINES = "select file_id, context_id, numbits from line_bits";

function* rowsOf(database: Database, query: string): Generator<SqlValue[]> {
  const statement = database.prepare(query);
  while (statement.step()) yield statement.get();
  statement.free();
}

/** A view could run any query, so each of the names must be a plain table. */
function checkSchema({ account }: Subject, database: Database): void {
  const plain =
    "select name from sqlite_master where type = 'table' and rootpage > 0 and sql like 'create table%'";
  const tables = [...rowsOf(database, plain)].flat();
  if (!TABLES.every((table) => tables.includes(table))) {
    throw account.refusal("this SQLite database is not coverage.py's; export its table as CSV");
  }
  const [[version] = []] = rowsOf(database, "select version from coverage_schema");
  if (version === SCHEMA) return;
  throw account.refusal(
    `the database has the schema ${show(version)}, not ${SCHEMA}; read the output of: coverage json --show-contexts`,
  );
}

function addLines(suite: Suite, test: number, file: SourceFile, bits: Uint8Array): void {
  for (let at = 0; at < bits.length; at++) {
    for (let byte = bits[at]; byte !== 0; byte &= byte - 1)
      suite.cover(test, file.item(8 * at + 31 - Math.clz32(byte & -byte)));
  }
}

async function readTables(subject: Subject, suite: Suite, database: Database): Promise<void> {
  checkSchema(subject, database);
  const [[hasArcs] = []] = rowsOf(database, "select value from meta where key = 'has_arcs'");
  const arcs = /^(1|true)$/i.test(String(hasArcs));
  const wanted = suite.criteria(
    arcs ? ["lines", "branches"] : ["lines"],
    arcs ? "" : "; for branches, run pytest with --cov-branch",
  );
  if (wanted.has("branches"))
    suite.itemNoun = wanted.has("lines")
      ? ["covered line or arc", "covered lines and arcs"]
      : ["covered arc", "covered arcs"];
  // A context may have recorded nothing, and is then in no other form of the report either.
  const used = `select id, context from context where id in (select context_id from ${arcs ? "arc" : "line_bits"})`;
  const names = [...rowsOf(database, used)];
  const contexts = new Contexts(
    suite,
    names.map(([, name]) => String(name)),
  );
  const tests = new Map(names.map(([id, name]) => [id, contexts.testOf(String(name))]));
  const files = new Map(
    [...rowsOf(database, "select id, path from file")].map(([id, path]) => [
      id,
      suite.file(String(path)),
    ]),
  );
  contexts.check(subject, "make one with: pytest --cov --cov-context=test");
  for (const [fileId, contextId, data] of rowsOf(database, arcs ? ARCS : LINES)) {
    const file = files.get(fileId);
    const test = tests.get(contextId);
    if (!file || test === undefined) throw new Error("a row names no file or no context");
    if (test === NO_TEST) continue;
    if (data instanceof Uint8Array) addLines(suite, test, file, data);
    else {
      const steps = JSON.parse(`[${data}]`) as number[];
      if (wanted.has("lines"))
        for (const line of new Set(steps)) if (line > 0) suite.cover(test, file.item(line));
      for (let at = 0; wanted.has("branches") && at < steps.length; at += 2)
        suite.cover(test, file.item(`${steps[at]}->${steps[at + 1]}`));
    }
    await subject.turn();
  }
  if (arcs) suite.noteBranches();
}

export async function readDatabase(subject: Subject, suite: Suite): Promise<void> {
  const { account, input, options } = subject;
  const { default: start } = await import("sql.js").catch(
    missing("sql.js", "coverage.py's database", account),
  );
  const [sql, file] = await Promise.all([start(), input.random()]);
  if (file.size > MAX_DATABASE) {
    throw new Reading(account).overLimit(
      `a database may be at most ${mebibytes(MAX_DATABASE)}; read the output of: coverage json --show-contexts`,
    );
  }
  const database = new sql.Database(await file.read(0, file.size));
  try {
    await readTables(subject, suite, database);
  } catch (error) {
    if (error instanceof SubcoverError || options.signal?.aborted) throw error;
    throw account.refusal(
      `the database is damaged or cut short: ${show((error as Error).message)}`,
    );
  } finally {
    database.close();
  }
}
