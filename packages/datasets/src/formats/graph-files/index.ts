// Formats that list a graph's vertices and edges, each with named attributes.
import { xmlRoot } from "../../xml/root";
import type { FileFormat } from "../format";

const GRAPH_FILE = { reads: ["graph"], takes: ["idColumn", "costColumn", "weightColumn"] } as const;

export const GRAPHML: FileFormat = {
  ...GRAPH_FILE,
  marked: (subject) => xmlRoot(subject) === "graphml",
  named: /\.graphml$/,
  readers: async () => ({ graph: (await import("./graphml")).readGraphml }),
};

export const GEXF: FileFormat = {
  ...GRAPH_FILE,
  marked: (subject) => xmlRoot(subject) === "gexf",
  named: /\.gexf$/,
  readers: async () => ({ graph: (await import("./gexf")).readGexf }),
};

/** Keys such as `Creator` and `Version` may stand before the graph. */
const GML_START = /^(\w+\s+("[^"]*"|[\d.]+)\s+){0,8}graph\s*\[\s*[\w\]]/;

export const GML: FileFormat = {
  ...GRAPH_FILE,
  marked: ({ input }) =>
    GML_START.test(
      input.lines
        .slice(0, 50)
        .filter((line) => !line.startsWith("#"))
        .join("\n")
        .trimStart()
        .slice(0, 4096),
    ),
  named: /\.gml$/,
  readers: async () => ({ graph: (await import("./gml")).readGml }),
};
