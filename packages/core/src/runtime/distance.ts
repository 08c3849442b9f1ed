import { badOption, isAmount } from "./checks";

/** The metres in each unit of length. */
export const METRES = { m: 1, km: 1000, mi: 1609.344 } as const;

/** A checked radius. Without a unit it is in that of the coordinates. */
export interface Length {
  readonly amount: number;
  readonly unit?: keyof typeof METRES;
}

export function parseRadius(radius: unknown): Length {
  const spelled = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) ?(m|km|mi)?$/i;
  const match = typeof radius === "string" ? spelled.exec(radius.trim()) : null;
  const amount = match ? Number(match[1]) : radius;
  if (isAmount(amount)) return { amount, unit: match?.[2]?.toLowerCase() as Length["unit"] };
  const expected = 'a number, 0 or more, or one with the unit m, km or mi, such as "50km"';
  throw badOption("radius", expected, radius);
}

/** The length in `wanted`. One without a unit is taken to be in it already. */
export function lengthIn(wanted: keyof typeof METRES, { amount, unit = wanted }: Length): number {
  return unit === wanted ? amount : (amount * METRES[unit]) / METRES[wanted];
}

/** Why a point is not on the globe, to complete "element "a" …". Undefined if it is. */
export function degreesProblem(longitude: number, latitude: number): string | undefined {
  const isLongitude = (angle: number): boolean => angle >= -180 && angle <= 360;
  if (Math.abs(latitude) <= 90 && isLongitude(longitude)) return undefined;
  const given = `has the latitude ${latitude} and the longitude ${longitude}`;
  return Math.abs(longitude) <= 90 && isLongitude(latitude)
    ? `${given}, which look swapped: a latitude is from -90 to 90`
    : `${given}, which are not degrees on the globe; projected coordinates are x and y`;
}
