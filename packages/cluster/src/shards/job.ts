// A job is plain JSON, and so is what it returns: threads and machines run the same ones.
import { SubcoverError, type Oracle } from "@subcover/core";
import { Clock, Passes } from "@subcover/core/internal";
import { createPricer } from "@subcover/solver/internal";
import { FileSource, type Remarks } from "../files/file-source";
import type { Piece, Reader } from "../files/input-files";
import { countOf, type Uncounted } from "../files/split";
import { summarize, type Effort, type Summary } from "../sketch/summary";
import { lineOf } from "../stored/envelope";
import { decodeState, encodeState, type StoredState } from "../stored/states";
import { problemOf, type Terms } from "../terms";

/** What the jobs of one round share. */
export type Brief =
  | { readonly kind: "count"; readonly reader: Reader }
  | (Reading & { readonly kind: "sketch"; readonly shards: number; readonly maxRetained?: number })
  | (Reading & { readonly kind: "review"; readonly question: StoredState });

export interface Reading {
  readonly reader: Reader;
  readonly terms: Terms;
  /** True if the oracle is the user's own, which whoever runs the job must have been given. */
  readonly own: boolean;
}

/** What sets one job apart: its pieces, and a range of the first to count or its first position. */
export interface Task {
  readonly pieces: readonly Piece[];
  readonly range?: Uncounted["range"];
  readonly base?: number;
}

export interface Job {
  readonly brief: Brief;
  readonly task: Task;
}

export interface Sketched extends Summary, Remarks {}

export interface Reviewed extends Effort {
  readonly reply: StoredState;
}

/** Makes the oracle of a job. */
export type OracleSupply = (reading: Reading) => Oracle | Promise<Oracle>;

/**
 * A fresh oracle for each job, since the numbers that one gives to items depend on what it has seen.
 * One whose items are fixed, as a sample's are, is costly to make and is kept.
 */
export function keeping(supply: OracleSupply): OracleSupply {
  let kept: { readonly key: string; readonly oracle: Oracle } | undefined;
  return async (reading) => {
    const key = lineOf([reading.own, reading.terms.oracle, reading.terms.oracleSettings]);
    if (kept?.key === key) return kept.oracle;
    const oracle = await supply(reading);
    kept = oracle.coverage && !oracle.coverage.labels ? { key, oracle } : undefined;
    return oracle;
  };
}

/** A pass's output starts with how far it got, which can then be read without parsing the rest. */
function outputOf({ elements, complete, ...rest }: Sketched | Reviewed): string {
  return lineOf({ elements, complete, ...rest });
}

export function progressIn(output: string): Pick<Effort, "elements" | "complete"> {
  const [, elements = 0, complete] = /^\{"elements":(\d+),"complete":(\w+)/.exec(output) ?? [];
  return { elements: Number(elements), complete: complete !== "false" };
}

/** Runs a job. After an abort, the output is of the part read, and says so. */
export async function perform(
  { brief, task }: Job,
  supply: OracleSupply,
  signal: AbortSignal,
): Promise<string> {
  const { pieces, range, base = 0 } = task;
  if (brief.kind === "count" && range)
    return lineOf(await countOf(brief.reader, { file: pieces[0], range }));
  if (brief.kind !== "sketch" && brief.kind !== "review") {
    throw new SubcoverError("stored", "this job is of no known kind");
  }
  const problem = problemOf(await supply(brief), brief.terms);
  const source = await FileSource.open(brief.reader, pieces);
  if (brief.kind === "sketch") {
    const summary = await summarize(source, problem, brief.terms, { ...brief, signal });
    return outputOf({ ...summary, ...source.remarks });
  }
  const review = createPricer(problem, decodeState(problem.oracle, brief.question));
  const passes = new Passes(source, new Clock({ signal }));
  const complete = await passes.read((element, position) => {
    const entry = problem.entry(element, base + position);
    if (problem.admits(entry)) review.see(entry);
  });
  const effort = {
    elements: passes.elements,
    queries: problem.queries,
    peakRetained: review.size,
    complete,
  };
  return outputOf({ ...effort, reply: encodeState(problem.oracle, review.reply()) });
}
