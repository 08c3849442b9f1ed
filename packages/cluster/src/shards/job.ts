// A job is plain JSON, and so is what it returns: threads and machines run the same ones.
import { SubcoverError, type Oracle } from "@subcover/core";
import { coveringOf, SourceFeed } from "@subcover/core/internal";
import { UnsplittableError, type RangeCount } from "@subcover/datasets/internal";
import { pricingPass } from "@subcover/solver/internal";
import { FileSource, type Remarks } from "../files/file-source";
import type { Piece, Reader } from "../files/input-files";
import { countOf, type Uncounted } from "../files/split";
import { summarize, type Summary, type Work } from "../sketch/summary";
import { lineOf } from "../stored/envelope";
import { decodeState, encodeState, type StoredState } from "../stored/states";
import { problemOf, type Terms } from "../terms";

/** What the jobs of one round share. */
export type Brief =
  | { readonly kind: "count"; readonly reader: Reader }
  | (Reading & { readonly kind: "sketch"; readonly shards: number; readonly maxRetained?: number })
  | (Reading & { readonly kind: "price"; readonly request: StoredState });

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

export interface Priced extends Work {
  readonly reply: StoredState;
}

export type JobOutput = RangeCount | Sketched | Priced;

/** Stands for a job's output when its file turns out, half way, not to have one element a line. */
interface Unsplittable {
  readonly unsplittable: string;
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
    const view = coveringOf(oracle);
    kept = view && !view.labels ? { key, oracle } : undefined;
    return oracle;
  };
}

async function outputOf(
  { brief, task }: Job,
  supply: OracleSupply,
  signal: AbortSignal,
): Promise<JobOutput> {
  const { pieces, range, base = 0 } = task;
  if (brief.kind === "count" && range) return countOf(brief.reader, { file: pieces[0], range });
  if (brief.kind !== "sketch" && brief.kind !== "price") {
    throw new SubcoverError("stored", "this job is of no known kind");
  }
  const problem = problemOf(await supply(brief), brief.terms);
  const source = await FileSource.open(brief.reader, pieces);
  if (brief.kind === "sketch") {
    const summary = await summarize(source, problem, brief.terms, { ...brief, signal });
    return { ...summary, ...source.remarks };
  }
  const pricing = pricingPass(problem, [decodeState(problem.oracle, brief.request)], 0).start();
  const feed = new SourceFeed(source, { signal });
  const complete = await feed.read((element, position) => pricing.push(element, base + position));
  const reply = encodeState(problem.oracle, pricing.replies()[0]);
  const { queries, peakRetained } = problem;
  return { elements: feed.passes.elements, complete, queries, peakRetained, reply };
}

/** Runs a job, and gives its output as JSON. After an abort, that is of the part read, and says so. */
export async function perform(
  job: Job,
  supply: OracleSupply,
  signal: AbortSignal,
): Promise<string> {
  try {
    return lineOf(await outputOf(job, supply, signal));
  } catch (error) {
    if (!(error instanceof UnsplittableError) || error.file === undefined) throw error;
    return lineOf({ unsplittable: error.file } satisfies Unsplittable);
  }
}

/** What `perform` gave, on whichever thread or machine. */
export function parseOutput(text: string): JobOutput {
  const output = JSON.parse(text) as JobOutput | Unsplittable;
  if (!("unsplittable" in output)) return output;
  throw new UnsplittableError("it has not one element a line", output.unsplittable, undefined);
}
