// Tables are recorded by their path from the input's folder, so that the two can move together.
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { pick, type Values } from "../flags/flag";
import { SHAPING_NAMES } from "../oracles/choose";
import { ORACLES } from "../oracles/table";
import type { Recipe } from "../results/stored";
import { misuse } from "../terminal/messages";

/** The flags that name a table. */
const TABLES = [
  ...new Set(["costs", ...Object.values(ORACLES).flatMap(({ files = [] }) => files)]),
];

function withTables(values: Values, move: (path: string) => string): Values {
  const options = { ...pick(values, SHAPING_NAMES) };
  for (const name of TABLES) {
    const path = options[name];
    if (typeof path === "string" && path !== "-") options[name] = move(path);
  }
  return options;
}

/** What a result records of the flags. */
export function recipeOf(file: string, values: Values, required: readonly string[]): Recipe {
  const record = (path: string): string =>
    file === "-" ? resolve(path) : relative(dirname(file), path).replaceAll(sep, "/");
  const constraints = required.length > 0 && { require: [...new Set(required)].sort() };
  return {
    oracle: values.oracle as string,
    options: { ...withTables(values, record), ...constraints },
  };
}

/** The flags that recorded options stand for, when the input is `file`. */
export function valuesOf(options: Values, file: string): Values {
  return withTables(options, (path) => resolve(dirname(file), path));
}

/** Refuses a table that is not where the flags say, naming the flag that corrects it. */
export function checkTables(values: Values): void {
  for (const [name, path] of Object.entries(pick(values, TABLES))) {
    if (typeof path !== "string" || path === "-" || existsSync(path)) continue;
    throw misuse(`${path}: there is no such file; say where the table is with \`${name}\``);
  }
}

/** The files that the flags name to be read. */
export function filesRead(values: Values): string[] {
  const paths = pick(values, [...TABLES, "oracle", "requireFile", "excludeFile"]);
  return Object.values(paths)
    .flat()
    .filter((path) => typeof path === "string");
}
