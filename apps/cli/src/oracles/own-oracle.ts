import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { SubcoverError, type AnyOracle, type Element } from "@subcover/core";
import { isPending, show } from "@subcover/core/internal";
import { pick, type Values } from "../flags/flag";
import { KINDS, type Kind } from "../input/kinds";
import { expectBlocking } from "../terminal/interrupt";
import type { OracleChoice } from "./choice";
import { OWN_ORACLE_FLAGS } from "./flags";

type Exports = Readonly<Record<string, unknown>>;

const EXPECTED =
  "an oracle (an object with a name and a select method) or a function that makes one";
const WRAP = "If it is a value function, wrap it in fromFunction from @subcover/oracles";

/** The address of a file, or of a package as a module in the working directory would import it. */
async function locate(name: string): Promise<string | undefined> {
  if (statSync(name, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(resolve(name)).href;
  if (/^[\w+.-]+:/.test(name)) return undefined;
  const { moduleResolve } = await import("import-meta-resolve");
  try {
    return moduleResolve(name, pathToFileURL(join(process.cwd(), "index.js"))).href;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

async function exportsOf(name: string): Promise<Exports | undefined> {
  const address = await locate(name);
  if (address === undefined) return undefined;
  // Standard output is for the result alone.
  console.log = console.info = console.debug = console.error;
  expectBlocking();
  const loaded = (await import(address)) as Exports;
  const inner = loaded.default;
  // A module that was compiled to CommonJS has its exports one level down.
  return typeof inner === "object" && inner !== null && "default" in inner ? inner : loaded;
}

function isOracle(value: unknown): value is AnyOracle {
  const oracle = value as AnyOracle | undefined;
  return (
    typeof oracle?.name === "string" && (isPending(oracle) || typeof oracle.select === "function")
  );
}

/** Loads a user's module. Resolves to undefined if there is none of that name. */
export async function loadOwnOracle(
  name: string,
  values: Values,
): Promise<OracleChoice | undefined> {
  const fault = (message: string, cause?: unknown): SubcoverError =>
    new SubcoverError("oracle", message, { file: name, cause });
  const exported = await exportsOf(name).catch((error: unknown) => {
    throw fault(`cannot load it: ${String(error)}`, error);
  });
  if (exported === undefined) return undefined;

  const { default: given, examples } = exported;
  const reads = values.reads ?? exported.reads ?? "sets";
  if (typeof reads !== "string" || !Object.hasOwn(KINDS, reads)) {
    throw fault(
      `it exports "reads" as ${show(reads)}; use one of ${Object.keys(KINDS).join(", ")}`,
    );
  }
  if (examples !== undefined && !Array.isArray(examples)) {
    throw fault(`it exports "examples" as ${show(examples)}; use an array of elements`);
  }
  if (typeof given !== "function" && values.oracleOption !== undefined) {
    throw fault("`oracleOption` needs a function as its default export, to take the options");
  }
  const options = { ...pick(values, ["directed"]), ...(values.oracleOption as Values) };
  async function make(): Promise<AnyOracle> {
    let made: unknown = given;
    try {
      if (typeof given === "function")
        made = await (given as (options: Values) => unknown)(options);
    } catch (error) {
      if (error instanceof SubcoverError) throw error;
      throw fault(`its default export threw ${String(error)}. ${WRAP}`, error);
    }
    if (isOracle(made)) return made;
    throw fault(`its default export gave ${show(made)}. It must be ${EXPECTED}. ${WRAP}`);
  }
  return {
    name,
    reads: reads as Kind,
    flags: OWN_ORACLE_FLAGS,
    usesEdgeWeights: true,
    examples: examples as Element[] | undefined,
    module: { url: (await locate(name)) as string, options },
    make,
  };
}
