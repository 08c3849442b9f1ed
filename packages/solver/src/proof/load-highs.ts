import { SubcoverError } from "@subcover/core";
import type { MipSolver } from "@subcover/set-cover/internal";
import { runHighs } from "./highs";

/** Bundlers follow only a literal name, and would fail where the package is missing or needs Node. */
const PACKAGE: string = "highs";

/** An instance serves all runs, since each solves in one blocking call. */
let instance: Promise<unknown> | undefined;

async function importLoader(): Promise<() => Promise<unknown>> {
  try {
    const loaded: unknown = await import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
    return (loaded as { default: () => Promise<unknown> }).default;
  } catch (cause) {
    const message = "`prove` needs the package highs; install it with: npm install highs";
    throw new SubcoverError("option", message, { cause });
  }
}

/** The solver that the option stands for. HiGHS is compiled only once a proof needs it. */
export async function solverFor(prove: true | MipSolver): Promise<MipSolver> {
  if (prove !== true) return prove;
  const load = await importLoader();
  return async (program, limits, tell, clock) => {
    try {
      return runHighs(await (instance ??= load()), program, limits, tell, () => clock.expired());
    } catch (error) {
      // An instance that has run out of memory is of no more use.
      instance = undefined;
      throw error;
    }
  };
}
