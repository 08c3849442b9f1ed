// The result as JSON. Fields may be added; a change that old readers would misread needs a new version.
import type { Values } from "../flags/flag";
import { inFlags } from "../terminal/messages";
import { checksumOf } from "./checksum";
import type { Result } from "./result";

export const RESULT_VERSION = 1;

/** What `verify` needs to set the problem up again. */
export interface Recipe {
  /** A built-in oracle's name, or the path or package that was given. */
  readonly oracle: string;
  /** The flags that shaped the oracle and the reading. */
  readonly options: Values;
}

interface Seal {
  readonly version: number;
  /** Shows whether the claims were edited. It is no signature: anyone can compute it. */
  readonly checksum?: string;
}

export type Stored = Result<string> & Recipe & Seal;

export function storedResult(result: Result, { oracle, options }: Recipe): Stored {
  const { unreachable } = result;
  const stored = {
    version: RESULT_VERSION,
    ...result,
    selected: result.selected.map(({ id }) => String(id)),
    ...(unreachable && { unreachable: { ...unreachable, items: unreachable.items.map(String) } }),
    notes: result.notes.map(inFlags),
    oracle,
    options,
  };
  return { ...stored, checksum: checksumOf(stored) };
}
