import { SubcoverError } from "@subcover/core";
import type * as BullMq from "bullmq";
import type * as IoRedis from "ioredis";
import { OutageMonitor, type Client } from "./outage";
import { serverUrl, type ServerUrl } from "./server-url";

/** Milliseconds that the first connection may take, and between tries to get a lost one back. */
const CONNECT_TIMEOUT = 5000;
const RETRY_DELAY = 500;

export interface Connection extends Pick<ServerUrl, "address" | "explain"> {
  readonly bullmq: typeof BullMq;
  readonly client: Client;
  readonly outage: OutageMonitor;
  close(): void;
}

async function libraries(): Promise<[typeof BullMq, typeof IoRedis]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test((cause as NodeJS.ErrnoException).code ?? "")) throw cause;
    const remedy = "install them beside subcover with: npm install bullmq ioredis";
    throw new SubcoverError(
      "option",
      `\`redis\` needs the packages bullmq and ioredis; ${remedy}`,
      { cause },
    );
  }
}

/** Gives a new client's first answer. If anything else comes first, it disconnects and rejects. */
async function firstAnswer<T>(client: Client, ask: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      const late = new Error(`no answer in ${CONNECT_TIMEOUT / 1000} seconds`);
      timer = setTimeout(() => reject(late), CONNECT_TIMEOUT);
      // This listener stays. Every failed try to reconnect is an error, and the monitor tells of those.
      client.on("error", reject);
      client.once("close", () => reject(new Error("the connection was closed")));
      client.once("ready", () => void ask().then(resolve, reject));
    });
  } catch (error) {
    client.disconnect();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** A cluster of one node is used as a single server, since such a node does not know its address. */
async function hasOtherNodes(node: IoRedis.Redis): Promise<boolean> {
  if (!/^cluster_enabled:1/m.test(await node.info())) return false;
  return !/^cluster_known_nodes:1\b/m.test(await node.cluster("INFO"));
}

/** A client for the whole cluster of which `node` is connected to one node. */
function clusterClient({ Cluster }: typeof IoRedis, node: IoRedis.Redis): IoRedis.Cluster {
  const { host = "", port = 0, username, password, tls, family } = node.options;
  return new Cluster([{ host, port }], {
    redisOptions: { username, password, tls, family, maxRetriesPerRequest: null },
    clusterRetryStrategy: () => RETRY_DELAY,
    // Commands wait out a failover, as they wait for a single server to come back.
    maxRedirections: Number.MAX_SAFE_INTEGER,
    retryDelayOnFailover: RETRY_DELAY,
    retryDelayOnClusterDown: RETRY_DELAY,
    retryDelayOnMoved: RETRY_DELAY / 10,
  });
}

async function openClient(ioredis: typeof IoRedis, url: ServerUrl): Promise<Client> {
  const { href, servername } = url;
  const node = new ioredis.Redis(href, {
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_DELAY,
    ...(servername !== undefined && { tls: { servername } }),
  });
  if (!(await firstAnswer(node, () => hasOtherNodes(node)))) return node;
  node.disconnect();
  const cluster = clusterClient(ioredis, node);
  await firstAnswer(cluster, () => cluster.info());
  return cluster;
}

/**
 * Connects to a server, or to the cluster that it is part of, or fails promptly. A connection that
 * is lost later is tried again until it is closed.
 */
export async function connect(given: string, onNote?: (note: string) => void): Promise<Connection> {
  const url = serverUrl(given);
  const { address, explain } = url;
  const [bullmq, ioredis] = await libraries();
  const client = await openClient(ioredis, url).catch((error: unknown) => {
    // No cause: the client's errors carry the command that failed, which may be AUTH.
    throw new SubcoverError("source", `cannot reach Redis at ${address}: ${explain(error)}`);
  });
  const outage = new OutageMonitor(client, address, onNote);
  const close = (): void => {
    outage.close();
    client.disconnect();
  };
  return { bullmq, client, address, explain, outage, close };
}
