import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, [string]> = JSON.parse(readFileSync(at("tsconfig.base.json"), "utf8"))
  .compilerOptions.paths;

/** Tests that may run what is in a dist/ folder, which is rebuilt before them. */
const RUN_BUILT_FILES = [
  "apps/cli/test/**/*.test.ts",
  "test/**/*.test.ts",
  "{packages,apps}/*/test/**/built*.test.ts",
];

const NEVER = ["**/node_modules/**", "test/release/**"];

export default defineConfig({
  // Tests import the packages by name and get their sources, as the type checker does.
  resolve: {
    alias: Object.entries(paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name.replace("*", "([^/]+)")}$`),
      replacement: at(path).replace("*", "$1"),
    })),
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "sources",
          include: ["{packages,apps}/*/test/**/*.test.ts"],
          exclude: [...NEVER, ...RUN_BUILT_FILES],
          globalSetup: ["packages/oracles/scripts/compile-kernels.js"],
        },
      },
      {
        extends: true,
        test: {
          name: "built",
          include: RUN_BUILT_FILES,
          exclude: NEVER,
          globalSetup: ["test/support/build.ts"],
        },
      },
    ],
  },
});
