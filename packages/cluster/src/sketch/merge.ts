import { SubcoverError, type CoverResult, type Element, type Oracle } from "@subcover/core";
import { badOption, Clock, costOf, show } from "@subcover/core/internal";
import type { SolveOptions } from "@subcover/solver";
import { settingsOf, without, type SavedState } from "@subcover/solver/internal";
import { builtInOracle, checkSame } from "../oracle-for";
import { difference } from "../stored/difference";
import { trusting } from "../stored/envelope";
import { decodeState, storageOf } from "../stored/states";
import { checkSketchable, problemOf, type Terms } from "../terms";
import { Overlap } from "./overlap";
import { openSketch, type OpenedSketch } from "./sketch";
import { parseSummary, type Summary } from "./summary";
import { createUnion } from "./union";

const OVERLAP_NOTE =
  "Some sketches overlap. The answer and its bound hold, but the count of elements is too high.";
const SURVEY_ADVICE =
  "; an oracle that surveys its input must see the same one for every sketch, as it does with `shard`";

/** The options of `merge`. The problem's own are in the sketches. */
export interface MergeOptions<E extends Element> extends Pick<
  SolveOptions<E>,
  "effort" | "signal" | "timeLimit" | "onProgress"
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

/** A pool does not mind a repeat being left out. The sieve's proof needs disjoint buffers. */
function withoutRepeats(
  state: SavedState<Element>,
  repeats: ReadonlyMap<Element, string>,
  { name, terms }: OpenedSketch,
): SavedState<Element> {
  if (repeats.size === 0) return state;
  if (terms.algorithm === "auto") return without(state, (element) => repeats.has(element));
  const [[{ id }, holder]] = repeats;
  const message = `${holder} and ${name} overlap: both hold ${show(id)}`;
  throw new SubcoverError("stored", `${message}, and the single pass merges only disjoint shards`);
}

function sumOf(summaries: readonly Summary[], field: "queries" | "maxRetained"): number {
  return summaries.reduce((sum, summary) => sum + (summary[field] ?? Infinity), 0);
}

/** Merges sketches that have `commonTerms`, with the oracle that those describe. */
export async function mergeOpened(
  given: readonly OpenedSketch[],
  oracle: Oracle,
  options: Omit<MergeOptions<Element>, "oracle">,
): Promise<CoverResult<Element>> {
  const { effort } = settingsOf({ effort: options.effort });
  const clock = new Clock(options);
  const sketches = canonical(given);
  const [{ terms, name }] = sketches;
  const summaries = sketches.map(({ name, line }) =>
    trusting("sketch", name, () => parseSummary(line)),
  );
  const limit = sumOf(summaries, "maxRetained");
  const [problem, union] = trusting("sketch", name, () => {
    checkSketchable(oracle, terms);
    const problem = problemOf(oracle, terms);
    const maxRetained = limit < Infinity ? limit : undefined;
    return [
      problem,
      createUnion(problem, terms, { shards: sketches.length, maxRetained }),
    ] as const;
  });
  const storage = storageOf(oracle);
  const overlap = new Overlap(storage);
  let base = 0;
  sketches.forEach((sketch, index) => {
    const summary = summaries[index];
    const use = <T>(work: () => T): T => trusting("sketch", sketch.name, work);
    const state = use(() => decodeState(oracle, summary.state));
    const first = use(() => summary.first.map((stored) => storage.decode(stored)));
    use(() => [...first, ...state.elements].forEach(costOf));
    const rest = withoutRepeats(state, overlap.add(sketch.name, first, state.elements), sketch);
    use(() => union.add(rest, base));
    problem.retain(summary.peakRetained);
    base += summary.elements;
  });
  problem.queries = sumOf(summaries, "queries");
  const notes = gaps(sketches);
  const complete = notes.length === 0 && summaries.every((summary) => summary.complete);
  const passes = {
    count: 1,
    elements: base,
    gathered: summaries.some((summary) => summary.gathered),
  };
  const result = await union.finish({
    clock,
    passes,
    complete,
    effort,
    onProgress: options.onProgress,
  });
  if (overlap.found) notes.push(OVERLAP_NOTE);
  return { ...result, notes: [...result.notes, ...notes] };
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
  const opened = Array.from(sketches, (bytes, index) => {
    if (!ArrayBuffer.isView(bytes)) throw badOption("sketches", "a list of byte arrays", bytes);
    return openSketch(bytes, `sketch ${index + 1}`);
  });
  const terms = commonTerms(opened);
  const oracle = options.oracle ? checkSame(options.oracle, terms) : builtInOracle(terms);
  return (await mergeOpened(opened, oracle, options)) as CoverResult<E>;
}
