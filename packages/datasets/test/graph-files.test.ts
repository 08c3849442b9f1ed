import { readGraph } from "@subcover/datasets";
import Graph from "graphology";
import gexf from "graphology-gexf";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { adjacency, chunked, graph, refusal, sets } from "./support";

const graphml = (body, keys = "", direction = "undirected") =>
  `<graphml>${keys}\n<graph edgedefault="${direction}">\n${body}</graph></graphml>`;
const NODES = '<node id="a"/><node id="b"/><node id="c"/>\n';
const notesOf = async (text, options?) => (await readGraph(text, options)).notes;

it("reads the GEXF that graphology writes, in any chunks", async () => {
  const made = new Graph({ type: "undirected" });
  for (const [key, cost] of [
    ["é & <b>", 2],
    ["007", 0.5],
    ["alone", 1],
  ])
    made.addNode(key, { cost });
  made.addEdge("é & <b>", "007", { weight: 3 });
  const dataset = await readGraph(chunked(Buffer.from(gexf.write(made)), 7));
  expect(adjacency(await dataset.toArray())).toBe("é & <b>:2=007*3 007:0.5=é & <b>*3 alone:1=");
  expect(await dataset.inspect()).toMatchObject({ fileFormat: "gexf", notes: [] });
});

describe.each([
  [
    "graphml",
    graphml(
      '<node id="1"><data key="n">ann</data><data key="s">4</data></node><node id="2"><data key="n">bo</data></node>' +
        '<edge source="1" target="2"><data key="k">7</data></edge>',
      '<key id="n" for="node" attr.name="who"/><key id="k" for="edge" attr.name="km"/>' +
        '<key id="s" for="node" attr.name="size"><default>9</default></key>',
      "directed",
    ),
  ],
  [
    "gexf",
    `<?xml version="1.0"?><!-- made by hand --><g:gexf><graph defaultedgetype="directed">
      <attributes class="node"><attribute id="0" title="who"/><attribute id="1" title="size"><default>9</default></attribute></attributes>
      <attributes class="edge"><attribute id="0" title="km"/></attributes>
      <nodes><node id="1" label="1"><attvalues><attvalue for="0" value="ann"/><attvalue for="1" value="4"/></attvalues><viz:size value="3"/></node>
      <node id="2"><attvalues><attvalue for="0" value="bo"/></attvalues></node></nodes>
      <edges><edge id="0" source="1" target="2"><attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></g:gexf>`,
  ],
  [
    "gml",
    `Creator "me"\n# a comment\ngraph\n[\nedge [ source 1 target 2 km 7 ]\n directed 1
      node [ id 1 who "&#97;nn" size 4 graphics [ x 1 y [ z 2 ] ] ] node [id 2 who "bo" size 9.0]]`,
  ],
])("%s", (format, text) => {
  it("names all that it leaves, each with the option that would use it", async () => {
    expect(await (await readGraph(text)).inspect()).toMatchObject({ fileFormat: format, edges: 1 });
    expect(adjacency(await graph(text))).toBe("1=2 2=1");
    expect(await notesOf(text)).toEqual([
      expect.stringMatching(/directed.*see `directed`/),
      expect.stringMatching(/"size"; see `costColumn`/),
      expect.stringMatching(/"who"; see `idColumn`/),
      expect.stringMatching(/"km"; see `weightColumn`/),
    ]);
  });

  it("uses them when told to, with no note", async () => {
    const options = { directed: true, idColumn: "who", costColumn: "size", weightColumn: "KM" };
    expect(adjacency(await graph(gzipSync(text), options))).toBe("ann:4=bo*7 bo:9=");
    expect(await notesOf(text, options)).toEqual([]);
  });

  it("refuses an attribute that is not there, a file cut short, and another kind", async () => {
    expect(await refusal(graph(text, { costColumn: "rent" }), "option")).toMatch(/"size"/);
    expect(await refusal(graph(text.slice(0, -12)))).toMatch(/line \d/);
    expect(await refusal(sets(text))).toMatch(/holds a graph, not sets/);
  });
});

it("gives an undirected edge both ways in a mixed graph, and flattens nested graphs", async () => {
  const text = graphml(
    '<node id="a"><graph edgedefault="directed"><node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node><edge source="a" target="b"/>',
  );
  expect(adjacency(await graph(text, { directed: true }))).toBe("a=b b=c,a c=");
});

it("names GML's vertices by their labels only where those tell them apart", async () => {
  const gml = (second) =>
    `graph [ node [ id 0 label "x" ] node [ id 1 label "${second}" ] edge [ source 0 target 1 ] ]`;
  expect(adjacency(await graph(gml("y")))).toBe("x=y y=x");
  expect(adjacency(await graph(gml("y"), { idColumn: "id" }))).toBe("0=1 1=0");
  expect(adjacency(await graph(gml("x")))).toBe("0=1 1=0");
  expect(await refusal(graph(gml("x"), { idColumn: "label" }))).toMatch(/shares the "label" "x"/);
});

it("follows the encoding that the XML declares", async () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-2"?>${graphml('<node id="\xb3"/>')}`;
  expect(adjacency(await graph(Buffer.from(text, "latin1")))).toBe("ł=");
});

it.each([
  [`${NODES}<node id="a"/>`, /line 4: the node "a" is listed twice/],
  [`${NODES}<edge source="a"/>`, /line 4: an edge has no target/],
  [
    `${NODES}<edge source="a" target="b"><data key="weight">-1</data></edge>`,
    /line 4: .*weight "-1"/,
  ],
  [`${NODES}<hyperedge/>`, /hyperedges/],
  ["</graph><graph>", /several graphs/],
  ['<node id="&nbsp;"/>', /undefined entity/],
])("refuses %s", async (body, message) => {
  expect(await refusal(graph(graphml(body)))).toMatch(message);
});

it("fetches no entity, DTD or link", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}/a`;
  expect(await graph(`<!DOCTYPE graphml SYSTEM "${url}">${graphml(NODES)}`)).toHaveLength(3);
  const entity = `<!DOCTYPE graphml [<!ENTITY e SYSTEM "${url}">]>${graphml('<node id="&e;"/>')}`;
  expect(await refusal(graph(entity))).toMatch(/declares entities/);
  expect(await refusal(graph(graphml(`<locator xlink:href="${url}"/>`)))).toMatch(/never followed/);
  expect(requests).toBe(0);
});

it("refuses XML and GML that nest or go on past the limits", async () => {
  await refusal(graph(graphml("<a>".repeat(200))), "limit");
  await refusal(graph(`graph [ ${"a [ ".repeat(200)}`), "limit");
  function* endless() {
    yield "<graphml><graph><!--";
    for (const chunk = Buffer.from(`${"x".repeat(99)}\n`.repeat(1000)); ;) yield chunk;
  }
  expect(await refusal(graph(endless()), "limit")).toMatch(/32 MiB without a new <node>/);
});
