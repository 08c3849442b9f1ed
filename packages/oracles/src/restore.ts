import { SubcoverError, type Json, type Oracle } from "@subcover/core";
import { checkOracle, show } from "@subcover/core/internal";
import { capped } from "./combinators/capped";
import { weightedSum } from "./combinators/weighted-sum";
import { coverage } from "./coverage";
import { restoredOptions } from "./coverage/options";
import { cut } from "./cut";
import { boundedDesign } from "./design";
import { dominating } from "./dominating";
import { restoreFacilityLocation } from "./facility-location";
import { featureBased } from "./feature-based";
import { restoreInfluence } from "./influence";
import { logDeterminant } from "./log-determinant";
import { restoreRadius } from "./radius";

/** What {@link restoreOracle} needs of an oracle. It is plain JSON. */
export interface StoredOracle {
  /** The oracle's `name`. */
  readonly name: string;
  /** What its `storage.settings()` returned. */
  readonly settings: Json;
}

const RESTORERS: Record<string, (settings: never) => Oracle> = {
  coverage: (settings) => coverage(restoredOptions(settings)),
  dominating: (settings) => dominating(restoredOptions(settings)),
  radius: restoreRadius,
  cut,
  influence: restoreInfluence,
  "facility-location": restoreFacilityLocation,
  design: boundedDesign,
  "feature-based": featureBased,
  "log-determinant": (settings) => checkOracle(logDeterminant(settings)),
  capped: ({ oracle, limit }: { oracle: StoredOracle; limit: number }) =>
    capped(restoreOracle(oracle), limit),
  "weighted-sum": ({ terms }: { terms: { oracle: StoredOracle; weight: number }[] }) =>
    weightedSum(terms.map(({ oracle, weight }) => ({ oracle: restoreOracle(oracle), weight }))),
};

/**
 * Rebuilds a built-in oracle from its name and stored settings. The settings hold what its first
 * pass found, so the oracle is ready, and gives the same values as the one that was stored.
 */
export function restoreOracle({ name, settings }: StoredOracle): Oracle {
  if (!Object.hasOwn(RESTORERS, name)) {
    throw new SubcoverError(
      "stored",
      `${show(name)} is not a built-in oracle, so it cannot be rebuilt`,
    );
  }
  const problem = `the stored settings of the ${name} oracle are not valid`;
  let oracle: Oracle;
  try {
    oracle = RESTORERS[name](settings as never);
  } catch (cause) {
    const detail = cause instanceof SubcoverError ? `: ${cause.message}` : "";
    throw new SubcoverError("stored", problem + detail, { cause });
  }
  if (!oracle.storage) throw new SubcoverError("stored", problem);
  return oracle;
}
