// What a run is asked for: a target or a budget, or for a sweep several of one kind.
import type { Json, Target } from "@subcover/core";
import { badOption, parseTarget } from "@subcover/core/internal";
import { misuse } from "../terminal/messages";
import { flagOf, list, needed, number, pick, type Flags, type Values } from "./flag";

export type Goal = { readonly target: Target } | { readonly budget: number };
export type Goals = { readonly targets: Target[] } | { readonly budgets: number[] };

function target(text: string, name: string): Target {
  try {
    const given = text.trim().endsWith("%")
      ? (text.replace(/\s/g, "") as Target)
      : number(text, name);
    parseTarget(given);
    return given;
  } catch {
    throw badOption(name, "a number, 0 or more, or a percentage such as 95%", text);
  }
}

function budget(text: string, name: string): number {
  const cost = text.includes("%") ? NaN : number(text, name);
  if (cost >= 0) return cost;
  throw badOption(name, "a cost, 0 or more (with unit costs, a number of elements)", text);
}

const several =
  (one: (text: string, name: string) => Json) =>
  (text: string, name: string, earlier: readonly Json[] = []): Json[] => [
    ...earlier,
    ...list(text, name).map((given) => one(given, name)),
  ];

export const GOAL_FLAGS = {
  target: {
    value: "N|P%",
    help: "the value to reach, or a percentage of the total",
    parse: target,
  },
  budget: {
    value: "cost",
    help: "in place of a target: the most value for this cost",
    parse: budget,
  },
} satisfies Flags;

export const SWEEP_FLAGS = {
  targets: {
    value: "list",
    help: "values or percentages, separated by commas",
    parse: several(target),
  },
  budgets: {
    value: "list",
    help: "in place of targets: costs, separated by commas",
    parse: several(budget),
  },
} satisfies Flags;

function oneOf(values: Values, names: readonly string[]): Values | undefined {
  const given = Object.entries(pick(values, names)).filter(
    ([, value]) => !Array.isArray(value) || value.length > 0,
  );
  if (given.length > 1)
    throw misuse(`${names.map(flagOf).join(" and ")} cannot both be given; choose one`);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function goalOf(values: Values): Goal {
  // The groups' own targets are a goal by themselves.
  const implied = values.groupTarget === undefined ? undefined : { target: 0 };
  const given = oneOf(values, Object.keys(GOAL_FLAGS)) ?? implied;
  return needed(given, "target", "95%; or give `budget` for the most value at a cost") as Goal;
}

export function goalsOf(values: Values): Goals {
  const given = oneOf(values, Object.keys(SWEEP_FLAGS));
  return needed(given, "targets", "80%,90%,100%; or give `budgets`") as Goals;
}
