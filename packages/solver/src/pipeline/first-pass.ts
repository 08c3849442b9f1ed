import type { Element, Json, Source } from "@subcover/core";
import {
  aimAt,
  Clock,
  isPending,
  needTotal,
  Passes,
  Problem,
  ready,
  type AimedRun,
  type Entry,
  type Goal,
  type Reading,
  type Run,
} from "@subcover/core/internal";
import { Capacity, DEFAULT_POOL } from "../pools/capacity";
import { createPool, createPricer, totalOf, type AnyPool } from "./methods";
import type { Settings, SolveOptions } from "../options";
import type { SavedState } from "../pools/saved-state";

/** The input after its first reading: a pool and a target for each goal. */
export interface Sifted<E extends Element> extends Omit<Run<E>, "passes"> {
  readonly passes: Reading["passes"];
  readonly pools: readonly AnyPool<E>[];
  readonly aims: readonly AimedRun<E>["aim"][];
  /** True if the pools have seen the whole input. */
  readonly complete: boolean;
  /** The passes that `settings.passes` still allows. */
  readonly passesLeft: number;
  /** Makes a further pass. Gives each request's replies, or undefined if the pass was cut short. */
  review(questions: readonly SavedState<E>[]): Promise<SavedState<E>[][] | undefined>;
}

/** A pass that fills the pool of a single goal, in a form that a checkpoint can stop and take up. */
export interface Filling<E extends Element> extends Run<E> {
  readonly visit: (element: E, position: number) => void;
  /** If given, a pass that is taken up half way must first show it the elements visited before. */
  readonly revisit?: (element: E, position: number) => void;
  save(): SavedState<E>;
  /** Call it before any element is visited. */
  restore(saved: SavedState<E>, finished: boolean): void;
}

/** Makes a filling's pass. Resolves to true if that reached the end of the input. */
export type Filler<E extends Element> = (filling: Filling<E>) => Promise<boolean>;

/** What a saved filling holds. A tally cannot be stored, but its final total can. */
type SavedFilling = { readonly pool: Json; readonly waiting: boolean; readonly total?: number };

type Read<E> = (visit: (element: E, position: number) => void) => Promise<boolean>;

/** Holds an input that is read once, so that an oracle can see it first. It must fit the pool. */
async function spool<E>(passes: Passes<E>, oracle: string, limit: number): Promise<Read<E>> {
  const held: E[] = [];
  const complete = await passes.read((element) => {
    if (held.push(element) <= limit) return;
    const reason = `the ${oracle} oracle needs a pass of its own when there are over ${limit} elements`;
    passes.needAgain(reason, "raise `maxRetained`");
  });
  return (visit) => {
    held.forEach(visit);
    return Promise.resolve(complete);
  };
}

/** The distinct candidates held, or a little more when pools that have dropped some overlap. */
function heldBy(pools: readonly AnyPool<Element>[]): number {
  let shared = 0;
  let own = 0;
  for (const { whole, entries } of pools) {
    if (whole) shared = entries.length;
    else own += entries.length;
  }
  return shared + own;
}

function feed<E extends Element>(
  pools: readonly AnyPool<E>[],
  entry: Entry<E>,
  candidate: boolean,
): void {
  for (const pool of pools) pool.push(entry, candidate);
  pools[0].problem.retain(heldBy(pools));
}

async function review<E extends Element>(
  { problem, passes }: Run<E>,
  pools: readonly AnyPool<E>[],
  questions: readonly SavedState<E>[],
): Promise<SavedState<E>[][] | undefined> {
  const answers = questions.map((request) => createPricer(problem, request));
  const complete = await passes.read((element, position) => {
    const entry = problem.entry(element, position);
    if (problem.admits(entry)) for (const answer of answers) answer.see(entry);
  });
  problem.retain(answers.reduce((held, answer) => held + answer.size, heldBy(pools)));
  return complete ? answers.map((answer) => [answer.reply()]) : undefined;
}

/** Reads the input into pools. */
export async function sift<E extends Element>(
  source: Source<E>,
  options: Omit<SolveOptions<E>, "target">,
  goals: readonly Goal[],
  { maxRetained, passes: allowed, epsilon }: Settings,
  filler?: Filler<E>,
): Promise<Sifted<E>> {
  const clock = new Clock(options);
  const passes = new Passes(source, clock, options.onProgress);
  const spooled = isPending(options.oracle) && !passes.rereadable;
  const read: Read<E> = spooled
    ? await spool(passes, options.oracle.name, maxRetained ?? DEFAULT_POOL)
    : (visit) => passes.read(visit);
  const problem = new Problem(await ready(options.oracle, options.seed, read), options);
  const { oracle } = problem;
  const run = { problem, passes, clock };
  const fill: Filler<E> = filler && !spooled ? filler : ({ visit }) => read(visit);

  const percent = goals.some((goal) => goal.percent);
  const tally = percent && !oracle.coverage ? needTotal(oracle, problem.tally()) : oracle.tally?.();
  let total = (): number | undefined => tally?.total();
  const capacity = new Capacity(problem, {
    maxRetained,
    inMemory: passes.inMemory,
    sharers: goals.length,
  });
  const poolFor = (goal: Goal): AnyPool<E> =>
    createPool(problem, goal, capacity, { epsilon, total: () => total() });
  let pools = goals.map(poolFor);

  // The sieve needs τ and the required elements. If the first pass is what finds them, and the input
  // turns out not to fit, that pass does nothing more and the sieve gets the next.
  const unknowns = percent || problem.missing.size > 0;
  const canWait = unknowns && !oracle.coverage && passes.rereadable && allowed > 1;
  let waiting = false;
  let complete = await fill({
    ...run,
    visit(element, position) {
      const entry = problem.entry(element, position);
      const candidate = problem.admits(entry);
      tally?.add(entry.prepared);
      waiting ||= canWait && candidate && pools[0].entries.length >= pools[0].limit;
      if (!waiting) feed(pools, entry, candidate);
    },
    revisit: tally && ((element, position) => tally.add(problem.entry(element, position).prepared)),
    save() {
      const snapshot = pools[0].save();
      const data: SavedFilling = { pool: snapshot.data, waiting, total: total() };
      return { ...snapshot, data };
    },
    restore(snapshot, finished) {
      const saved = snapshot.data as SavedFilling;
      pools[0].restore({ ...snapshot, data: saved.pool });
      waiting = saved.waiting;
      if (finished) total = () => saved.total;
    },
  });
  if (complete) problem.checkFound();
  const aims = goals.map((goal, k) =>
    aimAt(problem, goal, { total: tally ? total : () => totalOf(pools[k]) }, complete),
  );

  if (waiting && complete) {
    pools = aims.map(({ target }) => poolFor({ amount: target, percent: false }));
    complete = await fill({
      ...run,
      visit(element, position) {
        const entry = problem.entry(element, position);
        if (problem.admits(entry)) feed(pools, entry, true);
      },
      save: () => pools[0].save(),
      restore: (snapshot) => pools[0].restore(snapshot),
    });
  }
  const passesLeft = passes.rereadable && complete ? allowed - (waiting ? 2 : 1) : 0;
  return {
    ...run,
    pools,
    aims,
    complete,
    passesLeft,
    review: (asked) => review(run, pools, asked),
  };
}
