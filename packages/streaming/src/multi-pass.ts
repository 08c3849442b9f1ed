// Algorithm 2 (Stream-Multi-Pass), Theorem 3.
//   Assumes    what Algorithm 1 does, and a source that can be read again
//   Guarantee  cost ≤ B(1 + ε)·OPT and value ≥ α(1 − ε)τ
//   Passes     at most 4 + log(OPT / the smallest positive cost) / log(1 + ε)
//   Memory     one guess's buffers, and the best set so far
//   Queries    Algorithm 1's, in each pass
import type { CoverResult, Element, Source } from "@subcover/core";
import {
  conclude,
  openStream,
  reaches,
  type AimedRun,
  type Entry,
  type Outcome,
} from "@subcover/core/internal";
import { better, valued } from "./best-set";
import { Intake } from "./intake";
import { Trial } from "./known-kappa";
import type { StreamingOptions } from "./options";
import { checkTuning, Rules, TUNING_OPTIONS } from "./rules";
import { Rungs } from "./rungs";

const NAME = "multi-pass";

/** What the first pass learns of the candidates. */
interface Costs {
  /** The smallest positive cost. */
  readonly cheapest: number;
  readonly total: number;
  readonly anyFree: boolean;
  readonly ceiling: number | undefined;
}

/** The first pass. Undefined if it was stopped. */
async function readCosts<E extends Element>(run: AimedRun<E>): Promise<Costs | undefined> {
  const intake = new Intake(run.problem, run.aim);
  const costs = { cheapest: Infinity, total: 0, anyFree: false };
  const complete = await run.passes.read((element, position) => {
    const cost = intake.take(element, position)?.cost;
    if (cost === undefined) return;
    costs.total += cost;
    if (cost === 0) costs.anyFree = true;
    else costs.cheapest = Math.min(costs.cheapest, cost);
  });
  if (!complete) return undefined;
  run.problem.checkFound();
  return { ...costs, ceiling: intake.ceiling };
}

function firstGuess(
  { cheapest, total, anyFree, ceiling = Infinity }: Costs,
  target: number,
): number {
  // A target that is known to be out of reach needs one guess, which shows what can be had.
  if (!reaches(ceiling, target)) return Infinity;
  return anyFree || total === 0 ? 0 : cheapest;
}

/** Runs Algorithm 1 under ever larger guesses, until one keeps the promise. */
async function climb<E extends Element>(
  run: AimedRun<E>,
  rules: Rules<E>,
  costs: Costs,
): Promise<Outcome<E>> {
  const { problem, clock } = run;
  const rungs = new Rungs(rules.epsilon, costs.cheapest);
  const take = (element: E, position: number): Entry<E> | undefined => {
    const entry = problem.entry(element, position);
    return problem.admits(entry) ? entry : undefined;
  };
  let best = valued(rules, []);
  let kappa = firstGuess(costs, rules.target);
  // If failures are proof, OPT is at least this.
  let floor = costs.anyFree || costs.total === 0 ? 0 : costs.cheapest;
  const finish = (claims: Partial<Outcome<E>>): Outcome<E> => ({
    ...rules.outcome(NAME, best.entries),
    lowerBound: rules.failureIsProof ? problem.requiredCost + floor : undefined,
    ...claims,
  });

  while (!rules.keepsPromise(best.value)) {
    const trial = new Trial(rules, kappa);
    best = better(best, await trial.run(run, take, best.entries));
    if (rules.keepsPromise(best.value)) continue;
    if (clock.stopped !== null) return finish({});
    if (kappa >= costs.total) return finish({ infeasible: rules.failureIsProof });
    // The guesses that would repeat this pass's decisions have failed with it.
    const least = Math.max(trial.sameBelow, costs.cheapest);
    const rung = rungs.first((next) => next > kappa && next >= least);
    if (rungs.kappa(rung - 1) >= costs.total) return finish({ infeasible: rules.failureIsProof });
    floor = Math.max(rungs.kappa(rung - 1), costs.cheapest);
    kappa = rungs.kappa(rung);
  }
  // The starting set may keep the promise with no guess tried, and then OPT may be 0.
  if (best.entries.length === 0) floor = 0;
  return finish({ guarantee: rules.guarantee(1 + rules.epsilon, "optimum") });
}

/**
 * The paper's Algorithm 2: one pass for each guess of the optimal cost, from the smallest up. The
 * set is worth at least α(1 − ε) of the target, and costs at most (1 + ε)(2 + ε)²/(ε²ω²) times the
 * optimum. The source must be one that can be read again.
 */
export async function multiPass<E extends Element>(
  source: Source<E>,
  options: StreamingOptions<E>,
): Promise<CoverResult<E>> {
  checkTuning(options);
  const run = await openStream(source, options, TUNING_OPTIONS);
  const { problem, passes, aim } = run;
  passes.needAgain("the multi-pass algorithm needs a pass for each guess", "use the single pass");
  const rules = new Rules(problem, aim.target, options);
  const costs = await readCosts(run);
  if (costs === undefined) return conclude(problem, run, { ...aim, ...rules.outcome(NAME, []) });
  const outcome = await climb(run, rules, costs);
  return conclude(problem, run, { ...aim, ...outcome, ceiling: costs.ceiling });
}
