import { createRandom } from "@subcover/core";
import { fromGraphology, readGraph } from "@subcover/datasets";
import Graph from "graphology";
import { expect, it } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { adjacency, graph, refusal } from "./support";

const PATH = "1=2 2=1,3 3=2";
const WEIGHED = "1=2*5 2=1*5,3*0.5 3=2*0.5";
const NAMED = "a=b b=a,c c=b";

it.each([
  ["edges", "# Nodes: 3\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t1\r\n2\t3\r\n3\t3\r\n", PATH],
  ["edges", "% note\n 1  2\n2\t3 # why\n", PATH],
  ["edges", "1 2 5\n2 3 .5\n2 1 5\n", WEIGHED],
  ["edges", "1 2 5\n2 3 0,5\n", WEIGHED],
  ["edges", "1 2 {'weight': 5}\n2 3 {'color': 'red', 'weight': 0.5}\n", WEIGHED],
  ["edges", "1 2 {}\n2 3 {}\n", PATH],
  ["edges", "# from to timestamp\n1 2 99\n2 3 98\n", PATH],
  ["edges", "a#1 b\n#c d\nb c\n", "a#1=b b=a#1,c c=b"],
  [
    "edges",
    "007 7\n9007199254740993 __proto__\n",
    "007=7 7=007 9007199254740993=__proto__ __proto__=9007199254740993",
  ],
  ["edges", "New York\tSan José\n", "New York=San José San José=New York"],
  ["edges", '"New York" Rome\n', "New York=Rome Rome=New York"],
  ["edges", "5 2\n1 2\n", "1=2 2=5,1 5=2"],
  ["edges", "source a\na sink\n", "source=a a=source,sink sink=a"],
  ["edges", "start a\na end\nstart end\n", "start=a,end a=start,end end=a,start"],
  ["csv", "start,end,5\nend,a,2\n", "start=end*5 end=start*5,a*2 a=end*2"],
  ["edges", "", ""],
  ["tsv", "from to\na b\nb c\n", NAMED],
  ["tsv", "Node A\tNode B\tEdge weight\n1\t2\t5\n2\t3\t0.5\n", WEIGHED],
  ["csv", "WEIGHT,Type,target,Source\r5,x,2,1\r0.5,x,3,2", WEIGHED],
  ["csv", "Quelle;Ziel;Gewicht\n1;2;5\n2;3;0,5\n", WEIGHED],
  ["csv", "id_1,id_2\n1,2\n2,3\n", PATH],
  ["csv", ",u,v\n0,1,2\n1,2,3\n", PATH],
  ["csv", "hero1,hero2\nThor,Loki\n", "Thor=Loki Loki=Thor"],
  ["csv", "a,b\nb,c\n", NAMED],
  ["csv", "Ada,Bob\nBob,Cy\n", "Ada=Bob Bob=Ada,Cy Cy=Bob"],
  ["csv", "source,target,year\na,b,2001\nb,c,2002\n", NAMED],
  ["csv", "sep=;\nsource;target\na;b\nb;c\n", NAMED],
  ["csv", '"from","to"\n"1","a","b"\n"2","b","c"\n', NAMED],
  ["gset", "4 2 \r\n1 2 5\r\n2 3 0.5\r\n", `${WEIGHED} 4=`],
  ["gset", "3 3\n0 1 2\n0 1 2\n1 0 2\n", "0=1*2 1=0*2 2="],
  ["gset", "4 2\n1 2\n2 3\n", `${PATH} 4=`],
  ["gset", "3 3\na b\nb c\nc b\n", NAMED],
  ["gset", "4 4 2\n1 2\n2 3\n", `${PATH} 4=`],
  ["metis", "% note\n4 2\n2\n% more\n1 3\n2\n\n\n", `${PATH} 4=`],
  ["metis", "4 1\n\n3\n2\n\n", "1= 2=3 3=2 4="],
  ["metis", "4 2\n2\n1 3\n2", `${PATH} 4=`],
  ["metis", "3 2 1\n2 5\n1 5 3 0.5\n2 0.5\n", WEIGHED],
  ["metis", "2 1 011\n7 2 5\n0 1 5\n", "1:7=2*5 2:0=1*5"],
  ["metis", "2 1 110 2\n9 7 6 2\n9 4 3 1\n", "1:7=2 2:4=1"],
  ["metis", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1=2,4 2=1,3 3=2,4 4=1,3"],
  ["metis", "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1=2,3,4 2=1,3,4 3=1,2,4 4=1,2,3"],
  ["dimacs", "c note\np col 4 2\ne 1 2\ne 2 3\n", `${PATH} 4=`],
  ["dimacs", "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH],
  ["dimacs", "p edge 2 1\nn 1 4\nn 2 5\ne 1 2\n", "1:4=2 2:5=1"],
  ["dimacs", "p sp 3 2\na 1 2 5\na 2 3 0.5\n", WEIGHED],
  ["pace", "c note\np ds 4 2\n1 2\n2 3\n", `${PATH} 4=`],
  [
    "mtx",
    "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 3\n1 1 -4\n2 1 5\n3 2 .5\n",
    WEIGHED,
  ],
  [
    "mtx",
    "%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n",
    "row:1=column:1 column:1=row:1 column:2=",
  ],
  ["konect", "% sym posweighted\n% 2 3 3\n1 2 5\n2 3 0.5\n", WEIGHED],
  ["konect", "% bip unweighted\n1 1 1 999\n", "left:1=right:1 right:1=left:1"],
  ["ratings", "userId,movieId,rating\n1,1,4.5\n", "user:1=movie:1*4.5 movie:1=user:1*4.5"],
  [
    "jsonl",
    '{"source":1,"target":"2","weight":5}\n{"Source":2,"Target":3,"Weight":0.5}\n',
    WEIGHED,
  ],
  [
    "jsonl",
    '{"id":"a","cost":2,"neighbors":["b"]}\n{"id":"b","cost":3,"neighbors":[]}\n',
    "a:2=b b:3=a",
  ],
  ["json", "[[1,2,5],[2,3,0.5]]", WEIGHED],
  ["json", '{"a":["b"],"b":["a","c"]}', NAMED],
  [
    "json",
    '{"directed":false,"nodes":[{"id":1},{"id":4}],"links":[{"source":1,"target":2},{"source":2,"target":3}]}',
    `${PATH} 4=`,
  ],
  [
    "json",
    '{"nodes":[{"name":"x"},{"name":"y"}],"links":[{"source":0,"target":1,"value":3}]}',
    "0=1*3 1=0*3",
  ],
])("detects and reads %s: %j", async (format, text, expected) => {
  const dataset = await readGraph(text);
  expect(adjacency(await dataset.toArray())).toBe(expected);
  expect(dataset.format).toBe(format);
});

it.each([
  ["1 2 3\n2 1 5\n", { directed: true }, "1=2*3 2=1*5"],
  ["1 2 3\n2 1 -5\n2 3\n", { weighted: false }, PATH],
  ["1 2\n2 1\n1 2\n", { repeats: "sum" }, "1=2*3 2=1*3"],
  ...Object.entries({ sum: 12, mean: 4, min: 1, max: 8, first: 3, last: 1 }).map(
    ([repeats, weight]) => ["1 2 3\n2 1 8\n1 2 1\n", { repeats }, `1=2*${weight} 2=1*${weight}`],
  ),
  ["4 2\n1 2\n2 3\n", { format: "edges" }, "1=2 2=4,1,3 3=2 4=2"],
  ["1 pp 2\n2 pp 3\n", { sourceColumn: 1, targetColumn: 3, weighted: false }, PATH],
  ["% sym unweighted\n1 2\n2 3\n", { directed: true }, PATH],
  [
    "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
    { directed: true },
    PATH,
  ],
  ["2 1 10 2\n7 6 2\n4 3 1\n", { costColumn: 2 }, "1:6=2 2:3=1"],
  ["2 1 10\n7 2\n4 1\n", { unitCosts: true }, "1=2 2=1"],
  ["2 2\n1 2 2\n1\n", { format: "metis" }, "1=2 2=1"],
  [
    "a b\n",
    {
      costs: new Map([
        ["a", 2],
        ["b", 3],
      ]),
    },
    "a:2=b b:3=a",
  ],
])("follows options: %j %j", async (text, options, expected) => {
  expect(adjacency(await graph(text, options))).toBe(expected);
});

it.each([
  [
    "1 2 3\n2 3 1\n2 1 5\n",
    /line 3: the edge from 1 to 2 has the weight 5 here but 3 earlier.*`repeats`.*`directed`/,
  ],
  ["a b 1\nb c -1\n", /line 2: the edge from "b" to "c" has the weight "-1"/],
  ["source,target,weight\na,b,1\nb,c,\n", /line 3: the edge from "b" to "c" has no weight/],
  ["source,target\na,b\nc,\n", /line 3: the edge's second end is missing/],
  ["source,weight\na,1\n", /line 1: .*`sourceColumn` and `targetColumn`/],
  ["from,to,km,minutes\na,b,1,2\n", /"km", "minutes" could be the weight; give `weightColumn`/],
  ["a b\nb c\nc d e f\n", /line 3: expected a weight/],
  ["0 1\n1 2\n2 3 4 5\n", /line 3: this line has 4 words/],
  ["a,b\nb,c\nc,d,e\n", /line 3: expected a weight/],
  ["5 3\n1 2 1\n2 3 1\n", /line 3: the header counts 3 edges, but the file ends after 2/],
  ["3 2\n1 2 1\n2 9 1\n", /line 1: the header counts 3 vertices, but the ids run from 1 to 9/],
  [
    "9 20\n1 2\n1 3\n1 4\n1 5\n1 6\n1 7\n1 8\n1 9\n",
    /line 1: this line seems to count.*`format` "edges"/,
  ],
  ["p edge 3 3\ne 1 2\n", /the header counts 3 edges, but the file ends after 1/],
  ["p edge 3 1\ne 1 4\n", /line 2: expected a vertex from 1 to 3/],
  ["p edge 2 1\nn 1 4\ne 1 2\n", /element 2 has no cost/],
  ["%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", /counts 2 entries/],
  [
    "%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1\n",
    /line 3: .* has the weight -1/,
  ],
  ["digraph g {\n a -> b\n}\n", /DOT/],
])("refuses %j", async (text, message) => {
  expect(await refusal(graph(text), "input")).toMatch(message);
});

it.each([
  ["3 2\n2\n1 3\n", /line 3: the header counts 3 vertices, but the file ends after 2/],
  ["2 1\n2\n1\n1\n", /line 4: the header counts 2 vertices, but there are more/],
  ["3 1\n2\n3\n\n", /not listed at both of its ends/],
  ["2 5\n2\n1\n", /line 1: the header counts 5 edges/],
  ["2 1\n0\n1\n", /line 2: expected a neighbour from 1 to 2/],
])("refuses the METIS file %j", async (text, message) => {
  expect(await refusal(graph(text, { name: "g.graph" }), "input")).toMatch(message);
});

it("notes ids that look alike", async () => {
  const { notes } = await readGraph("source,target\n1,2.0\n2,3.0\n");
  expect(notes).toEqual(['"2.0" and 2 look alike, but are different ids.']);
});

it("gives one graph in every format, and tells them apart without a name", async () => {
  await forSeeds(150, async (random) => {
    const n = 4 + random.below(30);
    const lists = Array.from({ length: n }, () => []);
    const edges = [];
    for (let u = 1; u <= n; u++) {
      for (let v = u + 1; v <= n; v++) {
        if (edges.length > 2 && random.next() > 0.15) continue;
        const weight = 2 + random.below(50);
        edges.push([u, v, weight]);
        lists[u - 1].push([v, weight]);
        lists[v - 1].push([u, weight]);
      }
    }
    const expected = lists
      .map((list, i) => `${i + 1}=${list.map((end) => end.join("*"))}`)
      .join(" ");
    const body = (lead) => edges.map((edge) => lead + edge.join(" ")).join("\n");
    for (const text of [
      `${n} ${edges.length}\n${body("")}`,
      `${n} ${edges.length} 1\n${lists.map((list) => `${list.flat().join(" ")}\n`).join("")}`,
      `p edge ${n} ${edges.length}\n${body("e ")}`,
      `% sym posweighted\n% ${edges.length} ${n} ${n}\n${body("")}`,
      `%%MatrixMarket matrix coordinate integer general\n${n} ${n} ${edges.length}\n${body("")}`,
    ]) {
      expect(adjacency(await graph(text))).toBe(expected);
    }
  });
});

it("does not take the first edge of a plain list for counts", async () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 300; trial++) {
    const n = 10 + random.below(40);
    const edges = Array.from({ length: 2 * n + 1 }, () => [random.below(n), random.below(n)]);
    const summary = await (
      await readGraph(edges.map((edge) => edge.join(" ")).join("\n"))
    ).inspect();
    expect(summary).toMatchObject({ format: "edges", elements: new Set(edges.flat()).size });
  }
});

it("reads a graphology graph, and its exported JSON", async () => {
  const source = new Graph();
  source.addNode("a", { cost: 2 });
  source.addNode("b", { cost: 3 });
  source.addNode("c", { cost: 4 });
  source.addDirectedEdge("a", "b", { weight: 5 });
  source.addUndirectedEdge("b", "c");
  const both = "a:2=b*5 b:3=a*5,c*1 c:4=b*1";
  expect(adjacency(fromGraphology(source))).toBe(both);
  expect(adjacency(await graph(JSON.stringify(source.export())))).toBe(both);
  expect(adjacency(fromGraphology(source, { directed: true }))).toBe("a:2=b*5 b:3=c*1 c:4=b*1");
  source.setNodeAttribute("c", "cost", -1);
  expect(() => fromGraphology(source)).toThrow(/element "c" has the cost -1/);
});
