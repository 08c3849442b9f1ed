import type { FormatName } from "../formats/names";
import type { Column, VectorOptions } from "../reader-options";

/** How to read sites and demand. With `columns`, each place is a vector of those. */
export interface PlaceOptions extends Omit<VectorOptions<FormatName>, "by"> {
  /** Sites have costs, and demand has weights and groups. Default: each point is both. */
  readonly role?: "sites" | "demand" | "both";
  /** As for the oracle. `cosine` reads vectors, and `precomputed` a table of distances. */
  readonly metric?: "haversine" | "euclidean" | "manhattan" | "cosine" | "precomputed";
  /** As for the oracle. A table of distances then keeps only the pairs that matter. */
  readonly radius?: number | string;
  readonly latitudeColumn?: Column;
  readonly longitudeColumn?: Column;
  readonly xColumn?: Column;
  readonly yColumn?: Column;
  /** Where the names to show are. Default: a column called `name`, `label` or `title`. */
  readonly nameColumn?: Column;
  /** Where the demand's weights are. Default: a column called `weight` or `demand`, or else 1. */
  readonly weightColumn?: Column;
  /** Where the demand's groups are. Default: none. */
  readonly groupColumn?: Column;
  /** In a table with a row for each pair: where the distances are. `idColumn` has the sites. */
  readonly distanceColumn?: Column;
  /** In a table with a row for each pair: where the ids of the demand are. */
  readonly demandColumn?: Column;
  /** Each distance holds both ways, and each place is at 0 from itself. Default: false. */
  readonly symmetric?: boolean;
  /** In a table of distances: swap the sites and the demand. Default: false. */
  readonly transpose?: boolean;
}
