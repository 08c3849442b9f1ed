import type { Random } from "@subcover/core";
import { STRETCH, type Effort } from "./effort";
import type { CurrentSolution } from "./current-solution";

/** The last temperature as a share of the first. */
const COOLING = 0.15;
/** A move that loses this many temperatures is refused without drawing a number. */
const HOPELESS = 10;

interface Climate {
  temperature: number;
  /** The value that one unit of cost must buy. */
  price: number;
  /** How far the value may stray from the target before the pull back doubles. */
  readonly width: number;
}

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

/** Offers each candidate one flip. Returns the share of the time spent at or above the target. */
function sweep(
  current: CurrentSolution,
  { temperature, price, width }: Climate,
  random: Random,
): number {
  const { scores, chosen, costs, target } = current;
  let shortfall = target - scores.value;
  let above = 0;
  for (let index = 0; index < costs.length; index++) {
    if (shortfall <= 0) above++;
    const inside = chosen.has(index);
    const gain = inside ? -scores.loss(index) : scores.gain(index);
    const pull = Math.min(2, Math.max(0.25, 1 + (shortfall - gain / 2) / width));
    const harm = (price * (inside ? -costs[index] : costs[index]) - pull * gain) / temperature;
    if (harm > HOPELESS || (harm > -HOPELESS && random.next() * (1 + Math.exp(harm)) > 1)) continue;
    if (inside) current.remove(index);
    else current.add(index);
    current.record();
    shortfall = target - scores.value;
  }
  scores.steps += 16 * costs.length;
  return above / costs.length;
}

/**
 * Simulated annealing on value − price × cost. The price is steered so that the value hovers at the
 * target. While the target is out of reach the price falls to 0, which leaves a plain climb.
 *
 * @param heat - The first temperature, as a share of a typical member's worth.
 */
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
  const climate: Climate = { temperature: 0, price: current.reached ? scale.price : 0, width };
  const end = effort.spent + steps;
  while (await effort.allows(end)) {
    for (const pause = Math.min(end, effort.spent + STRETCH); effort.spent < pause;) {
      climate.temperature = heat * scale.worth * COOLING ** (1 - (end - effort.spent) / steps);
      const above = sweep(current, climate, random);
      const taken = current.takeSteps();
      effort.spent += taken;
      const pace = Math.min(0.2, Math.max(0.005, (30 * taken) / steps));
      const change = pace * (2 * above - 1) * (climate.price + scale.price / 20);
      climate.price = Math.max(0, climate.price + change);
    }
  }
}
