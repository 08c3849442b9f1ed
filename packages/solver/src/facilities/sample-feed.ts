import type { Element, Source } from "@subcover/core";
import {
  Problem,
  ready,
  SourceFeed,
  type CommonOptions,
  type Opening,
  type StreamRun,
} from "@subcover/core/internal";
import { UniformSample } from "./uniform-sample";

/** Leaves room, so that a pool that counts bytes in its own way still takes the whole sample. */
const SHARE_OF_BYTES = 0.9;

/**
 * For a `representative` oracle: keeps a uniform sample of the candidates during its survey. If the
 * input turns out to be long, that sample is the pool, so one pass does for a stream of any length.
 */
export class SampleFeed<E extends Element> extends SourceFeed<E> {
  private sample: UniformSample<E> | undefined;

  /** @param unlimited - True if an input that is in memory anyway may be held in full. */
  constructor(
    source: Source<E>,
    options: CommonOptions<E>,
    private readonly unlimited: boolean,
  ) {
    super(source, options);
  }

  override async open(options: CommonOptions<E>, { spool }: Opening = {}): Promise<Problem<E>> {
    const { passes, clock } = this;
    const { elements = Infinity, bytes = Infinity } =
      (this.unlimited && passes.inMemory ? undefined : spool) ?? {};
    const sample = new UniformSample({ elements, bytes: SHARE_OF_BYTES * bytes }, options);
    const read = (see: (element: E) => void): Promise<boolean> =>
      passes.read((element, position) => {
        see(element);
        sample.push(element, position);
      });
    const problem = new Problem(await ready(options.oracle, options.seed, read, clock), options);
    problem.provisional = !passes.complete;
    this.surveyed = passes.complete;
    const { name, facilities } = problem.oracle;
    if (!facilities?.large && !sample.whole) {
      passes.needAgain(
        `the ${name} oracle needs a pass of its own when there are over ${elements} elements`,
        "raise `maxRetained`",
      );
    } else if (facilities?.large || !passes.rereadable || clock.stopped) {
      for (const id of sample.met) problem.unseen.delete(id);
      this.sample = sample;
    }
    return problem;
  }

  override fill(run: StreamRun<E>): Promise<boolean> {
    if (this.sample === undefined) return super.fill(run);
    this.sample.replay((element, position) => run.push(element, position));
    return Promise.resolve(this.passes.complete);
  }
}
