import type { Element, Source } from "@subcover/core";
import { checkNumber, type CommonOptions } from "@subcover/core/internal";
import type { Result } from "../results/result";
import { misuse, note } from "../terminal/messages";
import { flagOf, number, pick, type Flags, type Values } from "./flag";
import type { Goal, Goals } from "./goal";

/** Gives one result for each goal that the options name. `share` multiplies a search's effort. */
export type Algorithm = (
  source: Source<Element>,
  options: CommonOptions<Element>,
  share?: number,
) => Promise<Result[]>;

type Row = readonly [load: (goal: Goal | Goals) => Promise<unknown>, takes: readonly string[]];

const solver = (): Promise<typeof import("@subcover/solver")> => import("@subcover/solver");
const streaming = (): Promise<typeof import("@subcover/streaming")> =>
  import("@subcover/streaming");
const baselines = (): Promise<typeof import("@subcover/baselines")> =>
  import("@subcover/baselines");

const AUTO_TAKES = ["epsilon", "effort", "maxRetained", "passes", "prove"];
const SIEVE_TAKES = ["epsilon", "unconstrained"];

function solverFor(goal: Goal | Goals): "solve" | "solveBudget" | "sweep" | "sweepBudgets" {
  if ("target" in goal) return "solve";
  if ("budget" in goal) return "solveBudget";
  return "targets" in goal ? "sweep" : "sweepBudgets";
}

const ALGORITHMS: Readonly<Record<string, Row>> = {
  auto: [async (goal) => (await solver())[solverFor(goal)], AUTO_TAKES],
  "known-kappa": [async () => (await streaming()).knownKappa, [...SIEVE_TAKES, "kappa"]],
  "multi-pass": [async () => (await streaming()).multiPass, SIEVE_TAKES],
  "single-pass": [async () => (await streaming()).singlePass, [...SIEVE_TAKES, "upperBound"]],
  greedy: [async () => (await baselines()).greedy, []],
  "stochastic-greedy": [async () => (await baselines()).stochasticGreedy, ["epsilon"]],
  "greedy-add": [async () => (await baselines()).greedyAdd, []],
  "greedy-subtract": [async () => (await baselines()).greedySubtract, []],
  "double-greedy": [async () => (await baselines()).doubleGreedy, []],
  exact: [async () => (await baselines()).exact, []],
};

const MAXIMIZERS = {
  "double-greedy": "doubleGreedyMaximizer",
  "random-double-greedy": "randomDoubleGreedyMaximizer",
  "local-search": "localSearchMaximizer",
  "random-set": "randomSetMaximizer",
  exact: "exactMaximizer",
} as const;

function cost(text: string, name: string): number {
  return checkNumber(name, number(text, name), "a number, 0 or more", (value) => value >= 0);
}

export const ALGORITHM_FLAGS = {
  algorithm: { value: "name", help: "default: auto", choices: Object.keys(ALGORITHMS) },
  unconstrained: {
    value: "name",
    help: "the maximiser that the paper's algorithms call",
    choices: Object.keys(MAXIMIZERS),
  },
  kappa: {
    value: "cost",
    help: "known-kappa: a guess of the cheapest cost, at or above it",
    parse: cost,
  },
  upperBound: { value: "cost", help: "single-pass: a cost known to be enough", parse: cost },
} satisfies Flags;

/** Notes the flags that the algorithm has no use for, and refuses a limit that it would break. */
function checkUnused(name: string, takes: readonly string[], values: Values): void {
  const all = new Set(Object.values(ALGORITHMS).flatMap(([, flags]) => flags));
  for (const flag of Object.keys(pick(values, all))) {
    if (takes.includes(flag)) continue;
    if (flag === "prove") throw misuse(`--prove works with --algorithm auto, not ${name}`);
    if (flag === "maxRetained" || (flag === "passes" && name === "multi-pass")) {
      throw misuse(`${name} cannot keep to ${flagOf(flag)}; use --algorithm auto`);
    }
    note(`${flagOf(flag)} has no effect on ${name}.`);
  }
}

/** The library's option for `--prove`. The type hides that it is a solver on a thread. */
export async function proofOption(values: Values): Promise<{ prove?: boolean }> {
  if (!values.prove) return {};
  const { highsOnThread } = await import("../proof/highs-on-thread");
  return { prove: highsOnThread() as unknown as boolean };
}

/** The algorithm that the flags name and its own options, as plain data. */
export function algorithmOptions(values: Values, goal: Goal | Goals): Values {
  const algorithm = (values.algorithm as string | undefined) ?? "auto";
  if ("budget" in goal && algorithm !== "auto") {
    throw misuse(
      `--budget works with --algorithm auto, not ${algorithm}; for greedy's answer add --effort 0`,
    );
  }
  const [, takes] = ALGORITHMS[algorithm];
  checkUnused(algorithm, takes, values);
  const { unconstrained, ...given } = pick(values, takes);
  return { ...given, algorithm, maximizer: unconstrained };
}

/** The algorithm that the flags name, with its own options bound. */
export async function chooseAlgorithm(values: Values, goal: Goal | Goals): Promise<Algorithm> {
  const { algorithm: name, maximizer: chosen, ...own } = algorithmOptions(values, goal);
  const proof = await proofOption(values);
  const maximizer =
    chosen &&
    (await import("@subcover/unconstrained"))[MAXIMIZERS[chosen as keyof typeof MAXIMIZERS]]();
  const [load] = ALGORITHMS[name as string];
  const run = (await load(goal)) as (
    source: Source<Element>,
    options: object,
  ) => Promise<Result | Result[]>;
  return async (source, options, share = 1) => {
    const effort = name === "auto" && share < 1 ? { effort: share * Number(own.effort ?? 1) } : {};
    return [await run(source, { ...options, ...own, ...effort, ...proof, maximizer })].flat();
  };
}
