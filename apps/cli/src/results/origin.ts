import type { Element, Oracle } from "@subcover/core";
import type { Dataset } from "@subcover/datasets";
import type { Contribution } from "@subcover/oracles/internal";
import type { Result } from "./result";
import type { Recipe } from "./stored";

/** Where a result came from. */
export interface Origin {
  readonly recipe: Recipe;
  /** The input files, as they were given. */
  readonly files?: readonly string[];
  /** The input, if this process opened it. */
  readonly dataset?: Pick<Dataset<Element>, "batches" | "rereadable"> & Partial<Dataset<Element>>;
  /** One line on how the input was understood. */
  reading(): string;
  /** What the reader assumed or passed over. */
  notes(): readonly string[];
  /** The oracle, once it has seen what it needs to. */
  readyOracle(): Promise<Oracle>;
  /** For a result that is joined from classes, which no one oracle can list. */
  readonly contributions?: (result: Result) => Promise<Contribution[]>;
}
