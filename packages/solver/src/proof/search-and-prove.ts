// The order of work when a proof is asked for.
//   First      on a small problem, a short search and a short attempt at the proof, which settle most
//   Then       the usual search of every goal, so that a proof that never ends costs no answer
//   Last       the proof of each goal that is still open, with an equal share of any time that is left
import { SubcoverError, type Element, type Oracle } from "@subcover/core";
import { coveringOf, show, type Clock } from "@subcover/core/internal";
import type { MipSolver } from "@subcover/set-cover/internal";
import type { Conclusion, ImproveOptions } from "../pipeline/conclusion";
import { totalsOf, type AnyPool, type Searching } from "../pipeline/methods";
import { solverFor } from "./load-highs";

/** The first attempt is made up to so many elements times items, with these shares of effort and time. */
const SHORT = { cells: 4e6, effort: 0.05, time: 0.3 };
/** HiGHS's clock is not ours, so it gets this many seconds more, and ours runs out first. */
const OVERRUN = 0.02;

const OLD_POOL =
  "No proof was tried: a sketch or checkpoint of version 1 holds too little for one with this oracle.";

export function checkProvable(oracle: Oracle): void {
  if (coveringOf(oracle) && !oracle.costly) return;
  const examples = "such as coverage, radius, dominating or influence";
  const message = `\`prove\` needs an oracle with a coverage view, ${examples}`;
  throw new SubcoverError("option", `${message}; ${show(oracle.name)} has none`);
}

/** What is left, at each call, of a share of the time that is left now. */
function shareOfTime(clock: Clock, share: number): () => number {
  const spare = clock.secondsLeft < Infinity ? (1 - share) * clock.secondsLeft : 0;
  return () => clock.secondsLeft - spare + OVERRUN;
}

export async function searchAndProve<E extends Element>(
  { problem, clock }: Searching<E>,
  pools: readonly AnyPool<E>[],
  conclusions: readonly Conclusion<E>[],
  options: ImproveOptions,
  prove: true | MipSolver,
): Promise<void> {
  const solver = await solverFor(prove);
  if (!pools.every((pool) => totalsOf(pool))) problem.notes.add(OLD_POOL);
  let open = conclusions;
  async function attempt(effort: number, time: number, thorough: boolean): Promise<void> {
    const left: Conclusion<E>[] = [];
    for (const [k, conclusion] of open.entries()) {
      const secondsLeft = shareOfTime(clock, time / (open.length - k));
      const done = await conclusion.prove?.({ ...options, effort, solver, thorough, secondsLeft });
      if (done === false) left.push(conclusion);
    }
    open = left;
  }

  const small = pools.every((pool) => pool.size * (totalsOf(pool)?.count ?? 1) <= SHORT.cells);
  if (small && options.complete && pools.every(({ whole }) => whole) && !problem.oracle.estimate) {
    const effort = SHORT.effort * options.effort;
    for (const conclusion of open) await conclusion.improve({ ...options, effort });
    await attempt(effort, SHORT.time, false);
  }
  for (const conclusion of conclusions) await conclusion.improve(options);
  while (options.complete && open.length > 0 && !(await clock.pause())) {
    const before = open.length;
    await attempt(options.effort, 1, true);
    // A goal that had only its share of the time gets what the later ones have left.
    if (open.length === before) break;
  }
}
