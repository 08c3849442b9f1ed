// Forced columns: take all the columns of a mandatory row that has no more than it asks for.
//   Holds  for a target, with any weights, demands and groups; a budget makes no row mandatory
import type { Rule } from "../reduction";

export const forcedColumns: Rule = {
  on: "rows",
  holds: ({ target }) => target,
  prepare: (reduction) => (row) => {
    const { rows, columns, needs } = reduction;
    if (rows.lengths[row] !== reduction.demandOf(row) || !needs.isMandatory(row)) return;
    for (let p = rows.start[row], end = rows.start[row + 1]; p < end; p++) {
      if (columns.has(rows.items[p])) reduction.take(rows.items[p]);
    }
  },
};
