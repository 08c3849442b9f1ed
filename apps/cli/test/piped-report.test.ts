// The report's libraries are imported late, and in a clone they are found through links.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, folder, read, write } from "./support/command";

write("towns.csv", "id,lat,lon\nLeeds,53.8,-1.55\nYork,53.96,-1.08\n");
const solve = `"${process.execPath}" "${bin}" solve`;

test.each([
  ["standard input", `cat towns.csv | ${solve} -`],
  ["a pipe with a name", `${solve} <(cat towns.csv)`],
])("draws a report of %s", (name, start) => {
  const line = `${start} --radius 50km --target 100% --report "${name}.html"`;
  execFileSync("bash", ["-c", line], { cwd: folder });
  expect(read(`${name}.html`)).toContain('class="map"');
});

test("the script for the README's picture draws the sites that the README counts", () => {
  const root = join(import.meta.dirname, "../../..");
  const picture = join(folder, "depots.svg");
  execFileSync(process.execPath, [join(root, "scripts/draw-map.js"), picture], { stdio: "pipe" });
  const sites = (path) => readFileSync(path, "utf8").match(/<circle /g).length;
  expect(sites(join(root, "docs/figures/depots.svg"))).toBe(sites(picture));
  expect(readFileSync(join(root, "README.md"), "utf8")).toContain(
    `with ${sites(picture)} numbered`,
  );
});
