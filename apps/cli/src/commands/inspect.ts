import type { Summary } from "@subcover/datasets";
import type { Values } from "../flags/flag";
import { openInput } from "../input/load";
import { chooseOracle, ORACLE_FLAG, SHAPING_FLAGS } from "../oracles/choose";
import { withOracle } from "../oracles/implied";
import { figure } from "../results/figures";
import { jsonText, plain } from "../terminal/escape";
import { labelled } from "../terminal/layout";
import { inFlags, note } from "../terminal/messages";
import { withProgress } from "../terminal/progress";
import { print } from "../terminal/streams";
import type { Command } from "./command";

const COSTS: Record<Summary["costs"], string> = {
  unit: "1 for each element",
  input: "from the input",
  "vertex-weights": "the vertex weights",
  table: "from the cost table",
};

const phrases = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(", ");

const count = (value: number | undefined): string | undefined =>
  value === undefined ? undefined : figure(value);

function tableWords({ delimiter, header, decimal }: Shown): string {
  return phrases(
    delimiter !== undefined && `separated by ${JSON.stringify(delimiter)}`,
    header !== undefined && (header ? "with a header" : "without a header"),
    decimal === "," && "decimal commas",
  );
}

/** A summary whose `format` is the exact one, as --format takes it. */
type Shown = Omit<Summary, "format"> & { readonly format: string };

function describe(summary: Shown): string {
  const { edges, directed, weighted, columns = {} } = summary;
  const roles = Object.entries(columns).map(([role, column]) => `${role}: ${plain(column)}`);
  const kind = [directed ? "directed" : "undirected", weighted && "weighted"] as const;
  return labelled([
    ["Format", phrases(summary.format, summary.gzip && "gzipped", summary.encoding)],
    ["Table", tableWords(summary)],
    ["Columns", roles.join("; ")],
    ["Elements", count(summary.elements)],
    ["Items", count(summary.items)],
    ["Edges", edges === undefined ? undefined : phrases(count(edges), ...kind)],
    ["Dimensions", count(summary.dimensions)],
    ["Merged repeats", count(summary.mergedRepeats)],
    ["Dropped self-loops", count(summary.droppedSelfLoops)],
    ["Costs", `${COSTS[summary.costs]}, ${figure(summary.totalCost)} in all`],
    ...(summary.examples ?? []).map((example, at): [string, string] => [
      at === 0 ? "Read as" : "",
      plain(example),
    ]),
    ["Memory", summary.gathered ? "the whole input is gathered first" : "the input streams"],
  ]);
}

async function run(files: readonly string[], given: Values): Promise<number> {
  const values = await withOracle(files, given);
  const choice = await chooseOracle(values);
  const { fileFormat, ...found } = await withProgress(async () =>
    (await openInput(files, choice, values)).inspect(),
  );
  const summary: Shown = { ...found, format: fileFormat ?? found.format };
  await print(
    values.json ? jsonText({ ...summary, notes: summary.notes.map(inFlags) }) : describe(summary),
  );
  summary.notes.forEach(note);
  return 0;
}

export const command: Command<Values> = {
  operands: { "<files...>": "the input, or - for standard input; several with --each-file" },
  flags: { Options: { ...ORACLE_FLAG, json: { help: "print one JSON object" } }, ...SHAPING_FLAGS },
  common: ["oracle", "idColumn", "excludeColumns", "costs", "json"],
  listsOracles: true,
  examples: [
    "inspect roads.csv --oracle cut",
    "inspect wines.csv --oracle design --exclude-columns label --json",
  ],
  run,
};
