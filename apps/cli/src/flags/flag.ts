import { SubcoverError, type Json } from "@subcover/core";
import { badOption } from "@subcover/core/internal";

/** An option of a command. */
export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** For a switch that can also be turned off: the help for its `--no-` form. */
  readonly off?: string;
  readonly choices?: readonly string[];
  /** Reads the value. `earlier` is what this flag gave before. Default: the text itself. */
  readonly parse?: (text: string, name: string, earlier: never) => Json;
}

/** Flags by the name of the library option they set: `maxRetained` is `--max-retained`. */
export type Flags = Readonly<Record<string, Flag>>;

/** The flags that were given, by name. */
export type Values = Readonly<Record<string, Json | undefined>>;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The form that turns a switch off. */
export function offFlagOf(name: string): string {
  return flagOf(name).replace("--", "--no-");
}

/** The given values among `names`. */
export function pick(values: object, names: Iterable<string>): Values {
  const pairs = [...names].map((name) => [name, (values as Values)[name]] as const);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/**
 * The value of a flag that must be given. The parser's own check would come before its suggestion
 * for a mistyped flag, and hide it.
 */
export function needed<T>(value: T | undefined, name: string, example: string): T {
  if (value !== undefined) return value;
  throw new SubcoverError("option", `\`${name}\` is needed, such as \`${name}\` ${example}`);
}

export function number(text: string, name: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw badOption(name, "a number", text);
  return value;
}

/** Values separated by commas, added to those of an earlier use of the flag. */
export function list(text: string, _name: string, earlier: readonly string[] = []): string[] {
  const values = text.split(",").map((value) => value.trim());
  return [...earlier, ...values.filter((value) => value !== "")];
}
