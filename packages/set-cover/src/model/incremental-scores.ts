import type { Selection } from "@subcover/core";

/** A selection of numbered candidates that counts its own steps. */
export interface IncrementalScores extends Selection<number> {
  steps: number;
}
