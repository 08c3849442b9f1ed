import { greedy } from "@subcover/baselines";
import { createRandom, verify } from "@subcover/core";
import { MaxHeap } from "@subcover/core/internal";
import { clusteredPoints } from "@subcover/datasets";
import { facilityLocation } from "@subcover/oracles";
import { solve, solveBudget, sweep } from "@subcover/solver";
import { singlePass } from "@subcover/streaming";
import { describe, expect, test } from "vitest";

const SIZE = 10_200;
const generated = (shape) => [
  ...clusteredPoints({ points: SIZE, dimensions: 4, clusters: 30, spread: 0.2, ...shape }),
];
const points = generated();
const oracle = facilityLocation();
const ids = ({ selected }) => selected.map(({ id }) => id);

function similaritiesTo(input, { vector: b }) {
  const dot = (x, y) => x[0] * y[0] + x[1] * y[1] + x[2] * y[2] + x[3] * y[3];
  return input.map(({ vector: a }) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0);
}

/** The value by its definition. */
function valueOf(input, set) {
  const best = new Float64Array(input.length);
  for (const chosen of set)
    similaritiesTo(input, chosen).forEach((x, p) => (best[p] = Math.max(best[p], x)));
  return best.reduce((a, b) => a + b);
}

async function expectTrue(input, result, given = oracle) {
  expect(result.value / valueOf(input, result.selected)).toBeCloseTo(1, 5);
  expect((await verify(input, result, { oracle: given })).problems).toEqual([]);
}

/** Lazy greedy with every gain found on every point. */
function exactGreedy(input, count) {
  const whole = facilityLocation({ reference: input });
  const [selection, all, queue] = [whole.select(), input.map(whole.prepare), new MaxHeap()];
  all.forEach((_, index) => queue.push(index, Infinity));
  for (let picks = 0; picks < count;) {
    const gain = selection.gain(all[queue.top]);
    if (gain < queue.topKey) queue.replaceTop(queue.top, gain);
    else if (++picks) selection.add(all[queue.pop()]);
  }
  return selection.value;
}

test("a budget on many points is worth no less than exact greedy's, in one pass", async () => {
  const result = await solveBudget(points, { oracle, budget: 300 });
  expect(result).toMatchObject({
    status: "solved",
    cost: 300,
    estimate: null,
    notes: [],
    stats: { passes: 1 },
  });
  await expectTrue(points, result);
  expect(result.value).toBeGreaterThan(exactGreedy(points, 300));
});

test("a target is reached on the whole input, with little to spare", async () => {
  const result = await solve(points, { oracle, target: "99.8%" });
  expect(result.status).toBe("reached");
  await expectTrue(points, result);
  expect(result.value - result.target).toBeLessThan(0.2);
});

test.each([
  ["auto", solve],
  ["greedy", greedy],
  ["single-pass", singlePass],
])("%s does not take a small sample's word for the value", async (_, algorithm) => {
  const sampled = facilityLocation({ sampleSize: 30 });
  const result = await algorithm(points, { oracle: sampled, target: "99%" });
  await expectTrue(points, result, sampled);
  expect(result.status === "reached").toBe(valueOf(points, result.selected) >= result.target);
  if (algorithm !== singlePass) expect(result.status).toBe("reached");
});

test("verify says when a value held only for the sample", async () => {
  const few = points.slice(0, 200);
  const sampled = facilityLocation({ sampleSize: 5 });
  const survey = sampled.survey({ seed: 1 });
  few.forEach(survey.see);
  // The release's claim: the sample's own points, each of which scores 1 there.
  const sample = survey.finish().storage.settings().vectors.map(String);
  const selected = few.filter(({ vector }) => sample.includes(String(vector)));
  const claim = { selected, value: 200, cost: 5, target: 190, status: "reached" };
  const { value, problems } = await verify(few, claim, { oracle: sampled });
  expect(value).toBeCloseTo(valueOf(few, selected), 3);
  expect(problems).toEqual([
    expect.stringMatching(/only for the sample/),
    expect.stringMatching(/short of the target/),
  ]);
});

test("a stream that does not fit is read once, and judged by fresh points", async () => {
  const small = facilityLocation({ cacheSize: 0.08 });
  const result = await solve(points.values(), { oracle: small, target: "97%", maxRetained: 500 });
  const { status, estimate, stats, target } = result;
  const truth = valueOf(points, result.selected);
  expect([status, stats.passes, stats.peakRetained]).toEqual(["reached", 1, 500]);
  expect([target <= estimate.low, estimate.low < truth, truth < estimate.high]).toEqual([
    true,
    true,
    true,
  ]);
  expect((await verify(points, result, { oracle: small })).problems).toEqual([]);
});

test("keeps to costs, required and excluded elements, even with a small pool", async () => {
  const random = createRandom(4);
  const priced = points.map((point) => ({ ...point, cost: 1 + random.below(9) }));
  const excluded = priced.filter(({ id }) => id % 2 === 0).map(({ id }) => id);
  const options = { oracle, required: [SIZE - 1, 3], excluded, maxRetained: 800 };
  const bought = await solveBudget(priced, { ...options, budget: 60 });
  const reached = await solve(priced, { ...options, target: bought.value });
  for (const result of [bought, reached]) {
    expect(ids(result)).toEqual(expect.arrayContaining(options.required));
    expect([ids(result).filter((id) => id % 2 === 0), result.notes]).toEqual([[], []]);
    await expectTrue(priced, result);
  }
  expect([bought.status, reached.status]).toEqual(["solved", "reached"]);
  expect(bought.cost).toBeLessThanOrEqual(60);
  expect(bought.selected.length).toBeGreaterThan(30);
  expect(reached.cost).toBeLessThan(70);
});

describe("among many twins", () => {
  const twins = generated({ spread: 0, clusters: 12 });
  twins[5] = { id: 6, vector: [0, 0, 0, 0] };

  test("100% takes one of each, and more is infeasible", async () => {
    const [all, more, none] = await sweep(twins, { oracle, targets: ["100%", SIZE, 0] });
    expect(all).toMatchObject({ status: "reached", cost: 12, value: SIZE - 1 });
    expect([more.status, none.cost]).toEqual(["infeasible", 0]);
  });

  test("a budget buys no useless twin", async () => {
    expect(await solveBudget(twins, { oracle, budget: 50 })).toMatchObject({
      cost: 12,
      value: SIZE - 1,
    });
  });
});

test.each([{ target: "95%" }, { budget: 40 }])(
  "a stop at the start of the search still answers %o",
  async (goal) => {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === "searching" && controller.abort();
    const options = { oracle, ...goal, signal: controller.signal, onProgress };
    const result = await (goal.budget ? solveBudget : solve)(points, options);
    expect([result.stopped, result.selected.length > 0]).toEqual(["aborted", true]);
    expect((await verify(points, result, { oracle })).problems).toEqual([]);
  },
);

test("a budget below every cost gives nothing, and says so", async () => {
  const result = await solveBudget(points, { oracle, budget: 0.5 });
  expect(result).toMatchObject({
    status: "solved",
    selected: [],
    notes: [expect.stringMatching(/below the cost/)],
  });
});
