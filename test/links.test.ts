// Every link between the pages leads to a file, and to a heading if it names one.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const pages = execFileSync("git", ["ls-files", "*.md"], { cwd: root, encoding: "utf8" })
  .trim()
  .split("\n")
  .filter((page) => !/^api\/|fixtures\//.test(page) && existsSync(join(root, page)));

const proseOf = (path) => readFileSync(path, "utf8").replace(/^ *```[^]*?^ *```$/gm, "");

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (path) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

function isBroken(link, page) {
  const [file, anchor] = link.split("#");
  const path = join(root, file ? join(dirname(page), file) : page);
  return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
}

const linksOf = (page) =>
  (proseOf(join(root, page)).match(/(?<=\]\()[^)\s]+(?=\))|(?<= src=")[^"]+/g) ?? []).filter(
    (link) => !/^https?:/.test(link),
  );

test.each(pages)("%s has no broken link", (page) => {
  // A package's README is read on npm too, so it gives a page of the manual by its path.
  const paths = proseOf(join(root, page)).match(/(?<=`)docs\/[\w/-]+\.md(?=`)/g) ?? [];
  expect(linksOf(page).filter((link) => isBroken(link, page))).toEqual([]);
  expect(paths.filter((path) => isBroken(path, "README.md"))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const manual = pages.filter((page) => page.startsWith("docs/"));
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(manual));
});

test.each([
  ["docs/formats.md#ids-and-costs", false],
  ["docs/formats.md#ids", true],
  ["docs/format.md", true],
  ["#nowhere", true],
])("from the README, %s is broken: %s", (link, broken) => {
  expect(isBroken(link, "README.md")).toBe(broken);
});
