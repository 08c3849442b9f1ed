// How a run starts when its method must know the target before the first element.
import type { Element } from "../contracts/element";
import type { CoverOptions } from "../contracts/options";
import type { Source } from "../contracts/source";
import { aimAt, needTotal, refuseGroupTargets, type Aim } from "./aim";
import { isId, unknownOptionsNote } from "./checks";
import { Clock } from "./clock";
import { coveringOf } from "./coverage-tally";
import { itemCountOf } from "./full-cover";
import { Passes } from "./passes";
import { checkDistinct, checkList, Problem, type Entry } from "./problem";
import { SourceFeed } from "./source-feed";
import { ready } from "./survey";
import { parseTarget, type Goal } from "./target";

const COMMON_OPTIONS = [
  "oracle",
  "required",
  "excluded",
  "omega",
  "seed",
  "signal",
  "timeLimit",
  "onProgress",
];

/** A problem with its input. Pass it to `conclude` as the reading. */
export interface Run<E extends Element> {
  readonly problem: Problem<E>;
  readonly passes: Passes<E>;
  readonly clock: Clock;
}

/** A run whose target is known. */
export interface AimedRun<E extends Element> extends Run<E> {
  readonly aim: Aim;
}

/** Notes the options that are neither common to all runs nor among the method's `own`. */
export function noteUnknownOptions(
  { notes }: Pick<Problem<Element>, "notes">,
  options: object,
  own: readonly string[],
): void {
  const note = unknownOptionsNote(options, [...COMMON_OPTIONS, ...own]);
  if (note !== undefined) notes.add(note);
}

/** Checks what only the problem can show of a method other than the solver. */
export function checkMethod(
  problem: Problem<Element>,
  options: object,
  own: readonly string[],
): void {
  noteUnknownOptions(problem, options, ["target", ...own]);
  refuseGroupTargets(problem, "an `algorithm` other than auto");
}

/** Refuses an input that is read once, if `findAim` will need a pass of its own. */
export function checkAimable<E extends Element>(
  { passes }: SourceFeed<E>,
  goal: Goal,
  required: CoverOptions<E>["required"],
): void {
  if (goal.percent) {
    passes.needAgain("a percentage needs a pass of its own", "a number as `target`");
  }
  if (checkList("required", required).some(isId)) {
    passes.needAgain("finding the ids in `required` needs a pass of its own");
  }
}

/** Makes one counted pass for a percentage and the required ids together, if either needs it. */
export async function findAim<E extends Element>(
  feed: SourceFeed<E>,
  problem: Problem<E>,
  goal: Goal,
): Promise<Aim> {
  const tally = goal.percent ? needTotal(problem.oracle, problem.tally()) : undefined;
  if (tally === undefined && problem.missing.size === 0) return aimAt(problem, goal, tally, false);
  const complete = await feed.read((element, position) => {
    const entry = problem.entry(element, position);
    tally?.add(entry.prepared);
    problem.admits(entry);
  });
  if (complete) problem.checkFound();
  return aimAt(problem, goal, tally, complete);
}

/** Starts a streaming algorithm, with the counted passes that must come first. */
export async function openStream<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
  ownOptions: readonly string[] = [],
): Promise<AimedRun<E> & { readonly feed: SourceFeed<E> }> {
  const goal = parseTarget(options.target);
  const feed = new SourceFeed(source, options);
  checkAimable(feed, goal, options.required);
  const problem = await feed.open(options);
  checkMethod(problem, options, ownOptions);
  const { passes, clock } = feed;
  return { problem, passes, clock, feed, aim: await findAim(feed, problem, goal) };
}

/** Starts an in-memory algorithm: reads everything in one pass, and returns the candidates. */
export async function openInMemory<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
  ownOptions: readonly string[] = [],
): Promise<AimedRun<E> & { readonly candidates: Entry<E>[] }> {
  const goal = parseTarget(options.target);
  const clock = new Clock(options);
  const passes = new Passes(source, clock, options.onProgress);
  const elements: E[] = [];
  await passes.read((element) => void elements.push(element));
  let complete = passes.complete;
  /** Goes over the elements held, for as long as the clock and its grace allow. */
  const overAll = async (visit: (element: E, position: number) => void): Promise<void> => {
    const held = new Passes(elements, clock.withGrace());
    complete = (await held.read((element, position) => void visit(element, position))) && complete;
  };
  const oracle = await ready(options.oracle, options.seed, overAll, clock);
  const problem = new Problem(oracle, options);
  problem.provisional = oracle !== options.oracle && !complete;
  checkMethod(problem, options, ownOptions);

  // f(everything) can be costly, so it is found only when a percentage asks for it.
  const wanted = goal.percent || coveringOf(oracle)?.named !== undefined;
  const tally = wanted ? needTotal(oracle, problem.tally()) : oracle.tally?.();
  const entries: Entry<E>[] = [];
  await overAll((element, position) => {
    entries.push(problem.entry(element, position));
    tally?.add(entries[position].prepared);
  });
  checkDistinct(entries);
  const candidates = entries.filter((entry) => problem.admits(entry));
  if ((passes.complete = complete)) problem.checkFound();
  problem.retain(candidates.length);

  const aim = aimAt(problem, goal, tally, complete);
  if (!aim.items || !aim.light || !oracle.coverage)
    return { problem, passes, clock, aim, candidates };
  const counted = { ...aim, target: itemCountOf(aim.items), ceiling: undefined };
  return { problem: problem.countingItems(), passes, clock, aim: counted, candidates };
}
