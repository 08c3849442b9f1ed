import type { Cluster, Redis } from "ioredis";
import { KEYS } from "./keys";

export type Client = Redis | Cluster;

/** Seconds of silence that count as an outage, and after which a new connection is tried. */
const SILENCE = { outage: 5, reconnect: 20 };

/** True if the server itself answered with this error. */
export const isRefusal = (error: unknown): boolean => (error as Error).name === "ReplyError";

/**
 * Notices when a server is gone, whether it has closed the connection or only stopped answering. It
 * keeps one question open, and counts the seconds in which no byte arrives. These are ticks of a
 * timer, so that time in which this process was too busy to listen does not count.
 */
export class OutageMonitor {
  /** True during an outage. */
  active: boolean = false;
  /** For how long the server has not answered. */
  seconds: number = 0;
  private asking: boolean = false;
  private bytesRead: number = 0;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly client: Client,
    private readonly address: string,
    private readonly onNote?: (note: string) => void,
  ) {
    this.timer = setInterval(() => this.tick(), 1000).unref();
    client.on("reconnecting", () => this.begin(`Lost Redis at ${address}; trying again.`));
    client.on("ready", () => this.ask());
  }

  close(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const { client } = this;
    const nodes = "nodes" in client ? client.nodes() : [client];
    const sockets = nodes.flatMap((node) => (node.status === "ready" ? [node.stream] : []));
    const bytesRead = sockets.reduce((sum, socket) => sum + socket.bytesRead, 0);
    // A long reply may stand between the question and its answer.
    const receiving = !this.active && bytesRead > this.bytesRead;
    this.bytesRead = bytesRead;
    this.seconds = receiving ? 0 : this.seconds + 1;
    if (this.seconds >= SILENCE.outage) {
      this.begin(`Redis at ${this.address} has stopped answering; waiting for it.`);
    }
    if (this.seconds > 0 && this.seconds % SILENCE.reconnect === 0) {
      // Perhaps only this connection is dead. One that is still sending may just be slow.
      for (const { stream } of nodes) if (stream?.writableLength === 0) stream.destroy();
    }
    this.ask();
  }

  private ask(): void {
    if (this.asking) return;
    this.asking = true;
    // Unlike PING, this goes to the node of a cluster that holds the jobs.
    void this.client
      .exists(KEYS.probe)
      .then(() => true, isRefusal)
      .then((answered) => {
        this.asking = false;
        if (answered) this.end();
      });
  }

  private begin(note: string): void {
    if (!this.active) this.onNote?.(note);
    this.active = true;
  }

  private end(): void {
    if (this.active) this.onNote?.(`Redis at ${this.address} is back.`);
    this.active = false;
    this.seconds = 0;
  }
}
