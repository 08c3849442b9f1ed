import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRandom } from "@subcover/core";
import { openGraph } from "@subcover/datasets/node";
import { cut } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "subcover-cut-"));
afterAll(() => rmSync(folder, { recursive: true }));

const figuresOf = ({ selected, value, cost, total, lowerBound }) => ({
  ids: selected.map(({ id }) => id),
  figures: [value, cost, total, lowerBound],
});

test.each([
  { directed: false, weighted: false, options: {} },
  { directed: false, weighted: true, options: { maxRetained: 40 } },
  { directed: true, weighted: true, options: {} },
  { directed: false, weighted: false, options: { required: ["v3", 4], excluded: [2] } },
])(
  "a file's rows give the cut that its objects give: %j",
  async ({ directed, weighted, options }) => {
    const random = createRandom(5);
    const name = (k) => (k % 3 === 0 ? `v${k}` : k);
    const edge = (_, k) =>
      `${name(k % 90)} ${name(random.below(90))}${weighted ? ` ${1 + random.below(9) / 4}` : ""}\n`;
    const path = join(folder, "graph.edges");
    writeFileSync(path, Array.from({ length: 400 }, edge).join(""));
    const source = await openGraph(path, { directed, ...(weighted && { repeats: "sum" }) });
    const run = async (input) =>
      figuresOf(
        await solve(input, { oracle: cut({ directed }), target: "25%", effort: 0, ...options }),
      );
    const expected = await run(await source.toArray());
    expect(expected.ids.length).toBeGreaterThan(5);
    expect(await run(source)).toEqual(expected);
  },
);
