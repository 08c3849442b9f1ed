import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { folder, start, subcover, write } from "./support/command";
import { freePort, hasRedis, startRedis, until } from "./support/redis";

const PASSWORD = "s3cret/w0rd";
const SOLVE =
  "solve data/sets.jsonl --oracle coverage --target 100% --shards 6 --max-retained 3000 --effort 0.01 --json";

const expectNoPassword = (text) => expect(text).not.toMatch(/s3cret|w0rd/);

beforeAll(() => {
  mkdirSync(join(folder, "data"));
  expect(
    subcover("generate sets --sets 30000 --items 200 --max-cost 20 --out data/sets.jsonl").code,
  ).toBe(0);
});

describe("without a server", () => {
  test("solve and worker say at once that Redis cannot be reached", async () => {
    const port = await freePort();
    for (const line of [SOLVE, "worker"]) {
      const { code, stderr } = subcover(`${line} --redis redis://me:s3cret@127.0.0.1:${port}`);
      expect(code).toBe(2);
      expect(stderr).toContain(
        `cannot reach Redis at redis://127.0.0.1:${port}: connect ECONNREFUSED`,
      );
      expectNoPassword(stderr);
    }
  });

  test("there is no default URL, and a malformed one is not shown", () => {
    expect(subcover("worker").stderr).toMatch(/--redis is needed/);
    for (const url of ["s3cret", "redis://", "redis://:s3cret/w0rd@"]) {
      const { code, stderr } = subcover(`worker --redis ${url}`);
      expect([code, stderr]).toEqual([2, expect.stringMatching(/--redis must be of the form/)]);
      expectNoPassword(stderr);
    }
  });
});

describe.skipIf(!hasRedis)("with redis-server (skipped if it is not installed)", () => {
  let redis;
  let expected;
  let running = [];

  function launch(line) {
    const started = start(`${line} --redis ${redis.url}`);
    running.push(started);
    return started;
  }

  async function workers(count, flags = "--root data") {
    const started = Array.from({ length: count }, () =>
      launch(`worker --stall-timeout 2 ${flags}`),
    );
    await until(() => started.every(({ output }) => output.stderr.includes("Taking jobs")));
    return started;
  }

  const inSketch = ({ output }) => /Started "sketch"[^\n]*\n$/.test(output.stderr);

  beforeAll(async () => {
    redis = await startRedis(PASSWORD);
    expected = subcover(`${SOLVE} --workers 2`).json;
    expect(expected).toMatchObject({ status: "reached", stats: { elements: 30_000 } });
  });
  afterEach(async () => {
    const stopped = running;
    running = [];
    for (const { child } of stopped) child.kill("SIGKILL");
    for (const { ended } of stopped) {
      const { stdout, stderr } = await ended;
      expectNoPassword(stdout + stderr);
    }
  });
  afterAll(() => redis?.kill());

  test("a run waits visibly for workers, and three give the answer of threads", async () => {
    const run = launch(SOLVE);
    await until(() => run.output.stderr.includes("Waiting for workers"));
    const [first] = await workers(3);
    expect((await run.ended).json).toEqual(expected);
    first.child.kill("SIGTERM");
    expect((await first.ended).code).toBe(143);
  });

  test("killing one of three workers in mid-job changes nothing", async () => {
    const three = await workers(3);
    const run = launch(SOLVE);
    await until(() => three.some(inSketch));
    const victim = three.find(inSketch);
    victim.child.kill("SIGKILL");
    expect((await run.ended).json).toEqual(expected);
    const [, job] = /(Started "sketch"[^\n]*)\n$/.exec(victim.output.stderr);
    expect(three.filter(({ output }) => output.stderr.includes(job))).toHaveLength(2);
  });

  test("restarting Redis in mid-run changes nothing", async () => {
    const three = await workers(3);
    const run = launch(SOLVE);
    await until(() => three.some(inSketch));
    await redis.kill();
    await until(() => run.output.stderr.includes("Lost Redis"));
    await redis.start();
    expect((await run.ended).json).toEqual(expected);
  });

  test("a bad shard is named by its line, and is not tried again", async () => {
    const lines = readFileSync(join(folder, "data/sets.jsonl"), "utf8").split("\n");
    write("data/bad.jsonl", lines.with(24_999, '{"id": "x", "items": [').join("\n"));
    const [worker] = await workers(1);
    const { code, stderr } = await launch(SOLVE.replace("sets.jsonl", "bad.jsonl")).ended;
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/error: data\/bad.jsonl, line 2500[01]: /),
    ]);
    expect(worker.output.stderr.match(/Failed "sketch"/g)).toHaveLength(1);
  });

  test("a worker reads nothing outside its folder, not even through a link", async () => {
    write("outside.jsonl", '{"id": "a", "items": [1]}\n');
    symlinkSync(join(folder, "outside.jsonl"), join(folder, "data/link.jsonl"));
    await workers(1);
    for (const file of ["outside.jsonl", "data/../outside.jsonl", "data/link.jsonl"]) {
      const { code, stderr } = await launch(`solve ${file} --oracle coverage --target 1`).ended;
      expect([code, stderr]).toEqual([
        2,
        expect.stringMatching(/not a file under the worker's folder/),
      ]);
    }
  });

  test("a user's oracle runs only on a worker that was given it", async () => {
    const oracles = new URL("../../../packages/oracles/dist/index.js", import.meta.url);
    write(
      "own.mjs",
      `import { writeFileSync } from "node:fs";
       import { coverage } from "${oracles}";
       if (process.argv.includes("worker")) writeFileSync("loaded", "");
       export default () => coverage();`,
    );
    const line = SOLVE.replace("coverage", "./own.mjs");
    const [without] = await workers(1);
    const refused = await launch(line).ended;
    expect([refused.code, refused.stderr]).toEqual([
      2,
      expect.stringMatching(/workers must be given --oracle/),
    ]);
    expect(existsSync(join(folder, "loaded"))).toBe(false);
    without.child.kill("SIGKILL");
    await workers(1, "--oracle ./own.mjs --workers 2");
    expect((await launch(line).ended).json.selected).toEqual(expected.selected);
    expect(existsSync(join(folder, "loaded"))).toBe(true);
  });

  test("Ctrl-C ends a wait for workers", async () => {
    const run = launch(SOLVE);
    await until(() => run.output.stderr.includes("Waiting for workers"));
    run.child.kill("SIGINT");
    const { code, json } = await run.ended;
    expect([code, json.status, json.stopped]).toEqual([130, "unreached", "aborted"]);
  });

  test("a wrong password is refused without being shown", () => {
    const { code, stderr } = subcover(`${SOLVE} --redis redis://:w0rd@127.0.0.1:${redis.port}`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/cannot reach Redis .*WRONGPASS/)]);
    expectNoPassword(stderr);
  });
});
