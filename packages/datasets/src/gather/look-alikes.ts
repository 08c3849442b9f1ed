import type { Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { Account } from "../account";

const MOST_COMPARED = 50_000;

/** Matches any text that folding could change. */
const UNFOLDED = /[^!-@[-~]|\.0*$/;

function folded(id: string): string {
  return id.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/\.0*$/, "");
}

/** Notes two ids that differ only in case, accents' coding, blanks or a final ".0". */
export function noteLookAlikes(ids: readonly Id[], account: Account): void {
  const compared = ids.slice(0, MOST_COMPARED);
  if (!compared.some((id) => typeof id === "string" && UNFOLDED.test(id))) return;
  const seen = new Map<string, Id>();
  for (const id of compared) {
    const text = String(id);
    const key = /^[!-~]*[!-\-/1-~]$/.test(text) ? text.toLowerCase() : folded(text);
    const other = seen.get(key);
    if (other !== undefined && key.length + Number(/\d/.test(key)) > 1) {
      return account.note(`${show(other)} and ${show(id)} look alike, but are different ids.`);
    }
    seen.set(key, id);
  }
}
