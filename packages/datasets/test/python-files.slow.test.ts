// Files that openpyxl, pandas and NetworkX write, and a published Parquet file.
import { openGraph, openRecords, openSets, openVectors } from "@subcover/datasets/node";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { pythonWith } from "../../../test/support/python-tools";
import { adjacency, brief, scratch } from "./support";

const python = pythonWith("openpyxl", "pandas", "networkx");
const file = scratch();

const PROGRAM = `
import datetime, networkx as nx, openpyxl, pandas as pd

frame = pd.DataFrame({"id": ["a", "é b", "007"], "cost": [2, 0.1, 3], "items": ["x;y", "y", "z"]})
frame.to_excel("indexed.xlsx")
frame.to_excel("plain.xlsx", index=False)
frame.to_excel("moved.xlsx", index=False, startrow=2, startcol=2)
frame.assign(items=[["x", "y"], ["y"], ["z"]]).to_excel("lists.xlsx", index=False)
pairs = pd.DataFrame({"set": ["a", "a", "é b", "007"], "item": list("xyyz"), "cost": [2, 2, 0.1, 3]})
pairs.set_index(["set", "item"]).to_excel("merged.xlsx")

book = openpyxl.Workbook()
book.active.append(["old"])
book.active.sheet_state = "hidden"
sheet = book.create_sheet("Data")
book.active = 1
sheet.append(["id", "day", "lap", "x", "y", "sum"])
sheet.append([501, datetime.date(2024, 2, 29), datetime.time(0, 1, 30), 0.25, -1e-9, "=D2+E2"])
sheet["A2"].number_format = "00000"
sheet["D2"].number_format = '0.0 "days"'
book.save("typed.xlsx")

for name, graph in [("plain", nx.Graph()), ("directed", nx.DiGraph())]:
    for node, cost in [('é "a" & b', 2), ("7", 0.5), ("alone", 1), ("c", 1e-7)]:
        graph.add_node(node, cost=cost)
    graph.add_weighted_edges_from([('é "a" & b', "7", 3), ("7", "c", 0.25)])
    nx.write_graphml(graph, name + ".graphml")
    nx.write_gexf(graph, name + ".gexf")
    nx.write_gml(graph, name + ".gml")
`;

describe.skipIf(!python)("from Python", () => {
  beforeAll(() => void execFileSync(python, [file("write.py", PROGRAM)], { cwd: file("") }));

  it.each(["indexed", "plain", "moved", "lists", "merged"])(
    "reads pandas' %s workbook",
    async (name) => {
      const dataset = await openSets(file(`${name}.xlsx`));
      expect(brief(await dataset.toArray())).toBe("a:2=x,y é b:0.1=y 007:3=z");
      expect(dataset.notes.filter((note) => !note.includes("itemSeparator"))).toEqual([]);
    },
  );

  it("reads cells as the sheet shows them, so that a date is no dimension", async () => {
    const dataset = await openRecords(file("typed.xlsx"));
    expect(await dataset.toArray()).toEqual([
      { id: "00501", day: "2024-02-29", lap: "0:01:30", x: 0.25, y: -1e-9, sum: "=D2+E2" },
    ]);
    expect(dataset.notes.join()).toMatch(/"Data" is read, and not "Sheet".*never computed/);
    expect((await (await openVectors(file("typed.xlsx"))).toArray())[0].vector).toEqual([
      0.25, -1e-9,
    ]);
  });

  it.each(["graphml", "gexf", "gml"])("reads NetworkX's %s", async (format) => {
    const plain = await openGraph(file(`plain.${format}`));
    expect(adjacency(await plain.toArray())).toBe(
      'é "a" & b:2=7*3 7:0.5=é "a" & b*3,c*0.25 alone:1= c:1e-7=7*0.25',
    );
    expect(plain.notes).toEqual([]);
    expect((await openGraph(file(`directed.${format}`))).notes).toEqual([
      expect.stringMatching(/`directed`/),
    ]);
    const directed = await openGraph(file(`directed.${format}`), { directed: true });
    expect(adjacency(await directed.toArray())).toBe(
      'é "a" & b:2=7*3 7:0.5=c*0.25 alone:1= c:1e-7=',
    );
  });
});

it("reads the first flights of vega-datasets' Parquet file", async () => {
  const path = fileURLToPath(
    new URL("../../../node_modules/vega-datasets/data/flights-3m.parquet", import.meta.url),
  );
  let first;
  for await (first of (await openRecords(path)).batches()) break;
  expect(first[0]).toMatchObject({
    date: "2001-01-01T00:01:00.000Z",
    delay: 33,
    distance: 2176,
    origin: "LAS",
    destination: "PHL",
  });
});
