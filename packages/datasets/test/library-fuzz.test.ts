// Workbooks, Parquet, graph files and test reports: whatever the bytes, sound elements or our error.
import { SubcoverError } from "@subcover/core";
import { readDurations } from "@subcover/datasets";
import { openEachFile } from "@subcover/datasets/node";
import { expect, it } from "vitest";
import { forSeeds } from "../../../test/support/instances";
import { coverageDatabase, parquet, sheetOf, workbook, workbookParts, zipped } from "./containers";
import { chunked, graph, scratch, sets, vectors } from "./support";

const file = scratch();
const INSERTS = [
  ...'\n "<>&/\\{}[],:=-.0\0é',
  "99999999999",
  "1e999",
  "null",
  "[]",
  "{}",
  "__proto__",
];

function mutated(bytes, random, inPlace) {
  const at = random.below(bytes.length);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const insert = Buffer.from(INSERTS[random.below(INSERTS.length)]);
  // A whole word or value is replaced too, so that many inputs stay well-formed.
  const words = [...bytes.toString("latin1").matchAll(/"[^"]*"|\w+/g)];
  const word = () => words[random.below(words.length)] ?? { index: 0, 0: "" };
  const swap = (other, { index, 0: old } = word()) => [
    bytes.subarray(0, index),
    other,
    bytes.subarray(index + old.length),
  ];
  const ways = [
    () => [before, Buffer.of(random.below(256)), after.subarray(1)],
    () => [before, after.subarray(random.below(2) ? 1 + random.below(9) : Infinity)],
    () => [before, insert, after],
    () => swap(insert),
    () => swap(Buffer.from(word()[0], "latin1")),
    () => swap(Buffer.from(word()[0], "latin1")),
  ];
  return Buffer.concat(ways[inPlace && random.below(8) > 0 ? 0 : random.below(ways.length)]());
}

async function outcome(work) {
  try {
    const elements = await work;
    for (const {
      id,
      cost = 1,
      items = [],
      neighbors = [],
      weights = [],
      vector = [],
    } of elements) {
      const sound =
        [id, ...items, ...neighbors].every((id) => typeof id === "string" || Number.isFinite(id)) &&
        [cost, ...weights].every((amount) => amount >= 0 && amount < Infinity) &&
        vector.every(Number.isFinite);
      if (!sound) throw new Error(`unsound: ${JSON.stringify(elements)}`);
    }
    return JSON.stringify(elements);
  } catch (error) {
    if (error instanceof SubcoverError && !(error.cause instanceof RangeError)) return "refused";
    throw error;
  }
}

const whole = async (chunks) => Buffer.concat([...chunks]);
const eachFile = async (chunks) =>
  (await openEachFile([file("report", await whole(chunks))], { cover: "both" })).toArray();
const timed = async (chunks) => sets("1 2\n", { durations: await readDurations(chunks) });

const PARTS = workbookParts({ S: "" }, "<si><t>a</t></si><si><r><t>b</t></r></si>");
const inWorkbook = async (chunks) =>
  sets(zipped({ ...PARTS, "xl/s0.xml": await whole(chunks) }, 0));
const RANGE = '{"start":{"line":1,"column":0},"end":{"line":2,"column":3}}';

const SAMPLES = {
  "a workbook": [
    sets,
    workbook({
      S: sheetOf([
        ["id", "items"],
        ["a", "x;y"],
      ]),
    }),
    true,
  ],
  "a sheet": [
    inWorkbook,
    '<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" s="1"><v>4</v></c></row><row r="2" hidden="1"><c r="B2"><f>1+1</f><v>2</v></c></row></sheetData><mergeCell ref="A1:A2"/></worksheet>',
  ],
  "Parquet sets": [
    sets,
    parquet(
      { id: ["a", "b"], cost: [1, 2], items: [[1n, 1n, 1n, 2n], [1n]] },
      { codec: "UNCOMPRESSED" },
    ),
    true,
  ],
  "Parquet vectors": [
    vectors,
    parquet(
      {
        v: [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
      },
      { rowGroupSize: 2 },
    ),
    true,
  ],
  GraphML: [
    graph,
    '<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key><graph edgedefault="directed"><node id="a"><data key="cost">1</data></node><node id="b"><data key="cost">3</data></node><edge source="a" target="b"><data key="w">4</data></edge></graph></graphml>',
  ],
  GEXF: [
    graph,
    '<gexf><graph><attributes class="node"><attribute id="0" title="cost"><default>1</default></attribute></attributes><node id="a" label="A"><attvalue for="0" value="2"/></node><node id="b"/><edge source="a" target="b" weight="3" type="mutual"/></graph></gexf>',
  ],
  GML: [
    graph,
    'graph [\n directed 1 node [ id 0 label "a&#38;" cost 2 ]\n node [ id 1 label "b" cost 1 g [ x 1 ] ] edge [ source 0 target 1 weight 2.5 ] ]',
  ],
  "a database of arcs": [
    sets,
    await coverageDatabase({ "t::a|run": ["1, 2"], "t::b|run": ["-1, 3"] }),
    true,
  ],
  "a database of lines": [
    sets,
    await coverageDatabase({ "t::a|run": "06", "t::b|run": "ff01" }),
    true,
  ],
  "coverage JSON": [
    sets,
    '{"meta": {"show_contexts": true}, "files": {"a.py": {"executed_lines": [1], "contexts": {"1": ["", "t::a|run"], "2": ["t::b|run", "t::a|run"]}}}}',
  ],
  lcov: [
    sets,
    "TN:a\nSF:x\nDA:1,1\nBRDA:1,0,0,-\nFNDA:1,f\nend_of_record\nTN:b\nSF:x\nDA:2,1\nend_of_record\n",
  ],
  istanbul: [
    eachFile,
    `{"a":{"path":"a","statementMap":{"0":${RANGE}},"branchMap":{"0":{"type":"if","loc":${RANGE}}},"s":{"0":1},"b":{"0":[1,0]}}}`,
  ],
  Stryker: [
    sets,
    `{"files":{"a":{"mutants":[{"id":"1","location":${RANGE},"status":"Killed","killedBy":["0"]}]}},"testFiles":{"t":{"tests":[{"id":"0","name":"n"}]}}}`,
  ],
  JUnit: [
    timed,
    '<testsuite name="s"><testcase classname="a.B" name="1" time="0.5"><skipped/></testcase><testcase file="a.js" name="c[d]" time="2"/></testsuite>',
  ],
  "vitest's JSON": [
    timed,
    '{"numTotalTestSuites":1,"testResults":[{"name":"a.js","startTime":1,"endTime":3,"assertionResults":[{"fullName":"1","duration":2,"status":"passed"}]}]}',
  ],
};

it.each(Object.keys(SAMPLES))("survives changes to %s, in any chunks", async (name) => {
  const [read, sample, binary = false] = SAMPLES[name];
  expect(await outcome(read([Buffer.from(sample)]))).not.toBe("refused");
  const seen = new Set();
  await forSeeds(Number(process.env.SUBCOVER_FUZZ ?? 1500) / 15, async (random) => {
    let bytes = Buffer.from(sample);
    for (let left = 1 + random.below(2); left > 0 && bytes.length > 0; left--)
      bytes = mutated(bytes, random, binary);
    const first = await outcome(read([bytes]));
    seen.add(first === "refused");
    expect(await outcome(read(chunked(bytes, 20 + random.below(300))))).toBe(first);
  });
  expect(seen.size).toBe(2);
});
