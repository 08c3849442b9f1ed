import { checkNumber } from "./checks";
import type { CoverResult } from "../contracts/result";

/** Milliseconds of work between turns of the event loop, in which an abort can arrive. */
const SLICE = 50;
/** Seconds that a stopped run may still take, in all, to turn what it holds into an answer. */
const GRACE = 0.4;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Tells a run when it has been aborted or is out of time. */
export class Clock {
  /** Why `expired` first said yes. */
  stopped: CoverResult<never>["stopped"] = null;
  readonly signal: AbortSignal | undefined;
  private deadline: number;
  private overtime: Clock | undefined;
  private lastTurn: number;
  private readonly deferred: Iterator<void>[] = [];

  constructor({ signal, timeLimit = Infinity }: { signal?: AbortSignal; timeLimit?: number }) {
    checkNumber("timeLimit", timeLimit, "a number of seconds above 0", (seconds) => seconds > 0);
    this.signal = signal;
    // Date, unlike performance, costs nothing to load at start-up.
    this.lastTurn = Date.now();
    this.deadline = this.lastTurn + timeLimit * 1000;
  }

  /** Infinity without a time limit. */
  get secondsLeft(): number {
    return Math.max(0, (this.deadline - Date.now()) / 1000);
  }

  /** This clock while it runs. Once it has stopped, one that allows a short grace, only once. */
  withGrace(): Clock {
    return this.expired() ? (this.overtime ??= new Clock({ timeLimit: GRACE })) : this;
  }

  /** Does work whose time comes on top of the limit. */
  async untimed<T>(work: () => T | Promise<T>): Promise<T> {
    const started = Date.now();
    const done = await work();
    this.deadline += Date.now() - started;
    return done;
  }

  /** True once the run must end. Ask only with work left to do: a yes marks the result stopped. */
  expired(): boolean {
    if (this.signal?.aborted) this.stopped ??= "aborted";
    else if (this.deadline < Infinity && Date.now() >= this.deadline) this.stopped ??= "time-limit";
    return this.stopped !== null;
  }

  /**
   * Leaves work that was started where nothing can wait to the next `pause`, which does it stage by
   * stage until the run must end. Whoever needs it done sooner may finish it.
   */
  defer(stages: Iterator<void>): void {
    this.deferred.push(stages);
  }

  get hasDeferred(): boolean {
    return this.deferred.length > 0;
  }

  /** True when it is time to call `pause`. It reads the time, so ask every so many steps. */
  due(): boolean {
    return this.expired() || this.hasDeferred || this.turnDue();
  }

  /** Gives the event loop a turn if one is due. Resolves to true if the run must end. */
  async pause(): Promise<boolean> {
    const { deferred } = this;
    for (;;) {
      if (!this.expired() && this.turnDue()) {
        await new Promise((resolve) => setTimeout(resolve));
        this.lastTurn = Date.now();
      }
      if (this.expired()) return true;
      if (deferred.length === 0) return false;
      if (deferred[0].next().done) deferred.shift();
    }
  }

  /** Waits for a promise that may never settle. Resolves to undefined if the run must end first. */
  within<T>(promise: Promise<T>): Promise<T | undefined> {
    if (this.signal === undefined && this.deadline === Infinity) return promise;
    return new Promise((resolve, reject) => {
      const left = this.deadline - Date.now();
      const timer = left < LONGEST_TIMER ? setTimeout(() => stop("time-limit"), left) : undefined;
      const abort = (): void => stop("aborted");
      const release = (): void => {
        clearTimeout(timer);
        this.signal?.removeEventListener("abort", abort);
      };
      const stop = (reason: Clock["stopped"]): void => {
        this.stopped ??= reason;
        release();
        resolve(undefined);
      };
      this.signal?.addEventListener("abort", abort);
      promise.finally(release).then(resolve, reject);
      if (this.signal?.aborted) abort();
    });
  }

  private turnDue(): boolean {
    return this.signal !== undefined && Date.now() - this.lastTurn >= SLICE;
  }
}
