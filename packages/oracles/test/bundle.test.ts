import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const browser = { bundle: true, write: false, format: "esm", platform: "browser" };

/** Bundles in two steps, as a user does from the one file that is published. */
async function bundleOf(name) {
  const whole = await build({ ...browser, entryPoints: [at("../src/index.ts")] });
  const published = {
    name: "published",
    setup(builder) {
      builder.onResolve({ filter: /^oracles$/ }, ({ path }) => ({ path, namespace: "published" }));
      builder.onLoad({ filter: /./, namespace: "published" }, () => ({
        contents: whole.outputFiles[0].text,
      }));
    },
  };
  const stdin = { contents: `export { ${name} } from "oracles";` };
  return (await build({ ...browser, stdin, plugins: [published], minify: true })).outputFiles[0]
    .text;
}

// The last is how every WebAssembly module starts, in base 64.
const marks = ["influence", "facility-location", "design", "weighted-sum", "capped", "AGFzbQ"];

test("importing coverage alone brings no other oracle", async () => {
  const [alone, all] = [await bundleOf("coverage"), await bundleOf("restoreOracle")];
  expect(marks.filter((mark) => all.includes(mark))).toEqual(marks);
  expect(marks.filter((mark) => alone.includes(mark))).toEqual([]);
  expect(alone.length).toBeLessThan(16_000);
});

test("a bundle carries its own kernels", async () => {
  const code = await bundleOf("facilityLocation");
  const { facilityLocation } = await import(
    `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`
  );
  const oracle = facilityLocation({ reference: [{ id: 1, vector: [3, 4] }] });
  expect(oracle.select().gain(oracle.prepare({ id: 2, vector: [1, 0] }))).toBeCloseTo(0.6, 6);
});
