import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { svgOf } from "./chart";
import { markdownOf } from "./markdown";
import type { Results } from "./report";

/** The pages that may hold a suite's results, between two marker comments. The first states the machine. */
const PAGES = ["benchmarks.md", "paper-experiments.md"];

async function writeCharts({ charts = [] }: Results, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const chart of charts) await writeFile(join(folder, `${chart.name}.svg`), svgOf(chart));
}

/** Writes the JSON, the Markdown and the charts. */
export async function saveResults(results: Results, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, `${results.suite}.json`), `${JSON.stringify(results, null, 1)}\n`);
  await writeFile(join(folder, `${results.suite}.md`), markdownOf(results, ""));
  await writeCharts(results, folder);
}

export async function loadResults(suite: string, folder: string): Promise<Results> {
  const file = join(folder, `${suite}.json`);
  const results = JSON.parse(await readFile(file, "utf8")) as Results;
  if (results.version !== 1)
    throw new Error(`${file} is from another version; run the suite again`);
  return results;
}

/** Replaces the suite's part of the documentation, and its charts. */
export async function updateDocs(results: Results, folder: string): Promise<void> {
  const [open, close] = [`<!-- bench ${results.suite} -->`, "<!-- end -->"];
  const [known] = (await readFile(join(folder, PAGES[0]), "utf8")).split("<!-- bench");
  for (const page of PAGES.map((name) => join(folder, name))) {
    const text = await readFile(page, "utf8");
    const start = text.indexOf(open);
    const end = text.indexOf(close, start);
    if (start < 0 || end < 0) continue;
    const part = `${open}\n\n${markdownOf(results, "figures/", known)}\n`;
    const style = { ...(await resolveConfig(page)), filepath: page };
    await writeFile(page, await format(text.slice(0, start) + part + text.slice(end), style));
    return writeCharts(results, join(folder, "figures"));
  }
  throw new Error(`no page of the documentation has "${open}" followed by "${close}"`);
}
