import type { Element, Json, Oracle, Source } from "@subcover/core";
import { parseGoal, SourceFeed } from "@subcover/core/internal";
import type { AnyGoal, SketchOptions, WithBudget } from "../options";
import { noteUnknown } from "../run";
import { lineOf, seal, sha256, trusting, unseal } from "../stored/envelope";
import { migrateSummary } from "../stored/migrate";
import { checkSketchable, methodOf, problemOf, termsOf, type Terms } from "../terms";
import { summarize } from "./summary";

/** Says that a sketch is of one of the shards that an input was cut into. */
export interface Slice {
  /** Tells this input from others. */
  readonly input: string;
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** A sketch's second line. */
export interface Heading {
  readonly terms: Terms;
  readonly slice?: Slice;
  readonly metadata?: Json;
  /** For the result of the merge. */
  readonly notes?: readonly string[];
}

/** A sketch whose checksum holds. */
export interface OpenedSketch extends Heading {
  /** Names it in messages. */
  readonly name: string;
  /** Its summary, not parsed yet. */
  readonly line: string;
  /** The same for sketches of the same elements. Merging goes in its order. */
  readonly key: string;
}

/** Makes a pending oracle ready with a pass over the source. */
export async function surveyed<E extends Element>(
  source: Source<E>,
  options: AnyGoal<SketchOptions<E>>,
): Promise<Oracle<E>> {
  const { signal, onProgress } = options;
  parseGoal(options);
  methodOf(options);
  return (await new SourceFeed(source, { signal, onProgress }).open(options)).oracle;
}

/** The bytes of a sketch, for an oracle that is ready. */
export async function sketchWith<E extends Element>(
  oracle: Oracle<E>,
  source: Source<E>,
  options: AnyGoal<SketchOptions<E>>,
  slice?: Slice,
): Promise<Uint8Array> {
  const terms = termsOf(oracle, options);
  checkSketchable(oracle, terms);
  const problem = problemOf(oracle, terms);
  noteUnknown(problem, options);
  const summary = await summarize(source, problem, terms, {
    ...options,
    shards: slice?.count,
  });
  options.signal?.throwIfAborted();
  const heading: Heading = { terms, slice, metadata: options.metadata, notes: [...problem.notes] };
  return seal("sketch", [lineOf(heading), lineOf(summary)]);
}

/**
 * Reads one shard of an input once, and returns what `merge` needs of it, as bytes to store or send.
 * `target` is for the whole input, and is a percentage only for `auto` with a coverage oracle. An
 * aborted `signal` rejects, since half a sketch is of no use. With a `budget` in place of the target,
 * the sketch is for `mergeBudget`.
 */
export async function sketch<E extends Element>(
  source: Source<E>,
  options: SketchOptions<E> | WithBudget<SketchOptions<E>>,
): Promise<Uint8Array> {
  return sketchWith(await surveyed(source, options), source, options);
}

function keyOf(line: string, slice: Slice | undefined): string {
  if (slice === undefined) return sha256(line);
  const { input, index, count } = slice;
  if (![index, count].every(Number.isSafeInteger) || index < 1 || index > count) {
    throw new TypeError("its shard has no valid number");
  }
  return `${input} ${String(index).padStart(16, "0")} ${sha256(line)}`;
}

export function openSketch(bytes: Uint8Array, name: string): OpenedSketch {
  const { version, lines } = unseal("sketch", bytes, name);
  return trusting("sketch", name, () => {
    if (lines.length !== 2) throw new TypeError("it must have three lines");
    const { terms, slice, metadata, notes = [] } = JSON.parse(lines[0]) as Heading;
    methodOf(terms);
    parseGoal(terms);
    // Whatever is deep enough to overflow the stack should do so here.
    lineOf([terms, metadata]);
    const line = version > 1 ? lines[1] : migrateSummary(lines[1]);
    return {
      terms,
      slice,
      metadata,
      notes: notes.map(String),
      name,
      line,
      key: keyOf(lines[1], slice),
    };
  });
}
