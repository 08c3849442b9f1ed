import type { Element, Id } from "./contracts/element";
import type { AnyOracle, Estimate, Oracle } from "./contracts/oracle";
import type { BudgetResult, Status } from "./contracts/result";
import type { Source } from "./contracts/source";
import { agree, reaches } from "./contracts/tolerance";
import { costOf, isId, show } from "./runtime/checks";
import { Clock } from "./runtime/clock";
import { CoverageTally, coveringOf, hasGroupTargets, hasOwnTotal } from "./runtime/coverage-tally";
import { estimateAgain } from "./runtime/estimate";
import { Passes } from "./runtime/passes";
import type { Entry } from "./runtime/entry";
import { checkList, Problem, totalCost } from "./runtime/problem";
import { forTask, ready } from "./runtime/survey";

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
  readonly estimate?: Partial<Estimate> | null;
  /** If it equals `target`, every item of a coverage must be covered, however light. */
  readonly total?: number;
}

/** The part of a budget's result that `verify` checks. */
export interface BudgetClaim extends Pick<
  Claim,
  "selected" | "value" | "cost" | "seed" | "estimate"
> {
  readonly budget: number;
  readonly status: BudgetResult<Element>["status"];
  readonly valueBound?: number | null;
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
interface Figures extends Record<"value" | "sampled" | "supported" | "cost", number> {
  /** What the selection lacks whatever its value: an item at 100%, or a group's target. */
  readonly lack: string | undefined;
}

function lackOf(
  tally: CoverageTally,
  prepared: readonly unknown[],
  full: boolean,
): string | undefined {
  const group = tally.groups(prepared).find(({ reached }) => !reached);
  if (group)
    return `the group ${show(group.name)} has ${group.value} of the ${group.target} it needs`;
  return full && tally.leavesOut(prepared) ? "it leaves out an item that 100% needs" : undefined;
}

function* againstBudget(claim: BudgetClaim, { value, cost }: Figures): Generator<string> {
  const { status, budget, valueBound } = claim;
  const within = reaches(budget, cost);
  if (status === "solved" && !within) yield `the cost ${cost} is above the budget ${show(budget)}`;
  if (status === "infeasible" && cost <= budget) {
    yield `the status is "infeasible", but the selection keeps to the budget ${budget}`;
  }
  if (within && typeof valueBound === "number" && !reaches(valueBound, value)) {
    yield `the bound ${valueBound} is below the value ${value} of a set within the budget`;
  }
}

function* againstTarget(claim: Claim, figures: Figures): Generator<string> {
  const { sampled, supported, cost, lack } = figures;
  const { status, target, lowerBound, guarantee } = claim;
  const reached = reaches(supported, target) && lack === undefined;
  if (status === "reached" && lack !== undefined) {
    yield `the status is "reached", but ${lack}`;
  } else if (status === "reached" && !reached) {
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
 * True if a claim's interval holds a value that was recomputed from more points than the claim had,
 * as it is for a merge of sketches. Any other estimate is repeated exactly.
 */
function bearsOut(
  found: Estimate,
  { value, estimate }: Claim | BudgetClaim,
  oracle: Oracle,
): boolean {
  const { low = NaN, high = NaN } = estimate ?? {};
  const fuller = oracle.facilities !== undefined || found.confidence === 1;
  return fuller && estimate?.value === value && low <= found.high && found.low <= high;
}

/**
 * Recomputes a result's value and cost from the input and a fresh selection, and checks that its
 * status, bound and guarantee do not contradict them. It does not prove the bound again.
 */
export async function verify<E extends Element>(
  source: Source<E>,
  claim: Claim | BudgetClaim,
  options: {
    readonly oracle: AnyOracle<NoInfer<E>>;
    /** Ids that an answer must hold, unless its status is `unreached`. */
    readonly required?: readonly Id[];
  },
): Promise<Verification> {
  const problems: string[] = [];
  const wanted = new Set<string>();
  for (const given of claim.selected) {
    const id = String(isId(given) ? given : given.id);
    if (wanted.has(id)) problems.push(`${show(id)} is selected twice`);
    wanted.add(id);
  }

  for (const id of claim.status === "unreached" ? [] : checkList("required", options.required)) {
    if (!wanted.has(String(id))) problems.push(`${show(id)} is required, but is not selected`);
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
  // An oracle that knew its run's task has estimated in its own way, and says so by `trials`.
  const tasked = claim.estimate?.trials !== undefined;
  const pending = tasked ? forTask(options.oracle, { goals: [] }) : options.oracle;
  const problem = new Problem(await ready(pending, claim.seed, read), {});
  const { oracle } = problem;
  const full = !("budget" in claim) && claim.total === claim.target && !hasOwnTotal(oracle);
  const tallied = hasGroupTargets(oracle) || (full && (passes.count === 0 || passes.rereadable));
  const view = coveringOf(oracle);
  const tally = view && tallied ? new CoverageTally(view) : undefined;
  const count = (element: E): void => tally?.add(problem.entry(element, 0).prepared);
  if (passes.count === 0) await read(count);
  else if (tally) await passes.read(count);
  for (const id of wanted) if (!found.has(id)) problems.push(`${show(id)} is not in the input`);

  const entries: Entry<E>[] = [...found.values()].map((element, i) => problem.entry(element, i));
  await oracle.costly?.value(entries.map((entry) => entry.prepared));
  const sampled = problem.select(entries).value;
  const prepared = entries.map((entry) => entry.prepared);
  const estimate = estimateAgain(oracle, prepared, claim.estimate?.steps);
  const value = estimate?.value ?? sampled;
  const cost = totalCost(entries);
  const lack = tally && lackOf(tally, prepared, full);
  const supported = estimate?.low ?? value;
  // The sample that was grown for the task is not drawn again, so the estimate answers for it.
  const figures = { value, sampled: tasked ? value : sampled, supported, cost, lack };
  if (!agree(value, claim.value) && !(estimate && bearsOut(estimate, claim, oracle))) {
    problems.push(
      estimate && agree(sampled, claim.value)
        ? `the value ${claim.value} held only for the sample that chose the set; on the whole input it is ${value}`
        : `the value is ${value}, not ${show(claim.value)}`,
    );
  }
  if (!agree(cost, claim.cost)) problems.push(`the cost is ${cost}, not ${show(claim.cost)}`);
  problems.push(
    ...("budget" in claim ? againstBudget(claim, figures) : againstTarget(claim, figures)),
  );
  return { ok: problems.length === 0, value, cost, problems };
}
