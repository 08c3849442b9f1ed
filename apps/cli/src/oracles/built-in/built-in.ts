import type { AnyOracle } from "@subcover/core";
import { number, type Flag, type Flags, type Values } from "../../flags/flag";
import type { Kind } from "../../input/kinds";
import type { Input } from "../../input/load";

/** A built-in oracle on the command line. Each flag sets the oracle's option of the same name. */
export interface BuiltIn {
  /** A few words for the help. */
  readonly about: string;
  readonly reads: Kind;
  readonly flags: Flags;
  /** The flags that name a file. Results record those by their path from the input. */
  readonly files?: readonly string[];
  /** Default: always. */
  readonly usesEdgeWeights?: (values: Values) => boolean;
  /** True if it makes better use of `workers` itself than shards would. Default: never. */
  readonly usesThreads?: (values: Values) => boolean;
  /** Adjusts the reader's options. */
  readonly reading?: (options: Values, values: Values) => Values;
  /** `options` holds the values of `flags`, and `values` all that was given. `input` opens the input. */
  readonly make: (
    options: Values,
    values: Values,
    input?: () => Promise<Input>,
  ) => Promise<AnyOracle>;
}

export const amount = (help: string): Flag => ({ value: "number", help, parse: number });

export const library = (): Promise<typeof import("@subcover/oracles")> =>
  import("@subcover/oracles");
