// How workers tell a run whether they can take its jobs: each renews one of two keys that expire.
// The server's list of clients would not do. It spans all databases, many users may not read it,
// and it shows a worker that is refused everything like any other.
import type { Connection } from "./connection";
import { KEYS } from "./keys";
import { isRefusal } from "./outage";

/** All in milliseconds. */
const RENEWAL = 1000;
const EXPIRY = 4000;
/** Longer than an idle worker goes between two tries to take a job. */
const REFUSAL_LASTS = 12_000;
/** How long an error is not logged again. */
const REPEAT_AFTER = 60_000;

/** A worker's side. It also logs the worker's errors, each at most once a minute. */
export class StatusReporter {
  private refusal: { readonly message: string; readonly time: number } | undefined;
  private readonly logged: Map<string, number> = new Map();
  private sending: boolean = false;
  private readonly timer: NodeJS.Timeout = setInterval(() => this.renew(), RENEWAL).unref();

  constructor(
    private readonly connection: Connection,
    private readonly onNote?: (note: string) => void,
  ) {
    this.renew();
  }

  failed(error: unknown): void {
    const message = this.connection.explain(error);
    const now = Date.now();
    if (isRefusal(error)) this.refusal = { message, time: now };
    for (const [old, time] of this.logged) if (now - time > REPEAT_AFTER) this.logged.delete(old);
    if (this.logged.has(message)) return;
    this.logged.set(message, now);
    this.onNote?.(
      isRefusal(error) ? `Redis refuses this worker; trying again: ${message}` : message,
    );
  }

  /** Called when a job has gone through, which shows that no refusal lasts. */
  succeeded(): void {
    this.refusal = undefined;
  }

  close(): void {
    clearInterval(this.timer);
  }

  private renew(): void {
    if (this.sending) return;
    this.sending = true;
    const { refusal } = this;
    const refused = refusal !== undefined && Date.now() - refusal.time < REFUSAL_LASTS;
    void this.connection.client
      .set(refused ? KEYS.refusal : KEYS.ready, refused ? refusal.message : "", "PX", EXPIRY)
      .catch((error: unknown) => isRefusal(error) && this.failed(error))
      .finally(() => (this.sending = false));
  }
}

/** Whether jobs are being taken, and if not, the error that prevents it, where there is one. */
export interface WorkerStatus {
  readonly ready: boolean;
  readonly refusal?: string;
}

/** A run's side. */
export async function workerStatus({ client, explain }: Connection): Promise<WorkerStatus> {
  try {
    const [ready, refusal] = await Promise.all([client.get(KEYS.ready), client.get(KEYS.refusal)]);
    if (ready !== null) return { ready: true };
    if (refusal !== null) return { ready: false, refusal };
    // A server that takes no writes, as when its memory is full, lets no worker say so.
    await client.set(KEYS.probe, "", "PX", EXPIRY);
    return { ready: false };
  } catch (error) {
    if (isRefusal(error)) return { ready: false, refusal: explain(error) };
    throw error;
  }
}
