import { SubcoverError, type Element } from "@subcover/core";
import { costOf, type CostlyFunction } from "@subcover/core/internal";
import type { Contribution } from "./contributions";

/** Lists a selection in its own order, which takes two calls an element where ranking takes many. */
export async function costlyContributions<E extends Element>(
  selected: readonly E[],
  prepared: readonly unknown[],
  costly: CostlyFunction<unknown>,
): Promise<Contribution<E>[]> {
  async function valueOf(set: readonly unknown[]): Promise<number> {
    const value = await costly.value(set);
    if (value !== undefined) return value;
    const need = "listing what each element adds takes up to two more calls for each";
    throw new SubcoverError("option", `${need}; raise \`maxCalls\``);
  }
  const whole = await valueOf(prepared);
  const rows: Contribution<E>[] = [];
  let [totalCost, before] = [0, await valueOf([])];
  for (const [index, element] of selected.entries()) {
    const cost = costOf(element);
    const totalValue = await valueOf(prepared.slice(0, index + 1));
    const loss = whole - (await valueOf(prepared.filter((_, other) => other !== index)));
    totalCost += cost;
    rows.push({ element, cost, gain: totalValue - before, loss, totalCost, totalValue });
    before = totalValue;
  }
  return rows;
}
