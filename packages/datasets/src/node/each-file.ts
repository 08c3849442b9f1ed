// Files as elements: one coverage report, or one plain list of items, for each test.
import { SubcoverError, type SetElement } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import { statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { counted, type Account } from "../account";
import type { Dataset } from "../dataset";
import { SETS } from "../families";
import { someOf } from "../formats/test-reports/some-of";
import { COVERAGE_PY, ISTANBUL, LCOV, STRYKER } from "../formats/test-reports";
import type { FormatName } from "../formats/names";
import { open } from "../opened";
import type { Gathered } from "../plan";
import type { SetOptions } from "../reader-options";
import { Subject } from "../subject";
import { Input } from "../text/input";
import { originOf } from "../text/origin";
import { atPath } from "./file";
import { filesInFolder } from "./folder";

const REPORTS = { istanbul: ISTANBUL, lcov: LCOV, "coverage-py": COVERAGE_PY } as const;
const FORMATS = ["istanbul", "lcov", "coverage-py", "list"] as const;

type FileKind = (typeof FORMATS)[number];

function filesAt(path: string): string[] {
  const files = filesInFolder(path);
  if (files) return files;
  if (path !== "-" && statSync(path).isFile()) return [path];
  throw new SubcoverError("option", "`eachFile` takes files and folders, not a pipe", {
    file: path,
  });
}

/** Each file's path from the common folder, without the file's own name if all have the same. */
function namesOf(files: readonly string[]): string[] {
  const alike = files.length > 1 && files.every((file) => basename(file) === basename(files[0]));
  const paths = files.map((file) => resolve(file));
  let common = dirname(paths[0]);
  for (const path of paths)
    while (!path.startsWith(join(common, sep)) && common !== dirname(common))
      common = dirname(common);
  return paths.map((path) =>
    (relative(common, alike ? dirname(path) : path) || basename(path)).replaceAll(sep, "/"),
  );
}

async function subjectAt(
  file: string,
  options: SetOptions<FormatName>,
): Promise<Subject<SetOptions<FormatName>>> {
  const { encoding, signal, cover } = options;
  return new Subject(await Input.open(atPath(file)(undefined), { encoding, signal }), {
    encoding,
    signal,
    cover,
  });
}

/** A test that covers nothing leaves an empty report, which only its name shows to be one. */
function kindOf(subject: Subject): FileKind {
  const reports = Object.entries(REPORTS);
  const { baseName } = subject.input;
  const found =
    reports.find(([, format]) => format.marked(subject)) ??
    reports.find(([, { named }]) => named?.test(baseName));
  return (found?.[0] as FileKind | undefined) ?? "list";
}

/** The files of one kind. Where there are reports, any other file is the tool's page or log. */
async function choose(
  files: readonly string[],
  options: SetOptions<FormatName>,
  account: Account,
): Promise<[FileKind, string[]]> {
  if (options.format === "list") return ["list", [...files]];
  const byKind = new Map<FileKind, string[]>(FORMATS.map((kind) => [kind, []]));
  for (const file of files) {
    const subject = await subjectAt(file, options);
    if (STRYKER.marked(subject))
      throw subject.account.misuse("this report names its tests; read it without `eachFile`");
    byKind.get(kindOf(subject))?.push(file);
  }
  const kinds = FORMATS.filter((kind) => kind !== "list" && byKind.get(kind)?.length);
  if (options.format === undefined && kinds.length > 1) {
    const found = kinds.map((kind) => `${byKind.get(kind)?.length} of ${kind}`).join(" and ");
    throw account.misuse(
      `there are reports in several formats, ${found}; choose one, as with \`format\` ${kinds[0]}`,
    );
  }
  const kind = (options.format as FileKind | undefined) ?? kinds.at(0) ?? "list";
  const chosen = byKind.get(kind) ?? [];
  if (chosen.length === 0) throw account.refusal(`no file here is a report in the format ${kind}`);
  const others = kind === "list" ? [] : (byKind.get("list") ?? []);
  if (others.length > 0)
    account.note(
      `Not read, as they are no reports: ${counted(others.length, "file")} (${someOf(others, 2)}); see \`format\`.`,
    );
  return [kind, chosen];
}

async function gather(
  paths: readonly string[],
  subject: Subject<SetOptions<FormatName>>,
): Promise<Gathered<SetElement>> {
  const { account, options } = subject;
  if (options.transpose) throw account.misuse("`transpose` does not apply with `eachFile`");
  const all = [...new Map(paths.flatMap(filesAt).map((file) => [resolve(file), file])).values()];
  if (all.length === 0) throw account.refusal("there are no files in this folder");
  const [kind, files] = await choose(all, options, account);
  const { Suite } = await import("../formats/test-reports/suite");
  const read =
    kind === "list"
      ? (await import("../formats/test-reports/item-list")).readItemList
      : await REPORTS[kind].load();
  const suite = new Suite(subject);
  const names = namesOf(files);
  account.facts.format = kind;
  if (kind === "list") suite.testNoun = ["file", "files"];
  else if (names.every((name) => /\.(py|[cm]?[jt]sx?)(\.\w+)*$/.test(name)))
    suite.testNoun = ["test file", "test files"];
  for (const [index, file] of files.entries()) {
    suite.sole = undefined;
    suite.sole = suite.test(names[index], { report: file.replaceAll(sep, "/") });
    const own = await subjectAt(file, options);
    await read(own, suite);
    for (const note of own.account.notes) account.note(note);
    await subject.turn();
  }
  return suite.finish();
}

/**
 * Opens files, and all the files under folders, as one set each: a coverage report of one test, or a
 * list of items, one a line. A set's id is its file's path from the files' common folder.
 */
export function openEachFile(
  paths: readonly string[],
  options: SetOptions<FormatName> = {},
): Promise<Dataset<SetElement>> {
  const given: unknown = paths;
  if (
    !Array.isArray(given) ||
    given.length === 0 ||
    !given.every((path) => typeof path === "string" && !path.includes("\0"))
  ) {
    return Promise.reject(badOption("paths", "a list of files or folders", paths));
  }
  const family = {
    ...SETS,
    formats: FORMATS,
    plan: (subject: Subject<SetOptions<FormatName>>) => gather(paths, subject),
  };
  return open(
    family,
    (name) => originOf("", name ?? (paths.length === 1 ? paths[0] : "the files")),
    options,
  );
}
