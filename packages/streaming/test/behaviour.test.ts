import { createRandom, SubcoverError, verify } from "@subcover/core";
import { coverage, cut, fromFunction } from "@subcover/oracles";
import { createSinglePass, knownKappa, multiPass, singlePass } from "@subcover/streaming";
import {
  doubleGreedyMaximizer,
  exactMaximizer,
  randomSetMaximizer,
  takeAllMaximizer,
} from "@subcover/unconstrained";
import { describe, expect, it } from "vitest";
import { coverageValue, cutValue } from "../../../test/support/brute-force";
import { ids, largeFamilies, range } from "./scenarios";

const sets = (...lists) => lists.map((items, id) => ({ id, items }));
const triangle = range(3).map((id) => ({ id, neighbors: [(id + 1) % 3, (id + 2) % 3] }));

const algorithms = {
  "known-kappa": (source, options) => knownKappa(source, { kappa: 10, ...options }),
  "multi-pass": multiPass,
  "single-pass": singlePass,
};

describe.each(Object.entries(algorithms))("%s", (name, algorithm) => {
  const cover = (source, target, more = {}) =>
    algorithm(source, { oracle: coverage(), target, ...more });

  it("chooses one of five identical sets", async () => {
    const result = await cover(sets(...range(5).map(() => [1, 2])), "100%");
    expect(result).toMatchObject({ algorithm: name, status: "reached", cost: 1 });
  });

  it("counts gains per cost below 1", async () => {
    const dear = sets([1], [2], [3]).map((set) => ({ ...set, cost: 2 }));
    expect((await cover(dear, 3)).selected).toEqual(dear);
  });

  it("passes over a free empty set, and a costly one that covers all", async () => {
    const input = [
      { id: "empty", cost: 0, items: [] },
      { id: "all", cost: 1000, items: [1, 2] },
      ...sets([1], [2]),
    ];
    expect(ids((await cover(input, 2)).selected)).toEqual([0, 1]);
  });

  it("keeps ids apart that are spelled apart", async () => {
    const names = ["007", "7", "9007199254740993", "__proto__"];
    const input = names.map((id) => ({ id, items: [id] }));
    expect(ids((await cover(input, 4)).selected)).toEqual(names);
  });

  it("ends on empty input and on a target of 0", async () => {
    expect(await cover([], 1)).toMatchObject({ status: "infeasible", selected: [] });
    expect(await cover([], "100%")).toMatchObject({ status: "reached", selected: [] });
    expect(await cover(sets([1]), 0)).toMatchObject({ status: "reached", cost: 0, lowerBound: 0 });
  });

  it("says infeasible above a known total, even within the promise", async () => {
    const input = sets(range(10), range(20));
    expect(await cover(input, 21)).toMatchObject({ status: "infeasible", value: 20 });
    expect(await cover(input, "101%")).toMatchObject({ status: "infeasible", guarantee: null });
    expect((await cover(input, "51%", { excluded: [1] })).status).toBe("infeasible");
    expect((await algorithm(triangle, { oracle: cut(), target: 3.5 })).status).toBe("infeasible");
    expect((await algorithm(triangle, { oracle: cut(), target: 3 })).status).toBe("bicriteria");
  });

  it("says infeasible when a guess that affords everything fails", async () => {
    const oracle = fromFunction(coverageValue, { monotone: true, omega: 1 });
    const result = await algorithm(sets([1], [2]), { oracle, target: 1e9 });
    expect(result).toMatchObject({ status: "infeasible", lowerBound: null });
    expect(result.stats.passes).toBeLessThanOrEqual(2);
  });

  it("counts a required element from outside the input in the total", async () => {
    const result = await cover(sets([1]), 2, { required: [{ id: "own", items: [2] }] });
    expect(result).toMatchObject({ status: "reached", cost: 2 });
  });

  it("keeps and counts required elements that already meet the target", async () => {
    const input = sets([1], [1, 2], [3]);
    for (const required of [[1, 2], input.slice(1)]) {
      const result = await cover(input, 1, { required });
      expect(result).toMatchObject({ selected: input.slice(1), cost: 2, lowerBound: 2 });
    }
  });

  it.each([
    ["an unknown ω", { monotone: true }, {}, /declares no ω/],
    ["ω < 1 without monotonicity", { omega: 0.5 }, {}, /only for submodular/],
    ["taking all of a cut", { omega: 1 }, { maximizer: takeAllMaximizer() }, /only for monotone/],
  ])("runs and claims nothing with %s", async (_, declared, more, note) => {
    const oracle = fromFunction(cutValue, declared);
    const found = await algorithm(triangle, { oracle, target: 2, ...more });
    expect(found).toMatchObject({ status: "reached", guarantee: null, lowerBound: null });
    expect(found.notes.join()).toMatch(note);
    const missed = await algorithm(triangle, { oracle, target: 100, ...more });
    expect(missed).toMatchObject({ status: "unreached", lowerBound: null });
  });

  it("marks a guarantee that rests on the caller's ω", async () => {
    const options = { oracle: fromFunction(cutValue), omega: 0.5, maximizer: exactMaximizer() };
    const result = await algorithm(triangle, { ...options, target: 2 });
    expect(result).toMatchObject({ basis: "assumed", guarantee: { valueRatio: 0.9 } });
  });

  it("gives one answer for chunks of any size, and for one seed", async () => {
    const { elements, oracle, scale } = largeFamilies.cut(createRandom(3));
    const options = { oracle, target: scale, kappa: 1e4, maximizer: randomSetMaximizer(), seed: 9 };
    const whole = await algorithm(elements, options);
    expect((await verify(elements, whole, { oracle })).problems).toEqual([]);
    for (const size of [1, 2, 77]) {
      const chunks = range(Math.ceil(200 / size)).map((i) =>
        elements.slice(i * size, (i + 1) * size),
      );
      expect(await algorithm({ batches: () => chunks, rereadable: true }, options)).toEqual(whole);
    }
  });

  it("reports progress", async () => {
    const seen = [];
    await cover(sets([1], [2]), 2, { onProgress: (progress) => seen.push(progress) });
    expect(seen[0]).toEqual({ phase: "reading", passes: 1, elements: 2 });
  });

  it("ends an endless input at its time limit, and claims no bound", async () => {
    function* endless() {
      for (let id = 0; ; id++) yield { id, items: [id % 5] };
    }
    const result = await cover(endless, 100, { timeLimit: 0.02 });
    expect(result).toMatchObject({ stopped: "time-limit", status: "unreached", lowerBound: null });
  });

  it("does nothing once aborted", async () => {
    const result = await cover(sets([1]), 1, { signal: AbortSignal.abort() });
    expect(result).toMatchObject({ stopped: "aborted", status: "unreached", guarantee: null });
  });

  it("does not take an abort among the maximiser's runs for a failed guess", async () => {
    const controller = new AbortController();
    const onProgress = ({ passes }) =>
      passes === (name === "multi-pass" ? 2 : 1) && controller.abort();
    const oracle = fromFunction(cutValue, { omega: 1 });
    const options = { oracle, target: 8, signal: controller.signal, onProgress };
    expect(await algorithm(triangle, options)).toMatchObject({
      stopped: "aborted",
      status: "unreached",
      value: 2,
    });
  });

  it.each([
    [{ epsilon: 0 }, /`epsilon` must be above 0 and below 1, not 0/],
    [{ epsilon: 1 }, /`epsilon`/],
    [{ epsilon: NaN }, /`epsilon`/],
    [{ epsilon: 1e-20 }, /`epsilon` must be at least/],
    [{ omega: 1.5 }, /`omega`/],
    [{ maximizer: exactMaximizer }, /`maximizer` must be a maximiser/],
    [{ maximizer: null }, /`maximizer` must be a maximiser/],
    [{ maximizer: { ...exactMaximizer(), ratio: 2 } }, /ratio is above 0 and at most 1, not 2/],
    [{ maximizer: { ...exactMaximizer(), holds: "often" } }, /"often"/],
    [{ maximizer: { ...exactMaximizer(), requires: undefined } }, /requires/],
    [{ maximizer: { ...exactMaximizer(), maximize: () => [{}] } }, /elements that it was given/],
    [{ maximizer: { ...exactMaximizer(), maximize: () => undefined } }, /must return an array/],
    [{ oracle: fromFunction(() => NaN) }, /gave NaN/],
  ])("refuses %j", async (options, message) => {
    const run = cover(sets([1]), 1, options);
    await expect(run).rejects.toThrow(message);
    await expect(run).rejects.toBeInstanceOf(SubcoverError);
  });

  it.each([-1, NaN, null])("refuses the cost %s, naming the element", (cost) =>
    expect(cover([{ id: "odd", cost, items: [1] }], 1)).rejects.toThrow(/"odd" has the cost/),
  );

  it("works with the smallest ε", async () => {
    const result = await algorithm(triangle, { oracle: cut(), target: 2, epsilon: 1e-9 });
    expect(result).toMatchObject({ status: "reached", cost: 1 });
  });

  it("uses the caller's own maximiser and its ratio", async () => {
    const offered = [];
    const maximize = (input) => (offered.push(input.elements.length), input.elements.slice(0, 1));
    const maximizer = { ...doubleGreedyMaximizer(), name: "first", ratio: 0.25, maximize };
    const result = await algorithm(triangle, { oracle: cut(), target: 2, epsilon: 0.5, maximizer });
    expect(result.guarantee.valueRatio).toBe(0.125);
    expect(offered).toEqual([3]);
  });
});

describe("known κ", () => {
  const singles = sets(...range(1000).map((item) => [item]));

  it("stops reading when a buffer passes its cap, and still takes a one-time source", async () => {
    const options = { oracle: coverage(), target: 5, kappa: 5, epsilon: 0.5 };
    const { stats, cost } = await knownKappa(singles.values(), options);
    expect([stats.elements, stats.peakRetained, cost]).toEqual([21, 21, 21]);
  });

  it("turns a guess that is too low into a lower bound", async () => {
    const result = await knownKappa(singles, { oracle: coverage(), target: 500, kappa: 3 });
    expect(result).toMatchObject({ status: "unreached", lowerBound: 3, guarantee: null });
  });

  it("counts the required elements in κ", async () => {
    const options = { oracle: coverage(), target: 3, required: singles.slice(0, 2) };
    const short = await knownKappa(singles, { ...options, kappa: 1.5 });
    expect(short).toMatchObject({ status: "unreached", cost: 2, lowerBound: 2 });
    expect((await knownKappa(singles, { ...options, kappa: 2.5 })).lowerBound).toBe(2.5);
    expect((await knownKappa(singles, { ...options, kappa: 3 })).status).toBe("reached");
  });

  it.each([undefined, -1, NaN, Infinity])("refuses the guess %s", (kappa) =>
    expect(knownKappa([], { oracle: coverage(), target: 1, kappa })).rejects.toThrow(/`kappa`/),
  );
});

describe("multi-pass", () => {
  const input = sets(...range(40).map((size) => range(size).map((item) => `${size}.${item}`)));
  const options = { oracle: coverage(), target: 700 };

  it("opens its source again for each pass that it counts", async () => {
    let opened = 0;
    const result = await multiPass(() => (opened++, input), options);
    expect(opened).toBeGreaterThan(3);
    expect(result.stats.passes).toBe(opened);
  });

  it("shows what can be had when the target is far out of reach", async () => {
    const result = await multiPass(input, { ...options, target: 1e9 });
    expect(result).toMatchObject({ status: "infeasible", value: 780, stats: { passes: 2 } });
  });

  it("refuses a source that is read once", () =>
    expect(multiPass(input.values(), options)).rejects.toThrow(/can be read only once/));

  it("keeps the bound of the guesses that failed before an abort", async () => {
    const controller = new AbortController();
    const onProgress = ({ passes }) => passes === 4 && controller.abort();
    const stopped = await multiPass(input, { ...options, signal: controller.signal, onProgress });
    expect(stopped).toMatchObject({ stopped: "aborted", status: "unreached", guarantee: null });
    expect(stopped.lowerBound).toBeGreaterThan(1);
    expect(stopped.lowerBound).toBeLessThan((await multiPass(input, options)).lowerBound);
  });
});

describe("single-pass", () => {
  function* stream(length) {
    const random = createRandom(1);
    for (let id = 0; id < length; id++) {
      yield { id, cost: 1 + random.below(9), items: range(8).map(() => random.below(200)) };
    }
  }

  it("holds no more of a stream that is ten times as long", async () => {
    const options = { oracle: coverage(), target: 190 };
    const short = await singlePass(stream(5000), options);
    const long = await singlePass(stream(50_000), options);
    expect(long.stats).toMatchObject({ elements: 50_000, passes: 1 });
    expect(long.stats.peakRetained).toBeLessThan(1.1 * short.stats.peakRetained);
    expect(long.selected[0].items).toHaveLength(8);
  });

  it("makes one query for an element that is too weak for every guess", async () => {
    const strong = { id: "strong", items: range(1000) };
    const weak = sets(...range(500).map((item) => [1000 + item]));
    const { stats } = await singlePass([strong, ...weak], { oracle: coverage(), target: 1000 });
    expect(stats).toMatchObject({ queries: 501, peakRetained: 1 });
  });

  it("claims no cost ratio for a stream that it did not finish", async () => {
    const controller = new AbortController();
    function* interrupted() {
      yield* stream(300);
      controller.abort();
      yield* range(1000).map((id) => ({ id: `late${id}`, cost: 1e-9, items: range(200) }));
    }
    const options = { oracle: coverage(), target: 100, signal: controller.signal };
    const result = await singlePass(interrupted(), options);
    expect(result).toMatchObject({ status: "reached", guarantee: null, lowerBound: null });
  });

  it("turns an upper bound that is too low into a lower bound", async () => {
    const result = await singlePass(stream(100), {
      oracle: coverage(),
      target: 190,
      upperBound: 2,
    });
    expect(result).toMatchObject({ status: "unreached", lowerBound: 1.1 ** 8 });
  });

  it.each([-1, NaN, "9"])("refuses the upper bound %s", (upperBound) =>
    expect(singlePass([], { oracle: coverage(), target: 1, upperBound })).rejects.toThrow(
      /`upperBound`/,
    ),
  );

  it.each(Object.entries(largeFamilies))("answers for the %s pushed so far", async (_, family) => {
    const { elements, oracle, scale } = family(createRandom(4), 70);
    const options = { oracle, target: scale / 2, required: [elements[9]], excluded: [3, 50] };
    const pass = createSinglePass(options);
    for (const [index, element] of elements.entries()) {
      const expected = await singlePass(elements.slice(0, index), options);
      const stats = { ...expected.stats, queries: expect.any(Number) };
      // An excluded id may still come, so its absence is no news yet.
      const notes = expected.notes.filter((note) => !note.startsWith("Excluded"));
      expect(pass.result()).toEqual({ ...expected, notes, stats });
      pass.push(element);
    }
  });

  it.each([
    [{ target: "50%" }, /`target` must be a finite number, 0 or more, when elements are pushed/],
    [{ required: ["a"] }, /`required` must be whole elements/],
    [{ oracle: { name: "slow", survey() {} } }, /must see the whole input first/],
  ])("cannot be pushed to with %j", (options, message) =>
    expect(() => createSinglePass({ oracle: coverage(), target: 1, ...options })).toThrow(message),
  );
});
