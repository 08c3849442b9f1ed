// What `npm start` runs: the README's first job, on the ZIP codes in the vega-datasets package.
// Its own arguments are passed on to the command.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const data = "node_modules/vega-datasets/data/zipcodes.csv";
const texas = /^zip|,TX,/;
const words = ["solve", "-", "--radius", "100km", "--target", "95%", ...process.argv.slice(2)];

console.log("Which are the fewest depots that put 95% of Texas's ZIP codes within 100 km?\n");
console.log(`$ grep -E '${texas.source}' ${data} | npx subcover ${words.join(" ")}\n`);

const rows = readFileSync(join(root, data), "utf8").split("\n");
const { status } = spawnSync(
  process.execPath,
  [join(root, "apps/cli/bin/subcover.cjs"), ...words],
  {
    input: rows.filter((row) => texas.test(row)).join("\n"),
    stdio: ["pipe", "inherit", "inherit"],
  },
);
process.exitCode = status ?? 1;
