// Threads run the built thread.js, so these tests use the built package.
import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { solveFiles } from "@subcover/cluster";
import { verify } from "@subcover/core";
import { coverage, influence } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { describe, expect, test } from "vitest";
import { idsOf, jsonLines, randomSets, randomVertices, write } from "./support";

const LOADERS = {
  module: (name) => `await import("${name}")`,
  commonjs: (name) => `require("${name}")`,
};

/** Runs an async function's body in a process of its own, which must end by itself. */
function evaluate(format, body) {
  const load = LOADERS[format];
  const script = `(async () => {
    const cluster = ${load("@subcover/cluster")};
    const oracles = ${load("@subcover/oracles")};
    const solver = ${load("@subcover/solver")};
    ${body}
  })().then((value) => console.log(JSON.stringify(value)));`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [`--input-type=${format}`], {
      cwd,
      input: script,
      timeout: 100_000,
    }).toString(),
  );
}

describe.each(Object.keys(LOADERS))("as %s", (format) => {
  const sets = randomSets(2000, 40);
  const path = write("sets.jsonl", jsonLines(sets));
  const options = { target: "100%", shards: 4, maxRetained: 200, effort: 0.01 };

  test("threads, and a user's module on this one, give the answer of the sources", async () => {
    const oracles = new URL("../../oracles/dist/index.js", import.meta.url);
    const url = pathToFileURL(
      write("own.mjs", `export { coverage as default } from "${oracles}";`),
    ).href;
    const results = evaluate(
      format,
      `const run = (more) => cluster.solveFiles([${JSON.stringify(path)}], { ...${JSON.stringify(options)}, oracle: oracles.coverage(), ...more });
       return [await run({ workers: 2 }), await run({ oracleModule: { url: "${url}" } })];`,
    );
    const expected = await solveFiles([path], { ...options, oracle: coverage() });
    expect(results).toEqual([expected, expected]);
    expect((await verify(sets, expected, { oracle: coverage() })).ok).toBe(true);
  });

  test("influence draws the same sample on threads", async () => {
    const vertices = randomVertices(60);
    const sampling = { samples: 20_000, probability: 0.05 };
    const result = evaluate(
      format,
      `const oracle = cluster.influenceOnThreads({ ...${JSON.stringify(sampling)}, workers: 2 });
       return solver.solve(${JSON.stringify(vertices)}, { oracle, target: 9, effort: 0 });`,
    );
    const alone = await solve(vertices, { oracle: influence(sampling), target: 9, effort: 0 });
    expect([idsOf(result), result.value, result.lowerBound]).toEqual([
      idsOf(alone),
      alone.value,
      alone.lowerBound,
    ]);
  });
});
