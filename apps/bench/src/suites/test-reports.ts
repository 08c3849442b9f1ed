import { readFile, stat } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { plantedSets } from "@subcover/datasets";
import type { Inputs } from "../inputs/inputs";
import { insist } from "../measure/checks";
import { runNode, subcoverScript, usageOf, type Execution } from "../measure/command";
import { race } from "../measure/race";
import { spreadOf } from "../measure/statistics";
import { duration, figure, megabytes, times } from "../report/format";
import { atMost } from "../report/report";
import type { Suite } from "../suite";

const COPIES = 10;

/** For each line of each file, the contexts that ran it. */
interface CoverageReport {
  readonly meta: object;
  readonly files: Record<string, { readonly contexts: Record<string, string[]> }>;
}

/** Prints the seconds that JSON.parse alone took. */
const PARSE = `
const text = require("node:fs").readFileSync(process.argv[1], "utf8");
const start = performance.now();
JSON.parse(text);
console.log((performance.now() - start) / 1000);`;

/** The report with each test there `copies` times, under names of its own. */
function* multiplied({ meta, files }: CoverageReport, copies: number): Generator<Uint8Array> {
  const copiesOf = (context: string): string[] =>
    context === ""
      ? [""]
      : Array.from({ length: copies }, (_, copy) => context.replace("::", `::${copy}`));
  yield Buffer.from(`{"meta": ${JSON.stringify(meta)}, "files": {`);
  for (const [index, [path, { contexts }]] of Object.entries(files).entries()) {
    yield Buffer.from(`${index > 0 ? ", " : ""}${JSON.stringify(path)}: {"contexts": {`);
    for (const [place, [line, names]] of Object.entries(contexts).entries()) {
      const spelled = names.flatMap(copiesOf).map((name) => JSON.stringify(name));
      yield Buffer.from(`${place > 0 ? ", " : ""}"${line}": [${spelled.join(", ")}]`);
    }
    yield Buffer.from("}}");
  }
  yield Buffer.from("}}");
}

async function reportText(inputs: Inputs, seed: number): Promise<string> {
  const path = inputs.find("tests/jinja/coverage.json.gz");
  if (path) return gunzipSync(await readFile(path)).toString();
  const contexts: Record<string, string[]> = {};
  for (const { id, items } of plantedSets({ sets: 50_000, items: 5000, planted: 250, seed })) {
    for (const item of items)
      (contexts[item] ??= []).push(`tests/test_generated.py::TestGenerated::test_case[${id}]|run`);
  }
  return JSON.stringify({ meta: { show_contexts: true }, files: { "a.py": { contexts } } });
}

const inspect = (file: string): Promise<Execution> =>
  runNode([subcoverScript(), "inspect", file, "--oracle", "coverage", "--json"], { memory: true });

export const testReports: Suite = {
  summary: "reading coverage.py's JSON, beside JSON.parse and at ten times the size",
  timed: true,
  async run({ inputs, seed, log }) {
    log("writing the reports");
    const text = await reportText(inputs, seed);
    const small = await inputs.write("coverage.json", text);
    const large = await inputs.write(
      "large.json",
      multiplied(JSON.parse(text) as CoverageReport, COPIES),
    );
    log("reading");
    const parse = (): Promise<Execution> => runNode(["-e", PARSE, small], { memory: true });
    const [ours, theirs] = await race([() => inspect(small), parse], { rounds: 7, warmUps: 1 });
    const [scaled] = await race([() => inspect(large)], { rounds: 3, warmUps: 0 });
    const [one, many] = [ours, scaled].map(
      ({ runs }) => JSON.parse(runs[0].output) as { elements: number; items: number },
    );
    insist(
      many.elements === COPIES * one.elements && many.items === one.items,
      "the large report is not read as its copies",
    );
    const usages = [ours, theirs, scaled].map(usageOf);
    const alone = spreadOf(theirs.runs.slice(1).map(({ output }) => Number(output)));
    const sizes = await Promise.all(
      [small, small, large].map(async (file) => megabytes((await stat(file)).size)),
    );
    const names = ["subcover inspect", "Node, reading the file and JSON.parse", "subcover inspect"];
    const rows = usages.map(({ time, peakBytes }, index) => [
      names[index],
      sizes[index],
      duration(time),
      megabytes(peakBytes),
    ]);
    const table = {
      title: `Reading a report of ${figure(one.elements)} tests and ${figure(one.items)} lines, and one of ${COPIES} times the tests`,
      columns: ["Process", "Report", "Time", "Peak memory"],
      rows: rows.toSpliced(2, 0, ["Of which JSON.parse alone", sizes[0], duration(alone), ""]),
    };
    const goals = [
      atMost(
        "Time to read the report, against JSON.parse, as whole processes",
        ours.time.median / theirs.time.median,
        3,
        times,
      ),
      atMost("Peak memory for a report of ten times the size", usages[2].peakBytes, 1e9, megabytes),
    ];
    return { goals, tables: [table], measurements: { usages, alone } };
  },
};
