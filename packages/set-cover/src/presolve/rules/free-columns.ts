// Free columns: take a column that costs nothing.
//   Holds  for every model, since one more column never lowers the value
import type { Rule } from "../reduction";

export const freeColumns: Rule = {
  on: "columns",
  holds: () => true,
  prepare: (reduction) => (column) => {
    if (reduction.costs[column] === 0) reduction.take(column);
  },
};
