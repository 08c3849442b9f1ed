import { LazyGreedy, shed, type Limits } from "./greedy";
import { Interchange } from "./interchange";
import type { NeighborGraph } from "./neighbor-graph";
import type { Pause } from "./pacing";

/** A batch of picks is this share of those before it, or of the expected answer if that is more. */
const BATCH = { ofOpen: 1 / 3, ofAnswer: 1 / 16 };
/** At effort 1: so many rounds, each of at most so many sweeps of swaps. */
const ROUNDS = 2;
const SWEEPS = 5;
/** A sweep that adds less than this share of the value is the last of its round. */
const LEAST_PROGRESS = 2e-5;

/** Greedy and swaps on a graph. Values here are sums over its points, with no weight. */
export class GraphSearch {
  /** What a unit of cost bought at greedy's last pick. */
  private rate: number = 0;

  /** @param overtime - Lets greedy finish after `pause` has ended the rest. */
  constructor(
    readonly graph: NeighborGraph,
    private readonly expected: number,
    private readonly pause: Pause,
    private readonly overtime: Pause,
  ) {}

  /** Greedy up to the limits. Resolves to false if it gave up, with over `most` facilities open. */
  async grow(limits: Limits, most: number = Infinity): Promise<boolean> {
    const { graph } = this;
    const { open } = graph.assignment;
    const greedy = new LazyGreedy(graph.assignment);
    while (open.size <= most) {
      const batch = Math.ceil(Math.max(BATCH.ofOpen * open.size, BATCH.ofAnswer * this.expected));
      const picks = await greedy.extend(limits, batch, this.overtime);
      this.rate = greedy.rate || this.rate;
      if (picks.length < batch) return true;
      await graph.compare(this.pause);
    }
    return false;
  }

  /** Swaps for more value, and turns what they gain into fewer facilities, or what they save into more. */
  async improve(limits: Limits, effort: number): Promise<void> {
    const { graph, pause } = this;
    const { assignment } = graph;
    for (let round = 0; round < Math.ceil(ROUNDS * Math.min(1, effort)); round++) {
      if (!(await graph.settle(pause))) return;
      const swaps = new Interchange(assignment, limits, limits.aim < Infinity ? this.rate : 0);
      for (let sweep = 0; sweep < SWEEPS * Math.sqrt(effort); sweep++) {
        shed(assignment, limits.aim);
        if ((await swaps.sweep(pause)) <= LEAST_PROGRESS * assignment.value) break;
      }
      await this.grow(limits);
    }
  }

  /** Opens or closes facilities so that the value just meets an aim. */
  async resize(aim: number): Promise<void> {
    await this.grow({ aim, budget: Infinity });
    if (await this.graph.settle(this.pause)) shed(this.graph.assignment, aim);
  }
}
