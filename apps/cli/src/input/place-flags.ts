// The flags that say how sites and demand are read.
import type { Json } from "@subcover/core";
import { parseRadius } from "@subcover/core/internal";
import type { Flag, Flags } from "../flags/flag";

function radius(text: string): Json {
  const { amount, unit } = parseRadius(text);
  return unit ? `${amount}${unit}` : amount;
}

const column = (what: string): Flag => ({ value: "column", help: `places: where ${what}` });

/** Both the oracle and the reader need these. */
export const DISTANCE_FLAGS = {
  radius: {
    value: "R",
    help: "radius: how far a site reaches, as a number or with the unit m, km or mi",
    parse: radius,
  },
  metric: {
    value: "name",
    help: "radius: how distance is measured (default: by the columns)",
    choices: ["haversine", "euclidean", "manhattan", "cosine", "precomputed"],
  },
} satisfies Flags;

export const PLACE_FLAGS = {
  latitudeColumn: column("the latitudes are"),
  longitudeColumn: column("the longitudes are"),
  xColumn: column("x is"),
  yColumn: column("y is"),
  nameColumn: column("the names to show are"),
  groupColumn: column("the demand's groups are"),
  distanceColumn: column("the distances are, in a table of pairs"),
  demandColumn: column("the demand's ids are, in a table of pairs"),
  symmetric: { help: "places: each listed distance holds both ways" },
} satisfies Flags;
