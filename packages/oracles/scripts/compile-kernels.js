// Compiles the files in assembly/ into a module that embeds the bytes, which git ignores. The build
// runs this, and so does vitest before any test.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const output = at("../src/facility-location/compiled-kernels.js");

const sourceOf = (name) => readFileSync(at(`../assembly/${name}.ts`), "utf8");

async function compile(name, use = []) {
  const { compileString } = await import("assemblyscript/asc");
  const { error, stderr, binary } = await compileString(
    { [`${name}.ts`]: sourceOf(name) },
    {
      use,
      enable: ["simd"],
      importMemory: true,
      noExportMemory: true,
      runtime: "stub",
      optimizeLevel: 3,
      shrinkLevel: 0,
      noAssert: true,
    },
  );
  if (error) throw new Error(`assembly/${name}.ts does not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

const hash = createHash("sha256")
  .update(sourceOf("kernels") + sourceOf("nearest"))
  .update(readFileSync(at(import.meta.url)));
const header = `// Written by scripts/compile-kernels.js from sources with the hash ${hash.digest("hex")}.\n`;
if (!existsSync(output) || !readFileSync(output, "utf8").startsWith(header)) {
  const modules = JSON.stringify({
    2: await compile("kernels", ["WIDTH=2"]),
    4: await compile("kernels", ["WIDTH=4"]),
    nearest: await compile("nearest"),
  });
  // Written aside first, since a build and a test run may do this at once.
  const draft = `${output}.${process.pid}`;
  writeFileSync(draft, `${header}export const COMPILED_KERNELS = ${modules};\n`);
  renameSync(draft, output);
}

/** vitest wants a function of a set-up file; importing this one has done the work. */
export function setup() {}
