// Row dominance: delete a row that has all the columns of another, since to cover that one covers it.
//   Holds  for a full cover; elsewhere the deleted row's weight or demand would still matter
import type { Rule } from "../reduction";

export const rowDominance: Rule = {
  on: "rows",
  holds: ({ full }) => full,
  prepare: (reduction) => (row) => {
    const { rows, columns, meter } = reduction;
    const column = rows.shortestAcross(row, columns);
    if (column < 0) return;
    const { start, items } = columns;
    for (let p = start[column], end = start[column + 1]; p < end; p++) {
      if (rows.isWithin(row, items[p], columns)) reduction.deleteRow(items[p]);
    }
    meter.steps += start[column + 1] - start[column];
  },
};
