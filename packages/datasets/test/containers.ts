// Writers of the binary formats, for inputs that no real tool would write.
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import startSql from "sql.js";

const links = (pairs) =>
  `<Relationships>${pairs
    .map(([type, target], i) => `<Relationship Id="r${i}" Type="x/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** Rows of text and numbers as a sheet's XML. */
export function sheetOf(rows) {
  const cell = (value) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;
}

/** The parts of a workbook, from each sheet's XML by its name. */
export function workbookParts(sheets, strings = "") {
  const names = Object.keys(sheets);
  const tabs = names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("");
  return {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook><sheets>${tabs}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...names.map((_, i) => ["worksheet", `s${i}.xml`]),
      ["sharedStrings", "/xl/strings.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/s${i}.xml`, `<worksheet>${sheets[name]}</worksheet>`]),
    ),
  };
}

export function zipped(parts, level: 0 | 1 = 1) {
  const bytes = (part) => (typeof part === "string" ? strToU8(part) : part);
  const entries = Object.entries(parts).map(([name, part]) => [name, bytes(part)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: "2020-01-01" }));
}

export const workbook = (sheets, strings?) => zipped(workbookParts(sheets, strings));

/** A column's schema by its first value: text, a number, a bigint, or a list of those. */
function schemaOf(name, value) {
  const optional = { name, repetition_type: "OPTIONAL" };
  if (Array.isArray(value)) {
    return [
      { ...optional, converted_type: "LIST", num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...schemaOf("element", value[0]),
    ];
  }
  if (typeof value === "object") {
    const fields = Object.entries(value);
    return [
      { ...optional, num_children: fields.length },
      ...fields.flatMap(([key, field]) => schemaOf(key, field)),
    ];
  }
  if (typeof value === "string")
    return [{ ...optional, type: "BYTE_ARRAY", converted_type: "UTF8" }];
  return [{ ...optional, type: typeof value === "bigint" ? "INT64" : "DOUBLE" }];
}

export function parquet(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }));
  const schema = [
    { name: "root", num_children: columnData.length },
    ...columnData.flatMap(({ name, data }) => schemaOf(name, data[0])),
  ];
  return Buffer.from(parquetWriteBuffer({ columnData, schema, ...options }));
}

export async function database(statements) {
  const made = new (await startSql()).Database();
  made.run(`pragma page_size = 512; ${statements}`);
  return Buffer.from(made.export());
}

/** A database like coverage.py's with the file a.py, from each context's arcs or bits of lines. */
export function coverageDatabase(contexts, more = "") {
  const recorded = Object.entries(contexts).flatMap(([name, data], i) => [
    `insert into context values (${i}, '${name}')`,
    ...(typeof data === "string"
      ? [`insert into line_bits values (1, ${i}, x'${data}')`]
      : data.map((arc) => `insert into arc values (1, ${i}, ${arc})`)),
  ]);
  const arcs = Object.values(contexts).some(Array.isArray);
  return database(`
    create table coverage_schema (version); insert into coverage_schema values (7);
    create table meta (key, value); insert into meta values ('has_arcs', '${Number(arcs)}');
    create table file (id, path); insert into file values (1, 'a.py');
    create table context (id, context);
    create table line_bits (file_id, context_id, numbits);
    create table arc (file_id, context_id, fromno, tono);
    ${recorded.join(";")}; ${more}`);
}
