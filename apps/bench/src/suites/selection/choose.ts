import type { Estimate } from "@subcover/core";
import { runSolve } from "../../measure/command";
import type { Context } from "../../suite";
import type { Matrix } from "./matrix";

export type Goal = { readonly budget: number } | { readonly target: string };

/** What one whole process of the command chose and reported, and what it took. */
export interface Choice {
  readonly selected: number[];
  readonly status: string;
  readonly value: number;
  readonly target?: number;
  readonly estimate: Estimate | null;
  readonly seconds: number;
  readonly peakBytes: number;
}

export async function choose(
  context: Context,
  matrix: Matrix,
  goal: Goal,
  oracle: string = "facility-location",
): Promise<Choice> {
  context.log(`${oracle}: ${Object.values(goal).join()} of ${matrix.name}`);
  const flags = { oracle, ...goal, "first-id": 0, seed: context.seed };
  const { output, seconds, peakBytes } = await runSolve(matrix.file, flags, { memory: true });
  const { selected, status, value, target, estimate } = JSON.parse(output) as Choice;
  return { selected: selected.map(Number), status, value, target, estimate, seconds, peakBytes };
}
