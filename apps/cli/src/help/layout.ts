// The parts that the pages of help are made of.
import { Help } from "commander";
import { flagOf, offFlagOf, type Flags } from "../flags/flag";

/** A term and what it means. */
export type Entry = readonly [term: string, text: string];

/** A heading and the entries under it. */
export type Section = readonly [heading: string, entries: readonly Entry[]];

/** The width of the help in a pipe. */
const WIDTH = 80;

export function entriesOf(flags: Flags): Entry[] {
  return Object.entries(flags).flatMap(([name, { value, help, choices, off }]): Entry[] => {
    const term = value ? `${flagOf(name)} <${value}>` : flagOf(name);
    const unnamed = choices?.some((choice) => !help.includes(` ${choice}`));
    const quoted = choices?.map((choice) => (/\w/.test(choice) ? choice : `"${choice}"`));
    const entry: Entry = [term, unnamed ? `${help}; one of ${quoted?.join(", ")}` : help];
    return off ? [entry, [offFlagOf(name), off]] : [entry];
  });
}

/** Each section in two columns, wrapped to the terminal. One without entries is left out. */
export function inColumns(sections: readonly Section[]): string[] {
  const help = new Help();
  help.helpWidth = process.stdout.columns || WIDTH;
  const margin = Math.max(...sections.flatMap(([, entries]) => entries.map(([t]) => t.length)));
  const line = ([term, text]: Entry): string => help.formatItem(term, margin, text, help);
  return sections
    .filter(([, entries]) => entries.length > 0)
    .map(([heading, entries]) => [`${heading}:`, ...entries.map(line)].join("\n"));
}

/** Paragraphs with a blank line between them. */
export function page(...paragraphs: (string | undefined)[]): string {
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}
