// The flags of a user's own oracle.
import type { Json } from "@subcover/core";
import { badOption } from "@subcover/core/internal";
import type { Flags } from "../flags/flag";
import { KINDS } from "../input/kinds";

function jsonOrText(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return text;
  }
}

function keyAndValue(text: string, name: string, earlier: Record<string, Json> = {}): Json {
  const at = text.indexOf("=");
  if (at < 1) throw badOption(name, "of the form key=value", text);
  return { ...earlier, [text.slice(0, at)]: jsonOrText(text.slice(at + 1)) };
}

export const OWN_ORACLE_FLAGS: Flags = {
  oracleOption: {
    value: "key=value",
    help: "your own oracle: an option for it",
    parse: keyAndValue,
  },
  reads: { value: "kind", help: "your own oracle: what it reads", choices: Object.keys(KINDS) },
};
