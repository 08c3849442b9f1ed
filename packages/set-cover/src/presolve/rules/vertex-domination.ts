// Vertex domination, the vertex cover rule, for rows of any length. Call two columns partners if some
// row has just those two. Take v if it has a partner u that costs no less, and each row of u has v or
// another partner of v. A cover without v has all of v's partners, and so can exchange u for v.
//   Holds  for a full cover
import type { Reduction, Rule } from "../reduction";

/** True if each row of `u` has a column other than `u` that bears the mark. */
function markedInEveryRow(
  reduction: Reduction,
  u: number,
  marks: Int32Array,
  mark: number,
): boolean {
  const { rows, columns, meter } = reduction;
  for (let p = columns.start[u], end = columns.start[u + 1]; p < end; p++) {
    const row = columns.items[p];
    meter.steps++;
    if (!rows.has(row)) continue;
    const last = rows.start[row + 1];
    let q = rows.start[row];
    while (q < last && (marks[rows.items[q]] !== mark || rows.items[q] === u)) q++;
    meter.steps += q - rows.start[row];
    if (q === last) return false;
  }
  return true;
}

export const vertexDomination: Rule = {
  on: "columns",
  holds: ({ full }) => full,
  prepare(reduction) {
    const { rows, columns, costs, meter } = reduction;
    const marks = new Int32Array(costs.length);
    const partners: number[] = [];
    let mark = 0;
    return (v) => {
      const { start, items } = columns;
      let count = 0;
      marks[v] = ++mark;
      for (let p = start[v], end = start[v + 1]; p < end; p++) {
        if (rows.lengths[items[p]] !== 2) continue;
        const partner = rows.firstOf(items[p], columns, v);
        if (marks[partner] !== mark) partners[count++] = partner;
        marks[partner] = mark;
      }
      meter.steps += start[v + 1] - start[v];
      for (let i = 0; i < count; i++) {
        const u = partners[i];
        if (costs[u] >= costs[v] && markedInEveryRow(reduction, u, marks, mark)) {
          return reduction.take(v);
        }
      }
    };
  },
};
