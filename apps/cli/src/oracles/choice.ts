import type { AnyOracle, Element } from "@subcover/core";
import type { Flags, Values } from "../flags/flag";
import type { Kind } from "../input/kinds";
import type { Input } from "../input/load";
import type { BuiltIn } from "./built-in/built-in";

/** What `--oracle` names. */
export interface OracleChoice {
  readonly name: string;
  readonly reads: Kind;
  /** The flags of the oracle itself. */
  readonly flags: Flags;
  /** False if a graph's edge weights play no part. */
  readonly usesEdgeWeights: boolean;
  /** Elements to check it on, if its module has some. */
  readonly examples?: readonly Element[];
  /** For a user's own oracle: what another thread needs to make it. */
  readonly module?: { readonly url: string; readonly options: Values };
  readonly reading?: BuiltIn["reading"];
  /** Makes the oracle, with the flags that it was chosen with. */
  make(input?: () => Promise<Input>): Promise<AnyOracle>;
}
