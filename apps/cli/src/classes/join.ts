// The classes' results as one. Every figure is a sum, and a claim holds only if it does for each class.
import type { Element, Estimate, Guarantee } from "@subcover/core";
import { checkDistinct, Entry, show } from "@subcover/core/internal";
import { isBudget, succeeded, type Result } from "../results/result";
import type { Split } from "./split";

/** The worst first. */
const STATUSES = ["infeasible", "unreached", "bicriteria", "reached", "solved"] as const;
const BASES = ["assumed", "sample", "proved"] as const;
const MOST_NAMED = 5;

/** What a joined result records of one class: its own result, without what the whole repeats. */
export type ClassResult = Omit<
  Result<never>,
  "selected" | "algorithm" | "notes" | "seed" | "stats"
> & {
  readonly class: string;
  /** The elements in the class, and those selected from it. */
  readonly elements: number;
  readonly count: number;
};

export type Joined<E = Element> = Result<E> & { readonly classes: readonly ClassResult[] };

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Null unless every class has the figure. */
function sumOfAll(figures: readonly (number | null | undefined)[]): number | null {
  return figures.every((figure) => typeof figure === "number") ? sum(figures) : null;
}

export function worstOf<S extends Result["status"]>(statuses: readonly S[]): S | undefined {
  return STATUSES.find((status) => statuses.includes(status as S)) as S | undefined;
}

function estimateOf(parts: readonly Result[]): Estimate | null {
  if (parts.every(({ estimate }) => estimate === null)) return null;
  const end = (side: "low" | "high"): number =>
    sum(parts.map((part) => part.estimate?.[side] ?? part.value));
  const doubt = sum(parts.map(({ estimate }) => 1 - (estimate?.confidence ?? 1)));
  const value = sum(parts.map((part) => part.value));
  return { value, low: end("low"), high: end("high"), confidence: Math.max(0, 1 - doubt) };
}

function guaranteeOf(all: readonly (Guarantee | null)[]): Guarantee | null {
  if (!all.every((guarantee) => guarantee?.relativeTo === "optimum")) return null;
  return (all as Guarantee[]).reduce((a, b) => ({
    valueRatio: Math.min(a.valueRatio, b.valueRatio),
    costRatio: Math.max(a.costRatio, b.costRatio),
    relativeTo: "optimum",
    probability: Math.max(0, a.probability + b.probability - 1),
  }));
}

function goalFields(parts: readonly Result[], complete: boolean): object {
  const budgets = parts.filter((part) => isBudget(part));
  const targets = parts.filter((part) => "target" in part);
  const bound = (figures: (number | null)[]): number | null =>
    complete ? sumOfAll(figures) : null;
  if (budgets.length > 0) {
    return {
      budget: sum(budgets.map((part) => part.budget)),
      valueBound: bound(budgets.map((part) => part.valueBound)),
    };
  }
  return {
    target: sum(targets.map((part) => part.target)),
    lowerBound: bound(targets.map((part) => part.lowerBound)),
    guarantee: complete ? guaranteeOf(targets.map((part) => part.guarantee)) : null,
  };
}

function namesOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return `${names.length === 1 ? "class" : "classes"} ${names.slice(0, MOST_NAMED).map(show).join(", ")}${more}`;
}

function notesOf(parts: readonly Result[], { classes, complete }: Split): string[] {
  const said = new Map<string, string[]>();
  parts.forEach((part, k) => {
    const missed = succeeded(part) ? [] : [`The status is ${part.status}.`];
    for (const note of [...missed, ...part.notes]) {
      const names = said.get(note) ?? [];
      said.set(note, names);
      names.push(classes[k].name);
    }
  });
  const goal = isBudget(parts[0]) ? "budget" : "target";
  const own = Array.from(said, ([note, names]) =>
    names.length === parts.length ? note : `For the ${namesOf(names)}: ${note}`,
  );
  const rest = own.length - 2 * MOST_NAMED;
  return [
    ...(parts.length > 1
      ? [
          `Each of the ${parts.length} classes has the ${goal} to itself; the figures are their sums.`,
        ]
      : []),
    ...(complete
      ? []
      : ["The run ended before the input did, so the classes are those of the part read."]),
    ...own.slice(0, 2 * MOST_NAMED),
    ...(rest > 0 ? [`There are ${rest} more notes on single classes.`] : []),
  ];
}

function recordOf(part: Result, name: string, elements: number): ClassResult {
  const whole = ["selected", "algorithm", "notes", "seed", "stats"];
  const own = Object.fromEntries(Object.entries(part).filter(([field]) => !whole.includes(field)));
  return { class: name, elements, count: part.selected.length, ...own } as ClassResult;
}

/** `parts` has a result for each of one or more classes. */
export function join(parts: readonly Result[], split: Split, stopped: Result["stopped"]): Joined {
  const { classes, complete, gathered, positionOf } = split;
  const entries = parts
    .flatMap((part) =>
      part.selected.map((element) => new Entry(element, undefined, 0, positionOf(element))),
    )
    .sort((a, b) => a.position - b.position);
  checkDistinct(entries);
  const elements = sum(classes.map(({ size }) => size));
  const total = complete ? sumOfAll(parts.map((part) => part.total)) : null;
  const peak = parts.reduce((most, { stats }) => Math.max(most, stats.peakRetained), 0);
  return {
    algorithm: parts[0].algorithm,
    status: complete ? worstOf(parts.map(({ status }) => status)) : "unreached",
    selected: entries.map(({ element }) => element),
    value: sum(parts.map(({ value }) => value)),
    cost: sum(parts.map(({ cost }) => cost)),
    ...goalFields(parts, complete),
    basis: BASES.find((basis) => parts.some((part) => part.basis === basis)),
    estimate: estimateOf(parts),
    stopped,
    notes: notesOf(parts, split),
    seed: parts[0].seed,
    stats: {
      elements,
      passes: split.passes(),
      queries: sum(parts.map(({ stats }) => stats.queries)),
      peakRetained: gathered ? elements : peak,
      gathered,
    },
    ...(total !== null && { total }),
    classes: parts.map((part, k) => recordOf(part, classes[k].name, classes[k].size)),
  } as unknown as Joined;
}
