import { SubcoverError, type BatchSource, type Element } from "@subcover/core";
import {
  Clock,
  isId,
  Passes,
  ready,
  show,
  strayExclusionsNote,
  type CommonOptions,
} from "@subcover/core/internal";
import { rankedContributions, type Contribution } from "@subcover/oracles/internal";
import type { Algorithm } from "../flags/algorithms";
import type { Result } from "../results/result";
import { join } from "./join";
import { classOf, split, type Split } from "./split";

type Options = CommonOptions<Element>;

/** Up to this many classes each get a whole run's effort. More share that much between them. */
const FULL_EFFORTS = 10;
/** A class may take this many times its share of the time left, since most need less. */
const LEEWAY = 1.5;
const LEAST_SECONDS = 0.001;

export interface ClassAnswer {
  readonly results: Result[];
  /** Class by class, each in its own greedy order and with shares of its own points. */
  readonly contributions: (result: Result) => Promise<Contribution[]>;
}

async function contributionsOf(
  result: Result,
  { classes }: Split,
  options: Options,
): Promise<Contribution[]> {
  const listed: Contribution[] = [];
  for (const { name, source } of classes) {
    const selected = result.selected.filter((element) => classOf(element) === name);
    if (selected.length === 0) continue;
    const passes = new Passes(source, new Clock({}));
    const oracle = await ready(options.oracle, options.seed, (see) => passes.read(see));
    const { totalCost = 0, totalValue = 0 } = listed.at(-1) ?? {};
    for (const row of await rankedContributions(selected, oracle, result.stopped !== null)) {
      listed.push({
        ...row,
        totalCost: totalCost + row.totalCost,
        totalValue: totalValue + row.totalValue,
      });
    }
  }
  return listed;
}

/**
 * Runs an algorithm on each class by itself, with the whole goal, and joins the answers.
 */
export async function solveByClass(
  input: BatchSource<Element>,
  options: Options,
  algorithm: Algorithm,
): Promise<ClassAnswer> {
  const clock = new Clock(options);
  const required = (options.required ?? []).map((given) => String(isId(given) ? given : given.id));
  const excluded = (options.excluded ?? []).map(String);
  const parts = await split(input, [...required, ...excluded], clock);
  const { classes, classOfId, complete } = parts;
  const share = Math.min(1, FULL_EFFORTS / classes.length);
  const contributions: ClassAnswer["contributions"] = (result) =>
    contributionsOf(result, parts, options);
  if (classes.length === 0 && complete)
    return { results: await algorithm([], options), contributions };
  const missing = required.find((id) => !classOfId.has(id));
  if (complete && missing !== undefined) {
    throw new SubcoverError(
      "option",
      `\`required\` names ${show(missing)}, which is not in the input`,
    );
  }

  const answers: Result[][] = [];
  let waiting = classes.reduce((count, { size }) => count + size, 0);
  for (const { name, size, source } of classes) {
    // Once the run has stopped, the classes that are left share its grace.
    await clock.pause();
    const seconds = clock.withGrace().secondsLeft * Math.min(1, (LEEWAY * size) / waiting);
    const own = (ids: string[]): string[] => ids.filter((id) => classOfId.get(id) === name);
    const limit = {
      timeLimit: Math.max(LEAST_SECONDS, seconds),
      signal: seconds === 0 ? AbortSignal.abort() : undefined,
    };
    const limits = clock.stopped ? limit : { ...limit, signal: options.signal };
    answers.push(
      await algorithm(
        source,
        { ...options, ...limits, required: own(required), excluded: own(excluded) },
        share,
      ),
    );
    waiting -= size;
  }
  if (answers.length === 0) {
    const nothing = await algorithm([], { ...options, signal: AbortSignal.abort() });
    return {
      results: nothing.map((result) => ({ ...result, stopped: clock.stopped })),
      contributions,
    };
  }
  const stray = excluded.filter((id) => complete && !classOfId.has(id));
  const notes = stray.length > 0 ? [strayExclusionsNote(stray)] : [];
  const results = answers[0].map((_, goal) => {
    const own = answers.map((each) => each[goal]);
    const stopped = clock.stopped ?? own.find((part) => part.stopped)?.stopped ?? null;
    const joined = join(own, parts, stopped);
    return { ...joined, notes: [...joined.notes, ...notes] };
  });
  return { results, contributions };
}
