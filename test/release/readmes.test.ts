// Runs every code block of every README and guide, in order. docs/releasing.md gives the rules.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { addGuideFiles } from "./support/guide-files";
import { blocksOf, exchangesOf, patternOf, squeezed } from "./support/markdown";
import { cli, clone, emptyFolder, emptyProject, packages, projectWith } from "./support/packed";
import { checkProgram, siblingsIn } from "./support/programs";
import { quote, shell } from "./support/shell";

/** These would run this test again. .ci/run runs them itself. */
const RUN_BY_CI = /^(npm test|p?npm run test:release|\.ci\/run) *(#.*)?$/gm;

const PAGES = "'*README.md' 'docs/guides/*.md' docs/command-line.md";
const readmes = (await shell(`git ls-files ${PAGES}`, clone)).trim().split("\n");

/** Pages that need the same packages, and run elsewhere, share one install. */
const installs = new Map();
function sharedProjectWith(names) {
  const key = [...new Set(names)].sort().join();
  if (!installs.has(key)) installs.set(key, key ? projectWith(names) : emptyProject());
  return installs.get(key);
}

/** Where a reader is: in a project with the package, among a guide's files, or in a clone. */
async function placeFor(readme, blocks) {
  const own = packages.find(({ path }) => path === dirname(readme));
  const names = blocks.flatMap(({ code }) => [
    ...siblingsIn(code),
    ...(/^(\$ )?subcover /m.test(code) ? [cli.name] : []),
  ]);
  if (own) names.push(own.name);
  const project = await (own ? projectWith : sharedProjectWith)(names);

  const guide = readme.startsWith("docs/guides/");
  const cwd = own ? project : guide || readme === "README.md" ? emptyFolder() : clone;
  if (readme === "README.md") await shell(`git clone -q ${quote(clone)} .`, cwd);
  if (guide) await addGuideFiles(basename(readme, ".md"), cwd);

  const prefix = emptyFolder();
  const bins = [join(prefix, "bin"), join(cwd, "bin"), join(project, "node_modules/.bin")].join(
    ":",
  );
  const exports = `export npm_config_prefix=${quote(prefix)} PATH=${quote(bins)}:$PATH`;
  const run = (script) => shell(`${exports}\n${script.replace(RUN_BY_CI, "")}`, cwd);
  return { project, cwd, run };
}

const RUNNERS = {
  js: (code, { project, cwd }) => checkProgram(code, project, cwd),
  sh: (code, { run }) => run(code),
  async console(code, { run }) {
    expect(code).toMatch(/^\$ /);
    for (const { command, shown } of exchangesOf(code)) {
      expect(squeezed(await run(command)), command).toMatch(patternOf(shown));
    }
  },
  python: (code, { run }) => run(`python -c ${quote(code)}`),
  json: (code) => JSON.parse(code),
};

test("the repository and each package have a README, and the guides are found", () => {
  const wanted = [
    "README.md",
    "docs/guides/place-sites.md",
    ...packages.map(({ path }) => `${path}/README.md`),
  ];
  expect(readmes).toEqual(expect.arrayContaining(wanted));
});

describe.each(readmes)("%s", (readme) => {
  const markdown = readFileSync(join(clone, readme), "utf8");
  const blocks = blocksOf(markdown).filter(({ language }) => language !== "text");
  let place;
  beforeAll(async () => {
    place = await placeFor(readme, blocks);
  });

  blocks.forEach(({ language, code }, i) => {
    test(`block ${i + 1}, ${language}`, async () => {
      expect(Object.keys(RUNNERS)).toContain(language);
      await RUNNERS[language](code, place);
    });
  });
});

test.each([
  ["a 1\nb 2", "a   1\n\nb 2\n", true],
  ["a … s\n...\nz", "a 0.3 s\nb\nc\nz\n", true],
  ["a 1", "a 12\n", false],
  ["a 1.5", "a 125\n", false],
  ["a …", "a 1\nb\n", false],
  ["…\nb\n…\na\n…", "a\nb\n", false],
])("shown output %j against %j: %s", (shown, output, matches) => {
  expect(patternOf(shown).test(squeezed(output))).toBe(matches);
});
