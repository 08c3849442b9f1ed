import { show } from "@subcover/core/internal";
import { counted } from "../../account";

/** Like `show`, but for longer names: those of tests often differ only at their ends. */
function quoted(name: string): string {
  const pieces = name.match(/[^]{1,60}/g)?.slice(0, 4) ?? [];
  return `"${pieces.map((piece) => show(piece).slice(1, -1)).join("")}${name.length > 240 ? "…" : ""}"`;
}

/** The first few names in quotes, and a count of the rest. */
export function someOf(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).map(quoted).join(", ");
  return names.length > most ? `${shown} and ${counted(names.length - most, "other")}` : shown;
}
