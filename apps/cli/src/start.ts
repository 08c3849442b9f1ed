// Runs the command's bundle, and keeps what V8 has compiled of it for the next run. Node does this
// itself only from version 22. The cache lies in the package's own folder, as Python's does, so whoever
// can change it could change the code too. Where that folder is read-only, there is none.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

const BUNDLE = join(__dirname, "main.cjs");
const CACHE = join(
  __dirname,
  "../.cache",
  `${process.version}-${process.platform}-${process.arch}`,
);
/** The build ends the bundle with a digest of this length. V8 itself compares only the code's length. */
const DIGEST = 32;

/** The build renames the bundle's `import`, which a script from a cache does not have. */
type Main = (
  require: NodeJS.Require,
  filename: string,
  dirname: string,
  importModule: (specifier: string) => Promise<unknown>,
) => void;

function readCache(digest: string): Buffer | undefined {
  try {
    const cache = readFileSync(CACHE);
    return cache.toString("latin1", 0, DIGEST) === digest ? cache.subarray(DIGEST) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(digest: string, script: Script): void {
  const draft = `${CACHE}.${process.pid}`;
  try {
    mkdirSync(dirname(CACHE), { recursive: true });
    writeFileSync(draft, digest);
    try {
      writeFileSync(draft, script.createCachedData(), { flag: "a" });
      renameSync(draft, CACHE);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The next run compiles the bundle again.
  }
}

const code = readFileSync(BUNDLE, "latin1");
const digest = code.slice(-DIGEST);
const caching = !process.env.NODE_DISABLE_COMPILE_CACHE;
const cachedData = caching ? readCache(digest) : undefined;
const script = new Script(`(function (require, __filename, __dirname, importModule) {${code}\n})`, {
  filename: BUNDLE,
  cachedData,
});
// V8 compiles a function when it is first called, so the cache is worth most after a solved problem.
if (caching && process.argv[2] === "solve" && (!cachedData || script.cachedDataRejected)) {
  process.once("exit", (exitCode) => exitCode === 0 && writeCache(digest, script));
}
(script.runInThisContext() as Main)(require, BUNDLE, __dirname, (specifier) => import(specifier));
