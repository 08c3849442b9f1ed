// The CommonJS build rewrites `??` and `?.` as arrow functions, which is wrong around a `yield`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, test } from "vitest";

const packages = join(import.meta.dirname, "../packages");

test.each(readdirSync(packages))("the CommonJS files of %s parse", (name) => {
  const dist = join(packages, name, "dist");
  const files = readdirSync(dist).filter((file) => file.endsWith(".cjs"));
  expect(files).toContain("index.cjs");
  for (const file of files) {
    expect(() => new Script(readFileSync(join(dist, file), "utf8")), file).not.toThrow();
  }
});
