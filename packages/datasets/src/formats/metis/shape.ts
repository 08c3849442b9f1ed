import { SubcoverError } from "@subcover/core";
import { MAX_COUNT } from "../../limits";
import type { Subject } from "../../subject";
import type { Words } from "../../text/words";
import { readMetisHeader, type MetisHeader } from "./read";

const MOST_NUMBERS = 100_000;
/** So many neighbours that list each other are no accident. */
const CONVINCING_ARCS = 20;

function headerIn(words: Words): MetisHeader | undefined {
  if (!words.nextData() || words.count < 2 || words.count > 4) return undefined;
  if (words.integers[0] < 0 || words.integers[1] < 0) return undefined;
  try {
    return readMetisHeader(words);
  } catch (error) {
    if (error instanceof SubcoverError) return undefined;
    throw error;
  }
}

/** Each line's neighbours, and the numbers of words that the lines have. */
function listsIn(words: Words, header: MetisHeader): { lists: Set<number>[]; widths: Set<number> } {
  const lists: Set<number>[] = [];
  const widths = new Set<number>();
  for (let size = 0; size < MOST_NUMBERS && words.next(); size += 1 + words.count) {
    if (words.isComment() || (words.count === 0 && lists.length >= header.vertices)) continue;
    const list = new Set<number>();
    const count = Math.min(words.count, MOST_NUMBERS);
    for (let at = header.firstNeighbor; at < count; at += header.stride) list.add(words.number(at));
    lists.push(list);
    if (count > 0) widths.add(count);
  }
  return { lists, widths };
}

/** Tells METIS from an edge list or Gset, which may start with the same counts. */
export function looksLikeMetis(subject: Subject): boolean {
  const named = /\.(graph|metis|chaco)$/.test(subject.input.baseName);
  const words = subject.sampleWords();
  const header = headerIn(words);
  if (!header) return named && words.number(0) > MAX_COUNT;
  const { vertices, edges } = header;
  const bare = words.count === 2;
  const { lists, widths } = listsIn(words, header);
  const all = subject.input.whole && !words.next();
  const arcs = lists.flatMap((list, index) => [...list].map((end) => [index + 1, end]));
  if (arcs.some(([, end]) => Number.isNaN(end))) return named;
  const inRange = arcs.every(([, end]) => end >= 1 && end <= vertices);
  const checked = arcs.filter(([from, to]) => (all || to <= lists.length) && to !== from);
  const mutual = checked.every(([from, to]) => lists[to - 1]?.has(from));
  const sound = inRange && mutual && lists.length <= vertices;
  const counted = arcs.length === 2 * edges && (edges > 0 || lists.length === vertices);
  if (sound && (all ? counted : checked.length > CONVINCING_ARCS)) return true;
  // An edge list has two or three numbers on each line, or the same number on all.
  const ragged = widths.size > 1 && [...widths].some((width) => width < 2 || width > 3);
  const uneven = ragged || widths.has(1) || (widths.size > 1 && bare);
  if (named) return uneven || sound || lists.length === vertices;
  return ragged && inRange && lists.length <= vertices + 1 && (widths.size > 2 || sound);
}
