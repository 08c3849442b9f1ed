// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the goal's augmented Lagrangian.
//   Assumes    nothing of the value function
//   Move       one candidate changes sides, with probability 1 / (1 + exp(Δ / temperature)), where
//              Δ is the change in price·cost − value
//   Penalty    the side that the goal constrains counts for more the further it is overstepped
//   Price      steered so that the goal is met half of the time. While a target is out of reach, or
//              a budget is not used up, it falls to 0, which leaves a plain climb
import type { Random } from "@subcover/core";
import type { CurrentSolution } from "./current-solution";
import type { Effort } from "./effort";

/** The last temperature as a share of the first. */
const COOLING = 0.15;
/** A move that loses this many temperatures is refused without drawing a number. */
const HOPELESS = 10;
/** A sweep offers at most about this many steps' worth of moves between looks at the clock. */
const LONGEST_SWEEP = 5e6;

function quantile(values: number[], share: number): number | undefined {
  return Float64Array.from(values).sort()[Math.floor(share * values.length)];
}

/** What a typical member is worth, and what the weaker members give for their cost. */
function measure(current: CurrentSolution): { worth: number; price: number } | undefined {
  const worths: number[] = [];
  const prices: number[] = [];
  for (const index of current.chosen.copy()) {
    const loss = Math.abs(current.scores.loss(index));
    if (loss > 0) worths.push(loss);
    if (loss > 0 && current.costs[index] > 0) prices.push(loss / current.costs[index]);
  }
  const worth = quantile(worths, 0.5);
  return worth === undefined ? undefined : { worth, price: quantile(prices, 0.1) ?? 0 };
}

class Annealing {
  temperature: number = 0;
  /** The candidate whose turn it is. */
  private next: number = 0;

  constructor(
    private readonly current: CurrentSolution,
    /** The value that one unit of cost must buy. */
    public price: number,
    /** How far, in value, the set may stray from the goal before the penalty doubles. */
    private readonly width: number,
    private readonly random: Random,
  ) {}

  /** Offers the candidates a move in turn. Returns the share of the time that the set was too large. */
  sweep(): number {
    const { current, temperature, price, width, random } = this;
    const { scores, chosen, costs, target, budget } = current;
    const first = this.next;
    let index = first;
    let surplus = this.surplus();
    let large = 0;
    for (; index < costs.length && scores.steps < LONGEST_SWEEP; index++) {
      if (budget === undefined ? surplus >= 0 : current.cost > budget) large++;
      const inside = chosen.has(index);
      const gain = inside ? -scores.loss(index) : scores.gain(index);
      const expense = price * (inside ? -costs[index] : costs[index]);
      const loss =
        target === Infinity
          ? penalty((surplus + expense / 2) / width) * expense - gain
          : expense - penalty(-(surplus + gain / 2) / width) * gain;
      const harm = loss / temperature;
      if (harm > HOPELESS || (harm > -HOPELESS && random.next() * (1 + Math.exp(harm)) > 1))
        continue;
      if (inside) current.remove(index);
      else if (budget === undefined || costs[index] <= budget) current.add(index);
      current.record();
      surplus = this.surplus();
    }
    this.next = index % costs.length;
    scores.steps += 16 * (index - first);
    return index > first ? large / (index - first) : 0.5;
  }

  /** How far the set is above the target, or above the budget, in units of value. */
  private surplus(): number {
    const { scores, cost, target, budget } = this.current;
    return budget === undefined ? scores.value - target : this.price * (cost - budget);
  }
}

/** The factor on the constrained side when it is overstepped by so many widths. */
function penalty(overstep: number): number {
  return Math.min(2, Math.max(0.25, 1 + overstep));
}

/** @param heat - The first temperature, as a share of a typical member's worth. */
export async function anneal(
  current: CurrentSolution,
  heat: number,
  steps: number,
  effort: Effort,
  random: Random,
): Promise<void> {
  const scale = measure(current);
  if (scale === undefined) return;
  const width = scale.worth * (8 + 2 * Math.sqrt(current.chosen.size));
  const priced = current.reached || current.budget !== undefined;
  const search = new Annealing(current, priced ? scale.price : 0, width, random);
  const end = effort.spent + steps;
  await effort.repeat(steps, () => {
    search.temperature = heat * scale.worth * COOLING ** (1 - (end - effort.spent) / steps);
    const large = search.sweep();
    const taken = current.takeSteps();
    const pace = Math.min(0.2, Math.max(0.005, (30 * taken) / steps));
    const change = pace * (2 * large - 1) * (search.price + scale.price / 20);
    search.price = Math.max(0, search.price + change);
    return taken;
  });
}
