// Notes on what an input holds or declares, and the reading has no use for.
import { show } from "@subcover/core/internal";
import type { Account } from "./account";
import type { GraphOptions } from "./options";

const NAMES_SHOWN = 12;

/** Some names, for a message. */
export function quoted(names: readonly string[]): string {
  return (
    names.slice(0, NAMES_SHOWN).map(show).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "")
  );
}

/** Notes columns or fields that play no part. `options` would give them one. */
export function noteUnread(account: Account, listed: string, options: readonly string[]): void {
  if (listed === "") return;
  const remedies = [...options, "excludeColumns"].map((option) => `\`${option}\``);
  const last = remedies.pop();
  account.note(
    `Not read: ${listed}; see ${remedies.join(", ")}${options.length > 0 ? " or " : ""}${last}.`,
  );
}

/** Notes edge weights that the caller has no use for. `place` is as in `the column "w"`. */
export function noteUnweighted(account: Account, place: string): void {
  account.note(
    `The edge weights in ${place} are not used. A cut uses them, and so does influence with \`probability\` weights.`,
  );
}

/** Notes a file whose word on the direction of its edges is not the caller's. */
export function noteDirection(
  { account, options }: { readonly account: Account; readonly options: GraphOptions },
  declared: boolean,
): void {
  if (declared === (options.directed === true)) return;
  account.note(
    declared
      ? "The file says that its edges are directed, but they are read both ways; see `directed`."
      : "The file says that its edges are undirected, but with `directed` each leads only the way it is listed.",
  );
}
