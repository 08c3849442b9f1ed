// The lists and answers in fixtures/ are those of release 0.1.0.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { call, folder } from "../../apps/cli/test/support/command";
import { run } from "./fixtures/program";

const fixtures = join(import.meta.dirname, "fixtures");
const json = (name) => JSON.parse(readFileSync(join(fixtures, name), "utf8"));

test("a program gets the same answers, or cheaper ones", async () => {
  const old = json("program.json");
  const { same, costs } = await run(fixtures, folder);
  expect(same).toEqual(old.same);
  for (const [name, cost] of Object.entries(old.costs)) {
    expect(costs[name], name).toBeLessThanOrEqual(cost);
  }
});

test.each(Object.entries(json("exports.json")))("%s keeps its exports", async (name, old) => {
  expect(Object.keys(await import(name))).toEqual(expect.arrayContaining(old));
});

test.each(Object.entries(json("flags.json")))("%s keeps its flags", async (name, old) => {
  const { stdout } = await call(["help", name]);
  expect(stdout.match(/(?<=^ {2})--[\w-]+/gm)).toEqual(expect.arrayContaining(old));
});
