// How a run starts when its method must know the target before the first element.
import type { Element } from "../contracts/element";
import type { CoverOptions } from "../contracts/options";
import type { Source } from "../contracts/source";
import { aimAt, needTotal, refuseGroupTargets, type Aim } from "./aim";
import { isId, unknownOptionsNote } from "./checks";
import { Clock } from "./clock";
import { coveringOf } from "./coverage-tally";
import { itemCountOf } from "./full-cover";
import { rowsAsEntries } from "./entry";
import { arrayOf, EntryRuns, type EntryList } from "./entry-list";
import { HeldInput } from "./held-input";
import type { Push } from "./lifecycle";
import { Passes, type RowVisitor } from "./passes";
import type { Entry } from "./entry";
import { checkDistinct, checkList, Problem } from "./problem";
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
  const take = (entry: Entry<E>): void => {
    tally?.add(entry.prepared);
    problem.admits(entry);
  };
  const complete = await feed.read(
    (element, position) => take(problem.entry(element, position)),
    rowsAsEntries(problem, take),
  );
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

/** A run with every candidate at hand. */
export interface LoadedRun<E extends Element> extends AimedRun<E> {
  /** Takes no object for a row. */
  readonly list: EntryList<E>;
  /** The same as an array, which is made when it is first asked for. */
  readonly candidates: Entry<E>[];
}

/** Starts an in-memory algorithm: reads everything in one pass, and returns the candidates. */
export async function openInMemory<E extends Element>(
  source: Source<E>,
  options: CoverOptions<E>,
  ownOptions: readonly string[] = [],
): Promise<LoadedRun<E>> {
  const goal = parseTarget(options.target);
  const clock = new Clock(options);
  const passes = new Passes(source, clock, options.onProgress);
  const input = new HeldInput<E>();
  await passes.read(
    (element) => input.add(element),
    0,
    clock,
    (rows) => input.addRows(rows),
  );
  let complete = passes.complete;
  /** Goes over the elements held, for as long as the clock and its grace allow. */
  const overAll = async (push: Push<E>, pushRows?: RowVisitor<E>): Promise<void> => {
    const grace = clock.withGrace();
    const visit: Push<E> = (element, position) => void push(element, position);
    complete = (await new Passes(input, grace).read(visit, 0, grace, pushRows)) && complete;
  };
  const oracle = await ready(options.oracle, options.seed, overAll, clock);
  const problem = new Problem(oracle, options);
  problem.provisional = oracle !== options.oracle && !complete;
  checkMethod(problem, options, ownOptions);

  // f(everything) can be costly, so it is found only when a percentage asks for it.
  const wanted = goal.percent || coveringOf(oracle)?.named !== undefined;
  const tally = wanted ? needTotal(oracle, problem.tally()) : oracle.tally?.();
  const [entries, list] = [new EntryRuns<E>(), new EntryRuns<E>()];
  const take = (entry: Entry<E>): void => {
    if (!input.inRows) entries.push(entry);
    tally?.add(entry.prepared);
    if (problem.admits(entry)) list.push(entry);
  };
  await overAll(
    (element, position) => take(problem.entry(element, position)),
    rowsAsEntries(problem, take),
  );
  checkDistinct(entries);
  if ((passes.complete = complete)) problem.checkFound();
  problem.retain(list.length);

  const aim = aimAt(problem, goal, tally, complete);
  const items = aim.light && oracle.coverage ? aim.items : undefined;
  let candidates: Entry<E>[] | undefined;
  return {
    problem: items ? problem.countingItems() : problem,
    passes,
    clock,
    aim: items ? { ...aim, target: itemCountOf(items), ceiling: undefined } : aim,
    list,
    get candidates() {
      return (candidates ??= arrayOf(list) as Entry<E>[]);
    },
  };
}
