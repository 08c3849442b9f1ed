// A command's help, in short (`NAME --help`) or with every flag (`help NAME`).
import type { Command } from "../commands/command";
import type { Flags } from "../flags/flag";
import { ORACLES } from "../oracles/table";
import { examplesHelp } from "./examples";
import { entriesOf, inColumns, page, type Entry, type Section } from "./layout";
import { TOPICS } from "./topics";

const ORACLE_SECTION: Section = [
  "Oracles",
  [
    ...Object.entries(ORACLES).map(([name, { reads, about }]): Entry => [
      name,
      `${reads}: ${about}`,
    ]),
    ["./file, package", "your own"],
  ],
];

function commonFlags({ flags }: Command, names: readonly string[]): Flags {
  const all = Object.fromEntries(Object.values(flags).flatMap((group) => Object.entries(group)));
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

function furtherHelp(name: string): Section {
  const topics = Object.keys(TOPICS).join(", ");
  return [
    "More options",
    [
      ["subcover help ORACLE", "those of one oracle, and of the files that it reads"],
      ["subcover help TOPIC", topics],
      [`subcover help ${name}`, "all of them"],
    ],
  ];
}

export function commandPage(
  name: string,
  summary: string,
  command: Command,
  depth: "short" | "full",
): string {
  const { operands, flags, common, details, examples } = command;
  const short = depth === "short" ? common : undefined;
  const groups = short ? { "Common options": commonFlags(command, short) } : flags;
  const sections = Object.entries(groups).map(([heading, own]): Section => [
    heading,
    entriesOf(own),
  ]);
  return page(
    ["Usage: subcover", name, "[options]", ...Object.keys(operands)].join(" "),
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
    examplesHelp(examples),
    ...inColumns([["Arguments", Object.entries(operands)], ...sections]),
    ...(command.listsOracles ? inColumns([ORACLE_SECTION]) : []),
    ...(short ? inColumns([furtherHelp(name)]) : []),
    details,
  );
}
