import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readdirSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { idOfLine } from "../src/output/id-list";
import {
  bin,
  call,
  fixture,
  folder,
  jsonLines,
  read,
  start,
  subcover,
  write,
} from "./support/command";
import { activeIds, activeSets } from "./support/inputs";

const CONTROL = /[^\P{Cc}\n]|\u202e/u;
const many = jsonLines(
  Array.from({ length: 30_000 }, (_, id) => ({ id: `set-${id}`, items: [id, "shared"] })),
);

/** Sends far more than a pipe holds, so that the command is reading when this resolves. */
const feed = (child) => new Promise((resolve) => child.stdin.write(many, resolve));

describe("ids stay plain text", () => {
  const file = write("active.jsonl", jsonLines(activeSets));
  const solve = (flag) => call("solve", [file], `--oracle coverage --target 100% ${flag}`.trim());

  test.each(["", "--json", "--csv", "--ids"])("in the output of solve %s", async (flag) => {
    const { code, stdout } = await solve(flag);
    expect(code).toBe(0);
    expect(stdout).toContain("31mred");
    expect(stdout).not.toMatch(CONTROL);
  });

  test("JSON and --ids lose nothing", async () => {
    expect((await solve("--json")).json.selected).toEqual(activeIds);
    expect((await solve("--ids")).stdout.trimEnd().split("\n").map(idOfLine)).toEqual(activeIds);
  });

  test("CSV holds no formula, but keeps a negative number", async () => {
    const { stdout } = await solve("--csv");
    expect(stdout).toMatch(/^'=1\+1,1,/m);
    expect(stdout).toMatch(/^'@SUM\(A1\),/m);
    expect(stdout).toContain('\n"two\nlines",1,');
    const signed = write(
      "signed.jsonl",
      jsonLines(["-5", "-5+A1", "a;=B1"].map((id) => ({ id, items: [id] }))),
    );
    const rows = (await call("solve", [signed], "--oracle coverage --target 3 --csv")).stdout.split(
      "\n",
    );
    expect(rows.slice(1, 4).map((row) => row.split(",")[0])).toEqual(["-5", "'-5+A1", '"a;=B1"']);
  });

  test("in errors, column names and file names", async () => {
    const table = write("\u001b[2J.csv", "id,\u001b[31mx,y\n\u001b[1ma,1,2\n\u001b[1ma,3,4\n");
    const runs = [
      await call("inspect", [table], "--oracle design"),
      await call("solve", [table], "--oracle design --target 1"),
      await call("solve", [table], "--oracle design --target 0.1 --algorithm single-pass"),
      await call("solve", [`${table}.gone`], "--oracle design --target 1"),
      await call("solve", [table], "--\u001b[2J"),
    ];
    for (const { stdout, stderr } of runs) expect(stdout + stderr).not.toMatch(CONTROL);
    expect(runs[3].stderr).toContain("\\u001b[2J.csv.gone");
  });
});

describe.skipIf(process.platform === "win32")("signals and pipes", () => {
  test.each([
    ["auto", "SIGINT", 130],
    ["single-pass", "SIGINT", 130],
    ["auto", "SIGTERM", 143],
  ])(
    "%s prints its best answer on %s, while the input is stalled",
    async (algorithm, signal, exit) => {
      const { child, ended } = start(
        `solve - --oracle coverage --target 5 --algorithm ${algorithm} --json`,
      );
      await feed(child);
      child.kill(signal);
      const { code, json } = await ended;
      expect([code, json.stopped]).toEqual([exit, "aborted"]);
      expect(json.value).toBeGreaterThan(4);
    },
  );

  test("Ctrl-C with no answer to give exits with 130", async () => {
    const { child, ended } = start("inspect - --oracle coverage");
    await feed(child);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 130, stdout: "", stderr: "" });
  });

  test.each([
    ["coverage", '{"id": "a", "items": [1, 2]}\n'],
    ["coverage", ""],
    ["influence", "a b\n"],
    ["design", "1,2\n"],
  ])("--time-limit ends a run of %s whose input is stalled", async (oracle, text) => {
    const { child, ended } = start(`solve - --oracle ${oracle} --target 5 --time-limit 0.2 --json`);
    child.stdin.write(text);
    const { code, json } = await ended;
    expect([code, json.status, json.stopped]).toEqual([1, "unreached", "time-limit"]);
  });

  test("Ctrl-C while an edge list is gathered still prints a result", async () => {
    const { child, ended } = start("solve - --oracle cut --target 50% --json");
    await new Promise((resolve) => child.stdin.write("1 2\n".repeat(300_000), resolve));
    child.kill("SIGINT");
    const { code, json } = await ended;
    expect([code, json.status, json.stopped]).toEqual([130, "unreached", "aborted"]);
  });

  test("Ctrl-C ends an oracle that is busy setting itself up", async () => {
    const finish = 'finish() { require("fs").writeSync(1, "busy"); for (;;); }';
    write(
      "busy.cjs",
      `module.exports = { name: "busy", survey: () => ({ see() {}, ${finish} }) };`,
    );
    const line = ["solve", fixture("tests.jsonl"), "--oracle=busy.cjs", "--target=1"];
    const { child } = start(line, { timeout: 60_000, killSignal: "SIGKILL" });
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });

  test("an interrupted write keeps the old file, and leaves no other", async () => {
    write("kept.jsonl", "old");
    const drafts = () => readdirSync(folder).filter((name) => name.endsWith(".tmp"));
    const { child, ended } = start("generate sets --sets 100000000 --out kept.jsonl");
    await vi.waitUntil(() => drafts().length > 0, { timeout: 60_000, interval: 10 });
    child.kill("SIGINT");
    expect([(await ended).code, read("kept.jsonl"), drafts()]).toEqual([130, "old", []]);
  });

  test.each([
    "generate sets --sets 100000000",
    "solve many.jsonl --oracle coverage --target 100% --algorithm greedy --csv",
  ])("%s ends quietly when its reader goes", async (line) => {
    write("many.jsonl", many);
    const { child, ended } = start(line);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is an error", () => {
    const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
    const run = subcover(["solve", fixture("tests.jsonl"), "--oracle=coverage", "--target=5"], {
      stdio,
    });
    expect([run.code, run.stderr]).toEqual([2, expect.stringMatching(/^error: cannot write.*\n$/)]);
  });
});

describe("progress and colour", () => {
  const hasScript = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;
  write(
    "slow.mjs",
    `await new Promise((resolve) => setTimeout(resolve, 800));
    export default { name: "slow", select: () => ({ value: 0, gain: () => 0, loss: () => 0, add() {}, remove() {} }) };`,
  );
  const line = `solve ${fixture("tests.jsonl")} --oracle ./slow.mjs --target 0`;

  function onTerminal(NO_COLOR) {
    const env = { ...process.env, TERM: "xterm", NO_COLOR };
    const command = `"${process.execPath}" "${bin}" ${line}`;
    return spawnSync("script", ["-qec", command, "/dev/null"], {
      cwd: folder,
      env,
      encoding: "utf8",
    }).stdout;
  }

  test.skipIf(!hasScript)("show on a terminal, and NO_COLOR leaves only the progress", () => {
    expect(onTerminal("")).toContain("\u001b[32mreached");
    const uncoloured = onTerminal("1");
    expect(uncoloured).toContain("\u001b[KReading (");
    expect(uncoloured).not.toMatch(/\[\d+m/);
  });

  test("are absent from a pipe", () => {
    const { code, stdout, stderr } = subcover(line);
    expect(code).toBe(0);
    expect(stdout + stderr).not.toMatch(CONTROL);
    expect(stderr).not.toContain("Reading");
  });
});
