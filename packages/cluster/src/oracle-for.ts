import { SubcoverError, type AnyOracle, type Oracle } from "@subcover/core";
import { checkOracle, isPending, show } from "@subcover/core/internal";
import { restoreOracle } from "@subcover/oracles";
import type { OracleModule } from "./options";
import { difference } from "./stored/difference";
import { storageOf } from "./stored/states";
import type { Terms } from "./terms";

type Described = Pick<Terms, "oracle" | "oracleSettings">;
type Exports = Readonly<Record<string, unknown>>;
type Maker = (argument: unknown) => AnyOracle | Promise<AnyOracle>;

export function builtInOracle({ oracle: name, oracleSettings: settings }: Described): Oracle {
  return restoreOracle({ name, settings });
}

/** Refuses an oracle that is not the one described. */
export function checkSame(given: AnyOracle, { oracle, oracleSettings }: Described): Oracle {
  const made = checkOracle(given);
  const own = { oracle: made.name, oracleSettings: storageOf(made).settings() };
  const found = difference({ oracle, oracleSettings }, own);
  if (found === undefined) return made;
  throw new SubcoverError("stored", `the stored oracle and the one given differ in ${found}`);
}

async function exportsOf(url: string): Promise<Exports> {
  const loaded = (await import(url)) as Exports;
  const inner = loaded.default;
  // A module that was compiled to CommonJS has its exports one level down.
  return typeof inner === "object" && inner !== null && "default" in inner ? inner : loaded;
}

function restoreSurveyed(described: Described): Oracle {
  try {
    return builtInOracle(described);
  } catch (cause) {
    const needs = 'its module must export "restore", which makes it from its stored settings';
    const message = `the oracle ${show(described.oracle)} has a survey, so ${needs}`;
    throw new SubcoverError("oracle", message, { cause });
  }
}

/** Makes the oracle described from a module that the user named. Stored data never names code. */
export async function ownOracle(
  described: Described,
  { url, options = {} }: OracleModule,
): Promise<Oracle> {
  const { default: given, restore } = await exportsOf(url);
  if (typeof restore === "function") {
    return checkSame(await (restore as Maker)(described.oracleSettings), described);
  }
  const made = typeof given === "function" ? await (given as Maker)(options) : (given as AnyOracle);
  return isPending(made) ? restoreSurveyed(described) : checkSame(made, described);
}
