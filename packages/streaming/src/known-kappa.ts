// Algorithm 1 (Stream-Known-κ), Theorem 2.
//   Assumes    f ≥ 0, with a known ω and a maximiser whose ratio α applies
//   Guarantee  cost ≤ B·κ; value ≥ α(1 − ε)τ if κ ≥ OPT
//   Passes     one, which ends when a buffer passes its cap
//   Memory     elements that cost B·κ in all
//   Queries    at most L for each element, plus its singleton gain and one run of the maximiser
import type { CoverResult, Element, Source } from "@subcover/core";
import {
  checkNumber,
  conclude,
  isAmount,
  openStream,
  reaches,
  type Entry,
  type Outcome,
  type Run,
} from "@subcover/core/internal";
import { bestSet, type Valued } from "./best-set";
import { Intake } from "./intake";
import type { KnownKappaOptions } from "./options";
import { checkTuning, Rules, TUNING_OPTIONS } from "./rules";
import { Sieve } from "./sieve";
import { runByClock } from "./steps";

const NAME = "known-kappa";

/** Algorithm 1 under one guess. */
export class Trial<E extends Element> {
  /** Every guess from κ up to this one, exclusive, has made the same decisions. */
  sameBelow: number = Infinity;
  /** The cost of all the elements offered. */
  offered: number = 0;
  /** True if the pass reached the end of the input. */
  complete: boolean = false;
  private readonly sieve: Sieve<E>;

  constructor(
    private readonly rules: Rules<E>,
    private readonly kappa: number,
  ) {
    this.sieve = new Sieve(rules);
  }

  /** Steps 3 to 6. `alsoHeld` is what the caller holds meanwhile, for the count of memory. */
  async run(
    { problem, passes, clock }: Run<E>,
    take: (element: E, position: number) => Entry<E> | undefined,
    alsoHeld: readonly Entry<E>[] = [],
  ): Promise<Valued<E>> {
    const counted = new Set(alsoHeld.map((entry) => entry.position));
    let held = counted.size;
    this.complete = await passes.read((element, position) => {
      const entry = take(element, position);
      if (entry === undefined || !this.offer(entry)) return true;
      if (!counted.has(position)) problem.retain(++held);
      return !this.sieve.isFull(this.kappa);
    });
    return runByClock(bestSet(this.rules, this.sieve), clock);
  }

  /** Step 3: puts the element in the first buffer that accepts it, if there is one. */
  private offer(entry: Entry<E>): boolean {
    const { rules, sieve } = this;
    this.offered += entry.cost;
    const singletonGain = rules.start.gain(entry);
    if (!this.accepts(rules.gainBound(singletonGain), entry.cost)) return false;
    for (let buffer = 0; buffer < sieve.width; buffer++) {
      if (!this.accepts(sieve.gain(entry, buffer, singletonGain), entry.cost)) continue;
      sieve.add(entry, buffer, singletonGain);
      return true;
    }
    return false;
  }

  private accepts(gain: number, cost: number): boolean {
    if (this.rules.accepts(gain, cost, this.kappa)) return true;
    this.sameBelow = Math.min(this.sameBelow, this.rules.leastKappa(gain, cost));
    return false;
  }
}

async function tryGuess<E extends Element>(
  run: Run<E>,
  rules: Rules<E>,
  intake: Intake<E>,
  kappa: number,
): Promise<Outcome<E>> {
  const { requiredCost, missing } = run.problem;
  const budget = rules.budget(kappa);
  if (budget < 0) {
    const notes = ["The required elements alone cost more than `kappa`."];
    return { ...rules.outcome(NAME, []), lowerBound: requiredCost, notes };
  }
  // The cost bound holds for any part of the stream, and `conclude` checks the value.
  const guarantee = missing.size === 0 ? rules.guarantee(1, "kappa") : undefined;
  if (reaches(rules.start.value, rules.target)) {
    return { ...rules.outcome(NAME, []), lowerBound: requiredCost, guarantee };
  }

  const trial = new Trial(rules, budget);
  const best = await trial.run(run, (element, position) => intake.take(element, position));
  const outcome = { ...rules.outcome(NAME, best.entries), guarantee };
  if (!trial.complete) return outcome;
  run.problem.checkFound();
  const { ceiling } = intake;
  const failed = !rules.keepsPromise(best.value) && run.clock.stopped === null;
  if (!failed || !rules.failureIsProof) return { ...outcome, ceiling };
  const infeasible = budget >= trial.offered || trial.sameBelow > trial.offered;
  return { ...outcome, ceiling, lowerBound: kappa, infeasible };
}

/**
 * The paper's Algorithm 1: one pass under a guess `kappa` of the optimal cost. The set costs at
 * most (2 + ε)²/(ε²ω²) times `kappa`. If the guess is high enough, it is worth at least α(1 − ε)
 * of the target.
 */
export async function knownKappa<E extends Element>(
  source: Source<E>,
  options: KnownKappaOptions<E>,
): Promise<CoverResult<E>> {
  checkTuning(options);
  const kappa = checkNumber("kappa", options.kappa, "a finite number, 0 or more", isAmount);
  const run = await openStream(source, options, [...TUNING_OPTIONS, "kappa"]);
  const { problem, aim } = run;
  const rules = new Rules(problem, aim.target, options);
  const outcome = await tryGuess(run, rules, new Intake(problem, aim), kappa);
  return conclude(problem, run, { ...aim, ...outcome });
}
