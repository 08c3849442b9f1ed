import { SubcoverError } from "@subcover/core";
import { coverage, cut, fromFunction } from "@subcover/oracles";
import { checkOracle, OracleCheckError } from "@subcover/oracles/testing";
import { describe, expect, test } from "vitest";
import { graph, range } from "./support";

const sets = range(12).map((i) => ({ id: `s${i}`, items: [i % 5, (i * 3) % 7, 7 + (i % 4)] }));
const path = graph(4, [
  [0, 1],
  [1, 2],
  [2, 3],
]);

/** A correct coverage oracle, some of whose selections' methods are replaced. */
function withSelection(replace) {
  const { name, prepare, select } = coverage();
  return {
    name,
    prepare,
    select() {
      const inner = select();
      const own = {
        get value() {
          return inner.value;
        },
        gain: (x) => inner.gain(x),
        loss: (x) => inner.loss(x),
        add: (x) => inner.add(x),
        remove: (x) => inner.remove(x),
      };
      return Object.defineProperties(own, Object.getOwnPropertyDescriptors(replace(inner)));
    },
  };
}

function withCapability(make) {
  const oracle = coverage();
  return { ...oracle, ...make(oracle) };
}

function sharing() {
  const oracle = coverage();
  const only = oracle.select();
  return { ...oracle, select: () => only };
}

function drifting() {
  let calls = 0;
  return withCapability(({ prepare }) => ({
    prepare: (set) => prepare({ ...set, items: ++calls > sets.length ? [] : set.items }),
  }));
}

function unseeded() {
  let surveys = 0;
  return {
    name: "unseeded",
    survey: () => ({ see() {}, finish: () => coverage({ defaultWeight: ++surveys }) }),
  };
}

const needsElements = {
  name: "needy",
  survey() {
    const seen = [];
    return {
      see: (set) => seen.push(set),
      finish: () => coverage({ defaultWeight: seen[0].items.length }),
    };
  },
};

const forgetful = {
  value: 0,
  gain: (x) => x.length,
  add() {},
  copy: () => forgetful,
  release() {},
};

const broken = [
  ["a selection without remove", "declarations", 0, withSelection(() => ({ remove: undefined }))],
  ["state shared by selections", "independence", 1, sharing()],
  [
    "a negative value",
    "non-negative",
    1,
    withSelection((s) => ({
      get value() {
        return -s.value;
      },
    })),
  ],
  ["a value that is NaN", "non-negative", 0, withSelection(() => ({ value: NaN }))],
  [
    "a value that depends on the order",
    "order",
    2,
    fromFunction((set) => +(set[0]?.id.slice(1) ?? 0)),
  ],
  [
    "a gain that ignores the selection",
    "gain",
    2,
    withSelection(() => ({ gain: (x) => x.length })),
  ],
  [
    "a gain that adds",
    "gain",
    1,
    withSelection((s) => ({
      gain(x) {
        const gain = s.gain(x);
        s.add(x);
        return gain;
      },
    })),
  ],
  ["a loss that is a gain", "loss", 1, withSelection((s) => ({ loss: (x) => s.gain(x) }))],
  ["a loss that throws", "loss", 1, withSelection(() => ({ loss: (x) => x.missing.length }))],
  ["a remove that does nothing", "remove", 1, withSelection(() => ({ remove() {} }))],
  ["a prepare that changes its mind", "prepare", 1, drifting()],
  ["a survey that ignores its seed", "survey", 1, unseeded()],
  ["a survey that needs an element", "survey", 0, needsElements],
  ["a cut declared monotone", "monotone", 2, { ...cut(), monotone: true }, path],
  ["a cut that declares ω < 1", "omega", 3, { ...cut(), omega: 0.5 }, path],
  [
    "a square declared submodular",
    "omega",
    2,
    fromFunction((set) => set.length ** 2, { omega: 1 }),
  ],
  [
    "a view with other weights",
    "coverage",
    1,
    withCapability((o) => ({ coverage: { ...o.coverage, weight: () => 2 } })),
  ],
  [
    "a view that repeats items",
    "coverage",
    1,
    withCapability((o) => ({ coverage: { ...o.coverage, items: (x) => [...x, ...x] } })),
  ],
  ["a bank that forgets", "bank", 2, withCapability(() => ({ bank: () => forgetful }))],
  [
    "a linear bound that a set exceeds",
    "relaxation",
    2,
    withCapability(() => ({ relaxation: () => ({ constant: 3, slope: () => 0 }) })),
  ],
  [
    "a linear bound that a step makes false",
    "relaxation",
    0,
    withCapability(() => ({
      relaxation: () => ({
        constant: 0,
        slope: (items) => items.length,
        tighten() {
          this.constant -= 1;
        },
      }),
    })),
  ],
  [
    "a total that a set exceeds",
    "tally",
    2,
    withCapability(() => ({ tally: () => ({ add() {}, total: () => 3 }) })),
  ],
  [
    "an estimate outside its interval",
    "estimate",
    0,
    withCapability(() => ({ estimate: () => ({ value: 3, low: 1, high: 2, confidence: 0.9 }) })),
  ],
  [
    "storage that drops the items",
    "storage",
    1,
    withCapability((o) => ({ storage: { ...o.storage, encode: ({ id }) => ({ id, items: [] }) } })),
  ],
];

describe("the kit fails", () => {
  test.each(broken)("%s at the %s check", async (_, check, most, oracle, elements = sets) => {
    const error = await checkOracle(oracle, elements).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(OracleCheckError);
    expect(error).toBeInstanceOf(SubcoverError);
    expect(error).toMatchObject({ code: "oracle", check });
    expect(error.elements.length).toBeLessThanOrEqual(most);
  });

  test("values that differ from the given definition", async () => {
    const definition = (set) => set.length;
    await expect(checkOracle(coverage(), sets, { definition })).rejects.toMatchObject({
      check: "definition",
    });
  });

  test("a fault that shows only between the rare neighbours of a sparse input", async () => {
    const pairs = range(1000).map((id) => ({ id, items: [id >> 1] }));
    const oracle = withSelection(() => ({ gain: (x) => x.length }));
    await expect(checkOracle(oracle, pairs)).rejects.toMatchObject({ check: "gain" });
  });
});

test("a failure spells out its counterexample", async () => {
  const twins = [
    { id: "a", items: [1] },
    { id: "b", items: [1] },
    { id: "c", items: [2] },
  ];
  const oracle = withSelection(() => ({ gain: (x) => x.length }));
  const { message } = await checkOracle(oracle, twins).catch((thrown) => thrown);
  expect(message).toMatch(/the gain of "[ab]" on \{"[ab]"\} is 1, but recomputing gives 0/);
  expect(message).toContain('{"id":"a","items":[1]}');
  expect(message).not.toContain('"c"');
});

test("declarations and capabilities choose the checks", async () => {
  const plain = await checkOracle(
    fromFunction((set) => set.length ** 2),
    sets,
  );
  const full = await checkOracle(coverage(), sets);
  expect(full.checks.filter((check) => !plain.checks.includes(check))).toEqual(
    expect.arrayContaining(["monotone", "omega", "coverage", "storage"]),
  );
});

test("too few elements, and bad ones, are the caller's fault", async () => {
  await expect(checkOracle(coverage(), sets.slice(0, 1))).rejects.toMatchObject({ code: "option" });
  await expect(checkOracle(coverage(), [{ id: 1 }, { id: 2 }])).rejects.toMatchObject({
    code: "input",
  });
});
