// Start-up time decides this build. One minified CommonJS file, whose modules run only when they
// are imported, starts faster than chunks or ES modules do. The report is apart, since Plot is ESM.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig } from "tsup";

const reportApart: Plugin = {
  name: "report-apart",
  setup(build) {
    build.onResolve({ filter: /\/report\/page$/ }, () => ({ path: "./report.js", external: true }));
  },
};

/** The folders of the libraries in any of the bundles so far. */
const bundled = new Set<string>();

/** The licences of the libraries in the bundles must travel with them. */
const licences: Plugin = {
  name: "licences",
  setup(build) {
    build.onEnd(({ metafile }) => {
      const folderOf = (path: string) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [];
      for (const folder of Object.keys(metafile?.inputs ?? {}).flatMap(folderOf))
        bundled.add(folder);
      const texts = [...bundled]
        .sort()
        .map(
          (folder) =>
            `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`,
        );
      mkdirSync("dist", { recursive: true });
      // With "licence" in this name, pnpm would not pack our own.
      writeFileSync("dist/THIRD-PARTY.txt", texts.join("\n\n"));
    });
  },
};

/** esbuild leaves other characters in patterns, and one is enough to slow the loading of the file. */
function inAscii(code: string): { code: string } {
  const escape = (character: string) =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { code: code.replace(/[\u0080-\uffff]/g, escape) };
}

/** Makes the bundle fit to be run from V8's cache, as src/start.ts describes. */
function cacheable(bundle: string): { code: string } {
  const code = bundle.replace(/(?<![\w$.])import\(/g, "importModule(");
  return { code: `${code}//${createHash("sha256").update(code).digest("hex").slice(0, 32)}` };
}

export default defineConfig([
  {
    entry: { main: "src/main.ts" },
    format: "cjs",
    target: "node20",
    minify: true,
    removeNodeProtocol: false,
    esbuildPlugins: [reportApart, licences],
    plugins: [
      { name: "ascii", renderChunk: inAscii },
      { name: "cacheable", renderChunk: cacheable },
    ],
  },
  { entry: { start: "src/start.ts" }, format: "cjs", target: "node20", removeNodeProtocol: false },
  {
    entry: { report: "src/report/page.ts" },
    format: "esm",
    target: "node20",
    splitting: false,
    esbuildPlugins: [licences],
  },
  {
    entry: { "highs-thread": "src/proof/highs-thread.ts" },
    format: "esm",
    target: "node20",
    splitting: false,
    removeNodeProtocol: false,
  },
]);
