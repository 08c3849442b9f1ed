import {
  SubcoverError,
  type BudgetResult,
  type CoverResult,
  type Element,
  type Oracle,
} from "@subcover/core";
import {
  badOption,
  Clock,
  costOf,
  coveringOf,
  drive,
  show,
  unknownOptionsNote,
  type SavedState,
  type StreamRun,
} from "@subcover/core/internal";
import { judgingByAll } from "@subcover/oracles/internal";
import type { SolveOptions } from "@subcover/solver";
import { settingsOf, without, type AnyResult } from "@subcover/solver/internal";
import { builtInOracle, checkSame } from "../oracle-for";
import { createRun } from "../run";
import { difference } from "../stored/difference";
import { trusting } from "../stored/envelope";
import { decodeState, storageOf, type RunState } from "../stored/states";
import { checkSketchable, problemOf, type Terms } from "../terms";
import { Overlap } from "./overlap";
import { openSketch, type OpenedSketch } from "./sketch";
import { checkSummary, type Summary } from "./summary";
import { Union } from "./union";

const OPTION_NAMES = ["effort", "prove", "signal", "timeLimit", "onProgress", "oracle"];
const OVERLAP_NOTE =
  "Some sketches overlap. The answer and its bound hold, but the count of elements is too high.";
const SURVEY_ADVICE =
  "; an oracle that surveys its input must see the same one for every sketch, as it does with `shard`";

/** The options of `merge`. The problem's own are in the sketches. */
export interface MergeOptions<E extends Element> extends Pick<
  SolveOptions<E>,
  "effort" | "prove" | "signal" | "timeLimit" | "onProgress"
> {
  /** Your own oracle, ready and with the stored settings. Default: the built-in one that is stored. */
  readonly oracle?: Oracle<E>;
}

/** The terms that all the sketches share. Refuses sketches that do not belong together. */
export function commonTerms(sketches: readonly OpenedSketch[]): Terms {
  if (sketches.length === 0) throw new SubcoverError("option", "there is no sketch to merge");
  const [{ name, terms }] = sketches;
  for (const other of sketches) {
    const found = difference(terms, other.terms);
    if (found === undefined) continue;
    const advice = found.includes("oracle's settings") ? SURVEY_ADVICE : "";
    const message = `${name} and ${other.name} do not belong together: they differ in ${found}`;
    throw new SubcoverError("stored", message + advice);
  }
  return terms;
}

/** Each sketch once, in an order that does not depend on the one given. */
function canonical(sketches: readonly OpenedSketch[]): OpenedSketch[] {
  const distinct = new Map(sketches.map((sketch) => [sketch.key, sketch]));
  return [...distinct.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** A note for each input of which only some shards are here. */
function gaps(sketches: readonly OpenedSketch[]): string[] {
  const inputs = new Map<string, { count: number; present: Set<number> }>();
  for (const { slice } of sketches) {
    if (slice === undefined) continue;
    const present = inputs.get(slice.input)?.present ?? new Set();
    inputs.set(slice.input, { count: slice.count, present: present.add(slice.index) });
  }
  return [...inputs.values()].flatMap(({ count, present }) => {
    if (present.size === count) return [];
    let first = 1;
    while (present.has(first)) first++;
    const more = count - present.size - 1;
    const missing = `shard ${first} of ${count}${more > 0 ? `, or of ${more} more` : ""}`;
    return [`There is no sketch of ${missing}, so no bound or guarantee is claimed.`];
  });
}

/** A pool does not mind a repeat being left out. The sieve's proof and a count of covers do. */
function withoutRepeats(
  state: SavedState<Element, RunState>,
  repeats: ReadonlyMap<Element, string>,
  name: string,
  oracle: Oracle,
): SavedState<Element, RunState> {
  const { data } = state;
  if (repeats.size === 0) return state;
  const counts = coveringOf(oracle)?.demand !== undefined;
  if ("pool" in data && !counts)
    return without({ ...state, data }, (element) => repeats.has(element));
  const [[{ id }, holder]] = repeats;
  const message = `${holder} and ${name} overlap: both hold ${show(id)}`;
  throw new SubcoverError(
    "stored",
    `${message}, and ${counts ? "`times`" : "the single pass"} merges only disjoint shards`,
  );
}

/** Merges sketches that have `commonTerms`, with the oracle that those describe. */
export async function mergeOpened(
  given: readonly OpenedSketch[],
  described: Oracle,
  options: Omit<MergeOptions<Element>, "oracle">,
): Promise<AnyResult<Element>> {
  const { effort } = settingsOf({ effort: options.effort, prove: options.prove });
  const clock = new Clock(options);
  const sketches = canonical(given);
  const [{ terms, name }] = sketches;
  const summaries = sketches.map(({ name, line }) =>
    trusting("sketch", name, () => checkSummary(JSON.parse(line) as Summary)),
  );
  const oracle = trusting("sketch", name, () =>
    judgingByAll(described, { settings: terms.oracleSettings, seed: terms.seed }, () =>
      summaries.flatMap(({ state }) => decodeState(described, state).elements),
    ),
  );
  const limit = summaries.reduce((sum, { maxRetained = Infinity }) => sum + maxRetained, 0);
  const role = {
    maxRetained: limit < Infinity ? limit : undefined,
    effort,
    prove: options.prove,
    onProgress: options.onProgress,
  };
  const run = trusting("sketch", name, () => {
    checkSketchable(oracle, terms);
    return createRun(problemOf(oracle, terms), clock, terms, role);
  });
  const { notes } = run.problem;
  const missing = gaps(sketches);
  const storage = storageOf(oracle);
  const overlap = new Overlap(storage);
  const union = new Union(run.problem, sketches.length, 1);

  async function fill(into: StreamRun<Element>): Promise<boolean> {
    for (const [index, { name }] of sketches.entries()) {
      const summary = summaries[index];
      const use = <T>(work: () => T): T => trusting("sketch", name, work);
      const state = use(() => decodeState(oracle, summary.state));
      const first = use(() => summary.first.map((stored) => storage.decode(stored)));
      use(() => [...first, ...state.elements].forEach(costOf));
      const rest = withoutRepeats(state, overlap.add(name, first, state.elements), name, oracle);
      use(() => union.add(into, summary, rest));
      await clock.pause();
    }
    const remarks = [
      ...sketches.flatMap((sketch) => sketch.notes ?? []),
      unknownOptionsNote(options, OPTION_NAMES),
      ...missing,
      overlap.found && OVERLAP_NOTE,
      union.uncosted &&
        `Element ${show(union.uncosted.id)} has no cost, though other sketches have costs; it counts as 1.`,
    ];
    for (const remark of remarks) if (remark) notes.add(remark);
    return missing.length === 0 && union.complete;
  }

  return (await drive(run, { clock, passes: union.passes, fill }))[0];
}

function mergeFor<E extends Element>(
  goal: "target" | "budget",
  sketches: Iterable<Uint8Array>,
  options: MergeOptions<E>,
): Promise<AnyResult<Element>> {
  const opened = Array.from(sketches, (bytes, index) => {
    if (!ArrayBuffer.isView(bytes)) throw badOption("sketches", "a list of byte arrays", bytes);
    return openSketch(bytes, `sketch ${index + 1}`);
  });
  const terms = commonTerms(opened);
  if (terms[goal] === undefined) {
    const remedy = goal === "target" ? "a budget; use mergeBudget" : "a target; use merge";
    throw new SubcoverError("option", `these sketches are for ${remedy}`);
  }
  const oracle = options.oracle ? checkSame(options.oracle, terms) : builtInOracle(terms);
  return mergeOpened(opened, oracle, options);
}

/**
 * Solves on what the sketches of an input's shards hold. The lower bound is for the whole input. The
 * order of the sketches plays no part, and nor does a sketch that is given twice. The selected
 * elements are the stored ones: they have the fields that the oracle reads, and no others.
 */
export async function merge<E extends Element = Element>(
  sketches: Iterable<Uint8Array>,
  options: MergeOptions<E> = {},
): Promise<CoverResult<E>> {
  return (await mergeFor("target", sketches, options)) as CoverResult<E>;
}

/** `merge` for sketches that were made with a budget. */
export async function mergeBudget<E extends Element = Element>(
  sketches: Iterable<Uint8Array>,
  options: MergeOptions<E> = {},
): Promise<BudgetResult<E>> {
  return (await mergeFor("budget", sketches, options)) as BudgetResult<E>;
}
