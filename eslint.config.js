import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** What each package may import, besides `core`. The apps may import any package. */
const mayImport = {
  core: [],
  oracles: [],
  unconstrained: [],
  datasets: [],
  streaming: ["unconstrained"],
  baselines: ["unconstrained"],
  "set-cover": [],
  solver: ["set-cover", "streaming", "baselines", "unconstrained"],
  cluster: ["solver", "streaming", "unconstrained", "datasets", "oracles"],
};

function boundary(name, files, { node }) {
  const allowed = name === "core" ? [] : ["core", ...mayImport[name]];
  const patterns = [
    {
      regex: `^@subcover/(?!(${allowed.join("|")})(/|$))`,
      message: `${name} may import only: ${allowed.join(", ") || "its own files"}.`,
    },
    { regex: "^(\\.\\./)+([\\w-]+/)+src(/|$)", message: "Import another package by its name." },
  ];
  if (!node) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join("|")})$)`,
      message: `${name} runs in browsers too.`,
    });
  }
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll("/", "\\u002F")}/]`,
    message,
  }));
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", ...dynamic],
      "no-restricted-globals": node ? "off" : ["error", "process", "Buffer", "require"],
    },
  };
}

export default defineConfig(
  globalIgnores(["**/dist", "**/.turbo", "**/tsup.config.bundled_*", "**/compiled-kernels.js"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{packages,apps}/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      eqeqeq: "error",
    },
  },
  Object.keys(mayImport).map((name) =>
    boundary(name, [`packages/${name}/src/**/*.ts`], { node: name === "cluster" }),
  ),
  boundary("datasets", ["packages/datasets/src/node/**/*.ts"], { node: true }),
);
