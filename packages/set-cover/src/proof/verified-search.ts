// Hands a model to the solver, and believes only what our own arithmetic bears out.
//   Choices    each is evaluated from nothing. If the solver ends on one that is not as good as it
//              seemed within its tolerances, a clause rules that choice out, and it starts again
//   Bound      the solver's, less what its tolerances could hide; see objective-scale.ts
import type { Clock } from "@subcover/core/internal";
import { lackingCovers, type Model } from "../model/model";
import { integerProgram, type Clause } from "./integer-program";
import { MipFailure, type MipNews, type MipSolver } from "./mip-solver";
import type { Challenge } from "./objective-scale";

/** The solver starts at most this often on one model. */
const MOST_STARTS = 12;
/** Up to this size, a quick search comes before a thorough one. */
const QUICK_SIZE = 50_000;
/** A larger model is beyond the memory of a solver in WebAssembly. */
const MOST_SIZE = 5e6;

export interface VerifiedSearchOptions {
  readonly clock: Clock;
  readonly solver: MipSolver;
  /** False if the solver may make only quick searches. */
  readonly thorough: boolean;
  /** The time that the solver may still take. */
  readonly secondsLeft: () => number;
}

/** Hears what a proof finds, as it finds it. */
export interface Findings {
  /** Columns that meet the goal, with a lower objective than any before. */
  better(columns: readonly number[], objective: number): void;
  /** No choice that meets the goal has a lower objective. */
  bound(bound: number): void;
}

/** Some of the dearest of the columns must go, since those alone cost more than `most`. */
function tooDear({ costs }: Model, chosen: readonly number[], most: number): Clause {
  const dearest = chosen.toSorted((a, b) => costs[b] - costs[a]);
  let cost = 0;
  const last = dearest.findIndex((column) => (cost += costs[column]) > most);
  return { columns: last < 0 ? dearest : dearest.slice(0, last + 1), taken: false };
}

/** Another column must help the heaviest rows that are open, since those alone exceed `most`. */
function tooShort(model: Model, chosen: readonly number[], most: number): Clause {
  const { weights, groups, rows } = model;
  const lacking = lackingCovers(model, chosen);
  const open = [...lacking.keys()].filter((row) => lacking[row] > 0);
  open.sort((a, b) => lacking[b] * weights[b] - lacking[a] * weights[a]);
  const spare = groups ? groups.slacks.slice() : new Float64Array(1);
  const groupOf = (row: number): number => (groups ? groups.of[row] : 0);
  let [shortfall, count] = [0, 0];
  for (; count < open.length && shortfall <= most; count++) {
    const row = open[count];
    const weight = lacking[row] * weights[row];
    shortfall += Math.max(0, weight - Math.max(0, spare[groupOf(row)]));
    spare[groupOf(row)] -= weight;
  }
  const helpers = new Set<number>();
  for (const row of open.slice(0, count)) {
    if (spare[groupOf(row)] >= 0) continue;
    for (let p = rows.start[row]; p < rows.start[row + 1]; p++) helpers.add(rows.items[p]);
  }
  for (const column of chosen) helpers.delete(column);
  return { columns: [...helpers], taken: true };
}

/** A clause that a choice breaks, and that every choice with an objective below `toBeat` keeps. */
function clauseAgainst(model: Model, chosen: readonly number[], toBeat: number): Clause {
  const { budget, slack } = model;
  const valid = model.objectiveOf(chosen) < Infinity;
  if (budget === undefined) {
    return valid ? tooDear(model, chosen, toBeat) : tooShort(model, chosen, slack);
  }
  return valid ? tooShort(model, chosen, toBeat) : tooDear(model, chosen, budget);
}

/** Runs the solver, and tells its failures from those of the listener, which are the caller's own. */
async function run(
  solver: MipSolver,
  ...[program, limits, tell, clock]: Parameters<MipSolver>
): Promise<boolean> {
  const own: unknown[] = [];
  const hear = (news: MipNews): void => {
    try {
      tell(news);
    } catch (error) {
      own.push(error);
      throw error;
    }
  };
  return solver(program, limits, hear, clock).catch((error: Error) => {
    throw own.length > 0 ? own[0] : new MipFailure(error.message);
  });
}

/** Resolves to false if a limit or the clock has ended the search. */
export async function verifiedSearch(
  model: Model,
  challenge: Challenge,
  findings: Findings,
  { clock, solver, thorough, secondsLeft }: VerifiedSearchOptions,
): Promise<boolean> {
  let { toBeat } = challenge;
  let bound = 0;
  let quick = model.size <= QUICK_SIZE;
  const clauses: Clause[] = [];
  for (let starts = 0; starts < MOST_STARTS && bound < toBeat - challenge.margin; starts++) {
    const limits = { quick, seconds: secondsLeft() };
    if (!(quick || thorough) || limits.seconds <= 0 || (await clock.pause())) return false;
    if (model.size > MOST_SIZE) throw new MipFailure("what is left has over 5 million entries");
    const { program, scale } = integerProgram(model, { ...challenge, toBeat }, clauses);
    const seen: (readonly number[])[] = [];
    let exhausted = false;
    const note = (news: MipNews): void => {
      if (news.chosen) {
        seen.push(news.chosen);
        const objective = model.objectiveOf(news.chosen);
        if (objective < toBeat) findings.better(news.chosen, (toBeat = objective));
      }
      if (news.bound === undefined) return;
      exhausted = news.bound >= program.cutoff;
      findings.bound((bound = Math.min(toBeat, Math.max(bound, scale.proved(news.bound)))));
    };
    const complete = await run(solver, program, limits, note, clock);
    if (!complete && !quick) return false;
    if (complete && (exhausted || seen.length === 0)) break;
    quick &&= complete;
    clauses.push(...seen.map((chosen) => clauseAgainst(model, chosen, toBeat)));
  }
  return true;
}
