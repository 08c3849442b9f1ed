// A data frame as pandas' to_json writes it: by column, which is its default, or in an orientation
// that plain JSON would not read. Its rows are then read as those of any table.
import type { Id } from "@subcover/core";
import { COST, ELEMENT, ITEM, plainName, SOURCE, TARGET, VECTOR } from "../guess/names";
import type { Cursor } from "../json/cursor";
import { WRAPPERS } from "../json/elements";
import { scanDocument, scanRecords } from "../json/records";
import { eachEntry, eachMember } from "../json/slices";
import { jsonStart, openJson, type JsonStart } from "../json/start";
import type { Subject } from "../subject";
import type { Cell, Grid } from "../table/grid";
import { OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../text/ascii";
import { Reading } from "../text/reading";
import { TABLE_OPTIONS, type FileFormat, type Kind } from "./format";

const BATCH = 1024;
const KNOWN = [...ELEMENT, ...ITEM, ...COST, ...SOURCE, ...TARGET, ...VECTOR].filter(
  (name) => name.length > 1,
);

const isWhole = (key: string): boolean => /^\d+$/.test(key);

/**
 * True for an object of objects that all have the same keys, where those are the rows. An object
 * from ids to records has the same shape, with the axes swapped.
 */
function isByColumn({ fields, inner, complete, compact }: JsonStart, kind: Kind): boolean {
  const columns = [...fields.keys()];
  const [first = [], ...others] = inner.values();
  if (inner.size < fields.size || first.length === 0) return false;
  const agrees = (keys: readonly string[], at: number): boolean =>
    (keys.length === first.length || (!complete && at === others.length - 1)) &&
    keys.every((key, row) => key === first[row]);
  if (!others.every(agrees) || columns.some((key) => WRAPPERS.includes(plainName(key))))
    return false;
  const known = (keys: readonly string[]): boolean =>
    keys.some((key) => KNOWN.includes(plainName(key))) ||
    (keys.includes("x") && keys.includes("y"));
  const square = first.every((key, at) => key === (columns[at] ?? (complete ? undefined : key)));
  if (square && columns.length <= first.length) return first.length > 2;
  if (first[0] === "0" && first.every(isWhole)) {
    const tall = first.length > columns.length;
    if (columns.every(isWhole)) return tall && compact && kind !== "graph";
    return known(columns) || kind === "sets" || (tall && kind !== "graph");
  }
  if (known(first) || first.length <= columns.length) return false;
  const tall = compact && columns.length > 1 && first.length >= 2 * columns.length;
  return known(columns) || (tall && kind === "vectors");
}

type Orient = "columns" | "index" | "split" | "table" | "records";

function orientOf(start: JsonStart, kind: Kind): Orient | undefined {
  const { alone, fields, inner } = start;
  const [first, second] = fields.keys();
  if (!alone) {
    const flat = [...fields.values()].every((held) => held === "text" || held === "other");
    return kind === "sets" && flat && fields.size > 1 && !fields.has("items")
      ? "records"
      : undefined;
  }
  if (first === "columns" && (second === "index" || fields.get("data") === "records"))
    return "split";
  if (first === "schema" && inner.get(first)?.includes("fields")) return "table";
  const keys = inner.get(first) ?? [];
  if (first === "0" && keys.includes("source") && keys.includes("target")) return "index";
  return isByColumn(start, kind) ? "columns" : undefined;
}

/** An entry of a list. Only a whole number too long for a double stays as it is spelled. */
function entryAt(cursor: Cursor): Id {
  const quoted = cursor.peek() === QUOTE;
  const entry = cursor.id("a list's entry", true);
  return quoted || (typeof entry === "string" && /^-?\d{16,}$/.test(entry)) ? entry : Number(entry);
}

function cellAt(cursor: Cursor): Cell {
  const first = cursor.peek();
  if (first === OPEN_OBJECT) throw cursor.unexpected("a number, text or a list");
  if (first === OPEN_ARRAY) {
    const list: Id[] = [];
    cursor.entries(() => list.push(entryAt(cursor)));
    return list;
  }
  // A number keeps its spelling, since it may be an id.
  return first > 64 ? (cursor.value() as Cell) : cursor.id("a cell", true);
}

/** A data frame's rows. The first cell of each is its label. */
class Frame {
  readonly names: string[] = [""];
  readonly rows: Cell[][] = [];
  private readonly places: Map<string, number> = new Map();

  constructor(private readonly subject: Subject) {}

  private readColumn(cursor: Cursor, name: string): Promise<void> {
    const column = this.names.push(name) - 1;
    let next = 0;
    return eachMember(this.subject, cursor, (label) => {
      let place = this.rows[next]?.[0] === label ? next : this.places.get(label);
      if (place === undefined) this.places.set(label, (place = this.rows.push([label]) - 1));
      this.rows[place][column] = cellAt(cursor);
      next = place + 1;
    });
  }

  private async readSplit(cursor: Cursor, key: string): Promise<void> {
    if (key === "columns")
      return void this.names.push(...cursor.ids("a column's name").map(String));
    if (key !== "index" && key !== "data") return cursor.skip();
    await eachEntry(this.subject, cursor, (place) => {
      const row = (this.rows[place] ??= [place]);
      if (key === "index") row[0] = cellAt(cursor);
      else cursor.entries((column) => (row[column + 1] = cellAt(cursor)));
    });
  }

  readRecord(cursor: Cursor, label: Id = this.rows.length): void {
    const row: Cell[] = [label];
    this.rows.push(row);
    cursor.members((name) => {
      if (name !== "index" && !this.places.has(name))
        this.places.set(name, this.names.push(name) - 1);
      row[this.places.get(name) ?? 0] = cellAt(cursor);
    });
  }

  /** Reads a value of the object that holds the frame. */
  readValue(cursor: Cursor, key: string, orient: Orient): Promise<void> | void {
    if (orient === "index") return this.readRecord(cursor, key);
    if (orient === "split") return this.readSplit(cursor, key);
    if (orient === "columns") return this.readColumn(cursor, key);
    return key === "data"
      ? eachEntry(this.subject, cursor, () => this.readRecord(cursor))
      : cursor.skip();
  }
}

async function readFrame(subject: Subject): Promise<Grid> {
  const start = openJson(subject);
  const orient = start.alone ? (orientOf(start, "records") ?? "columns") : "records";
  const frame = new Frame(subject);
  const reading = new Reading(subject.account);
  if (start.alone)
    await scanDocument(subject, start, reading, (cursor, key) =>
      frame.readValue(cursor, key, orient),
    );
  else await scanRecords(subject, start, reading, (cursor) => () => frame.readRecord(cursor));
  subject.account.facts.format = "pandas";
  const { names, rows } = frame;
  const plain = rows.every(([label]) => isWhole(String(label))) && !names.slice(1).every(isWhole);
  if (orient === "columns" && !plain && subject.options.format === undefined)
    subject.account.note(
      'Each outer key is read as a column, as pandas writes them; `format` "json" reads it as an element.',
    );
  return {
    names,
    async *batches() {
      for (let at = 0; at < rows.length; at += BATCH) {
        await subject.turn();
        yield rows.slice(at, at + BATCH);
      }
    },
  };
}

export const PANDAS: FileFormat = {
  reads: ["sets", "graph", "vectors", "records", "amounts"],
  takes: TABLE_OPTIONS,
  marked(subject, kind) {
    const start = jsonStart(subject);
    return start !== undefined && orientOf(start, kind) !== undefined;
  },
  readers: { grid: readFrame },
};
