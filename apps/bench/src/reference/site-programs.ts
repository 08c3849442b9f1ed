// Points in the plane, each a site that costs 1 and a demand, as integer programs.
import type { Place } from "@subcover/core";
import type { Constraint, Program } from "./programs";

export const demandOf = (points: readonly Place[]): number =>
  points.reduce((total, { weight = 1 }) => total + weight, 0);

export const isWithin = (radius: number, a: Place, b: Place): boolean =>
  Math.hypot((a.x ?? NaN) - (b.x ?? NaN), (a.y ?? NaN) - (b.y ?? NaN)) <= radius;

/** Each point has a site within the radius, or its own variable leaves it out. */
function reachedOrLeftOut(points: readonly Place[], radius: number): Constraint[] {
  return points.map((point, index) => {
    const sites = [...points.keys()].filter((site) => isWithin(radius, points[site], point));
    const columns = [...sites, points.length + index];
    return { columns, factors: columns.map(() => 1), least: 1 };
  });
}

/** The fewest sites that reach a share of the demand. */
export function fewestSitesProgram(
  points: readonly Place[],
  radius: number,
  share: number,
): Program {
  const leftOut = {
    columns: points.map((_, index) => points.length + index),
    factors: points.map(({ weight = 1 }) => -weight),
    least: (share - 1) * demandOf(points),
  };
  const constraints = [...reachedOrLeftOut(points, radius), leftOut];
  return { costs: points.map(() => 1), helpers: points.length, constraints };
}

/** The least demand that so many sites leave out. */
export function bestSitesProgram(points: readonly Place[], radius: number, sites: number): Program {
  const budget = { columns: [...points.keys()], factors: points.map(() => -1), least: -sites };
  const costs = [...points.map(() => 0), ...points.map(({ weight = 1 }) => weight)];
  return { costs, helpers: 0, constraints: [...reachedOrLeftOut(points, radius), budget] };
}
