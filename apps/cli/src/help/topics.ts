// The help on one topic or one oracle (`help NAME`). Together they have every flag of solve.
import { command as solve } from "../commands/solve";
import type { Flags } from "../flags/flag";
import { EDGE_WEIGHT_FLAGS, KINDS, READING_FLAGS } from "../input/kinds";
import { OWN_ORACLE_FLAGS } from "../oracles/flags";
import { ORACLES } from "../oracles/table";
import { entriesOf, inColumns, page, type Entry, type Section } from "./layout";

type Topic = readonly [about: string, flags: Flags];

export const TOPICS: Readonly<Record<string, Topic>> = {
  goal: ["What is asked for, and what must or must not be chosen.", solve.flags["The problem"]],
  reading: [
    "How any input is read. What is left out is detected, and `subcover inspect`\nshows the outcome. Each oracle's help has more for its kind of input.",
    READING_FLAGS,
  ],
  output: ["What is printed and saved.", solve.flags.Output],
  search: ["Which algorithm runs, and for how long.", solve.flags["The search"]],
  scale: ["Checkpoints, threads and other machines.", solve.flags["Large inputs"]],
  custom: [
    "--oracle takes the path or package of your own oracle, and\n`subcover check-oracle` tests it.",
    OWN_ORACLE_FLAGS,
  ],
};

/** A flag's help may start with what it applies to, as in "graphs, places: ". This drops that. */
function within(scopes: readonly string[], flags: Flags): Entry[] {
  return entriesOf(flags).map(([term, text]) => {
    const [prefix = "", named = ""] = /^([a-z-]+(?:, [a-z-]+)*): /.exec(text) ?? [];
    const known = named.split(", ").some((scope) => scopes.includes(scope));
    return [term, known ? text.slice(prefix.length) : text];
  });
}

function oraclePage(name: string): string {
  const { about, reads, flags, usesEdgeWeights } = ORACLES[name];
  const input = reads === "graph" ? "graphs" : reads;
  // An oracle that uses edge weights only on request keeps their flags.
  const ignoresWeights = usesEdgeWeights?.({ probability: "weights" }) === false;
  const reading = Object.entries(KINDS[reads].flags as Flags).filter(
    ([flag]) => !(ignoresWeights && flag in EDGE_WEIGHT_FLAGS),
  );
  const sections: Section[] = [
    ["Its options", within([name], flags)],
    [`Reading ${input}`, within([input], Object.fromEntries(reading))],
  ];
  return page(
    `Usage: subcover solve FILE --oracle ${name} --target N|P% [options]`,
    `The value is ${about}.`,
    ...inColumns(sections),
    "`subcover help reading` has the options for any input, such as its costs.",
  );
}

/** Undefined if there is no such topic or oracle. */
export function topicPage(name: string): string | undefined {
  if (Object.hasOwn(ORACLES, name)) return oraclePage(name);
  if (!Object.hasOwn(TOPICS, name)) return undefined;
  const [about, flags] = TOPICS[name];
  return page(about, ...inColumns([["Options", entriesOf(flags)]]));
}
