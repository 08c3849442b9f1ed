import type { Options } from "tsup";

/** The build of every library package: ESM and CommonJS, each with its types. */
export function library(entry: Record<string, string>): Options {
  return {
    entry,
    format: ["esm", "cjs"],
    target: "es2022",
    // Entry points of one package share classes, so they must share chunks in both formats.
    splitting: true,
    clean: true,
    // A member that serves only these packages is tagged as internal, and left out of the types.
    // Each package must therefore be checked against its siblings' sources, which `baseUrl` finds.
    dts: { compilerOptions: { ignoreDeprecations: "6.0", stripInternal: true, baseUrl: "../.." } },
  };
}
