import type { Element } from "@subcover/core";
import { TOLERANCE, totalCost } from "@subcover/core/internal";
import { ROUNDING, totalWeight } from "@subcover/set-cover/internal";
import type {
  BudgetRequest,
  BudgetSearch,
  ProofRequest,
  SearchResult,
} from "../pipeline/pool-search";
import type { Verdict } from "../proof/proof";
import { columnsOf } from "./columns";
import type { Formulation } from "./formulation";
import { PricedSearch } from "./priced-search";

/** Turns a lower bound on the shortfall into an upper bound on the value. */
function valueBound({ most, rows, valueDivisor }: Formulation, shortfall: number): number {
  const bound = Math.min(most, most - shortfall + ROUNDING * totalWeight(rows));
  if (valueDivisor <= 0) return bound;
  return Math.floor((bound + TOLERANCE * bound) / valueDivisor) * valueDivisor;
}

/** Finds a valuable set in a priced pool within a budget. */
export class CoveringBudgetSearch<E extends Element>
  extends PricedSearch<E>
  implements BudgetSearch<E>
{
  async bound(): Promise<number> {
    const formulation = this.pool.formulate(this.amount);
    return valueBound(formulation, await this.boundForInput(formulation));
  }

  async search(request: BudgetRequest<E>): Promise<SearchResult<E>> {
    const { budget, start, effort, ceiling, report } = request;
    const { problem, clock } = this.run;
    const { rows, entries } = this.pool;
    const formulation = this.pool.formulate(budget);
    const { most } = formulation;
    if (await clock.pause()) return { chosen: start, bound: most };
    const matrix = formulation.matrixOf(columnsOf(rows.view, entries));
    const { chosen = start, bound } = await this.runEngine(matrix, {
      start,
      effort,
      known: Math.max(0, most - ceiling),
      report: (shortfall) => report(most - shortfall),
    });
    // A small value can vanish in a large shortfall, so the oracle has the last word.
    const better =
      chosen !== start &&
      totalCost(chosen) <= budget &&
      problem.select(chosen).value > problem.select(start).value;
    return { chosen: better ? chosen : start, bound: valueBound(formulation, bound) };
  }

  async prove({ start, bound, offer, ...means }: ProofRequest<E>): Promise<Verdict> {
    const formulation = this.pool.formulate(this.amount);
    const { most } = formulation;
    const verdict = await this.runProof(
      formulation,
      {
        objective: most - this.run.problem.select(start).value,
        known: Math.max(0, most - bound),
        amountOf: (shortfall) => most - shortfall,
        offer,
      },
      means,
    );
    return { ...verdict, bound: Math.min(bound, valueBound(formulation, verdict.bound)) };
  }
}
