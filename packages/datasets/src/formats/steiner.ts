// The Steiner triple covering problems: the numbers of points and of triples, then a triple on each
// line. A point is an element, and every triple must be hit.
import type { Subject } from "../subject";
import type { Words } from "../text/words";
import type { FileFormat } from "./format";
import { readHypergraph, type HypergraphHeader } from "./hypergraph";
import { isPlain } from "../guess/sets/baskets";

/** In a Steiner system each pair of points lies in exactly one triple, which fixes their number. */
function isSystem(points: number, triples: number): boolean {
  return points >= 7 && 6 * triples === points * (points - 1);
}

function readHeader(words: Words): HypergraphHeader {
  const first = words.wholeNumber(0, "the number of points");
  const second = words.wholeNumber(1, "the number of triples");
  words.endsAfter(2);
  return isSystem(second, first)
    ? { vertices: second, edges: first }
    : { vertices: first, edges: second };
}

function looksLikeSteiner(subject: Subject): boolean {
  const words = subject.sampleWords();
  if (!words.nextData() || words.count !== 2) return false;
  const [first, second] = words.integers;
  if (!isSystem(first, second) && !isSystem(second, first)) return false;
  const isPoint = (point: number): boolean => point >= 1 && point <= Math.min(first, second);
  let triples = 0;
  for (; words.nextData(); triples++) {
    const points = new Set(words.integers.subarray(0, words.count));
    if (points.size !== 3 || ![...points].every(isPoint)) return false;
  }
  return triples > 2;
}

export const STEINER: FileFormat = {
  reads: ["sets"],
  takes: ["transpose"],
  guessed: (subject, kind) => kind === "sets" && isPlain(subject) && looksLikeSteiner(subject),
  readers: { sets: (subject) => readHypergraph(subject, readHeader) },
};
