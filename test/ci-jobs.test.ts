import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const text = (path) => readFileSync(join(import.meta.dirname, "..", path), "utf8");

test("the CI workflow runs every job of .ci/run", () => {
  const defined = text(".ci/run").match(/(?<=^job_)\w+(?=\(\))/gm);
  const [, listed] = /job: \[(.*)\]/.exec(text(".github/workflows/ci.yml"));
  expect(listed.split(", ")).toEqual(defined);
});
