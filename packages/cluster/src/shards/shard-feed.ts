// The one plan, however its jobs are run: count, sketch, merge, then pricing passes for the bound.
import { SubcoverError, type Element } from "@subcover/core";
import {
  show,
  type Clock,
  type Feed,
  type PricingPass,
  type Problem,
  type SavedState,
  type StreamRun,
} from "@subcover/core/internal";
import type { RangeCount } from "@subcover/datasets/internal";
import { shareOf } from "@subcover/solver/internal";
import type { Remarks } from "../files/file-source";
import type { Piece } from "../files/input-files";
import type { Split } from "../files/split";
import type { RunOptions } from "../options";
import { checkSummary } from "../sketch/summary";
import { Union } from "../sketch/union";
import { decodeState, digestOf, encodeState } from "../stored/states";
import type { Brief, Priced, Reading, Sketched, Task } from "./job";
import type { Rounds } from "./rounds";

/** A shard after its first pass. */
interface Shard {
  readonly pieces: readonly Piece[];
  readonly base: number;
  readonly elements: number;
}

export interface ShardFeedOptions extends Pick<RunOptions<Element>, "onProgress"> {
  readonly split: Split;
  readonly rounds: Rounds;
  readonly reading: Reading;
  /** For each shard. */
  readonly maxRetained: number | undefined;
  /** The passes made before the shards start. */
  readonly earlierPasses: number;
}

/** Feeds a run from jobs that each read one shard. */
export class ShardFeed implements Feed<Element> {
  readonly passes: Union["passes"];
  readonly remarks: Remarks[] = [];
  private readonly union: Union;
  private readonly shards: Shard[] = [];
  private run: StreamRun<Element> | undefined;

  constructor(
    private readonly problem: Problem<Element>,
    readonly clock: Clock,
    private readonly options: ShardFeedOptions,
  ) {
    this.union = new Union(problem, options.split.count, options.earlierPasses);
    this.passes = this.union.passes;
  }

  async fill(run: StreamRun<Element>): Promise<boolean> {
    const { problem, union, passes } = this;
    const { reading, maxRetained } = this.options;
    this.run = run;
    const shards = await this.count();
    const outputs = await this.pass<Sketched>(
      { kind: "sketch", ...reading, shards: shards.length, maxRetained },
      shards.map((pieces) => ({ pieces })),
    );
    for (const [index, output] of outputs.entries()) {
      if (output === undefined) continue;
      const { elements, state, formats, notes } = checkSummary(output);
      this.shards.push({ pieces: shards[index], base: passes.elements, elements });
      this.remarks.push({ formats, notes });
      union.add(run, output, decodeState(problem.oracle, state));
      await this.clock.pause();
    }
    if (union.uncosted) {
      const message = `element ${show(union.uncosted.id)} has no cost`;
      throw new SubcoverError("input", `${message}; add one, or give \`defaultCost\``);
    }
    return shards.length > 0 && !outputs.includes(undefined) && union.complete;
  }

  async price({ requests }: PricingPass<Element>): Promise<SavedState<Element>[][] | undefined> {
    const { problem, shards } = this;
    const request = encodeState(problem.oracle, shareOf(requests[0], shards.length));
    const brief: Brief = { kind: "price", ...this.options.reading, request };
    const outputs = await this.pass<Priced>(brief, shards, digestOf(request));
    const priced = outputs
      .filter((output) => output !== undefined)
      .filter(({ complete }) => complete);
    if (priced.length < shards.length) return undefined;
    priced.forEach(({ elements, queries }, index) => {
      problem.queries += queries;
      if (elements === shards[index].elements) return;
      const file = shards[index].pieces[0].name;
      throw new SubcoverError("source", "the input changed between passes", { file });
    });
    problem.retain(priced.reduce((held, each) => held + each.peakRetained, this.run?.size ?? 0));
    return [priced.map(({ reply }) => decodeState(problem.oracle, reply))];
  }

  /** Each shard's pieces, with the whole file's positions; none if the run is stopped first. */
  private async count(): Promise<Piece[][]> {
    const { reading, split, rounds } = this.options;
    const tasks = split.uncounted.map(({ file, range }) => ({ pieces: [file], range }));
    const outputs = await rounds.run<RangeCount>({ kind: "count", reader: reading.reader }, tasks);
    const counts = outputs.filter((count) => count !== undefined);
    return counts.length < tasks.length ? [] : split.shards(counts);
  }

  private pass<Output extends Sketched | Priced>(
    brief: Brief,
    tasks: readonly Task[],
    request?: string,
  ): Promise<(Output | undefined)[]> {
    const passes = ++this.passes.count;
    let elements = 0;
    const report = (): void => this.options.onProgress?.({ phase: "reading", passes, elements });
    report();
    return this.options.rounds.run<Output>(brief, tasks, request, (output) => {
      elements += output.elements;
      report();
    });
  }
}
