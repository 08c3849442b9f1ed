import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openItemTable } from "@subcover/datasets/internal";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "subcover-items-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function read(option, name, text) {
  writeFileSync(join(folder, name), text);
  const table = await openItemTable(option, join(folder, name));
  return table instanceof Map ? Object.fromEntries(table) : table;
}

test.each([
  ["a.txt", "s3:GetObject\ns3:PutObject", ["s3:GetObject", "s3:PutObject"]],
  ["a.txt", "\uFEFF# needed\r\n7\r\n\r\n007\r\n", [7, "007"]],
  ["a.txt", "name\nid\n", ["name", "id"]],
  ["a.txt", "Room 101\nRoom 102\n", ["Room 101", "Room 102"]],
  ["a.txt", "read, write\ndelete\n", ["read, write", "delete"]],
  ["a.csv", '"item"\n"a"\n"b c"\n', ["a", "b c"]],
  ["a.csv", "item,remark\na,first\nb,second\n", ["a", "b"]],
  ["a.csv", "permission,weight\na,2\nb,0.5\n", { a: 2, b: 0.5 }],
  ["a.txt", "a,2\nb,3\n", { a: 2, b: 3 }],
  ["a.txt", "1 2\n5 3\n", { 1: 2, 5: 3 }],
  ["a.txt", "a\t2\n", { a: 2 }],
  ["a.json", '["a", 7]', ["a", 7]],
  ["a.json", '[\n  "a",\n  "b"\n]\n', ["a", "b"]],
  ["a.json", '{"a": 2}', { a: 2 }],
])("reads the items in %s with %j", async (name, text, expected) => {
  expect(await read("items", name, text)).toEqual(expected);
});

test.each([
  ["a.csv", "item,group\na,x\nb,y\na,y\n", { a: ["x", "y"], b: ["y"] }],
  ["a.csv", "group,item\nx,a\n", { a: ["x"] }],
  [
    "a.csv",
    "apple,fruit\nleek,veg\nkale,veg\npea,veg\n",
    { apple: ["fruit"], leek: ["veg"], kale: ["veg"], pea: ["veg"] },
  ],
  ["a.csv", "town,zone\nAyr,1\nEly,2\n", { Ayr: [1], Ely: [2] }],
  ["a.csv", "id,size,region\n1,9,north\n2,8,\n", { 1: ["north"], 2: [] }],
  ["a.txt", "1 1\n2 0\n", { 1: [1], 2: [0] }],
  ["a.json", '{"a": "x", "b": ["x", 2]}', { a: ["x"], b: ["x", 2] }],
  ["a.jsonl", '{"item": "a", "group": "x"}\n{"item": 2, "group": "x"}\n', { a: ["x"], 2: ["x"] }],
])("reads the groups in %s with %j", async (name, text, expected) => {
  expect(await read("groups", name, text)).toEqual(expected);
});

test("reads a table of times", async () => {
  expect(await read("times", "a.csv", "item,times\na,2\nb,0\n")).toEqual({ a: 2, b: 0 });
});

test.each([
  ["times", "item,times\na,1.5\n", /a\.csv.*"a".*no whole number/],
  ["items", "item,weight\na,1\nb,-2\n", /a\.csv, line 3.*"b"/],
  ["groups", "a\nb\n", /a\.csv.*a column of items and one of groups/],
  ["groups", "item,group\na,x\n,y\n", /a\.csv, line 3.*missing/],
])("refuses bad %s", async (option, text, message) => {
  await expect(read(option, "a.csv", text)).rejects.toThrow(message);
});
