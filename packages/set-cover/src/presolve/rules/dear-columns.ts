// Dear columns: delete a column that costs at least as much as the cheapest other column of each of
// its rows, all together.
//   Holds  for targets and budgets, with any weights and groups, if no row asks for two columns
import type { Reduction, Rule } from "../reduction";

function cheapestIn({ rows, columns, costs, meter }: Reduction, row: number): number {
  const { start, items } = rows;
  let cheapest = -1;
  for (let p = start[row], end = start[row + 1]; p < end; p++) {
    const column = items[p];
    if (columns.has(column) && (cheapest < 0 || costs[column] < costs[cheapest])) cheapest = column;
  }
  meter.steps += start[row + 1] - start[row];
  return cheapest;
}

export const dearColumns: Rule = {
  on: "columns",
  holds: ({ single }) => single,
  prepare(reduction) {
    const { rows, columns, costs, meter } = reduction;
    // With equal costs it finds nothing that column dominance does not.
    if (costs.every((cost) => cost === costs[0])) return () => undefined;
    const cheapest = new Int32Array(rows.lengths.length).fill(-1);
    const countedFor = new Int32Array(costs.length);
    let visit = 0;
    return (column) => {
      const { start, items } = columns;
      let total = 0;
      visit++;
      for (let p = start[column], end = start[column + 1]; p < end; p++) {
        const row = items[p];
        meter.steps += 2;
        if (!rows.has(row)) continue;
        if (cheapest[row] < 0 || !columns.has(cheapest[row])) {
          cheapest[row] = cheapestIn(reduction, row);
        }
        const other = cheapest[row];
        if (countedFor[other] !== visit) total += costs[other];
        countedFor[other] = visit;
        if (other === column || total > costs[column]) return;
      }
      reduction.deleteColumn(column);
    };
  },
};
