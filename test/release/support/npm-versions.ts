// Other versions of npm than the machine's, from the registry.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { emptyFolder } from "./packed";
import { quote, shell } from "./shell";

/** npm 12 does not run on Node 20. */
const TOOLS = { 11: { npm: "11" }, 12: { npm: "12", node: "24" } };

async function installed(version) {
  const folder = emptyFolder();
  // The package `node` fetches its program in an install script.
  const manifest = { private: true, dependencies: TOOLS[version], allowScripts: { node: true } };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  await shell("npm install", folder);

  const path = `export PATH=${quote(join(folder, "node_modules/.bin"))}:$PATH`;
  const run = (script, cwd) => shell(`${path}\n${script}`, cwd);
  expect(await run("npm --version", folder)).toMatch(new RegExp(`^${version}\\.`, "m"));
  return run;
}

const shells = {};

/** `shell`, with this major version of npm first on the PATH. Each is installed once. */
export const shellWithNpm = (version) => (shells[version] ??= installed(version));
