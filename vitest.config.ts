import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, [string]> = JSON.parse(readFileSync(at("tsconfig.base.json"), "utf8"))
  .compilerOptions.paths;

/** Tests that may run what is in a dist/ folder, which is rebuilt before them. */
const RUN_BUILT_FILES = [
  "apps/cli/test/**/*.test.ts",
  "test/**/*.test.ts",
  "{packages,apps}/*/test/**/built*.test.ts",
];

/** Tests that `npm test` leaves to .ci/run. They may run built files too. */
const SLOW = "{packages,apps,test}/**/*.slow.test.ts";

const project = (
  name: string,
  setUp: string,
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration => ({
  // Tests import the packages by name and get their sources, as the type checker does.
  resolve: {
    alias: Object.entries(paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name.replace("*", "([^/]+)")}$`),
      replacement: at(path).replace("*", "$1"),
    })),
  },
  test: {
    name,
    include,
    exclude: ["**/node_modules/**", "test/release/**", ...exclude],
    globalSetup: [setUp],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: "100%",
    projects: [
      project(
        "sources",
        "packages/oracles/scripts/compile-kernels.js",
        ["{packages,apps}/*/test/**/*.test.ts"],
        [...RUN_BUILT_FILES, SLOW],
      ),
      project("built", "test/support/build.ts", RUN_BUILT_FILES, [SLOW]),
      project("slow", "test/support/build.ts", [SLOW]),
    ],
  },
});
