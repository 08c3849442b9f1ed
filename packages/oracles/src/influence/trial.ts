// Tells whether a sample is large enough for a goal, by making the choice on each of two halves.
//   Source     the doubling of Tang, Tang, Xiao and Yuan (2018), with both halves used both ways
//   Formula    with greedy's sets A and B from the halves a and b, the optimism is
//              (a(A) − b(A) + b(B) − a(B)) ÷ 2. What the halves' own noise adds to both sets cancels
//   Meaning    a set chosen on one half is expected to be worth no more than that below greedy's on the
//              true spread. It is evidence, not a bound, and no result claims anything by it
import type { Id, Vertex } from "@subcover/core";
import { absolute, grown, isId, MaxHeap, type Goal, type Task } from "@subcover/core/internal";
import type { Sample } from "./sample";
import { inRanges, type Steps } from "./steps";

/** The sets looked at between two yields. */
const STRIDE = 200_000;

/** What each vertex costs, and which are chosen in any case. */
export interface Choices {
  /** Infinity for a vertex that cannot be chosen. */
  readonly costs: Float64Array;
  readonly required: readonly number[];
}

/** Gathers the costs during a survey. */
export class CostList {
  private costs: Float64Array = new Float64Array(0);

  add(vertex: number, cost: number = 1): void {
    (this.costs = grown(this.costs, vertex + 1, Infinity))[vertex] = cost;
  }

  /** The run checks the task's lists itself, so what is wrong in them is passed over. */
  finish(task: Task, vertices: number, find: (id: Id) => number): Choices {
    const numbers = (list: unknown): number[] =>
      (Array.isArray(list) ? (list as (Id | Vertex | undefined)[]) : [])
        .map((given) => (isId(given) ? given : given?.id))
        .map((id) => (isId(id) ? find(id) : -1))
        .filter((vertex) => vertex >= 0);
    const costs = grown(this.costs, vertices, Infinity);
    for (const vertex of numbers(task.excluded)) costs[vertex] = Infinity;
    return { costs, required: [...new Set(numbers(task.required))] };
  }
}

/** The sets of a sample that some vertices meet. */
class Met {
  count: number = 0;
  private readonly marks: Uint8Array;

  constructor(
    private readonly sample: Sample,
    vertices: readonly number[],
  ) {
    this.marks = new Uint8Array(sample.count);
    for (const vertex of vertices) this.add(vertex);
  }

  get spread(): number {
    return this.sample.spreadOf(this.count);
  }

  gain(vertex: number): number {
    const { marks } = this;
    const { starts, sets } = this.sample;
    let gain = 0;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) gain += 1 - marks[sets[i]];
    return gain;
  }

  add(vertex: number): void {
    const { starts, sets } = this.sample;
    this.count += this.gain(vertex);
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) this.marks[sets[i]] = 1;
  }
}

/** Lazy greedy by gain for cost, on the sample's own arrays. */
function* greedy(sample: Sample, { costs, required }: Choices, goal: Goal): Steps<number[]> {
  const { vertices, starts } = sample;
  const target = goal.budget ? Infinity : absolute(goal, vertices);
  let left = goal.budget ? required.reduce((sum, v) => sum - costs[v], goal.amount) : Infinity;
  const queue = new MaxHeap();
  let cheapest = Infinity;
  yield* inRanges(vertices, (from, to) => {
    for (let v = from; v < to; v++) {
      if (starts[v] === starts[v + 1] || costs[v] === Infinity) continue;
      queue.push(v, (starts[v + 1] - starts[v]) / costs[v]);
      cheapest = Math.min(cheapest, costs[v]);
    }
  });
  const chosen = [...required];
  const met = new Met(sample, chosen);
  for (let steps = 0; queue.size > 0 && met.spread < target && left >= cheapest;) {
    const vertex = queue.top;
    const gain = costs[vertex] <= left ? met.gain(vertex) : 0;
    if (gain === 0) queue.pop();
    else if (gain / costs[vertex] < queue.topKey) queue.replaceTop(vertex, gain / costs[vertex]);
    else {
      met.add(queue.pop());
      chosen.push(vertex);
      left -= costs[vertex];
    }
    if ((steps += 20 + starts[vertex + 1] - starts[vertex]) < STRIDE) continue;
    steps = 0;
    yield;
  }
  return chosen;
}

export interface Trial {
  readonly doubt: number;
  /** The mean number of vertices chosen. */
  readonly seeds: number;
}

/**
 * The doubt is how far a choice made on one of two equal samples may mislead: its optimism, or the standard error
 * of its spread if that is more. It is a share of the spread, or of what is left unreached if that is
 * less, since near the total the last vertices decide the cost.
 */
export function* trial(a: Sample, b: Sample, choices: Choices, goal: Goal): Steps<Trial> {
  let [optimism, spread, seeds] = [0, 0, 0];
  for (const [own, other] of [
    [a, b],
    [b, a],
  ]) {
    const chosen = yield* greedy(own, choices, goal);
    const fresh = new Met(other, chosen).spread;
    optimism += (new Met(own, chosen).spread - fresh) / 2;
    spread += fresh / 2;
    seeds += chosen.length / 2;
  }
  const rest = a.vertices - spread;
  const error = Math.sqrt((spread * rest) / (a.count + b.count));
  const doubt = Math.max(optimism, error);
  return { doubt: doubt === 0 ? 0 : doubt / Math.min(spread, rest), seeds };
}
