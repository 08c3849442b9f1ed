import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    main: "src/main.ts",
    blocking: "src/children/blocking.ts",
    "highs-alone": "src/children/highs-alone.ts",
    "peak-memory": "src/children/peak-memory.ts",
    relaxed: "src/children/relaxed.ts",
    "read-only": "src/children/read-only.ts",
  },
  format: "esm",
  target: "node20",
  clean: true,
});
