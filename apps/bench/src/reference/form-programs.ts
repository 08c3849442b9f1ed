// Budgets, demands and group targets as integer programs. All the items weigh 1.
import type { SetElement } from "@subcover/core";
import type { Constraint, Program } from "./programs";

/** The places of the sets that hold each item. */
export function holdersOf(sets: readonly SetElement[]): Map<string, number[]> {
  const holders = new Map<string, number[]>();
  sets.forEach(({ items }, set) => {
    for (const item of new Set([...items].map(String))) {
      if (!holders.get(item)?.push(set)) holders.set(item, [set]);
    }
  });
  return holders;
}

const costsOf = (sets: readonly SetElement[]): number[] => sets.map((set) => set.cost ?? 1);

function sumOf(columns: readonly number[], least: number): Constraint {
  return { columns, factors: columns.map(() => 1), least };
}

/** The fewest items left out within a budget. Each item has a variable that pays for leaving it out. */
export function budgetProgram(sets: readonly SetElement[], budget: number): Program {
  const holders = [...holdersOf(sets).values()];
  const constraints = holders.map((columns, item) => sumOf([...columns, sets.length + item], 1));
  const factors = costsOf(sets).map((cost) => -cost);
  constraints.push({ columns: [...sets.keys()], factors, least: -budget });
  return { costs: [...sets.map(() => 0), ...holders.map(() => 1)], helpers: 0, constraints };
}

/** Every item so many times, or by all the sets that hold it. */
export function multicoverProgram(sets: readonly SetElement[], times: number): Program {
  const constraints = [...holdersOf(sets).values()].map((columns) =>
    sumOf(columns, Math.min(times, columns.length)),
  );
  return { costs: costsOf(sets), helpers: 0, constraints };
}

/** A percentage of the items of each group. */
export function groupProgram(
  sets: readonly SetElement[],
  groupOf: (item: string) => number,
  percent: number,
): Program {
  const members = new Map<number, number[]>();
  const constraints = [...holdersOf(sets)].map(([item, columns], index): Constraint => {
    const covered = sets.length + index;
    if (!members.get(groupOf(item))?.push(covered)) members.set(groupOf(item), [covered]);
    return { columns: [...columns, covered], factors: [...columns.map(() => 1), -1], least: 0 };
  });
  const helpers = constraints.length;
  for (const own of members.values()) {
    constraints.push(sumOf(own, Math.ceil((percent * own.length) / 100)));
  }
  return { costs: costsOf(sets), helpers, constraints };
}
