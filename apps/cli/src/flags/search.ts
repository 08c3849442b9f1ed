// The flags that steer a run, which solve and sweep share.
import { checkCount, checkEpsilon, checkOmega } from "@subcover/core/internal";
import { openLines } from "@subcover/datasets/internal";
import { idOfLine } from "../output/id-list";
import { list, number, pick, type Flags, type Values } from "./flag";

export const count = (text: string, name: string): number =>
  checkCount(name, number(text, name), 1);

/** For a flag that may be given again. */
const oneMore = (text: string, _name: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  text,
];

export const SEED_FLAG = {
  seed: {
    value: "integer",
    help: "the same seed gives the same answer (default: 1)",
    parse: number,
  },
} satisfies Flags;

export const CONSTRAINT_FLAGS = {
  require: { value: "ids", help: "elements that must be chosen, separated by commas", parse: list },
  exclude: { value: "ids", help: "elements that must not be chosen", parse: list },
  requireFile: { value: "file", help: "more required elements, one id a line", parse: oneMore },
  excludeFile: { value: "file", help: "more excluded elements, one id a line", parse: oneMore },
} satisfies Flags;

export const SEARCH_FLAGS = {
  effort: {
    value: "factor",
    help: "how long auto searches; 0 is greedy and the bound only (default: 1)",
    parse: number,
  },
  prove: { help: "go on until the bound meets the answer, or the time limit" },
  maxRetained: { value: "count", help: "the most elements that auto holds at once", parse: count },
  passes: {
    value: "count",
    help: "the most times that auto reads the input (default: 3)",
    parse: count,
  },
  timeLimit: { value: "seconds", help: "stop then, with the best answer so far", parse: number },
  epsilon: {
    value: "number",
    help: "the sieve's ε, above 0 and below 1 (default: 0.1; 0.5 for auto)",
    parse: (text, name) => checkEpsilon(number(text, name)),
  },
  omega: {
    value: "number",
    help: "assume this ω, above 0 and at most 1 (default: the oracle's)",
    parse: (text, name) => checkOmega(number(text, name)),
  },
  ...SEED_FLAG,
} satisfies Flags;

async function ids(values: Values, name: "require" | "exclude"): Promise<string[]> {
  let listed = (values[name] ?? []) as string[];
  for (const file of (values[`${name}File`] ?? []) as string[]) {
    listed = listed.concat((await openLines(file, pick(values, ["encoding"]))).map(idOfLine));
  }
  return listed;
}

/** The options that every algorithm takes, but for the oracle, the goal and the signal. */
export async function commonOptions(
  values: Values,
): Promise<{ required: string[]; excluded: string[]; timeLimit?: number }> {
  return {
    ...pick(values, ["timeLimit", "omega", "seed"]),
    required: await ids(values, "require"),
    excluded: await ids(values, "exclude"),
  };
}
