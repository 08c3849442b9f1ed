import { Command as Parser, CommanderError, Option } from "commander";
import { version } from "../package.json";
import type { Command } from "./commands/command";
import { commands } from "./commands/table";
import { flagOf, offFlagOf, type Flag } from "./flags/flag";
import { examplesHelp } from "./help/examples";
import { plainLines } from "./terminal/escape";
import { explain } from "./terminal/messages";
import { print, tell } from "./terminal/streams";

const BAD_USAGE = 2;

const EXAMPLES = [
  "solve tests.jsonl --oracle coverage --target 95%",
  "sweep friends.csv --oracle dominating --targets 80%,90%,100%",
  "inspect friends.csv --oracle dominating",
  "solve --help",
  "help influence",
];

function optionOf(name: string, { value, choices, parse }: Flag): Option {
  const option = new Option(value ? `${flagOf(name)} <${value}>` : flagOf(name));
  if (choices) option.choices(choices);
  if (parse) option.argParser((text, earlier) => parse(text, name, earlier as never));
  return option;
}

function define(parser: Parser, command: Command): void {
  for (const form of Object.keys(command.operands)) parser.argument(form);
  for (const flags of Object.values(command.flags)) {
    for (const [name, flag] of Object.entries(flags)) {
      parser.addOption(optionOf(name, flag));
      if (flag.off) parser.option(offFlagOf(name));
    }
  }
}

const isHelpFlag = (word: string): boolean => word === "--help" || word === "-h";

async function helpOn(name: string, depth: "short" | "full"): Promise<string> {
  return (await import("./help")).helpOn(name, depth);
}

/** Runs the command line, and resolves to its exit code. Only the named command is loaded. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  let code = 0;
  const program = new Parser("subcover")
    .description("Find the cheapest set that is good enough: set cover and submodular cover.")
    .helpCommand("help [name]", "show all the options of a command, an oracle or a topic")
    .version(version)
    .addHelpText("after", `\n${examplesHelp(EXAMPLES)}`)
    .configureOutput({
      writeOut: (text) => void print(text).catch(explain),
      writeErr: (text) => tell(plainLines(text)),
    })
    .exitOverride();
  try {
    const [wanted, subject] = argv;
    if (wanted === "help" && subject && !isHelpFlag(subject)) {
      await print(await helpOn(subject, "full"));
      return 0;
    }
    for (const [name, [summary, load]] of Object.entries(commands)) {
      const parser = program.command(name).description(summary);
      if (name !== wanted) continue;
      const { command } = await load();
      define(parser, command);
      if (argv.some(isHelpFlag)) {
        const text = await helpOn(name, "short");
        parser.configureHelp({ formatHelp: () => text });
      }
      parser.action(async () => {
        code = await command.run(parser.args, parser.opts<never>());
      });
    }
    await program.parseAsync(argv, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    explain(error);
    return BAD_USAGE;
  }
}
