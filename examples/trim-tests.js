// Trims a node:test file to its fastest tests that keep 95% of the lines it covers.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { readDurations, readSets } from "@subcover/datasets";
import { coverage, explain } from "@subcover/oracles";
import { solve } from "@subcover/solver";

const suite = resolve(process.argv[2] ?? `${import.meta.dirname}/sample-suite.js`);
const run = (...flags) =>
  execFileSync(process.execPath, [...flags, suite], { encoding: "utf8", maxBuffer: Infinity });

// Node measures only a whole run, so each test gets one. The suite's own lines do not count.
function lcovOf(name) {
  const only = `--test-name-pattern=^${name.replace(/[^\w ]/g, "\\$&")}$`;
  const files = run(only, "--experimental-test-coverage", "--test-reporter=lcov").split(/^SF:/m);
  const sources = files.slice(1).filter((file) => resolve(file.split("\n", 1)[0]) !== suite);
  return [`TN:${name}\n`, ...sources].join("SF:");
}

const durations = await readDurations(run("--test-reporter=junit"));
const names = durations.tests.map(({ name }) => name);
const tests = await readSets(names.map(lcovOf).join(""), { durations });
const oracle = coverage();
const result = await solve(tests, { oracle, target: "95%" });
const { contributions, totalCost } = await explain(tests, result, { oracle });

console.log(`All ${names.length} tests cover ${result.total} lines in ${totalCost.toFixed(3)} s.`);
console.log(`These ${contributions.length} cover ${result.value} in ${result.cost.toFixed(3)} s:`);
for (const { element, gain } of contributions) console.log(`  ${element.id} adds ${gain}`);
