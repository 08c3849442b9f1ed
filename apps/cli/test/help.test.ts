// The layers of help, held against the tables of flags that the parser reads.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commands } from "../src/commands/table";
import { flagOf, offFlagOf } from "../src/flags/flag";
import { TOPICS } from "../src/help/topics";
import { ORACLES } from "../src/oracles/table";
import { call, fixture } from "./support/command";

async function help(line) {
  const { code, stdout, stderr } = await call(line);
  expect([code, stderr]).toEqual([0, ""]);
  return stdout;
}

const listed = (text) => text.match(/(?<=^ {2})--[a-z-]+/gm) ?? [];
const linesOf = (text) => text.trimEnd().split("\n");

async function flagsOf(name) {
  const { command } = await commands[name][1]();
  return Object.values(command.flags)
    .flatMap((group) => Object.entries(group))
    .flatMap(([key, { off }]) => (off ? [flagOf(key), offFlagOf(key)] : [flagOf(key)]));
}

const docs = fixture("../../../../docs");
const manual = readdirSync(docs, { recursive: true })
  .filter((path) => path.endsWith(".md"))
  .map((path) => readFileSync(`${docs}/${path}`, "utf8"))
  .join();

describe.each(Object.keys(commands))("%s", (name) => {
  test("has short help with examples, and says where the rest is", async () => {
    const text = await help(`${name} --help`);
    expect(linesOf(text).length).toBeLessThanOrEqual(60);
    expect(linesOf(text).filter((line) => line.length > 80)).toEqual([]);
    expect(text).toContain(`\n  subcover ${name} `);
    expect(await help(`${name} -h`)).toBe(text);
    const complete = listed(text).length === (await flagsOf(name)).length;
    expect(text.includes(`subcover help ${name} `)).toBe(!complete);
  });

  test("has full help with every flag", async () => {
    expect(listed(await help(`help ${name}`))).toEqual(await flagsOf(name));
  });

  test("has every flag in the manual", async () => {
    const named = (flag) => new RegExp(`${flag}(?![a-z-])`).test(manual);
    expect((await flagsOf(name)).filter((flag) => !named(flag))).toEqual([]);
  });
});

test("the topics and oracles have every flag of solve between them, on short pages", async () => {
  const found = new Set();
  for (const name of [...Object.keys(TOPICS), ...Object.keys(ORACLES)]) {
    expect(commands).not.toHaveProperty(name);
    const text = await help(`help ${name}`);
    expect(linesOf(text).length, name).toBeLessThanOrEqual(60);
    for (const flag of listed(text)) found.add(flag);
  }
  expect([...found].sort()).toEqual((await flagsOf("solve")).sort());
});

test("an oracle's help leaves out what the oracle refuses", async () => {
  expect(listed(await help("help influence"))).toContain("--weight-column");
  const dominating = listed(await help("help dominating"));
  expect(dominating).toContain("--directed");
  expect(dominating).not.toContain("--weight-column");
  expect(dominating).not.toContain("--model");
});

test("a flag's choices are all named", async () => {
  const text = (await help("help solve")).replace(/\s+/g, " ");
  expect(text).toContain('the decimal mark; one of ".", ","');
  expect(text).toContain("one of independent-cascade, linear-threshold");
});

test("a mistyped flag gets a suggestion, also from beyond the short help", async () => {
  const { code, stderr } = await call("solve sets.jsonl --max-retaind 5");
  expect([code, stderr]).toEqual([2, expect.stringContaining("--max-retained?")]);
});

test.each(["nothing", "constructor"])("help on %s lists what there is help on", async (name) => {
  const { code, stderr } = await call(`help ${name}`);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/solve.*influence.*output/)]);
});

test.each(["help", "help --help", "--help"])("%s lists the commands", async (line) => {
  expect((await call(line)).stdout).toContain("check-oracle");
});
