// Follows CONTRIBUTING.md in a folder outside the repository.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const guide = readFileSync(inRepository("CONTRIBUTING.md"), "utf8");
const blocks = (language) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms"))].map(
    (match) => match[1],
  );
const folder = mkdtempSync(join(tmpdir(), "subcover-guide-"));

function installPacked(name) {
  const tarball = join(folder, `${name}.tgz`);
  const home = join(folder, "node_modules/@subcover", name);
  execFileSync(inRepository("node_modules/.bin/pnpm"), ["pack", "--out", tarball], {
    cwd: inRepository(`packages/${name}`),
  });
  mkdirSync(home, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "-C", home, "--strip-components=1"]);
}

function run(line) {
  const [program, ...words] = line.split(" ");
  const script = program === "subcover" ? [inRepository("apps/cli/bin/subcover.cjs")] : [];
  return spawnSync(process.execPath, [...script, ...words], { cwd: folder, encoding: "utf8" });
}

beforeAll(() => {
  ["core", "oracles"].forEach(installPacked);
  for (const code of blocks("js")) writeFileSync(join(folder, code.match(/^\/\/ (\S+)/)[1]), code);
  writeFileSync(join(folder, "documents.jsonl"), blocks("jsonl")[0]);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const commands = blocks("sh").join("").trim().split("\n");

test.each(commands)("%s", (line) => {
  const { status, stdout, stderr } = run(line);
  expect(status, stdout + stderr).toBe(0);
});

test("the first solve chooses what the guide says", () => {
  const { stdout } = run(`${commands.find((line) => line.includes(" solve "))} --json`);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "reached",
    selected: ["guide", "survey"],
    cost: 2,
  });
});

test("the fault that the guide suggests is caught", () => {
  const broken = blocks("js")[0].replace("step(counts.get(topic) - 1)", "step(counts.get(topic))");
  writeFileSync(join(folder, "broken.mjs"), broken);
  const { status, stdout } = run("subcover check-oracle ./broken.mjs documents.jsonl");
  expect(status).toBe(1);
  expect(stdout).toMatch(/the loss of "(\w+)" from \{"\1"\}/);
});
