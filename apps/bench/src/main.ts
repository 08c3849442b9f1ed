import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { readOutsiders } from "./measure/outsiders";
import { loadResults, saveResults, updateDocs } from "./report/files";
import { markdownOf } from "./report/markdown";
import { runSuite } from "./run-suite";
import { SUITES } from "./suites";

interface Flags {
  readonly data?: string;
  readonly contenders?: string;
  readonly release?: string;
  readonly out?: string;
  readonly seed: number;
  readonly docs?: boolean;
  readonly saved?: boolean;
}

const GROUPS = ["all", "timed", "untimed"];
const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function parseSeed(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function parseFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new InvalidArgumentError("There is no such folder.");
}

/** The command of a built checkout. */
function parseRelease(folder: string): string {
  const command = resolve(folder, "apps/cli/bin/subcover.cjs");
  if (existsSync(command) && existsSync(resolve(folder, "apps/cli/dist"))) return command;
  throw new InvalidArgumentError("It must be a checkout of subcover that has been built.");
}

async function run(names: readonly string[], flags: Flags): Promise<void> {
  const { data, release, seed, out = beside("../results") } = flags;
  const outsiders = flags.contenders ? await readOutsiders(flags.contenders) : [];
  for (const [name, suite] of SUITES) {
    const wanted = [name, "all", suite.timed ? "timed" : "untimed"];
    if (!wanted.some((word) => names.includes(word))) continue;
    const log = (text: string): void => console.error(`${name}: ${text}`);
    const results = flags.saved
      ? await loadResults(name, out)
      : await runSuite(name, suite, { data, outsiders, release, seed, log });
    await saveResults(results, out);
    if (flags.docs) await updateDocs(results, beside("../../../docs"));
    console.log(`## ${name}\n\n${markdownOf(results, "")}`);
    if (results.goals?.some((goal) => !goal.met)) process.exitCode = 1;
  }
}

const listing = [...SUITES].map(
  ([name, { summary, timed }]) => `  ${name.padEnd(16)}${summary}${timed ? " (timed)" : ""}`,
);
const program = new Command("pnpm bench")
  .description("Runs benchmark suites, and writes JSON, Markdown tables and SVG charts.")
  .option("--data <dir>", "the public data sets; without them, generated data", parseFolder)
  .option("--contenders <file>", "outside commands for the peers and selection suites")
  .option(
    "--release <dir>",
    "a built checkout of an earlier release, to compare with",
    parseRelease,
  )
  .option("--out <dir>", "where the results go (default: apps/bench/results)")
  .option("--seed <n>", "the seed of the inputs and algorithms", parseSeed, 1)
  .option("--docs", "also put the results into the documentation")
  .option("--saved", "take the results in --out instead of running")
  .addHelpText("after", `\nSuites, or one of ${GROUPS.join(", ")}:\n${listing.join("\n")}`)
  .showHelpAfterError()
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
program.addArgument(program.createArgument("<suite...>").choices([...SUITES.keys(), ...GROUPS]));

for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
try {
  await program.action(run).parseAsync();
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
