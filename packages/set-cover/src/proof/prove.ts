// A proof that no choice beats a given objective, or else the best choice.
//   Assumes    a feasible model of any kind, with positive costs
//   Method     fixing by reduced cost and presolve; then each component that our own search leaves
//              open goes to a solver of mixed-integer programs, with a cutoff
//   Guarantee  every choice is checked by our own arithmetic, and every bound allows for the solver's
//              tolerances. Both are passed on as they come, so the work can be ended at any time
//   Work       exponential at worst
import { withGroupCuts } from "../bound/group-cuts";
import { solveModel } from "../driver";
import { divisorOf } from "../model/divisor";
import type { Model } from "../model/model";
import type { Component } from "../presolve/components";
import { runStages } from "../search/effort";
import { independentParts } from "./independent-parts";
import { shortfallDivisor } from "./integer-program";
import { highestBetter, type Challenge } from "./objective-scale";
import { remainderOf } from "./remainder";
import { verifiedSearch, type Findings, type VerifiedSearchOptions } from "./verified-search";

export interface ProofOptions extends VerifiedSearchOptions {
  readonly seed: number;
  /** That of the search of each component. */
  readonly effort: number;
  /** Every cost is a multiple of this. */
  readonly divisor: number;
}

type Goal = Omit<Challenge, "divisor">;

/** A component, with its best choice and its bound. */
interface Part extends Component {
  columns: readonly number[];
  cost: number;
  bound: number;
}

function challengeOf(model: Model, goal: Goal, { divisor }: ProofOptions): Challenge {
  if (model.budget !== undefined) return { ...goal, divisor: shortfallDivisor(model) };
  return { ...goal, divisor: Math.max(divisor, divisorOf(model.costs)) };
}

/** Proves the components one at a time. Each is searched first, to have a whole choice and a bound. */
async function proveParts(
  components: readonly Component[],
  { toBeat, margin }: Goal,
  findings: Findings,
  options: ProofOptions,
): Promise<boolean> {
  const { clock, seed, effort, divisor } = options;
  const parts: Part[] = [];
  for (const { model, origins } of components) {
    if (await clock.pause()) return false;
    const { columns, bound } = await solveModel(model, { clock, seed, effort, divisor });
    parts.push({ model, origins, columns, cost: model.objectiveOf(columns), bound });
  }
  const total = (key: "cost" | "bound"): number => parts.reduce((sum, part) => sum + part[key], 0);
  const offer = (): void => {
    if (total("cost") >= toBeat) return;
    const columns = parts.flatMap(({ columns, origins }) => columns.map((k) => origins[k]));
    findings.better(columns, (toBeat = total("cost")));
  };
  offer();
  findings.bound(total("bound"));
  const marginEach = margin / total("cost");
  let finished = true;
  for (const part of parts.filter(({ cost, bound }) => bound < cost - marginEach * cost)) {
    const others = total("bound") - part.bound;
    if (others + part.bound >= toBeat - margin) return true;
    const goal = { toBeat: Math.min(part.cost, toBeat - others), margin: marginEach * part.cost };
    const own: Findings = {
      better(columns, objective) {
        [part.columns, part.cost] = [columns, objective];
        offer();
      },
      bound: (bound) => findings.bound(others + (part.bound = Math.max(part.bound, bound))),
    };
    if (!(await proveModel(part.model, goal, own, options))) finished = false;
    if (clock.stopped) break;
  }
  return finished;
}

/**
 * Resolves to false if a limit or the clock has ended the work. Otherwise the last bound is within the
 * margin of the best objective, unless the solver's tolerances are too coarse for that.
 */
export async function proveModel(
  model: Model,
  goal: Goal,
  findings: Findings,
  options: ProofOptions,
): Promise<boolean> {
  const { clock } = options;
  let { toBeat } = goal;
  const tighter = (await runStages(withGroupCuts(model), clock)) ?? model;
  const rest = await remainderOf(tighter, highestBetter(challengeOf(model, goal, options)), clock);
  if (rest === undefined) return false;
  if (rest === "none" || rest.offset >= toBeat) {
    findings.bound(toBeat);
    return true;
  }
  const { offset, restore } = rest;
  const inner: Findings = {
    better(columns) {
      const all = restore(columns);
      const objective = model.objectiveOf(all);
      if (objective < toBeat) findings.better(all, (toBeat = objective));
    },
    bound: (bound) => findings.bound(Math.min(toBeat, offset + bound)),
  };
  if (rest.model.height === 0) inner.better([], 0);
  inner.bound(0);
  if (rest.model.height === 0) return true;
  if (await clock.pause()) return false;
  const left = { ...goal, toBeat: toBeat - offset };
  const parts = independentParts(rest.model);
  if (parts.length > 1) return proveParts(parts, left, inner, options);
  return verifiedSearch(rest.model, challengeOf(rest.model, left, options), inner, options);
}
