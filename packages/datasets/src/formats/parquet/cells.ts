// Which of a Parquet file's columns fit in a table, and their values as cells.
import type { SchemaTree } from "hyparquet";
import type { Cell } from "../../table/grid";

function isPlain({ children, element }: SchemaTree): boolean {
  const type = element.logical_type?.type ?? element.converted_type ?? "";
  return children.length === 0 && !/^(GEOMETRY|GEOGRAPHY|BSON|INTERVAL)$/.test(type);
}

/** True for plain values, and for lists of them in the standard layout or the older ones. */
export function fitsTable(column: SchemaTree): boolean {
  if (isPlain(column)) return true;
  const { element, children } = column;
  if ((element.logical_type?.type ?? element.converted_type) !== "LIST" || children.length !== 1)
    return false;
  const [repeated] = children;
  return isPlain(repeated) || (repeated.children.length === 1 && isPlain(repeated.children[0]));
}

function plainValue(value: unknown): string | number {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isNaN(value) ? "" : value;
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "boolean") return Number(value);
  if (value === null || value === undefined) return "";
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  if (value instanceof Uint8Array)
    return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "bigint" ? String(part) : part,
  );
}

export function cellOf(value: unknown): Cell {
  if (typeof value === "boolean") return value;
  return Array.isArray(value) ? value.map(plainValue) : plainValue(value);
}
