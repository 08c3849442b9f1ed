import type { Element } from "@subcover/core";
import { hasGroupTargets, reaches, totalCost, type Entry } from "@subcover/core/internal";
import {
  Greedy,
  indices,
  restrict,
  roundUp,
  runStages,
  type Matrix,
} from "@subcover/set-cover/internal";
import type {
  PoolSearch,
  ProofRequest,
  SearchRequest,
  SearchResult,
} from "../pipeline/pool-search";
import type { Verdict } from "../proof/proof";
import { columnsOf } from "./columns";
import { PricedSearch } from "./priced-search";

/** Finds a cheap set in a priced pool that reaches a target, and any targets of its groups. */
export class CoveringSearch<E extends Element> extends PricedSearch<E> implements PoolSearch<E> {
  get intact(): boolean {
    return this.pool.whole;
  }

  async bound(): Promise<number> {
    const formulation = this.pool.formulate(this.amount);
    return formulation.feasible ? this.boundForInput(formulation) : Infinity;
  }

  /** With group targets it needs no start, and answers even when the clock has stopped. */
  async search(request: SearchRequest<E>): Promise<SearchResult<E>> {
    const { target, effort, floor, report } = request;
    const { problem, clock } = this.run;
    const { rows, entries, divisor } = this.pool;
    const grouped = hasGroupTargets(problem.oracle);
    const formulation = this.pool.formulate(target);
    if (!grouped && !formulation.feasible) return { chosen: request.start, bound: Infinity };
    if (!grouped && (await clock.pause())) return { chosen: request.start, bound: 0 };
    const matrix = formulation.matrixOf(columnsOf(rows.view, entries));
    const start = grouped ? await this.greedy(matrix) : request.start;
    if (!formulation.feasible) return { chosen: start, bound: Infinity };
    const { chosen, bound } = await this.runEngine(matrix, { start, effort, known: floor, report });
    // The model's sums are in another order, so the oracle has the last word.
    const reached = chosen && reaches(problem.select(chosen).value, target);
    return { chosen: reached ? chosen : start, bound: roundUp(bound, divisor) };
  }

  async prove({ start, bound, offer, ...means }: ProofRequest<E>): Promise<Verdict> {
    const { problem } = this.run;
    const verdict = await this.runProof(
      this.pool.formulate(this.amount),
      {
        objective: totalCost(start),
        known: bound,
        amountOf: (cost) => cost,
        offer: (set) => reaches(problem.select(set).value, this.amount) && offer(set),
      },
      means,
    );
    return { ...verdict, bound: roundUp(verdict.bound, this.pool.divisor) };
  }

  /** Greedy for all the groups at once. If the run ends first, it gets the clock's grace. */
  private async greedy(matrix: Matrix): Promise<Entry<E>[]> {
    const { clock } = this.run;
    const { model, origins } = restrict(matrix, indices(matrix.costs.length), [], false);
    const greedy = new Greedy(model);
    const stages = greedy.run();
    if (!(await runStages(stages, clock))) await runStages(stages, clock.withGrace());
    return greedy.columns.map((k) => this.pool.entries[origins[k]]);
  }
}
