import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { pathToFileURL } from "node:url";
import { solveOnRedis } from "@subcover/cluster/redis";
import { coverage } from "@subcover/oracles";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, read, start, subcover, write } from "./support/command";
import { hasRedis, startCluster, startRedis, until } from "./support/redis";

const PASSWORD = "s3cret";
const SOLVE = "solve sets.jsonl --oracle coverage --target 100% --shards 2 --effort 0.01 --json";
const clusterManifest = join(import.meta.dirname, "../../../packages/cluster/package.json");

async function server() {
  const redis = await startRedis(PASSWORD);
  onTestFinished(redis.kill);
  return redis;
}

function launch(line, url, env = {}) {
  const started = start(`${line} --redis ${url}`, { env: { ...process.env, ...env } });
  onTestFinished(() => void started.child.kill("SIGKILL"));
  const says = (text) =>
    until(() => {
      if (started.output.stderr.includes(text)) return true;
      if (started.child.exitCode !== null) throw new Error(started.output.stderr);
      return false;
    });
  return { ...started, says };
}

/** Passes what a listener on loopback receives to the server, and gives the listener's port. */
async function relay(listener, event, redis) {
  const pairs = [];
  listener.on(event, (near) => {
    const far = connect(redis.port, "127.0.0.1");
    for (const socket of [near, far]) socket.on("error", () => undefined);
    near.pipe(far).pipe(near);
    pairs.push([near, far]);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    listener.close();
    for (const socket of pairs.flat()) socket.destroy();
  });
  /** The connections so far stay open, and carry nothing more. */
  const cut = () => pairs.flat().forEach((socket) => socket.unpipe());
  return { port: listener.address().port, cut };
}

/** Solves in this process, whose interval timers then run some fifty times as fast. */
function solveHurriedly(url, signal?) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const notes = [];
  let settled = false;
  const outcome = solveOnRedis([join(folder, "sets.jsonl")], {
    ...{ oracle: coverage(), target: "100%", shards: 2, redis: url, signal },
    onNote: (note) => notes.push(note),
  })
    .catch((error) => error)
    .finally(() => (settled = true));
  /** Gives the seconds that passed until the run said this, or ended. */
  async function hurry(text?) {
    let seconds = 0;
    for (; !settled && !notes.some((note) => note.includes(text)); seconds++) {
      vi.advanceTimersByTime(1000);
      await sleep(20);
    }
    return seconds;
  }
  return { outcome, notes, hurry };
}

describe.skipIf(!hasRedis)("with redis-server", () => {
  let expected;
  beforeAll(() => {
    subcover("generate sets --sets 500 --items 50 --max-cost 20 --out sets.jsonl");
    expected = subcover(SOLVE).json;
    expect(expected.status).toBe("reached");
  });

  async function expectSolved(url, env?) {
    await launch("worker", url, env).says("Taking jobs");
    const { json, stderr } = await launch(SOLVE, url, env).ended;
    expect(json).toEqual(expected);
    expect(stderr).not.toContain("Redis");
  }

  describe("a server that stops answering", () => {
    test("is named, and the run goes on when it answers again", async () => {
      const redis = await server();
      const run = launch(SOLVE, redis.url);
      await run.says("Waiting for workers");
      redis.freeze();
      await run.says("has stopped answering");
      redis.thaw();
      await run.says("is back");
      launch("worker", redis.url);
      expect((await run.ended).json).toEqual(expected);
    });

    test("ends the run after a minute", async () => {
      const redis = await server();
      const { outcome, hurry } = solveHurriedly(redis.url);
      await hurry("Waiting for workers");
      redis.freeze();
      expect(await hurry()).toBeGreaterThan(55);
      expect(await outcome).toMatchObject({
        code: "source",
        message: expect.stringContaining("has not answered for 60 seconds"),
      });
    });

    test("is reached again if only the connection is dead", async () => {
      const { port, cut } = await relay(createServer(), "connection", await server());
      const stop = new AbortController();
      const run = solveHurriedly(`redis://:${PASSWORD}@127.0.0.1:${port}`, stop.signal);
      await run.hurry("Waiting for workers");
      cut();
      await run.hurry("has stopped answering");
      vi.advanceTimersByTime(16_000);
      await until(() => run.notes.at(-1).includes("is back"));
      stop.abort();
      expect(await run.outcome).toMatchObject({ stopped: "aborted" });
    });

    test("holds up neither Ctrl-C nor a worker's exit", async () => {
      const redis = await server();
      const worker = launch("worker", `${redis.url}/1`);
      const run = launch(SOLVE, redis.url);
      await Promise.all([run.says("Waiting for workers"), worker.says("Taking jobs")]);
      redis.freeze();
      for (const { child } of [run, worker]) child.kill("SIGINT");
      const { code, json } = await run.ended;
      expect([code, json.stopped, (await worker.ended).code]).toEqual([130, "aborted", 130]);
    });

    test("does not outlast the time limit at the start", async () => {
      const redis = await server();
      redis.freeze();
      const { json, stderr } = await launch(`${SOLVE} --time-limit 0.5`, redis.url).ended;
      expect(json).toMatchObject({ status: "unreached", stopped: "time-limit" });
      expect(stderr).toContain("before Redis answered");
    });
  });

  describe("a lasting error", () => {
    const errorsSent = (redis) =>
      Number(/total_error_replies:(\d+)/.exec(redis.command("info"))[1]);

    test.each([
      ["full memory", "config set maxmemory 1", "config set maxmemory 0", "OOM"],
      ["no right to scripts", "acl setuser w -eval -evalsha", "acl setuser w +@all", "NOPERM"],
    ])(
      "from %s is logged once, is told to the run, and can be mended",
      async (_, harm, mend, word) => {
        const redis = await server();
        redis.command(`acl setuser w on >${PASSWORD} ~bull:* +@all`);
        const run = launch(SOLVE, redis.url);
        await run.says("Waiting for workers");
        redis.command(harm);
        const worker = launch("worker", redis.url.replace("//:", "//w:"));
        await run.says(word);
        await worker.says(word);
        await sleep(1500);
        expect(worker.output.stderr.split("\n").length).toBeLessThan(8);
        expect(errorsSent(redis)).toBeLessThan(200);
        redis.command(mend);
        expect((await run.ended).json).toEqual(expected);
      },
    );

    test("ends the run after a minute", async () => {
      const redis = await server();
      const { outcome, hurry } = solveHurriedly(redis.url);
      await hurry("Waiting for workers");
      redis.command("config set maxmemory 1");
      await hurry();
      expect((await outcome).message).toMatch(/no worker take a job for 60 seconds: OOM/);
    });

    test("is named when it keeps the jobs from being queued", async () => {
      const redis = await server();
      redis.command("config set maxmemory 1");
      const { code, stderr } = await launch(SOLVE, redis.url).ended;
      expect([code, stderr]).toEqual([2, expect.stringMatching(/failed: OOM .*maxmemory/)]);
    });
  });

  test("a worker on another database does not count", async () => {
    const redis = await server();
    await launch("worker", `${redis.url}/1`).says("Taking jobs");
    const run = launch(SOLVE, `${redis.url}/2`);
    await run.says(
      `Waiting for workers. Start one with: subcover worker --redis redis://127.0.0.1`,
    );
    launch("worker", `${redis.url}/2`);
    expect((await run.ended).json).toEqual(expected);
  });

  /** Makes the command load this package where it asks for ioredis. */
  function withClient(name) {
    const url = pathToFileURL(createRequire(clusterManifest).resolve(name));
    write(
      "hooks.mjs",
      `import { writeFileSync } from "node:fs";
       export function resolve(specifier, context, next) {
         if (specifier !== "ioredis") return next(specifier, context);
         writeFileSync("client.txt", "${url}");
         return next("${url}", context);
       }`,
    );
    const register = `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`;
    return { NODE_OPTIONS: `--import=${pathToFileURL(write("register.mjs", register))}` };
  }

  describe.each([
    [5, "ioredis"],
    [6, "ioredis-6"],
  ])("ioredis %i", (major, name) => {
    test("is a peer, and works with one server", async () => {
      const { peerDependencies } = JSON.parse(readFileSync(clusterManifest, "utf8"));
      expect(peerDependencies.ioredis.split(" || ")).toContain(`^${major}.0.0`);
      await expectSolved((await server()).url, withClient(name));
      expect(read("client.txt")).toContain(`ioredis@${major}.`);
    });

    test.each([1, 3])("works with a cluster of %i, from a node without the jobs", async (size) => {
      const nodes = await startCluster(PASSWORD, size);
      for (const node of nodes) onTestFinished(node.kill);
      const slot = Number(nodes[0].command("cluster keyslot {subcover}"));
      const other = nodes[(Math.floor((slot * size) / 16_384) + 1) % size];
      await expectSolved(other.url, withClient(name));
    });
  });

  test("rediss:// asks for the server by name", async () => {
    const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem";
    const subject = "-subj /CN=localhost -addext subjectAltName=DNS:localhost";
    execFileSync("openssl", `${request} ${subject}`.split(" "), { cwd: folder, stdio: "pipe" });
    const front = createTlsServer({ key: read("key.pem"), cert: read("cert.pem") });
    const names = new Set();
    front.on("secureConnection", ({ servername }) => names.add(servername));
    const { port } = await relay(front, "secureConnection", await server());
    const trust = { NODE_EXTRA_CA_CERTS: join(folder, "cert.pem") };
    await expectSolved(`rediss://:${PASSWORD}@localhost:${port}`, trust);
    expect([...names]).toEqual(["localhost"]);
  });
});
