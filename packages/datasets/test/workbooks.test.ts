import { readCosts, readSets } from "@subcover/datasets";
import { expect, it } from "vitest";
import { sheetOf, workbook, workbookParts, zipped } from "./containers";
import { adjacency, brief, chunked, graph, refusal, sets, vectors } from "./support";

const SETS = sheetOf([
  ["id", "cost", "items"],
  ["a", 2, "x"],
  ["b", 1.5, "y"],
]);
const EDGES = sheetOf([
  ["source", "target"],
  [1, 2],
]);

it("reads a sheet as any kind of table, with no note", async () => {
  const dataset = await readSets(chunked(workbook({ Sets: SETS, Blank: "" }), 50));
  expect(brief(await dataset.toArray())).toBe("a:2=x b:1.5=y");
  expect(await dataset.inspect()).toMatchObject({ fileFormat: "xlsx", notes: [] });
  expect(adjacency(await graph(workbook({ EDGES })))).toBe("1=2 2=1");
  const points = workbook({
    P: sheetOf([
      ["id", "x", "y"],
      ["p", 1, -2.5],
    ]),
  });
  expect(await vectors(points)).toEqual([{ id: "p", vector: [1, -2.5] }]);
  expect([...(await readCosts(workbook({ SETS })))]).toEqual([
    ["a", 2],
    ["b", 1.5],
  ]);
});

it("names the sheets that it leaves, and finds one by name before number", async () => {
  const book = workbook({ Cover: "", Sets: SETS, "0x": EDGES });
  expect((await readSets(book)).notes).toEqual([
    'The sheet "Sets" is read, and not "0x"; see `sheet`.',
  ]);
  expect((await readSets(book, { sheet: "sets" })).notes).toEqual([]);
  expect(await graph(book, { sheet: 3 })).toHaveLength(2);
  expect(adjacency(await graph(workbook({ 2: EDGES, Sets: SETS }), { sheet: "2" }))).toBe(
    "1=2 2=1",
  );
  expect(await refusal(sets(book, { sheet: "Nope" }), "option")).toMatch(
    /are "Cover", "Sets", "0x"/,
  );
  expect(await refusal(sets("a,x\n", { sheet: 1 }), "option")).toMatch(/does not apply/);
});

it("joins a string's runs without its phonetic guide, and keeps long ids", async () => {
  const strings = "<si><r><t>東</t></r><r><t>京_x0041_</t></r><rPh><t>トウ</t></rPh></si>";
  const row = '<row><c t="s"><v>0</v></c><c><v>9007199254740993</v></c></row>';
  const sheet = sheetOf([["element", "item"]]).replace("</sheetData>", `${row}</sheetData>`);
  expect(brief(await sets(workbook({ sheet }, strings)))).toBe("東京A=9007199254740993");
});

it("names the sheet's own row in a refusal", async () => {
  const sheet = sheetOf([
    ["id", "cost", "items"],
    ["a", 1, "x"],
    ["b", -1, "y"],
  ]);
  const moved = sheet.replace(/<row>(?!.*<row>)/, '<row r="9">');
  expect(await refusal(sets(workbook({ moved })))).toMatch(/line 9: element "b" has the cost/);
});

it("refuses a workbook that expands too far, whether or not it says so", async () => {
  const parts = workbookParts({ Sets: SETS });
  const bomb = zipped({ ...parts, "xl/s0.xml": Buffer.alloc(2 ** 25, " ") });
  expect(await refusal(sets(bomb), "limit")).toMatch(/expands past the limit of 200 times/);
  bomb.writeUInt32LE(100, bomb.lastIndexOf("xl/s0.xml") - 46 + 24);
  expect(await refusal(sets(bomb))).toMatch(/expands past its declared size/);
});

it("refuses a changed byte, a file cut short, and another kind of archive", async () => {
  const stored = zipped(workbookParts({ Sets: SETS }), 0);
  expect(await refusal(sets(stored.subarray(0, -30)))).toMatch(/damaged or cut short/);
  stored.write("3", stored.indexOf("<v>2</v>") + 3);
  expect(await refusal(sets(stored))).toMatch(/fails its checksum/);
  expect(await refusal(sets(zipped({ "[Content_Types].xml": "<a/>" })))).toMatch(
    /no .xlsx workbook/,
  );
  expect(await refusal(sets(zipped({ "a.npy": "x" })))).toMatch(/zip archive/);
});
