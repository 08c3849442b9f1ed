// Builds every package and app as its tsup.config.ts says, but without the type declarations,
// which take nearly all of a full build's time. A folder is left alone only if
// neither its sources nor its dist/ have changed since this script last built it.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import "../packages/oracles/scripts/compile-kernels.js";

const root = join(import.meta.dirname, "..");
const stamps = join(root, "node_modules/.cache/build-without-types");
const tsup = createRequire(import.meta.url).resolve("tsup/dist/cli-default.js");

const entriesOf = (folder) => readdirSync(folder).map((name) => join(folder, name));

function filesAt(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? entriesOf(path).sort().flatMap(filesAt) : [path];
}

const sourcesOf = (folder) =>
  entriesOf(folder)
    .filter((path) => /^(src|package\.json|tsconfig\.json|tsup\.\w+\.ts)$/.test(basename(path)))
    .flatMap(filesAt);

const foldersIn = (name) =>
  entriesOf(join(root, name)).filter((folder) => existsSync(join(folder, "tsup.config.ts")));

/** tsup bundles the sources of any package that a folder imports and does not depend on. */
function bundlesSiblings(folder) {
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return filesAt(join(folder, "src"))
    .flatMap((path) => readFileSync(path, "utf8").match(/(?<=(from |\()")@subcover\/[\w-]+/g) ?? [])
    .some((name) => !(name in dependencies));
}

function hashOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(`${path}\0`).update(readFileSync(path));
  return hash.digest("hex");
}

const packages = foldersIn("packages");
const shared = ["tsup.base.ts", "tsconfig.base.json", "pnpm-lock.yaml"].map((name) =>
  join(root, name),
);

async function update(folder) {
  const bundled = bundlesSiblings(folder) ? packages : [];
  const inputs = hashOf([...shared, ...[folder, ...bundled].flatMap(sourcesOf)]);
  const state = () => `${inputs} ${hashOf(filesAt(join(folder, "dist")))}`;
  const stamp = join(stamps, basename(folder));
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === state()) return;
  await promisify(execFile)(process.execPath, [tsup, "--no-dts", "--silent"], { cwd: folder });
  writeFileSync(stamp, state());
}

mkdirSync(stamps, { recursive: true });
// No build reads another's output, so any order will do.
const waiting = [...foldersIn("apps"), ...packages];
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) await update(waiting.shift());
  }),
);
