// The one plan, however its jobs are run: count, sketch, merge, then further passes for the bound.
import { SubcoverError, type CoverResult, type Element } from "@subcover/core";
import {
  badOption,
  checkOracle,
  Clock,
  openStream,
  Passes,
  Problem,
  ready,
  show,
  type AimedRun,
} from "@subcover/core/internal";
import type { RangeCount } from "@subcover/datasets/internal";
import { settingsOf, shareOf, type SavedState } from "@subcover/solver/internal";
import type { CheckpointFile, Identity } from "../checkpoint/checkpoint-file";
import type { FileSource, Remarks } from "../files/file-source";
import type { Piece, Reader } from "../files/input-files";
import type { Split } from "../files/split";
import type { RunOptions } from "../options";
import { parseSummary } from "../sketch/summary";
import { createUnion, type Union } from "../sketch/union";
import { decodeState, encodeState, storageOf } from "../stored/states";
import { methodOf, needsNoTotals, termsOf, type Terms } from "../terms";
import { progressIn, type Brief, type Reading, type Reviewed, type Sketched } from "./job";
import { Rounds } from "./rounds";
import type { Runner } from "./runner";

/** The input and the means of a sharded run. */
export interface Setting {
  readonly reader: Reader;
  /** All of the input, for the passes that cannot be shared out. */
  readonly whole: FileSource;
  readonly split: Split;
  readonly runner: Runner;
  readonly own: boolean;
  readonly checkpoint?: CheckpointFile;
  readonly known: Pick<Identity, "input" | "reading">;
}

/** A run up to the point where the shards can start. */
interface Opening {
  readonly problem: Problem<Element>;
  readonly terms: Terms;
  readonly aim?: AimedRun<Element>["aim"];
  /** The passes that the oracle took for itself, and those that found the totals. */
  readonly surveys: number;
  readonly scans: number;
}

/** A shard after its first pass. */
interface Shard {
  readonly pieces: readonly Piece[];
  readonly base: number;
  readonly elements: number;
}

/** Makes the passes that need the whole input in one place: a survey, and one for the totals. */
async function open(
  whole: FileSource,
  clock: Clock,
  options: RunOptions<Element>,
): Promise<Opening> {
  const passes = new Passes(whole, clock, options.onProgress);
  const oracle = checkOracle(await ready(options.oracle, options.seed, (see) => passes.read(see)));
  const surveys = passes.count;
  storageOf(oracle);
  if (needsNoTotals(oracle, methodOf(options))) {
    return {
      problem: new Problem(oracle, options),
      terms: termsOf(oracle, options),
      surveys,
      scans: 0,
    };
  }
  const { problem, aim, passes: totals } = await openStream(whole, { ...options, oracle });
  const required = problem.required.map((entry) => entry.element);
  const terms = termsOf(oracle, { ...options, target: aim.target, required });
  return { problem, terms, aim, surveys, scans: totals.count };
}

/** Each shard's part of `maxRetained`, so that the merged pool keeps to the whole. */
function shareFor(
  { problem }: Opening,
  maxRetained: number | undefined,
  shards: number,
): number | undefined {
  if (maxRetained === undefined) return undefined;
  const reserved = problem.required.length + problem.missing.size;
  const share = Math.floor((maxRetained - reserved) / shards);
  if (share >= 1) return reserved + share;
  const expected = `at least ${reserved + shards}, since ${shards} shards share it (see \`shards\`)`;
  throw badOption("maxRetained", expected, maxRetained);
}

/** A reader refuses an element without a cost among others with one, but each sees only its shard. */
function checkCosts(firsts: readonly Element[]): void {
  const lacking = firsts.find(({ cost }) => cost === undefined);
  if (lacking === undefined || firsts.every(({ cost }) => cost === undefined)) return;
  const message = `element ${show(lacking.id)} has no cost; add one, or give \`defaultCost\``;
  throw new SubcoverError("input", message);
}

class ShardedRun {
  readonly remarks: Remarks[] = [];
  private readonly passes: { count: number; elements: number; gathered: boolean };
  private readonly reading: Reading;
  private readonly rounds: Rounds;
  private readonly union: Union<Element>;
  private readonly shards: Shard[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly opening: Opening,
    private readonly clock: Clock,
    private readonly options: RunOptions<Element>,
  ) {
    const { problem, terms, surveys, scans } = opening;
    this.passes = { count: surveys + scans, elements: 0, gathered: false };
    this.reading = { reader: setting.reader, terms, own: setting.own };
    this.rounds = new Rounds(setting.runner, clock, setting.checkpoint);
    this.union = createUnion(problem, terms, {
      shards: setting.split.count,
      maxRetained: options.maxRetained,
    });
  }

  async solve(): Promise<CoverResult<Element>> {
    const { setting, opening, clock, options, passes } = this;
    const { maxRetained, passes: allowed, effort } = settingsOf(options);
    const share = shareFor(opening, maxRetained, setting.split.count);
    if (opening.scans >= allowed && opening.terms.algorithm === "auto") {
      const reason = "since shards need the total and the required elements first";
      throw badOption("passes", `at least 2, ${reason}`, allowed);
    }
    if (!clock.expired()) {
      this.rounds.resume({
        ...setting.known,
        shards: setting.split.count,
        ...opening.terms,
        maxRetained,
        passes: allowed,
      });
    }
    const complete = await this.sketch(await this.count(), share);
    const further = {
      passesLeft: complete ? allowed - opening.scans - 1 : 0,
      review: ([question]: readonly SavedState<Element>[]) => this.review(question),
    };
    const { aim } = opening;
    return this.union.finish({
      clock,
      passes,
      complete,
      effort,
      aim,
      further,
      onProgress: options.onProgress,
    });
  }

  /** Each shard's pieces, with the whole file's positions; none if the run is stopped first. */
  private async count(): Promise<Piece[][]> {
    const { reader, split } = this.setting;
    const tasks = split.uncounted.map(({ file, range }) => ({ pieces: [file], range }));
    const outputs = await this.rounds.run({ kind: "count", reader }, tasks);
    if (outputs.includes(undefined)) return [];
    return split.shards(outputs.map((output) => JSON.parse(output as string) as RangeCount));
  }

  /** Resolves to true if every shard was read to its end. */
  private async sketch(
    shards: readonly Piece[][],
    maxRetained: number | undefined,
  ): Promise<boolean> {
    const { passes } = this;
    const { problem } = this.opening;
    const outputs = await this.pass(
      { kind: "sketch", ...this.reading, shards: shards.length, maxRetained },
      shards.map((pieces) => ({ pieces })),
    );
    const firsts: Element[] = [];
    let complete = shards.length > 0 && !outputs.includes(undefined);
    for (const [index, output] of outputs.entries()) {
      if (output === undefined) continue;
      const { state, first, formats, notes, ...summary } = parseSummary(output) as Sketched;
      this.union.add(decodeState(problem.oracle, state), passes.elements);
      this.shards.push({
        pieces: shards[index],
        base: passes.elements,
        elements: summary.elements,
      });
      this.remarks.push({ formats, notes });
      if (first.length > 0) firsts.push(storageOf(problem.oracle).decode(first[0]));
      problem.queries += summary.queries;
      problem.retain(summary.peakRetained);
      passes.elements += summary.elements;
      passes.gathered ||= summary.gathered;
      complete &&= summary.complete;
    }
    checkCosts(firsts);
    return complete;
  }

  private async review(whole: SavedState<Element>): Promise<SavedState<Element>[][] | undefined> {
    const { shards } = this;
    const { problem } = this.opening;
    const question = encodeState(problem.oracle, shareOf(whole, shards.length));
    const outputs = await this.pass({ kind: "review", ...this.reading, question }, shards);
    const reviews = outputs.flatMap((output) => (output ? [JSON.parse(output) as Reviewed] : []));
    if (reviews.length < shards.length || reviews.some(({ complete }) => !complete))
      return undefined;
    reviews.forEach(({ elements, queries }, index) => {
      problem.queries += queries;
      if (elements === shards[index].elements) return;
      throw new SubcoverError("source", "the input changed between passes", {
        file: shards[index].pieces[0].name,
      });
    });
    problem.retain(reviews.reduce((held, review) => held + review.peakRetained, this.union.size));
    return [reviews.map(({ reply }) => decodeState(problem.oracle, reply))];
  }

  private pass(
    brief: Brief,
    tasks: readonly Pick<Shard, "pieces">[],
  ): Promise<(string | undefined)[]> {
    const passes = ++this.passes.count;
    let elements = 0;
    const report = (): void => this.options.onProgress?.({ phase: "reading", passes, elements });
    report();
    return this.rounds.run(brief, tasks, (output) => {
      elements += progressIn(output).elements;
      report();
    });
  }
}

export async function solveShards(
  setting: Setting,
  options: RunOptions<Element>,
): Promise<{ result: CoverResult<Element>; remarks: readonly Remarks[] }> {
  const clock = new Clock(options);
  const run = new ShardedRun(setting, await open(setting.whole, clock, options), clock, options);
  const result = await run.solve();
  return { result: setting.checkpoint?.end(result) ?? result, remarks: run.remarks };
}
