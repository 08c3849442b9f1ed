import { costOf, isId, show } from "./runtime/checks";
import { Clock } from "./runtime/clock";
import type { Element, Id } from "./contracts/element";
import type { AnyOracle } from "./contracts/oracle";
import { Passes } from "./runtime/passes";
import { Problem, totalCost, type Entry } from "./runtime/problem";
import type { Status } from "./contracts/result";
import { ready } from "./runtime/run";
import type { Source } from "./contracts/source";
import { agree, reaches } from "./contracts/tolerance";

/** The part of a result that `verify` checks. Any algorithm's result is one. */
export interface Claim {
  /** Elements or ids. Only the ids are used: the elements are read from the source. */
  readonly selected: readonly (Element | Id)[];
  readonly value: number;
  readonly cost: number;
  readonly target: number;
  readonly status: Status;
  readonly lowerBound?: number | null;
  readonly guarantee?: { readonly valueRatio: number } | null;
  readonly seed?: number;
}

export interface Verification {
  readonly ok: boolean;
  /** The recomputed value. */
  readonly value: number;
  /** The recomputed cost. */
  readonly cost: number;
  /** A sentence for each thing that does not hold. */
  readonly problems: string[];
}

/** The recomputed figures. `supported` is the low end of an estimate, or else the value. */
type Figures = Record<"value" | "sampled" | "supported" | "cost", number>;

function* contradictions(claim: Claim, figures: Figures): Generator<string> {
  const { value, sampled, supported, cost } = figures;
  const { status, target, lowerBound, guarantee } = claim;
  if (!agree(value, claim.value)) yield `the value is ${value}, not ${show(claim.value)}`;
  if (!agree(cost, claim.cost)) yield `the cost is ${cost}, not ${show(claim.cost)}`;
  const reached = reaches(supported, target);
  if (status === "reached" && !reached) {
    yield `the status is "reached", but ${supported} is short of the target ${show(target)}`;
  }
  if (reached && (status === "infeasible" || status === "bicriteria")) {
    yield `the status is "${status}", but the selection reaches the target ${target}`;
  }
  if (reached && typeof lowerBound === "number" && !reaches(cost, lowerBound)) {
    yield `the lower bound ${lowerBound} is above the cost ${cost} of a set that reaches the target`;
  }
  if (guarantee && !reaches(sampled, guarantee.valueRatio * target)) {
    yield `the value ${sampled} is short of the guaranteed share of the target`;
  }
}

/**
 * Recomputes a result's value and cost from the input and a fresh selection, and checks that its
 * status, bound and guarantee do not contradict them. It does not prove the bound again.
 */
export async function verify<E extends Element>(
  source: Source<E>,
  claim: Claim,
  options: { readonly oracle: AnyOracle<NoInfer<E>> },
): Promise<Verification> {
  const problems: string[] = [];
  const wanted = new Set<string>();
  for (const given of claim.selected) {
    const id = String(isId(given) ? given : given.id);
    if (wanted.has(id)) problems.push(`${show(id)} is selected twice`);
    wanted.add(id);
  }

  const found = new Map<string, E>();
  const passes = new Passes(source, new Clock({}));
  const read = (see?: (element: E) => void): Promise<boolean> =>
    passes.read((element) => {
      costOf(element);
      see?.(element);
      const id = String(element.id);
      if (found.has(id)) problems.push(`${show(id)} is in the input twice`);
      else if (wanted.has(id)) found.set(id, element);
    });
  const problem = new Problem(await ready(options.oracle, claim.seed, read), {});
  if (passes.count === 0) await read();
  for (const id of wanted) if (!found.has(id)) problems.push(`${show(id)} is not in the input`);

  const entries: Entry<E>[] = [...found.values()].map((element, i) => problem.entry(element, i));
  const sampled = problem.select(entries).value;
  const estimate = problem.oracle.estimate?.(entries.map((entry) => entry.prepared));
  const value = estimate?.value ?? sampled;
  const cost = totalCost(entries);
  problems.push(
    ...contradictions(claim, { value, sampled, supported: estimate?.low ?? value, cost }),
  );
  return { ok: problems.length === 0, value, cost, problems };
}
