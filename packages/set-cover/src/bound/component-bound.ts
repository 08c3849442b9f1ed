// Where every row is needed, the Lagrangian is a sum over the model's connected components, and the
// cost within each is a multiple of the divisor. So each can be rounded up on its own:
//
//   cost ≥ Σ over components of ⌈Σ d(r)·u(r) + Σ min(0, reduced cost of j)⌉
import { roundUp } from "../model/divisor";
import { indices } from "../model/model";
import type { Relaxation } from "./lagrangian";
import { ROUNDING } from "./row-term";

/** The model must be a full multicover. */
export function boundByComponents({ model, prices, reduced }: Relaxation, divisor: number): number {
  const { start, items } = model.columns;
  const parents = indices(model.height);
  function rootOf(row: number): number {
    while (parents[row] !== row) row = parents[row] = parents[parents[row]];
    return row;
  }
  for (let column = 0; column < model.width; column++) {
    const root = rootOf(items[start[column]]);
    for (let p = start[column] + 1; p < start[column + 1]; p++) parents[rootOf(items[p])] = root;
  }
  const bounds = new Float64Array(model.height);
  for (let row = 0; row < model.height; row++) {
    bounds[rootOf(row)] += model.demandOf(row) * prices[row] * (1 - ROUNDING);
  }
  for (let column = 0; column < model.width; column++) {
    if (reduced[column] >= 0) continue;
    const margin = ROUNDING * (model.costs[column] - reduced[column]);
    bounds[rootOf(items[start[column]])] += reduced[column] - margin;
  }
  return bounds.reduce((total, bound) => total + roundUp(bound, divisor), 0);
}
