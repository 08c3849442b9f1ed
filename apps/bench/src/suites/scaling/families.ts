import { createRandom, type Element, type Source } from "@subcover/core";
import { clusteredPoints, plantedSets, preferentialAttachmentGraph } from "@subcover/datasets";
import { openGraph, openPlaces, openSets, openVectors } from "@subcover/datasets/node";

const MINUS = "-".charCodeAt(0);
const LINES_A_CHUNK = 10_000;

/** A kind of generated file. */
export interface Family {
  readonly file: string;
  readonly text: (size: number, seed: number) => Iterable<Uint8Array>;
  readonly open: (path: string) => Promise<Source<Element>>;
}

export const SETS: Family = {
  file: "sets.jsonl",
  text: (sets, seed) => plantedSets({ sets, maxCost: 100, seed }).text(),
  open: openSets,
};

export const GRAPH: Family = {
  file: "graph.txt",
  text: (vertices, seed) => preferentialAttachmentGraph({ vertices, seed }).text(),
  open: openGraph,
};

const clustered = (dimensions: number): Family => ({
  file: "points.csv",
  text: (points, seed) => clusteredPoints({ points, dimensions, clusters: 50, seed }).text(),
  open: openVectors,
});

export const PLACES: Family = {
  ...clustered(2),
  open: (path) => openPlaces(path, { xColumn: "x1", yColumn: "x2" }),
};
export const POINTS: Family = clustered(32);

/** The same points without their signs. */
export const FEATURES: Family = {
  ...POINTS,
  *text(size, seed) {
    for (const chunk of POINTS.text(size, seed)) {
      let length = 0;
      for (let i = 0; i < chunk.length; i++) if (chunk[i] !== MINUS) chunk[length++] = chunk[i];
      yield chunk.subarray(0, length);
    }
  },
};

/** A tree in which each vertex hangs from a random earlier one, and half as many random edges more. */
export const SPARSE_GRAPH: Family = {
  file: "sparse.edges",
  *text(vertices, seed) {
    const random = createRandom(seed);
    const edgeTo = (vertex: number): string =>
      vertex < vertices
        ? `${random.below(vertex)} ${vertex}\n`
        : `${random.below(vertices)} ${random.below(vertices)}\n`;
    for (let first = 1, end = 1.5 * vertices; first < end; first += LINES_A_CHUNK) {
      const length = Math.min(LINES_A_CHUNK, end - first);
      yield Buffer.from(Array.from({ length }, (_, k) => edgeTo(first + k)).join(""));
    }
  },
  open: openGraph,
};
