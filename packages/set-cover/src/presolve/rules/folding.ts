// Folding, the vertex cover rule for a vertex of degree two, for rows of any length. Let column v have
// just two rows, {v, a} and {v} ∪ B, where v, a and the columns of B cost the same. Some cheapest
// cover has v and none of the others, or else a and some of B without v. So v, a and the two rows go,
// each column of B gains the rows of a, and the cover is one column short: a if it has any of B, else v.
//   Holds  for a full cover
import type { Stages } from "../../search/effort";
import type { Kind, Reduction } from "../reduction";

/** A fold may add this many entries to the matrix, besides as many as it removes. */
const GROWTH = 8;

export interface Fold {
  /** v */
  readonly column: number;
  /** a */
  readonly partner: number;
  /** B */
  readonly heirs: readonly number[];
}

const UNUSED = 0;
const HEIR = 1;
const GONE = 2;

function foldAt(
  { rows, columns, costs, meter }: Reduction,
  column: number,
  roles: Uint8Array,
): Fold | undefined {
  const first = columns.firstOf(column, rows);
  const second = columns.firstOf(column, rows, first);
  const [pair, other] = rows.lengths[first] === 2 ? [first, second] : [second, first];
  if (rows.lengths[pair] !== 2 || rows.lengths[other] < 2) return undefined;
  const partner = rows.firstOf(pair, columns, column);
  if (roles[partner] !== UNUSED || costs[partner] !== costs[column]) return undefined;
  const added = (columns.lengths[partner] - 1) * (rows.lengths[other] - 2);
  if (added > GROWTH + 2 + rows.lengths[other]) return undefined;
  const heirs: number[] = [];
  meter.steps += rows.start[other + 1] - rows.start[other];
  for (let p = rows.start[other]; p < rows.start[other + 1]; p++) {
    const heir = rows.items[p];
    if (heir === column || !columns.has(heir)) continue;
    if (heir === partner || roles[heir] === GONE || costs[heir] !== costs[column]) return undefined;
    heirs.push(heir);
  }
  return { column, partner, heirs };
}

/** Unlike the other rules it adds entries, so its folds are made when the matrix is next rebuilt. */
export const folding = {
  holds: ({ full }: Kind): boolean => full,

  /** Folds of which none changes what another relies on. */
  *find(reduction: Reduction): Stages<Fold[]> {
    const { lengths } = reduction.columns;
    const roles = new Uint8Array(lengths.length);
    const folds: Fold[] = [];
    for (let column = 0; column < lengths.length; column++) {
      if (reduction.meter.due(1)) yield;
      if (lengths[column] !== 2 || roles[column] !== UNUSED) continue;
      const fold = foldAt(reduction, column, roles);
      if (fold === undefined) continue;
      roles[column] = roles[fold.partner] = GONE;
      for (const heir of fold.heirs) roles[heir] = HEIR;
      folds.push(fold);
    }
    return folds;
  },

  /** Adds the missing column to a cover, which has a 1 for each of its columns. */
  undo({ column, partner, heirs }: Fold, chosen: Uint8Array): void {
    chosen[heirs.some((heir) => chosen[heir] === 1) ? partner : column] = 1;
  },
};
