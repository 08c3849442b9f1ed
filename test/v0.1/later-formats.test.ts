import { readFileSync } from "node:fs";
import { openSets } from "@subcover/datasets/node";
import { expect, test } from "vitest";
import { call, write } from "../../apps/cli/test/support/command";
import { FORMAT_NAMES } from "../../packages/datasets/src/formats/list";
import { nearestFormat } from "../../packages/datasets/src/formats/names";
import { layoutOf, layoutsFound } from "./fixtures/read-back";

test.each(FORMAT_NAMES)("a switch over the formats of 0.1.0 has a case for %s", (name) => {
  expect(layoutOf(nearestFormat(name))).not.toBe("detected");
});

test("a later format is reported as its nearest, and exactly in `fileFormat` and by the command", async () => {
  const path = write(
    "lcov.info",
    ["a", "b"].map((name) => `TN:${name}\nSF:a.c\nDA:1,1\nend_of_record\n`).join(""),
  );
  expect(await layoutsFound(path, readFileSync(path))).toEqual(["sets", "sets", "sets", "sets"]);
  const dataset = await openSets(path);
  expect([dataset.fileFormat, (await dataset.inspect()).fileFormat]).toEqual(["lcov", "lcov"]);
  const { stdout } = await call(["inspect", path, "--json"]);
  expect(JSON.parse(stdout).format).toBe("lcov");
});
