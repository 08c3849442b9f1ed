import type { Element, Selection } from "@subcover/core";
import type { Entry, Problem } from "@subcover/core/internal";
import type { IncrementalScores } from "@subcover/set-cover/internal";

/** The steps that one query takes. */
export function workOf(problem: Problem<Element>): number {
  return Math.max(1, problem.oracle.work ?? 1000);
}

/** Any oracle, with its candidates numbered. */
export class OracleScores<E extends Element> implements IncrementalScores {
  steps: number = 0;

  constructor(
    private readonly selection: Selection<Entry<E>>,
    private readonly entries: readonly Entry<E>[],
    private readonly work: number,
  ) {}

  get value(): number {
    return this.selection.value;
  }

  gain(index: number): number {
    this.steps += this.work;
    return this.selection.gain(this.entries[index]);
  }

  loss(index: number): number {
    this.steps += this.work;
    return this.selection.loss(this.entries[index]);
  }

  add(index: number): void {
    this.steps += 2 * this.work + 80;
    this.selection.add(this.entries[index]);
  }

  remove(index: number): void {
    this.steps += 2 * this.work + 80;
    this.selection.remove(this.entries[index]);
  }
}
