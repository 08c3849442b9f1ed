// Column dominance: delete a column whose rows all lie in another that costs no more.
//   Holds  for targets and budgets, with any weights and groups, if no row asks for two columns
import type { Rule } from "../reduction";

export const columnDominance: Rule = {
  on: "columns",
  holds: ({ single }) => single,
  prepare: (reduction) => (column) => {
    const { rows, columns, costs, meter } = reduction;
    const row = columns.shortestAcross(column, rows);
    if (row < 0) return;
    const { start, items } = rows;
    const end = start[row + 1];
    let p = start[row];
    while (
      p < end &&
      !(columns.isWithin(column, items[p], rows) && costs[items[p]] <= costs[column])
    )
      p++;
    meter.steps += p - start[row];
    if (p < end) reduction.deleteColumn(column);
  },
};
