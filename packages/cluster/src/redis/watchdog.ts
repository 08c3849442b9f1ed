import { once } from "node:events";
import { SubcoverError } from "@subcover/core";
import type { Connection } from "./connection";
import { workerStatus, type WorkerStatus } from "./worker-status";

/** Seconds for which a run waits for a server that is gone, or that refuses its workers. */
const PATIENCE = 60;

/** Tells why a run's jobs are not being done, and ends the run when waiting seems hopeless. */
export class Watchdog {
  private status: WorkerStatus = { ready: true };
  private asking: boolean = false;
  /** The answers in a row that showed no worker ready, and the seconds that a refusal has lasted. */
  private misses: number = 0;
  private refusedFor: number = 0;
  private lastNote: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly onNote?: (note: string) => void,
  ) {}

  /** Resolves on an abort, and rejects when patience runs out. */
  async watch(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    const hopeless = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        const fault = this.tick();
        if (fault !== undefined) reject(new SubcoverError("source", fault));
      }, 1000);
    });
    this.ask();
    await Promise.race([once(signal, "abort"), hopeless]).finally(() => clearInterval(timer));
  }

  /** Gives the reason to end the run, if there is one. */
  private tick(): string | undefined {
    const { address, outage } = this.connection;
    const { refusal } = this.status;
    if (outage.seconds >= PATIENCE) {
      return `cannot reach Redis at ${address}: it has not answered for ${PATIENCE} seconds`;
    }
    this.refusedFor = refusal === undefined || outage.active ? 0 : this.refusedFor + 1;
    if (this.refusedFor >= PATIENCE) {
      return `Redis at ${address} has let no worker take a job for ${PATIENCE} seconds: ${refusal}`;
    }
    this.ask();
    return undefined;
  }

  private ask(): void {
    if (this.asking) return;
    this.asking = true;
    void workerStatus(this.connection)
      .then(
        (status) => this.tell(status),
        // Trouble with the connection is the outage monitor's.
        () => undefined,
      )
      .finally(() => (this.asking = false));
  }

  private tell(status: WorkerStatus): void {
    const { address } = this.connection;
    this.status = status;
    this.misses = status.ready ? 0 : this.misses + 1;
    if (status.ready) this.lastNote = undefined;
    // After an outage, workers need a moment to report again.
    if (this.misses < 2) return;
    const note =
      status.refusal === undefined
        ? `Waiting for workers. Start one with: subcover worker --redis ${address}`
        : `Redis at ${address} lets no worker take a job; waiting: ${status.refusal}`;
    if (note !== this.lastNote) this.onNote?.(note);
    this.lastNote = note;
  }
}
