import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { executablePath, skipChromium } from "../support/chromium";
import { libraries, projectWith } from "./support/packed";

const FOR_BROWSERS = libraries.map(({ name }) => name).filter((name) => !name.endsWith("cluster"));

let project;
beforeAll(async () => {
  project = await projectWith(FOR_BROWSERS);
});

/** For this platform esbuild adds no polyfill, and fails at an import of one of Node's modules. */
async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project },
    platform: "browser",
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

test.each(FOR_BROWSERS)("%s bundles without Node's modules", (name) =>
  bundle(`export * from "${name}";`),
);

test("the single pass and the coverage oracle are under 20 kB gzipped", async ({ annotate }) => {
  const code = await bundle(`
    import { coverage } from "@subcover/oracles";
    import { singlePass } from "@subcover/streaming";
    Object.assign(globalThis, { coverage, singlePass });`);
  const bytes = gzipSync(code).length;
  await annotate(`${bytes} bytes`);
  expect(bytes).toBeLessThan(20_000);
});

test.skipIf(skipChromium)("solve runs in a Web Worker", async () => {
  const code = await bundle(readFileSync(join(import.meta.dirname, "programs/web-worker.js")));
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const reply = await page.evaluate(
    (code) =>
      new Promise((resolve) => {
        const worker = new Worker(URL.createObjectURL(new Blob([code])));
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve(message);
      }),
    code,
  );
  expect(reply).toEqual([
    { status: "reached", ids: ["low", "high"], cost: 2 },
    { status: "reached", ids: ["east", "north"], cost: 2 },
  ]);
});
