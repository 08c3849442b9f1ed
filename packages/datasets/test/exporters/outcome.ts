import { SubcoverError } from "@subcover/core";
import { readGraph, readSets, readVectors } from "@subcover/datasets";

const sorted = (entries) => JSON.stringify([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

/** For each kind: its reader, an element's data as the exporter had it, and one spelling of that. */
const KINDS = {
  sets: [readSets, ({ items }) => items, (items) => items.map(String).sort()],
  graph: [
    readGraph,
    ({ neighbors, weights }) =>
      Object.fromEntries(neighbors.map((end, at) => [end, weights?.[at] ?? 1])),
    (ends) => sorted(Object.entries(ends)),
  ],
  vectors: [readVectors, ({ vector }) => vector, (vector) => vector],
};

/** "same" if a file holds what was written, or else the refusal, or what it was taken to hold. */
export async function outcome(kind, name, data, expected) {
  const [read, dataOf, spell] = KINDS[kind];
  try {
    const elements = await (await read(data, { name, firstId: 0 })).toArray();
    const found = sorted(elements.map((element) => [String(element.id), spell(dataOf(element))]));
    const wanted = sorted(Object.entries(expected).map(([id, held]) => [id, spell(held)]));
    return found === wanted && elements.every(({ cost }) => cost === undefined)
      ? "same"
      : `different: ${found}`;
  } catch (error) {
    if (error instanceof SubcoverError) return `refused: ${error.message.slice(name.length)}`;
    throw error;
  }
}
