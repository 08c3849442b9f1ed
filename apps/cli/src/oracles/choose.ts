import { show } from "@subcover/core/internal";
import { flagOf, needed, pick, type Flags, type Values } from "../flags/flag";
import { EDGE_WEIGHT_FLAGS, KIND_FLAGS, KINDS, READING_FLAGS } from "../input/kinds";
import { misuse } from "../terminal/messages";
import type { BuiltIn } from "./built-in/built-in";
import type { OracleChoice } from "./choice";
import { OWN_ORACLE_FLAGS } from "./flags";
import { ORACLES } from "./table";

const ORACLE_FLAGS: Flags = Object.fromEntries(
  Object.values(ORACLES).flatMap(({ flags }) => Object.entries(flags)),
);

/** The flags that shape the oracle and the reading, under their headings. Results record them. */
export const SHAPING_FLAGS = {
  "Oracle options": { ...ORACLE_FLAGS, ...OWN_ORACLE_FLAGS },
  "Reading the input": { ...READING_FLAGS, ...KIND_FLAGS },
};

export const SHAPING_NAMES = Object.values(SHAPING_FLAGS).flatMap((flags) => Object.keys(flags));

export const ORACLE_FLAG = {
  oracle: { value: "name", help: "what a set is worth: see Oracles below" },
} satisfies Flags;

export function isBuiltIn(name: string): boolean {
  return Object.hasOwn(ORACLES, name);
}

function builtIn(name: string, oracle: BuiltIn, values: Values): OracleChoice {
  const { reads, flags, usesEdgeWeights, reading } = oracle;
  const make: OracleChoice["make"] = (input) =>
    oracle.make(pick(values, Object.keys(flags)), values, input);
  return { name, reads, flags, usesEdgeWeights: usesEdgeWeights?.(values) ?? true, reading, make };
}

function checkFlags({ name, reads, flags, usesEdgeWeights }: OracleChoice, values: Values): void {
  const refuse = (flag: string, reason: string): never => {
    throw misuse(`${flagOf(flag)} does not apply to the ${name} oracle, ${reason}`);
  };
  const own = Object.keys(flags).map(flagOf).join(", ");
  for (const [flag, value] of Object.entries(pick(values, SHAPING_NAMES))) {
    if (flag in flags || flag in READING_FLAGS) continue;
    if (!(flag in KIND_FLAGS)) refuse(flag, own ? `which takes ${own}` : "which has no options");
    if (!(flag in KINDS[reads].flags))
      refuse(flag, `which reads ${reads === "graph" ? "a graph" : reads}`);
    if (flag in EDGE_WEIGHT_FLAGS && value !== false && !usesEdgeWeights) {
      refuse(flag, "since edge weights play no part in it as it is set up");
    }
  }
}

/** Finds the oracle that `--oracle` names, and refuses the flags that do not apply to it. */
export async function chooseOracle(values: Values): Promise<OracleChoice> {
  const names = Object.keys(ORACLES).join(", ");
  const name = needed(
    values.oracle as string | undefined,
    "oracle",
    `coverage; the built-in ones are ${names}`,
  );
  const choice = isBuiltIn(name)
    ? builtIn(name, ORACLES[name], values)
    : await (await import("./own-oracle")).loadOwnOracle(name, values);
  if (choice === undefined) {
    const tried = "nor a file or a package that can be found from this folder";
    throw misuse(`the oracle ${show(name)} is not built in (${names}), ${tried}`);
  }
  checkFlags(choice, values);
  return choice;
}
