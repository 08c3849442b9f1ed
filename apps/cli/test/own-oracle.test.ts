import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { call, folder, jsonLines, subcover, write } from "./support/command";

/** The source of a function that makes an oracle: the square root of the sum of a size. */
const maker = (size, lie = 0) => `({ scale = 1 } = {}) => ({
  name: "root", monotone: true, omega: 1,
  select() {
    let sum = 0;
    const f = (x) => scale * Math.sqrt(x);
    const size = ${size};
    return {
      get value() { return f(sum); },
      gain: (e) => f(sum + size(e)) - f(sum) + ${lie},
      loss: (e) => f(sum) - f(sum - size(e)),
      add(e) { sum += size(e); },
      remove(e) { sum -= size(e); },
    };
  },
})`;
const ofItems = maker("(e) => e.items.length");

write(
  "sets.jsonl",
  jsonLines([4, 5, 1].map((n) => ({ id: `n${n}`, items: [...Array(n).keys()] }))),
);
write("root.mjs", `console.log("This must not spoil the JSON."); export default ${ofItems};`);
const solve = (flags) => subcover(`solve sets.jsonl --target 3 --json ${flags}`);

function install(name, manifest, source) {
  mkdirSync(join(folder, "node_modules", name), { recursive: true });
  write(`node_modules/${name}/package.json`, JSON.stringify({ name, ...manifest }));
  write(`node_modules/${name}/main.js`, source);
}

describe("a user's own oracle", () => {
  install(
    "@me/esm",
    { type: "module", exports: { import: "./main.js" } },
    `export default (${ofItems})();`,
  );
  install(
    "compiled",
    { main: "main.js" },
    `exports.__esModule = true; exports.default = ${ofItems};`,
  );

  test.each(["./root.mjs", "@me/esm", "compiled"])(
    "%s is found from the working directory",
    (name) => {
      expect(solve(`--oracle ${name}`).json).toMatchObject({ selected: ["n4", "n5"], value: 3 });
    },
  );

  test("takes options, which verify finds in the result", () => {
    const { json } = solve(
      "--oracle root.mjs --oracle-option scale=3 --exclude n4,n5 --out scaled.json",
    );
    expect(json).toMatchObject({ selected: ["n1"], value: 3 });
    expect(subcover("verify sets.jsonl scaled.json --oracle ./root.mjs").code).toBe(0);
  });

  test("says what it reads, and records keep their own fields", () => {
    write("sized.mjs", `export const reads = "records"; export default ${maker("(e) => e.size")};`);
    const input = jsonLines([
      { id: "a", size: 9, cost: 5 },
      { id: "b", size: 16, cost: 2 },
    ]);
    expect(subcover("solve - --oracle ./sized.mjs --target 3 --ids", { input }).stdout).toBe("b\n");
    expect(subcover("check-oracle ./sized.mjs -", { input }).code).toBe(0);
    expect(subcover("check-oracle ./sized.mjs").stderr).toMatch(/give a file/);
  });

  test.each([
    ["export default 5;", /default export gave 5. It must be an oracle/],
    ["export default {", /cannot load it: SyntaxError/],
    [`export const reads = "trees"; export default ${ofItems};`, /"trees"/],
    [`export default ${maker("() => NaN")};`, /gave NaN/],
  ])("a module that is wrong is refused (%#)", (source, message) => {
    write("wrong.mjs", source);
    expect(solve("--oracle ./wrong.mjs")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("check-oracle", () => {
  test("passes a sound oracle and fails a broken one with a counterexample", () => {
    expect(subcover("check-oracle ./root.mjs")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Passed/),
    });
    write("broken.mjs", `export default ${maker("(e) => e.items.length", 0.5)};`);
    const { code, json } = subcover("check-oracle --oracle ./broken.mjs sets.jsonl --json");
    expect([code, json.ok]).toEqual([1, false]);
    expect(json.message).toMatch(/gain.*"n\d"|"n\d".*gain/s);
  });

  test.each([
    "coverage",
    "cut",
    "dominating",
    "influence --samples 500",
    "facility-location",
    "design",
  ])("passes %s", async (oracle) => {
    expect(await call(`check-oracle ${oracle} --rounds 3`)).toMatchObject({ code: 0, stderr: "" });
  });
});

test.each(["(sets) => sets.flatMap((set) => set.items).length", "() => 3"])(
  "the bare value function %s is pointed to fromFunction",
  (code) => {
    write("bare.mjs", `export default ${code};`);
    const { code: exit, stderr } = solve("--oracle ./bare.mjs");
    expect([exit, stderr]).toEqual([2, expect.stringMatching(/^[^\n]*fromFunction[^\n]*\n$/)]);
  },
);

describe("an async function", () => {
  const library = new URL("../../../packages/oracles/dist/index.js", import.meta.url);
  write(
    "async.mjs",
    `import { fromFunction } from "${library.href}";
export const reads = "sets";
export default fromFunction(async (set) => new Set(set.flatMap((e) => e.items)).size, { monotone: true });`,
  );
  write(
    "overlap.jsonl",
    jsonLines([
      { id: "big", items: [1, 2, 3] },
      { id: "small", items: [3, 4] },
      { id: "idle", items: [1] },
    ]),
  );
  const run = (flags) => subcover(`solve overlap.jsonl --oracle ./async.mjs ${flags}`);

  test("has its contributions listed", () => {
    const { code, stdout } = run("--target 100% --csv");
    expect(code).toBe(0);
    expect(stdout).toMatch(/big,1,3,2,.*\n.*small,1,1,1,/);
  });

  test("may be met by one element", () => {
    expect(run("--target 3 --ids")).toMatchObject({ code: 0, stdout: "big\n" });
  });

  test("is not put through the kit", () => {
    expect(subcover("check-oracle ./async.mjs").stderr).toMatch(/thousands of calls/);
  });
});
