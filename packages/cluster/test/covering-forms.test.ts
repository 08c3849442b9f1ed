import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { merge, mergeBudget, sketch, solveWithCheckpoint } from "@subcover/cluster";
import { coverage } from "@subcover/oracles";
import { solve } from "@subcover/solver";
import { afterAll, expect, test } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { FORMS, randomForm } from "../../solver/test/covering-forms";

const folder = mkdtempSync(join(tmpdir(), "subcover-forms-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const sketchesOf = ({ sets, oracle }, options) =>
  Promise.all(
    [0, 1].map((half) =>
      sketch(
        sets.filter(({ id }) => id % 2 === half),
        { ...options, oracle: oracle(), maxRetained: 22 },
      ),
    ),
  );

test.each(FORMS)("sketches of %s merge into a valid answer and a true bound", (name) =>
  forSeeds(8, async (random) => {
    const form = randomForm(random, name);
    const target = name === "caps" ? 0.9 * form.total : `${[100, 70][random.below(2)]}%`;
    const result = await merge(await sketchesOf(form, { target }), { effort: 0.1 });
    const best = form.leastCost(result.target);
    expect(result.status).toBe(best < Infinity ? "reached" : "infeasible");
    if (name !== "caps") expect(result.total).toBeCloseTo(form.total, 9);
    expect(form.meets(result.selected, result.target)).toBe(best < Infinity);
    expect(result.lowerBound ?? 0).toBeLessThanOrEqual(best * (1 + 1e-9));
    if (form.grouped) return;
    const within = await mergeBudget(await sketchesOf(form, { budget: 3 }), { effort: 0.1 });
    expect(within.cost).toBeLessThanOrEqual(3);
    expect(within.valueBound).toBeGreaterThanOrEqual(form.mostValue(3) * (1 - 1e-9));
  }),
);

test("sketches that overlap are refused with demands, as they would count a cover twice", async () => {
  const sets = [
    { id: "a", items: [1] },
    { id: "b", items: [2] },
  ];
  const of = (part) => sketch(part, { oracle: coverage({ times: 2 }), target: "100%" });
  await expect(merge([await of(sets), await of(sets.slice(1))])).rejects.toThrow("overlap");
});

test.each(FORMS)("a checkpoint of %s resumes to the answer of a plain run", (name) =>
  forSeeds(3, async (random, seed) => {
    const { sets, oracle } = randomForm(random, name);
    const options = () => ({ oracle: oracle(), target: "80%", maxRetained: 20, effort: 0.1 });
    const checkpoint = join(folder, `${name}-${seed}`);
    const stop = new AbortController();
    async function* interrupted() {
      for (const set of sets) {
        if (set.id === 40) stop.abort();
        yield set;
      }
    }
    const { signal } = stop;
    const cut = await solveWithCheckpoint(interrupted, { ...options(), checkpoint, signal });
    const resumed = await solveWithCheckpoint(() => sets.values(), { ...options(), checkpoint });
    const plain = await solve(() => sets.values(), options());
    expect(cut.stopped).toBe("aborted");
    expect([resumed.selected, resumed.lowerBound]).toEqual([plain.selected, plain.lowerBound]);
  }),
);
