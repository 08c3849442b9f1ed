// Facility location on many points, for a target or a budget.
//
// - Source: lazy greedy on a graph of nearest neighbours (Wei, Iyer and Bilmes, 2014), then swaps.
// - Assumes: the oracle's view as facility location.
// - Guarantee: none on the cost. The value is the view's own score, which the search plays no part in.
// - Memory and time: they grow with the size of the answer, as plan.ts says.
import { createRandom, type Element, type Estimate } from "@subcover/core";
import {
  reaches,
  totalCost,
  type Entry,
  type Run,
  type FacilityView,
} from "@subcover/core/internal";
import { GraphSearch } from "./graph-search";
import type { Limits } from "./greedy";
import { NeighborGraph } from "./neighbor-graph";
import { withOvertime, type Pause } from "./pacing";
import { measureSpeed, runPilot } from "./pilot";
import { planFor, type Plan } from "./plan";

/** Sets the order of the candidates apart from what else is drawn from the same seed. */
const STREAM = 0xfac111;
/** Seconds after a stop by which the choosing ends, and then the scoring. */
const OVERTIME = { choosing: 0.2, scoring: 0.4 };
/** The share of the time left that a search is planned to take. Scoring takes the rest. */
const TIME_SHARE = 0.45;
/** The share of the time left that each score of a set for a target may take. */
const SCORE_SHARE = 1 / 3;
/** Greedy is expected to need this many times fewer facilities than a random order does. */
const GREEDY_SAVING = 3;
/** An answer that is this many times larger or smaller than expected gets a new plan. */
const SURPRISE = 3;
const MOST_PLANS = 5;
/** The scores that are spent on bringing a set just above the target. */
const MOST_SCORES = 6;
/** Above this share of the total, single points and the last digits of similarities decide. */
const NEARLY_ALL = 0.999;

const UNSPENT = "The budget is below the cost of every element that may be added.";

/** Either a value to reach, or what the chosen facilities may cost. The other is Infinity. */
export interface FacilityRequest {
  readonly target: number;
  readonly budget: number;
  readonly effort: number;
}

export interface FacilityAnswer<E extends Element> {
  readonly chosen: readonly Entry<E>[];
  /** Of the chosen and the required elements together. */
  readonly score: Estimate;
}

const preparedOf = (entries: readonly Entry[]): unknown[] => entries.map((entry) => entry.prepared);

/** One search, from a pool to a scored answer. */
export class FacilitySelection<E extends Element> {
  readonly notes: Set<string> = new Set();
  /** In a random order, in which the cheaper tend to come first. */
  private readonly candidates: Entry<E>[];
  private readonly fixed: unknown[];
  /** No more than can be reached, and a hair lower, so that a weight's rounding does not miss it. */
  private readonly target: number;
  private readonly nearlyAll: boolean;
  private readonly pause: Pause;
  private readonly overtime: Pause;

  constructor(
    private readonly run: Pick<Run<E>, "problem" | "clock">,
    private readonly view: FacilityView<unknown>,
    entries: readonly Entry<E>[],
    private readonly request: FacilityRequest,
  ) {
    const { problem, clock } = run;
    const random = createRandom(problem.seed, STREAM);
    const fitting = entries.filter(({ cost }) => cost <= request.budget);
    const lots = Float64Array.from(fitting, ({ cost }) => (cost || 1e-200) * random.next());
    const order = Int32Array.from(fitting.keys()).sort((a, b) => lots[a] - lots[b] || a - b);
    this.candidates = Array.from(order, (index) => fitting[index]);
    this.fixed = preparedOf(problem.required);
    this.target = Math.min(request.target, view.total) * (1 - 1e-12);
    this.nearlyAll = request.budget === Infinity && request.target > NEARLY_ALL * view.total;
    this.pause = () => clock.pause();
    this.overtime = withOvertime(clock, OVERTIME.choosing);
  }

  answer(): Promise<FacilityAnswer<E>> {
    return this.request.budget < Infinity ? this.forBudget() : this.forTarget();
  }

  private async forBudget(): Promise<FacilityAnswer<E>> {
    if (this.candidates.length === 0 && this.request.budget >= 0) this.notes.add(UNSPENT);
    const search = await this.search(this.filled([]).length);
    const chosen = search ? this.chosenIn(search) : [];
    // A sample can be represented in full before the input is, and a stopped search may be short.
    const exhaustive =
      search && this.run.clock.stopped === null && search.graph.plan.sample.weight === 1;
    return this.scored(exhaustive ? chosen : this.filled(chosen));
  }

  private async forTarget(): Promise<FacilityAnswer<E>> {
    const { view, candidates, fixed, run } = this;
    const { target } = this;
    const { likely, safe } = await runPilot(
      view,
      preparedOf(candidates),
      fixed,
      target,
      this.overtime,
    );
    const search = await this.search(likely / GREEDY_SAVING);
    const answer = search && (await this.calibrated(search, target));
    if (answer && reaches(answer.score.low, target)) return answer;
    const chosen = answer?.chosen ?? (search ? this.chosenIn(search) : []);
    if (run.clock.stopped === null) return this.padded(answer ?? (await this.scored([])), target);
    return this.scored([...new Set([...chosen, ...candidates.slice(0, safe ?? likely)])]);
  }

  /** Builds a graph for an answer of the expected size and searches it; again, if that was far off. */
  private async search(expected: number): Promise<GraphSearch | undefined> {
    const { budget, effort } = this.request;
    let search: GraphSearch | undefined;
    let size = Math.max(1, expected);
    const limitsOf = ({ graph }: GraphSearch): Limits => ({
      aim: budget < Infinity ? Infinity : this.target / graph.plan.sample.weight,
      budget,
    });
    for (let plans = 1, growing = false; plans <= MOST_PLANS; plans++) {
      const plan = await this.planned(size);
      const graph = plan && (await this.graphFor(plan));
      if (!plan || !graph) break;
      search = new GraphSearch(graph, size, this.pause, this.overtime);
      const whole = plan.points === this.view.points && plan.candidates === this.candidates.length;
      const last = plans === MOST_PLANS || plan.cut;
      const limits = limitsOf(search);
      const ended = await search.grow(limits, whole || last ? Infinity : SURPRISE * size);
      const { open, value } = graph.assignment;
      const short = !ended || (limits.aim < Infinity && value < limits.aim && !whole);
      const coarse = !growing && SURPRISE * open.size < size && plan.neighbors < plan.candidates;
      if (last || !(short || coarse)) break;
      growing ||= short;
      size = short ? 2 * SURPRISE * size : Math.max(1, open.size);
    }
    await search?.improve(limitsOf(search), effort);
    return search;
  }

  /** Undefined once the run has stopped, or if there is nothing to plan for. */
  private async planned(size: number): Promise<(Plan & { cut: boolean }) | undefined> {
    const { view, candidates, run } = this;
    if (candidates.length === 0 || view.points === 0 || (await this.pause())) return undefined;
    const timed = run.clock.secondsLeft < Infinity;
    const speed = timed ? await measureSpeed(view, preparedOf(candidates), this.pause) : Infinity;
    const { points, fixed, work } = view;
    const means = {
      points,
      fixed: fixed || this.nearlyAll,
      brief: this.request.effort === 0,
      work,
      candidates: candidates.length,
    };
    const plan = planFor(size, means, TIME_SHARE * speed * run.clock.secondsLeft);
    if (plan.cut) {
      this.notes.clear();
      this.notes.add(
        `To fit the time limit, the search was cut down to ${plan.points} points and ` +
          `${plan.candidates} candidates. The value does not rest on them.`,
      );
    }
    return plan;
  }

  private graphFor({
    points,
    candidates,
    neighbors,
    comparisons,
  }: Plan): Promise<NeighborGraph | undefined> {
    const { view, fixed } = this;
    const entries = this.candidates.slice(0, candidates);
    const costs = Float64Array.from(entries, (entry) => entry.cost);
    const sample = view.sample(points, this.nearlyAll);
    this.run.problem.queries += candidates;
    const facilities = preparedOf(entries);
    return NeighborGraph.build(
      { sample, facilities, costs, fixed, neighbors, comparisons },
      this.pause,
    );
  }

  /**
   * The graph flatters a set, unless it has every point. So the aim on the graph is moved by what the
   * true score is off the target, until a set is just above it. Gives the cheapest that was.
   */
  private async calibrated(
    search: GraphSearch,
    target: number,
  ): Promise<FacilityAnswer<E> | undefined> {
    const { assignment, plan } = search.graph;
    const { weight } = plan.sample;
    let aim = target / weight;
    let answer: FacilityAnswer<E> | undefined;
    let reached = false;
    for (let scores = 0, misses = 0; scores < MOST_SCORES; scores++) {
      await search.resize(aim);
      if (await this.pause()) break;
      const chosen = this.chosenIn(search);
      if (answer && reached && totalCost(chosen) >= totalCost(answer.chosen)) break;
      const next = await this.scored(chosen, this.briefly());
      const enough = reaches(next.score.low, target);
      if (enough || !reached) answer = next;
      reached ||= enough;
      if (!enough && assignment.value < aim) break;
      // A miss is overcorrected more each time, since the last picks are the most flattered.
      aim =
        assignment.value +
        ((target - next.score.low) / weight) * (enough ? 0.9 : 1.1 * 1.5 ** misses++);
    }
    return answer;
  }

  /** The last resort, where the graph has no gain left: ever more candidates, in their order. */
  private async padded(short: FacilityAnswer<E>, target: number): Promise<FacilityAnswer<E>> {
    const taken = new Set(short.chosen);
    const spare = this.candidates.filter((entry) => !taken.has(entry));
    let answer = short;
    for (let count = 0; count < spare.length && !reaches(answer.score.low, target);) {
      // An interval that is wider than what is left to gain will never clear the target.
      if (
        this.view.total - (answer.score.value - answer.score.low) / 2 < target ||
        (await this.pause())
      )
        break;
      count += Math.ceil((taken.size + count + 1) / 4);
      const next = await this.scored([...short.chosen, ...spare.slice(0, count)]);
      if (next.score.low > answer.score.low) answer = next;
    }
    return answer;
  }

  /** A set, with the first candidates that the budget still has room for. */
  private filled(chosen: readonly Entry<E>[]): Entry<E>[] {
    const set = new Set(chosen);
    let cost = totalCost(chosen);
    for (const entry of this.candidates) {
      if (set.has(entry) || cost + entry.cost > this.request.budget) continue;
      set.add(entry);
      cost += entry.cost;
    }
    return [...set];
  }

  private chosenIn({ graph }: GraphSearch): Entry<E>[] {
    return Array.from(graph.assignment.open, (index) => this.candidates[index]);
  }

  /** For a score that must leave time for others. */
  private briefly(): Pause {
    const end = Date.now() + 1000 * SCORE_SHARE * this.run.clock.secondsLeft;
    return async () => (await this.pause()) || Date.now() > end;
  }

  private async scored(
    chosen: readonly Entry<E>[],
    pause: Pause = withOvertime(this.run.clock, OVERTIME.scoring),
  ): Promise<FacilityAnswer<E>> {
    return { chosen, score: await this.view.score([...this.fixed, ...preparedOf(chosen)], pause) };
  }
}
