export type { BudgetOptions, BudgetSweepOptions, SolveOptions, SweepOptions } from "./options";
export { solve, solveBudget, sweep, sweepBudgets } from "./solve";
