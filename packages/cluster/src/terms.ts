import { SubcoverError, type Element, type Json, type Oracle, type Target } from "@subcover/core";
import {
  badOption,
  checkEpsilon,
  checkList,
  coveringOf,
  hasOwnTotal,
  isId,
  parseGoal,
  Problem,
} from "@subcover/core/internal";
import { settingsOf } from "@subcover/solver/internal";
import type { LadderOptions } from "@subcover/streaming/internal";
import * as unconstrained from "@subcover/unconstrained";
import type { AlgorithmOptions, AnyGoal, MaximizerName, SketchOptions } from "./options";
import { storageOf } from "./stored/states";

const SINGLE_PASS_EPSILON = 0.1;

const MAXIMIZERS: Readonly<Record<MaximizerName, () => unconstrained.Maximizer>> = {
  "take-all": unconstrained.takeAllMaximizer,
  exact: unconstrained.exactMaximizer,
  "random-set": unconstrained.randomSetMaximizer,
  "local-search": unconstrained.localSearchMaximizer,
  "double-greedy": unconstrained.doubleGreedyMaximizer,
  "random-double-greedy": unconstrained.randomDoubleGreedyMaximizer,
};

/** An algorithm's options, checked and with their defaults. */
export interface Method extends AlgorithmOptions {
  readonly algorithm: "auto" | "single-pass";
  readonly epsilon: number;
}

/** The problem and the method as plain JSON: all that shards must agree on. */
export interface Terms extends Method {
  readonly oracle: string;
  readonly oracleSettings: Json;
  readonly target?: Target;
  readonly budget?: number;
  readonly omega?: number;
  readonly seed: number;
  /** The required elements that were given by id. */
  readonly required: readonly string[];
  readonly requiredElements: readonly Json[];
  readonly excluded: readonly string[];
}

export function methodOf(
  options: AlgorithmOptions & {
    readonly maxRetained?: number;
    readonly budget?: number;
    readonly prove?: boolean;
  },
): Method {
  const { algorithm = "auto", epsilon, maximizer, upperBound, maxRetained } = options;
  const refuse = (name: string, value: unknown): void => {
    if (value !== undefined) throw badOption(name, `left out for ${algorithm}`, value);
  };
  if (algorithm === "auto") {
    refuse("maximizer", maximizer);
    refuse("upperBound", upperBound);
    return { algorithm, epsilon: settingsOf({ epsilon, maxRetained }).epsilon };
  }
  if (algorithm !== "single-pass") {
    throw badOption(
      "algorithm",
      "auto or single-pass for sketches, checkpoints and shards",
      algorithm,
    );
  }
  refuse("maxRetained", maxRetained);
  refuse("budget", options.budget);
  refuse("prove", options.prove ? true : undefined);
  if (maximizer !== undefined && !Object.hasOwn(MAXIMIZERS, maximizer)) {
    throw badOption("maximizer", `one of ${Object.keys(MAXIMIZERS).join(", ")}`, maximizer);
  }
  return {
    algorithm,
    epsilon: checkEpsilon(epsilon ?? SINGLE_PASS_EPSILON),
    maximizer,
    upperBound: upperBound === Infinity ? undefined : upperBound,
  };
}

/** The options of the paper's single pass. */
export function tuningOf({
  epsilon,
  maximizer,
  upperBound,
}: Method): Omit<LadderOptions, "target"> {
  return { epsilon, upperBound, maximizer: maximizer && MAXIMIZERS[maximizer]() };
}

const sortedIds = (ids: readonly unknown[]): string[] => [...new Set(ids.map(String))].sort();

export function termsOf<E extends Element>(
  oracle: Oracle<E>,
  options: AnyGoal<SketchOptions<E>>,
): Terms {
  const storage = storageOf(oracle);
  const { omega, seed = 1 } = options;
  const goal = parseGoal(options);
  const required = checkList("required", options.required);
  return {
    ...methodOf(options),
    oracle: oracle.name,
    oracleSettings: storage.settings(),
    ...(goal.budget
      ? { budget: goal.amount }
      : { target: goal.percent ? `${goal.amount}%` : goal.amount }),
    omega,
    seed,
    required: sortedIds(required.filter(isId)),
    requiredElements: required.flatMap((given) => (isId(given) ? [] : [storage.encode(given)])),
    excluded: sortedIds(checkList("excluded", options.excluded)),
  };
}

/** True if shards can start at once: the merged pool finds the total and the required elements. */
export function needsNoTotals(oracle: Oracle, { algorithm }: Method): boolean {
  return algorithm === "auto" && coveringOf(oracle) !== undefined && !hasOwnTotal(oracle);
}

/** Refuses terms that only a run over the whole input could settle. */
export function checkSketchable(oracle: Oracle, terms: Terms): void {
  const refusal = (message: string): Error => new SubcoverError("option", message);
  if (typeof terms.target === "string" && !needsNoTotals(oracle, terms)) {
    throw refusal(
      "a sketch cannot know the total of the other sketches, so it needs a number as `target`; " +
        "only auto with a coverage oracle takes a percentage",
    );
  }
  if (terms.algorithm === "single-pass" && terms.required.length > 0) {
    throw refusal("a sketch of the single pass cannot look for the ids in `required`; use auto");
  }
}

export function problemOf<E extends Element>(oracle: Oracle<E>, terms: Terms): Problem<E> {
  const storage = storageOf(oracle);
  const given = terms.requiredElements.map((stored) => storage.decode(stored) as E);
  return new Problem(oracle, { ...terms, required: [...given, ...terms.required] });
}
