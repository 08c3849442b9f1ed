// Faults that users of similar tools have met, each tried on every algorithm and oracle it could touch.
import { describe, expect, test } from "vitest";
import { call, jsonLines, write } from "./support/command";

const PAPER = ["known-kappa", "multi-pass", "single-pass"];
const IN_MEMORY = [
  "greedy",
  "stochastic-greedy",
  "greedy-add",
  "greedy-subtract",
  "double-greedy",
  "exact",
];
const ALGORITHMS = ["auto", ...PAPER, ...IN_MEMORY];

const KINDS = {
  coverage: "sets",
  cut: "graph",
  dominating: "graph",
  influence: "graph",
  "facility-location": "vectors",
  design: "vectors",
};
const ORACLES = Object.keys(KINDS);

let files = 0;
const save = (extension, text) => write(`${++files}.${extension}`, text);
const sets = (...elements) => save("jsonl", jsonLines(elements));
const lists = (...items) => sets(...items.map((list, index) => ({ id: index + 1, items: list })));

/** An input for the oracle with these ids, in which every element is worth choosing alone. */
function inputOf(oracle, ids) {
  const unit = (index) => ids.map((_, place) => Number(place === index));
  if (KINDS[oracle] === "sets") return sets(...ids.map((id, index) => ({ id, items: [index] })));
  if (KINDS[oracle] === "vectors") return sets(...ids.map((id, i) => ({ id, vector: unit(i) })));
  return save("txt", ids.map((id, index) => `${id} ${ids[(index + 1) % ids.length]}\n`).join(""));
}

describe.each(ALGORITHMS)("%s", (algorithm) => {
  function solve(file, oracle, target, flags = "") {
    const own =
      (algorithm === "known-kappa" ? " --kappa 10" : "") +
      (oracle === "influence" ? " --samples 2000" : "");
    const line = `--oracle ${oracle} --target ${target} --algorithm ${algorithm}${own} --json ${flags}`;
    return call("solve", [file], line.trim());
  }

  /** Solves, and checks what holds of every answer: it is good, finite, distinct and verified. */
  async function answer(file, oracle, target, flags) {
    const { code, json, stdout } = await solve(file, oracle, target, flags);
    expect(code, `${oracle}: ${stdout}`).toBe(0);
    expect([json.value, json.cost].every(Number.isFinite)).toBe(true);
    expect(new Set(json.selected).size).toBe(json.selected.length);
    const verified = await call("verify", [file, save("json", stdout)], `--oracle ${oracle}`);
    expect(verified.stdout + verified.stderr).toMatch(/^Verified/);
    return json;
  }

  async function refusal(file, oracle, flags) {
    const { code, stdout, stderr } = await solve(file, oracle, 1, flags);
    expect([code, stdout], `${oracle}: ${stderr}`).toEqual([2, ""]);
    expect(stderr).not.toMatch(/\n\s+at /);
    return stderr;
  }

  test("five identical sets or points: none is chosen twice", async () => {
    const points = save("csv", `x,y\n${"1,2\n".repeat(5)}`);
    const answers = [
      await answer(lists(...Array(5).fill([1, 2])), "coverage", "100%"),
      await answer(points, "facility-location", "100%"),
      await answer(points, "facility-location", "100%", "--similarity gaussian"),
    ];
    if (algorithm === "auto") for (const { selected } of answers) expect(selected).toHaveLength(1);
    await answer(points, "design", "50%");
  });

  test("{1,2,3}, {1,2}, {4}: the first and the third", async () => {
    const { selected, value } = await answer(lists([1, 2, 3], [1, 2], [4]), "coverage", "100%");
    expect(value).toBe(4);
    expect(selected).toEqual(["1", "3"]);
  });

  test("{1}, {2}: both", async () => {
    expect((await answer(lists([1], [2]), "coverage", "100%")).selected).toEqual(["1", "2"]);
  });

  test("gains per cost below 1 still count", async () => {
    const file = sets(...[1, 2, 3].map((id) => ({ id, cost: 2, items: [id] })));
    expect(await answer(file, "coverage", "100%")).toMatchObject({ value: 3, cost: 6 });
  });

  test("a free element that adds nothing: no hang and no NaN", async () => {
    const file = sets({ id: "empty", cost: 0, items: [] }, { id: "a", cost: 1, items: [1] });
    expect(await answer(file, "coverage", "100%")).toMatchObject({ value: 1, cost: 1 });
    const points = save("csv", "id,cost,x,y\nzero,0,0,0\na,1,1,0\n");
    for (const oracle of ["facility-location", "design"]) {
      expect((await answer(points, oracle, "100%")).cost).toBe(1);
    }
    const lonely = save("graph", "3 1 10\n0\n1 3\n1 2\n");
    expect((await answer(lonely, "cut", "100%")).cost).toBe(1);
  });

  test("a costly set that covers all loses to cheap ones", async () => {
    const cheap = [1, 2, 3].map((id) => ({ id, cost: 1, items: [id] }));
    const costly = { id: "all", cost: 1e6, items: [1, 2, 3] };
    for (const order of [
      [costly, ...cheap],
      [...cheap, costly],
    ]) {
      expect((await answer(sets(...order), "coverage", "100%")).selected).toEqual(["1", "2", "3"]);
    }
  });

  test("a clique with a path is dominated by two vertices", async () => {
    const clique = [0, 1, 2, 3].flatMap((u) =>
      [1, 2, 3, 4].filter((v) => v > u).map((v) => `${u} ${v}\n`),
    );
    const { value, cost } = await answer(
      save("txt", `${clique.join("")}4 5\n5 6\n`),
      "dominating",
      "100%",
    );
    expect(value).toBe(7);
    if (algorithm === "auto" || algorithm === "exact") expect(cost).toBe(2);
  });

  test("a triangle's cut is 0 for none or all, and 2 for one vertex", async () => {
    const triangle = save("txt", "a b\nb c\nc a\n");
    const forced = async (flags) => (await solve(triangle, "cut", 2, flags)).json.value;
    expect(await forced("--exclude a,b,c")).toBe(0);
    expect(await forced("--require a,b,c")).toBe(0);
    expect(await forced("--require a --exclude b,c")).toBe(2);
    expect((await answer(triangle, "cut", 2)).value).toBe(2);
  });

  test.each(ORACLES)(
    "%s keeps and counts required elements, even when they are enough",
    async (oracle) => {
      const file = inputOf(oracle, [..."abcdef"]);
      const enough = await answer(file, oracle, 0.4, "--require b,e");
      expect(enough.selected).toEqual(expect.arrayContaining(["b", "e"]));
      expect(enough.cost).toBe(enough.selected.length);
      if (algorithm === "auto") expect(enough.cost).toBe(2);
      expect((await answer(file, oracle, "60%", "--require f")).selected).toContain("f");
    },
  );

  test.each(ORACLES)("%s returns four odd ids as they are spelled", async (oracle) => {
    const ids = ["007", "7", "9007199254740993", "__proto__"];
    const { json } = await solve(inputOf(oracle, ids), oracle, 0, `--require ${ids}`);
    expect(json.selected.toSorted()).toEqual(ids);
    expect(json.stats.elements).toBe(4);
  });

  test("a long integer id in JSON keeps its digits", async () => {
    const file = save(
      "jsonl",
      '{"id":9007199254740993,"items":[9007199254740993]}\n{"id":9007199254740992,"items":[9007199254740992]}\n',
    );
    const { selected } = await answer(file, "coverage", 2);
    expect(selected).toEqual(["9007199254740993", "9007199254740992"]);
  });

  test.each(["cut", "dominating", "influence"])("%s reads a#1 b as an edge", async (oracle) => {
    const json = await answer(save("txt", "# a comment\na#1 b\n"), oracle, 1, "--exclude b");
    expect(json).toMatchObject({ selected: ["a#1"], stats: { elements: 2 } });
  });

  test("a row whose last field is empty is read, or refused by line", async () => {
    const inputs = [
      ["coverage", "id,item,cost\na,x,1\nb,y,\n", 2],
      ["coverage", "id,item\na,x\nb,\n", 2],
      ["cut", "source,target,weight\na,b,1\nb,c,\n", 3],
      ["dominating", "source,target\na,b\nc,\n", 3],
      ["facility-location", "x,y\n1,2\n3,\n", 2],
      ["design", "x,y\n1,2\n3,\n", 2],
    ];
    for (const [oracle, text, elements] of inputs) {
      const run = await solve(save("csv", text), oracle, "100%");
      if (run.code === 2) expect(run.stderr).toMatch(/line 3/);
      else expect(run.json.stats.elements).toBe(elements);
    }
  });

  test("a truncated or transposed OR-Library file is refused, with what was expected and where", async () => {
    const rows = "4 3\n1 2 3\n2 1 2\n1 3\n2 2 3\n1 1\n";
    expect((await answer(save("txt", rows), "coverage", 4, "--format orlib")).value).toBe(4);
    const columns = "4 3\n1 2 1 4\n2 2 1 3\n3 2 2 3\n";
    for (const [text, format] of [
      [rows.slice(0, -8), "orlib"],
      [columns, "orlib"],
      [columns.slice(0, -4), "rail"],
      [rows, "rail"],
    ]) {
      const { code, stderr } = await solve(
        save("txt", text),
        "coverage",
        "100%",
        `--format ${format}`,
      );
      expect(code).toBe(2);
      expect(stderr).toMatch(/\.txt, line \d+: .*expected/);
    }
  });

  test.each(ORACLES)("%s ends when the target is out of reach", async (oracle) => {
    const file = inputOf(oracle, [..."abcde"]);
    expect(await solve(file, oracle, "400%")).toMatchObject({
      code: 1,
      json: { status: "infeasible" },
    });
    expect(await solve(file, oracle, 1000)).toMatchObject({
      code: 1,
      json: { status: "infeasible" },
    });
  });

  test("a cut below the total weight that no set gives is never reached", async () => {
    expect((await solve(save("txt", "a b\nb c\nc a\n"), "cut", 3)).json.status).not.toBe("reached");
  });

  test("opposite vectors are not similar, and a zero vector gives no NaN", async () => {
    const file = save("csv", "id,x,y\neast,1,0\nwest,-1,0\nzero,0,0\n");
    const one = await answer(file, "facility-location", 0.5, "--require east --exclude west,zero");
    expect(one.value).toBeCloseTo(1, 6);
    expect((await answer(file, "facility-location", "100%")).selected).toEqual(
      expect.arrayContaining(["east", "west"]),
    );
    await answer(file, "design", "100%");
  });

  test.each(["independent-cascade", "linear-threshold"])(
    "%s: an arc's weight is 1 ÷ its target's in-degree",
    async (model) => {
      // Nothing leads to a or b. From a, c is reached half the time, and then always d.
      const file = save("txt", "a c\nb c\nc d\n");
      const { value } = await answer(
        file,
        "influence",
        1,
        `--directed --model ${model} --samples 40000 --require a --exclude b,c,d`,
      );
      expect(Math.abs(value - 2)).toBeLessThan(0.06);
    },
  );

  test("linear-threshold weights above 1 are refused, naming the vertex", async () => {
    const file = save("txt", "a hub 0.7\nb hub 0.6\n");
    expect(
      await refusal(file, "influence", "--directed --model linear-threshold --probability weights"),
    ).toMatch(/"hub"/);
  });

  test.each(ORACLES)("%s gives the same bytes for the same seed", async (oracle) => {
    const file = inputOf(oracle, [..."abcdefgh"]);
    const flags = `--seed 5${PAPER.includes(algorithm) ? " --unconstrained random-double-greedy" : ""}`;
    const first = await solve(file, oracle, "60%", flags);
    expect(first.json.seed).toBe(5);
    expect((await solve(file, oracle, "60%", flags)).stdout).toBe(first.stdout);
  });

  test.each(ORACLES)(
    "%s refuses a negative, NaN or missing cost, naming the element",
    async (oracle) => {
      const file = inputOf(oracle, ["good", "fine", "odd"]);
      for (const row of ["odd,-1\n", "odd,NaN\n", "odd,\n", ""]) {
        const costs = save("csv", `id,cost\ngood,1\nfine,2\n${row}`);
        expect(await refusal(file, oracle, `--costs ${costs}`)).toMatch(/"odd"/);
      }
    },
  );

  test("a bad cost or edge weight in the input itself is refused, naming the element", async () => {
    for (const cost of [-1, null, "NaN", undefined]) {
      const file = sets({ id: "good", cost: 1, items: [1] }, { id: "odd", cost, items: [2] });
      const { code, stderr } = await solve(file, "coverage", "100%");
      expect([code, stderr]).toEqual([2, expect.stringContaining('"odd"')]);
    }
    expect(await refusal(save("txt", "a b 1\nb odd -2\n"), "cut")).toMatch(/"odd"/);
  });
});
