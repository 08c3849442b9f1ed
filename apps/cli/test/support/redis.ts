import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folder } from "./command";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
if (!hasRedis && process.env.SUBCOVER_REQUIRE_ALL === "1")
  throw new Error("redis-server is not on PATH");

/** A loopback port that was free a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function until(condition) {
  for (const deadline = Date.now() + 100_000; !condition(); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`timed out waiting for ${condition}`);
  }
}

/** A server of the test's own, which keeps its data over a restart. */
export async function startRedis(password, more = {}) {
  const port = await freePort();
  const dir = mkdtempSync(join(folder, "redis-"));
  const settings = {
    port,
    dir,
    bind: "127.0.0.1",
    appendonly: "yes",
    save: "",
    requirepass: password,
    ...more,
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let child;
  async function start() {
    let log = "";
    child = spawn("redis-server", args);
    child.stdout.on("data", (text) => (log += text));
    await until(() => log.includes("Ready to accept connections") || child.exitCode !== null);
    if (child.exitCode !== null) throw new Error(log);
  }
  async function kill() {
    if (child.kill("SIGKILL")) await once(child, "exit");
  }
  /** Sends one command, and gives its reply as text. */
  function command(line) {
    const env = { ...process.env, REDISCLI_AUTH: password };
    const words = ["-e", "-h", "127.0.0.1", "-p", String(port), ...line.split(" ")];
    return execFileSync("redis-cli", words, { env, encoding: "utf8" });
  }
  await start();
  return {
    url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`,
    port,
    start,
    kill,
    command,
    /** A frozen server keeps its connections, and answers nothing. */
    freeze: () => child.kill("SIGSTOP"),
    thaw: () => child.kill("SIGCONT"),
  };
}

/** A cluster of so many primaries, which share the slots equally. */
export async function startCluster(password, size) {
  const nodes = [];
  for (let index = 0; index < size; index++) {
    const bus = await freePort();
    const node = await startRedis(password, { "cluster-enabled": "yes", "cluster-port": bus });
    const [from, to] = [index, index + 1].map((part) => Math.floor((16_384 * part) / size));
    node.command(`cluster addslotsrange ${from} ${to - 1}`);
    nodes[0]?.command(`cluster meet 127.0.0.1 ${node.port} ${bus}`);
    nodes.push(node);
  }
  for (const node of nodes) {
    while (!node.command("cluster info").includes("cluster_state:ok")) await sleep(100);
  }
  return nodes;
}
