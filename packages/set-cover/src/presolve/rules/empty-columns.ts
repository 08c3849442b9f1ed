// Empty columns: delete a column that has no row left.
//   Holds  for every model
import type { Rule } from "../reduction";

export const emptyColumns: Rule = {
  on: "columns",
  holds: () => true,
  prepare: (reduction) => (column) => {
    if (reduction.columns.lengths[column] === 0) reduction.deleteColumn(column);
  },
};
