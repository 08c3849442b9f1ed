import { createRandom, TOLERANCE, type Estimate, type Random } from "@subcover/core";
import { mix } from "@subcover/core/internal";
import type { Adjacency } from "./adjacency";
import { criticalValue } from "./normal";
import type { Cascade } from "./options";
import { Walker } from "./walker";

/** Tells when there are enough runs, given their number, their relative error and their steps. */
export type Enough = (runs: number, error: number, steps: number) => boolean;

/** Pseudo-observations: runs with the lowest possible spread. They allow for failures too rare to be seen. */
const PSEUDO_FAILURES = 2;

/** The arcs and vertices looked at between two interim estimates: a few milliseconds' worth. */
const STRIDE = 200_000;

/** A generator for one set of vertices. Its stream is negative, unlike that of any block. */
function randomFor(seeds: Int32Array, seed: number): Random {
  let [first, second] = [mix(seed | 0), mix(Math.floor(seed / 2 ** 32))];
  for (const vertex of seeds) {
    first = mix(first + vertex + 1);
    second = mix(second + first);
  }
  return createRandom(first, second | (1 << 31));
}

/** Runs cascades forwards from a set of seeds. */
export class Simulator {
  private readonly walker: Walker;
  private readonly independent: boolean;
  private readonly confidence: number;
  private readonly critical: number;

  /** `arcs` are those out of each vertex. If `counted`, each estimate says how many runs it had. */
  constructor(
    arcs: Adjacency,
    cascade: Cascade,
    private readonly counted: boolean = false,
  ) {
    this.walker = new Walker(arcs);
    this.independent = cascade.model === "independent-cascade";
    this.confidence = cascade.confidence;
    this.critical = criticalValue(cascade.confidence);
  }

  /**
   * The mean spread of `seeds`, which are distinct and in rising order, with a normal interval. The
   * interval stays between the vertices that are sure to be reached and those that can be.
   */
  estimate(seeds: Int32Array, seed: number, enough: Enough): Estimate {
    return [...this.refine(seeds, seed, enough)].pop() as Estimate;
  }

  /** The estimates on the way to `estimate`, and that one last. */
  *refine(seeds: Int32Array, seed: number, enough: Enough): Generator<Estimate, void, void> {
    const { walker, confidence } = this;
    const [least, most] = [this.certain(seeds), this.possible(seeds)];
    const basis = (trials: number): Pick<Estimate, "confidence" | "trials"> =>
      this.counted ? { confidence, trials } : { confidence };
    if (least === most) return yield { value: least, low: least, high: least, ...basis(0) };
    const random = randomFor(seeds, seed);
    // Sums of what each run reaches beyond the certain vertices.
    let [runs, sum, squares] = [0, 0, 0];
    let [arcs, nextInterim] = [0, STRIDE];
    for (let done = false; !done;) {
      const before = walker.steps;
      const extra = this.run(seeds, random) - least;
      arcs += walker.steps - before;
      runs++;
      sum += extra;
      squares += extra * extra;
      const mean = sum / runs;
      const deviations = squares - sum * mean + PSEUDO_FAILURES * Math.max(1, mean * mean);
      const margin = this.critical * Math.sqrt(deviations / (runs * (runs - 1)));
      const value = least + mean;
      const steps = arcs + runs * value;
      done = enough(runs, margin / value, steps);
      if (!done && steps < nextInterim) continue;
      nextInterim = steps + STRIDE;
      const [low, high] = [Math.max(least, value - margin), Math.min(most, value + margin)];
      yield { value, low, high, ...basis(runs) };
    }
  }

  private run(seeds: Int32Array, random: Random): number {
    const walker = this.from(seeds);
    if (this.independent) walker.cascade(random, random.next());
    else walker.exceedThresholds(random);
    return walker.size;
  }

  private certain(seeds: Int32Array): number {
    const walker = this.from(seeds);
    if (this.independent) walker.followArcs(1);
    else walker.exceedThresholds({ next: () => 1 - TOLERANCE });
    return walker.size;
  }

  private possible(seeds: Int32Array): number {
    const walker = this.from(seeds);
    walker.followArcs(0);
    return walker.size;
  }

  private from(seeds: Int32Array): Walker {
    const { walker } = this;
    walker.begin();
    for (let i = 0; i < seeds.length; i++) walker.reach(seeds[i]);
    return walker;
  }
}
