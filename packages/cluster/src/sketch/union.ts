import type { Element } from "@subcover/core";
import type { Problem, SavedState, StreamRun } from "@subcover/core/internal";
import { storageOf } from "../stored/states";
import type { Summary } from "./summary";

/** Merges the summaries of disjoint shards into a run, in a fixed order, and adds up their work. */
export class Union {
  /** As a result reports them. */
  readonly passes: { count: number; elements: number; gathered: boolean };
  /** True while every shard so far was read to its end. */
  complete: boolean = true;
  private readonly firsts: Element[] = [];

  constructor(
    private readonly problem: Problem<Element>,
    private readonly shards: number,
    passes: number,
  ) {
    this.passes = { count: passes, elements: 0, gathered: false };
  }

  /** A reader refuses an element without a cost among others with one, but sees only its own shard. */
  get uncosted(): Element | undefined {
    const { firsts } = this;
    const lacks = ({ cost }: Element): boolean => cost === undefined;
    return firsts.every(lacks) ? undefined : firsts.find(lacks);
  }

  add(run: StreamRun<Element>, summary: Summary, state: SavedState<Element>): void {
    const { problem, passes } = this;
    // A lone shard keeps its prices and its sieve's guarantee.
    if (this.shards === 1) run.restore(state, true);
    else run.merge(state, passes.elements);
    if (summary.first.length > 0)
      this.firsts.push(storageOf(problem.oracle).decode(summary.first[0]));
    problem.narrowUnseen(summary.unseen);
    problem.queries += summary.queries;
    problem.retain(summary.peakRetained);
    passes.elements += summary.elements;
    passes.gathered ||= summary.gathered;
    this.complete &&= summary.complete;
  }
}
