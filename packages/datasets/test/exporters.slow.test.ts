// The same data, saved by the tools that people use. Each file must read as what was saved, or be
// refused with its cause.
import cytoscape from "cytoscape";
import { csvFormat, tsvFormat } from "d3-dsv";
import { forceLink, forceSimulation } from "d3-force";
import Graph from "graphology";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { pythonWith } from "../../../test/support/python-tools";
import { outcome } from "./exporters/outcome";
import { scratch } from "./support";

const python = pythonWith("pandas", "numpy", "scipy", "networkx");
const file = scratch();

/** The files that may be refused, each with what its refusal must say. Every other must be read. */
const REFUSED = [
  [/\.html$/, /a table in HTML/],
  [/\.pkl$/, /a Python pickle/],
  [/\.npz$/, /a zip archive/],
  [/\.mat$/, /a MATLAB file/],
  [/\.hb$/, /a Harwell-Boeing matrix/],
  [/\.bin$/, /not text/],
  [/\.net$/, /Pajek/],
  [/\.[gs]6$/, /a graph in (graph|sparse)6/],
  [/^(sets|graph).*\.npy$/, /holds vectors/],
  [/^vectors.*\.mtx$/, /not vectors/],
  [/^sets.*(crosstab|flags|\.index)\.json$/, /no array of "items".*`format` "pandas"/],
  [/^graph-tuples.*\.jsonl?$/, /expected (a vertex as text or a number|one id, not a list)/],
  [/^graph-spaced.*\.(edgelist|ends\.txt|weights\.txt)$/, /quote a name that holds a blank/],
  [/^graph-spaced.*\.(adjacency|multiline)\.txt$/, /a name (may )?hold (no|a) blank/],
  [/-(list|tuple|set|array|crosstab|edges|matrix)\.txt$/, /data frame is printed in columns/],
];

/** Its header, 0,1,2, may as well be a point among whole numbers. It is read so, with a note. */
const TWO_WAYS = "vectors-whole-unnamed.bare.csv";

it.skipIf(!python)(
  "reads or refuses what pandas, NumPy, SciPy and NetworkX write",
  async () => {
    const script = fileURLToPath(new URL("exporters/write.py", import.meta.url));
    const written = JSON.parse(execFileSync(python, [script, file(".")], { encoding: "utf8" }));
    const faults = [];
    let read = 0;
    for (const { name, kind, expected } of written.filter(({ name }) => name !== TWO_WAYS)) {
      const found = await outcome(kind, name, readFileSync(file(name)), expected);
      const excused = REFUSED.some(([names, cause]) => names.test(name) && cause.test(found));
      if (found === "same") read++;
      else if (!(found.startsWith("refused") && excused)) faults.push(`${name} ${found}`);
    }
    expect(faults).toEqual([]);
    expect(read).toBeGreaterThan(400);
  },
  300_000,
);

describe.each([
  ["names", ["ann", "bo", "New York", "d,e"]],
  ["numbers", [10, 20, 30, 40]],
  ["numbers from 1", [1, 2, 3, 4]],
])("a graph of %s", (_, ids) => {
  const edges = [
    [0, 1, 2],
    [1, 2, 3.5],
    [1, 3, 4],
  ];
  const expected = Object.fromEntries(ids.map((id) => [id, {}]));
  for (const [u, v, weight] of edges) expected[ids[u]][ids[v]] = expected[ids[v]][ids[u]] = weight;
  const nodes = () => ids.map((id) => ({ id }));
  const links = (end = (at) => ids[at]) =>
    edges.map(([u, v, weight]) => ({ source: end(u), target: end(v), weight }));

  function graphology(type) {
    const graph = new Graph({ type });
    for (const id of ids) graph.addNode(id, { id: "other" });
    for (const { source, target, weight } of links())
      graph.addEdge(source, target, { weight, source: "survey" });
    return graph;
  }

  function simulated(made, force) {
    const data = { nodes: nodes(), links: made };
    forceSimulation(data.nodes)
      .force("link", force(forceLink(made)))
      .stop()
      .tick(2);
    return data;
  }

  function drawn() {
    const elements = [...nodes(), ...links()].map((data) => ({ data }));
    return cytoscape({ headless: true, elements });
  }

  it.each(
    Object.entries({
      "graphology, undirected": () => graphology("undirected"),
      "graphology, mixed": () => graphology("mixed"),
      "D3 by id": () => ({ nodes: nodes(), links: links() }),
      "D3 by index": () => ({ nodes: nodes(), links: links((at) => at) }),
      "D3 by id, simulated": () => simulated(links(), (force) => force.id(({ id }) => id)),
      "D3 by index, simulated": () =>
        simulated(
          links((at) => at),
          (force) => force,
        ),
      "D3's CSV": () => csvFormat(links()),
      "D3's TSV": () => tsvFormat(links()),
      "Cytoscape's json": () => drawn().json(),
      "Cytoscape's flat json": () => drawn().json(true),
      "Cytoscape's elements": () => drawn().elements().jsons(),
    }),
  )("from %s", async (_, make) => {
    const made = make();
    const text = typeof made === "string" ? made : JSON.stringify(made);
    expect(await outcome("graph", "saved", text, expected)).toBe("same");
  });
});

it.each([csvFormat, tsvFormat])("reads sets and vectors from D3's tables, %#", async (format) => {
  const sets = { a: ["x", "y"], b: ["y"], c: ["z", "x"] };
  const lists = Object.entries(sets).map(([id, items]) => ({ id, items }));
  const pairs = lists.flatMap(({ id, items }) => items.map((item) => ({ id, item })));
  for (const rows of [lists, pairs])
    expect(await outcome("sets", "saved", format(rows), sets)).toBe("same");
  const points = [
    { id: "a", x: 1.5, y: -2 },
    { id: "b", x: 1e-7, y: 4 },
  ];
  const vectors = { a: [1.5, -2], b: [1e-7, 4] };
  expect(await outcome("vectors", "saved", format(points), vectors)).toBe("same");
});
