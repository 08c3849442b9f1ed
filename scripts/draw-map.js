// Redraws the README's picture: the map in the demo's report, as an image of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const picture = process.argv[2] ?? join(import.meta.dirname, "../docs/figures/depots.svg");

function report() {
  const folder = mkdtempSync(join(tmpdir(), "subcover-map-"));
  const path = join(folder, "map.html");
  try {
    execFileSync(process.execPath, [join(import.meta.dirname, "demo.js"), "--report", path]);
    return readFileSync(path, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const page = report();
const [, title] = /<title>(.*?)<\/title>/.exec(page);
const [, style] = /<style>(.*?)<\/style>/s.exec(page);
const [, box, map] = /<div class="narrow"><svg class="map" viewBox="(.*?)">(.*?)<\/svg>/s.exec(
  page,
);
const colours = style.slice(0, style.indexOf("body {")).trim();
const rules = style.match(/^\.map .*$/gm).join("\n");

writeFileSync(
  picture,
  `<svg xmlns="http://www.w3.org/2000/svg" class="map" viewBox="${box}" font-family="system-ui, sans-serif" font-size="12">
<title>${title}</title>
<desc>ZIP codes from GeoNames (CC BY 4.0), and outlines from Natural Earth.</desc>
<style>${colours}\n${rules}</style>
<rect width="100%" height="100%" fill="var(--page)"/>${map}</svg>\n`,
);
