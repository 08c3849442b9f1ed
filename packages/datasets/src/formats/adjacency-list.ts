// Adjacency lists: a vertex and then its neighbours on each line, as NetworkX's write_adjlist makes
// them, or with a colon after the vertex. Also its form with a line for each neighbour.
import type { Id, Vertex } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { GraphBuilder } from "../gather/graph-builder";
import { dataLines } from "../guess/delimiter";
import type { AllOptions, GraphOptions } from "../options";
import type { Gathered } from "../plan";
import type { Subject } from "../subject";
import { cellsWithLiterals } from "../table/literals";
import { idOf, Words } from "../text/words";
import { Reading } from "../text/reading";
import { noteUnweighted } from "../unused";
import { COLUMN_OPTIONS, type FileFormat } from "./format";

const COLON = /^[^\s:,;{"]+ ?:(\s|$)/;
const WEIGHT = /'weight': (?:np\.\w+\()?([^,})]*)/;

/** NetworkX opens both forms, and no edge list, with the command and the time. */
function isFromNetworkX({ input: { lines } }: Subject): boolean {
  return lines[0].startsWith("#") && /^# GMT \w{3} \w{3} /.test(lines[1] ?? "");
}

/** A line's vertices. With `colons`, commas separate them too. */
function namesIn(line: string, colons: boolean): string[] {
  const text = colons ? line.replace(/ ?:(\s|$)/, " ").replaceAll(",", " ") : line;
  return cellsWithLiterals(text, " ") ?? text.trim().split(/\s+/);
}

function looksLikeLists(subject: Subject<AllOptions>): boolean {
  const { options, input } = subject;
  const told = COLUMN_OPTIONS.some((name) => options[name] !== undefined);
  if (told || (options.header ?? options.delimiter) !== undefined) return false;
  const lines = dataLines(subject);
  if (lines.length > 1 && lines.every((line) => COLON.test(line))) return true;
  const heads = new Set<string>();
  for (const line of lines) if (heads.size === heads.add(line.split(/\s/, 1)[0]).size) return false;
  const rows = lines.map((line) => line.split(/\s+/));
  const widths = new Set(rows.map((row) => row.length));
  if (!input.whole || input.lines.at(-1) !== "")
    return widths.size > 2 && lines.every((line) => /^[\d\s]+$/.test(line));
  // A first line that counts the edges below it declares an edge list.
  const counted = rows[0]?.length === 2 && Number(rows[0][1]) === rows.length - 1;
  if (counted && [...widths].every((width) => width === 2 || width === 3)) return false;
  const lists = new Map(rows.map(([head, ...ends]) => [head, new Set(ends)]));
  const arcs = rows.flatMap(([head, ...ends]) => ends.map((end) => [head, end]));
  if (arcs.length === 0 || !arcs.every(([, end]) => lists.has(end))) return false;
  // An edge list has two or three words on each line, or as many on all.
  const mutual = arcs.every(([head, end]) => lists.get(end)?.has(head));
  if (widths.size === 1) return mutual && rows[0].length > 3;
  return mutual || [...widths].some((width) => width < 2 || width > 3);
}

async function readLists(subject: Subject<GraphOptions>): Promise<Gathered<Vertex>> {
  const { account, options } = subject;
  const reading = new Reading(account);
  const words = new Words(reading, options.comments === false ? "all" : "none");
  const builder = new GraphBuilder(subject, reading);
  const lines = dataLines(subject);
  const colons = lines.length > 0 && lines.every((line) => COLON.test(line));
  const multiline = lines.some((line) => line.endsWith("}"));
  const plain = !colons && !multiline && !lines.some((line) => line.startsWith("("));
  const idsIn = (): Id[] =>
    plain
      ? Array.from({ length: words.count }, (_, at) => words.id(at))
      : namesIn(words.line(), colons).map(idOf);
  /** NetworkX gives every vertex one line, so a second shows names that hold blanks. */
  const listed = isFromNetworkX(subject) ? ([] as boolean[]) : undefined;
  let from: Id = "";
  let left = 0;
  await subject.scan(words, () => {
    const [head = "", ...rest] = idsIn();
    if (left > 0) {
      left--;
      if (rest.length > 1)
        throw reading.refusal("expected a neighbour and its attributes; a name may hold no blank");
      const written = WEIGHT.exec(String(rest[0]))?.[1];
      if (written !== undefined && !builder.weighted) noteUnweighted(account, '"weight"');
      return builder.add(from, head, Number(written ?? 1), () => written);
    }
    const number = builder.vertices.numberOf((from = head));
    if (listed?.[number])
      throw reading.refusal(`${show(head)} starts two lines; a name may hold no blank`);
    if (listed) listed[number] = true;
    if (!multiline) return rest.forEach((to) => builder.add(head, to));
    if (rest.length !== 1 || typeof rest[0] !== "number")
      throw reading.refusal(
        "expected a vertex and its number of neighbours; a name may hold no blank",
      );
    [left] = rest;
  });
  words.finish();
  if (left > 0) throw reading.refusal(`the file ends before the last neighbours of ${show(from)}`);
  const stray = listed && builder.vertices.labels.find((_, number) => !listed[number]);
  if (stray !== undefined)
    throw account.refusal(
      `${show(stray)} has no line of its own; is the file cut short, or does a name hold a blank?`,
    );
  return builder.gather();
}

export const ADJACENCY_LIST: FileFormat = {
  reads: ["graph"],
  marked: isFromNetworkX,
  named: /\.(multiline_)?adjlist$/,
  guessed: (subject, kind) => kind === "graph" && looksLikeLists(subject),
  readers: { graph: readLists },
};
