// How a search uses threads. A lane holds part of a search and works on it order by order, in this
// thread or in another. Tasks, orders and replies are plain data, and whoever calls the engine
// supplies the threads.
//   Guarantee  a lane's replies depend on its task and orders alone, unless the clock stops it
import type { Clock } from "@subcover/core/internal";

/** A thread pays for its start only if it gets about this many steps. */
export const STEPS_A_THREAD = 5e7;

/** What a lane is started with. `kind` tells `performerOf` which search it is a part of. */
export interface Task {
  readonly kind: "components" | "rounds";
}

export interface Lane<Order, Reply> {
  /** One order at a time. */
  perform(order: Order): Promise<Reply>;
}

/** A lane on another thread, which gets copies of the task and of the orders. */
export interface ThreadLane extends Lane<unknown, unknown> {
  /** Stops the lane's clock. It still replies to every order. */
  stop(): void;
  close(): Promise<void>;
}

export interface SearchThreads {
  /** How many lanes may work at once, with the one in the calling thread. */
  readonly count: number;
  /** Resolves once a new thread has the task, and has given it to `performerOf`. */
  start(task: Task): Promise<ThreadLane>;
}

/** The lanes of one search. Lane 0 is in this thread. */
export class Lanes<Order, Reply> {
  private constructor(
    private readonly here: Lane<Order, Reply>,
    private readonly away: readonly ThreadLane[],
    private readonly clock: Clock,
  ) {}

  /** Starts a thread for each task, gives all the lanes to `work`, and ends the threads. */
  static async use<Order, Reply>(
    here: Lane<Order, Reply>,
    tasks: readonly Task[],
    { threads, clock }: { readonly threads?: SearchThreads; readonly clock: Clock },
    work: (lanes: Lanes<Order, Reply>) => Promise<void>,
  ): Promise<void> {
    const starts = await Promise.allSettled(threads ? tasks.map((t) => threads.start(t)) : []);
    const away = starts.flatMap((start) => (start.status === "fulfilled" ? [start.value] : []));
    try {
      for (const start of starts) if (start.status === "rejected") throw start.reason;
      await work(new Lanes(here, away, clock));
    } finally {
      await Promise.all(away.map((lane) => lane.close()));
    }
  }

  get count(): number {
    return 1 + this.away.length;
  }

  /** Gives each lane its order, and waits for all the replies. */
  async perform(orderFor: (lane: number) => Order): Promise<Reply[]> {
    const { here, away, clock } = this;
    if (away.length === 0) return [await here.perform(orderFor(0))];
    // The threads come first, since this one may not yield until it is done.
    const sent = away.map((lane, k) => lane.perform(orderFor(k + 1)) as Promise<Reply>);
    const replies = Promise.all([here.perform(orderFor(0)), ...sent]);
    if ((await clock.within(replies)) === undefined) for (const lane of away) lane.stop();
    return replies;
  }
}

/** Each item's lane: the largest first, each to the lane that has the least so far. */
export function balance(sizes: readonly number[], count: number): number[] {
  const loads = new Array<number>(count).fill(0);
  const lanes = new Array<number>(sizes.length).fill(0);
  if (count === 1) return lanes;
  for (const item of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    lanes[item] = loads.indexOf(Math.min(...loads));
    loads[lanes[item]] += sizes[item];
  }
  return lanes;
}
