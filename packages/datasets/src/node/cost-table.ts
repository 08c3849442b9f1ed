import type { Id } from "@subcover/core";
import { COSTS, openAmounts } from "../opened";
import type { AmountOptions } from "../options";
import { atPath } from "./file";

/**
 * Reads a file of costs into the options that give them to a reader. `idOption` is the caller's own
 * name for the table's `idColumn`.
 */
export async function openCostOptions(
  path: string,
  options: AmountOptions,
  idOption: string,
): Promise<{ costs: Map<Id, number>; costsSource: string }> {
  const { amounts, source } = await openAmounts({ ...COSTS, idOption }, atPath(path), options);
  return { costs: amounts, costsSource: source };
}

/** The costs alone. */
export async function openCostTable(
  path: string,
  options: AmountOptions,
  idOption: string,
): Promise<Map<Id, number>> {
  return (await openCostOptions(path, options, idOption)).costs;
}
