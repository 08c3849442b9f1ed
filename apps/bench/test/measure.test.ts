import { expect, onTestFinished, test } from "vitest";
import { Inputs } from "../src/inputs/inputs";
import { readOutsiders, runOutsider } from "../src/measure/outsiders";
import { race } from "../src/measure/race";

test("a race alternates its contenders, and leaves the warm-up out of the median", async () => {
  const order = [];
  const contender = (name, times) => async () => {
    order.push(name);
    return { seconds: times.shift() };
  };
  const contenders = [contender("a", [99, 3, 1, 2]), contender("b", [99, 5, 9, 6])];
  const laps = await race(contenders, { rounds: 3, warmUps: 1 });
  expect(order.join("")).toBe("abababab");
  expect(laps.map(({ time }) => time)).toEqual([
    { median: 2, low: 1, high: 3 },
    { median: 6, low: 5, high: 9 },
  ]);
});

const run = (...command) =>
  runOutsider({ name: "peer", tasks: ["cover"], command }, ["cover", "f", "7", "1"]);

test("an outside command gets its arguments, and is timed up to its reply", async () => {
  const program = `setTimeout(() => {
    console.log(JSON.stringify({ peakBytes: 1, selected: [+process.argv[3]] }));
  }, 100);`;
  const { seconds, ...reply } = await run(process.execPath, "-e", program);
  expect(reply).toEqual({ peakBytes: 1, selected: [7], output: "[7]" });
  expect(seconds).toBeGreaterThan(0.1);
});

test.each([
  [[process.execPath, "-e", "0"], "peer ended without a reply"],
  [[process.execPath, "-p", "'hello'"], 'peer printed "hello", not a JSON object'],
  [["./no-such-program"], "peer could not run"],
])("a broken contender is named: %j", (command, message) =>
  expect(run(...command)).rejects.toThrow(message),
);

test("a bad list of contenders is refused by its place", async () => {
  const inputs = new Inputs(undefined, 1, () => undefined);
  onTestFinished(() => inputs.removeScratch());
  const list = JSON.stringify([{ name: "a", tasks: ["sorting"], command: ["a"] }]);
  await expect(readOutsiders(await inputs.write("a.json", list))).rejects.toThrow(
    "contender 1 needs",
  );
  await expect(readOutsiders(await inputs.write("b.json", "{"))).rejects.toThrow("a JSON array");
});

test("without data, a generated input stands in and the run says so", async () => {
  const skipped = [];
  const { name } = await new Inputs(undefined, 1, (text) => skipped.push(text)).graph(
    "graphs/g.txt",
  );
  expect(name).toBe("generated graph");
  expect(skipped).toEqual(["graphs/g.txt, which needs --data; generated data stands in."]);
});
