import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** A copy of the built command, and a function that solves with it. */
function install() {
  const folder = mkdtempSync(join(tmpdir(), "subcover-cache-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const part of ["bin", "dist"]) {
    cpSync(new URL(`../${part}`, import.meta.url), join(folder, part), { recursive: true });
  }
  const args = [
    join(folder, "bin/subcover.cjs"),
    ..."solve - --oracle coverage --target 100%".split(" "),
  ];
  const input = '{"id": "a", "items": [1, 2]}\n{"id": "b", "items": [2]}\n';
  const solve = (env = {}) =>
    spawnSync(process.execPath, args, { input, env, encoding: "utf8" }).stdout;
  return { folder, cache: join(folder, ".cache"), solve };
}

test("a run from the cache prints the same, and a changed bundle of the same length is not run from it", () => {
  const { folder, cache, solve } = install();
  const first = solve();
  expect(first).toMatch(/the target is met/);
  expect(readdirSync(cache)).toHaveLength(1);
  expect(solve()).toBe(first);

  const bundle = join(folder, "dist/main.cjs");
  const changed = readFileSync(bundle, "latin1").replace("the target is met", "the target is MET");
  // With the old digest, what runs is the cache.
  writeFileSync(bundle, changed);
  expect(solve()).toBe(first);
  writeFileSync(bundle, changed.slice(0, -32) + "0".repeat(32));
  expect(solve()).toMatch(/the target is MET/);
});

test("the command runs with the cache switched off, cut short or impossible to write", () => {
  const { cache, solve } = install();
  const first = solve({ NODE_DISABLE_COMPILE_CACHE: "1" });
  expect([first, existsSync(cache)]).toEqual([expect.stringMatching(/the target is met/), false]);

  solve();
  const file = join(cache, readdirSync(cache)[0]);
  writeFileSync(file, readFileSync(file).subarray(0, 5000));
  expect(solve()).toBe(first);
  expect(readFileSync(file).length).toBeGreaterThan(5000);

  rmSync(cache, { recursive: true });
  writeFileSync(cache, "");
  expect(solve()).toBe(first);
});
