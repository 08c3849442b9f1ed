// GeoJSON (RFC 7946, or one feature a line) and plain JSON records, as the rows of a table.
import { show } from "@subcover/core/internal";
import type { Cursor } from "../json/cursor";
import { scanDocument, scanRecords } from "../json/records";
import { eachEntry } from "../json/slices";
import type { JsonStart } from "../json/start";
import type { Subject } from "../subject";
import type { Cell, Grid } from "../table/grid";
import { isDigit, MINUS, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../text/ascii";
import { Reading } from "../text/reading";

const BATCH = 4096;
/** The names of the reference systems whose coordinates are longitude and latitude. */
const GEOGRAPHIC = /CRS84|EPSG:.*\b(4326|4269|4258|4283|4674)$/i;

export interface JsonGrid extends Grid {
  /** For GeoJSON, whose coordinates are the first two columns: whether they are degrees. */
  readonly degrees: boolean | undefined;
}

/** A number keeps its spelling, since it may be an id. */
function cellAt(cursor: Cursor): Cell {
  const first = cursor.peek();
  if (first === QUOTE || first === MINUS || isDigit(first)) return cursor.id("a value", false);
  const value = cursor.value();
  return value === null ? undefined : typeof value === "number" ? value : JSON.stringify(value);
}

function pointAt(cursor: Cursor): readonly number[] {
  let type: unknown = "feature without a geometry";
  let coordinates: unknown;
  if (cursor.peek() !== OPEN_OBJECT) cursor.skip();
  else {
    cursor.members((key) => {
      if (key === "type") type = cursor.value();
      else if (key === "coordinates") coordinates = cursor.value();
      else cursor.skip();
    });
  }
  const lone = type === "MultiPoint" && Array.isArray(coordinates) && coordinates.length === 1;
  if (type !== "Point" && !lone) {
    const advice = "give each feature one point, such as its centroid";
    throw cursor.reading.refusal(`expected a Point, not a ${show(type)}; ${advice}`);
  }
  const position = lone ? (coordinates as unknown[])[0] : coordinates;
  if (Array.isArray(position) && position.length >= 2 && position.every(Number.isFinite))
    return position as number[];
  throw cursor.reading.refusal("a Point's coordinates are two numbers, the longitude first");
}

function isGeographic(crs: unknown): boolean {
  const name = (crs as { properties?: { name?: unknown } } | null)?.properties?.name;
  return typeof name !== "string" || GEOGRAPHIC.test(name);
}

/** Collects records as rows, with a column for each key that any of them has. */
class Collector {
  readonly rows: Cell[][] = [];
  readonly names: string[];
  private readonly columns: Map<string, number> = new Map();

  constructor(readonly features: boolean) {
    this.names = features ? ["longitude", "latitude"] : [];
  }

  read(cursor: Cursor): void {
    const row: Cell[] = [];
    const put = (key: string): void => {
      const cell = cellAt(cursor);
      let column = this.columns.get(key);
      if (column === undefined) this.columns.set(key, (column = this.names.push(key) - 1));
      row[column] ??= cell;
    };
    cursor.members((key) => {
      if (!this.features || key === "id") put(key);
      else if (key === "geometry") [row[0], row[1]] = pointAt(cursor);
      else if (key === "properties" && cursor.peek() === OPEN_OBJECT) cursor.members(put);
      else cursor.skip();
    });
    if (this.features && row[0] === undefined)
      throw cursor.reading.refusal("this feature has no geometry");
    this.rows.push(row);
  }
}

export async function jsonGrid(subject: Subject, start: JsonStart): Promise<JsonGrid> {
  const { fields, alone } = start;
  const wrapper = ["features", ...fields.keys()].find((key) =>
    key === "features" ? fields.has(key) : fields.get(key) === "records",
  );
  const wrapped = alone && wrapper !== undefined;
  const collector = new Collector(wrapped ? wrapper === "features" : fields.has("geometry"));
  const reading = new Reading(subject.account);
  let degrees = (collector.features || undefined) as boolean | undefined;
  if (wrapped) {
    await scanDocument(subject, start, reading, (cursor, key) => {
      if (key === wrapper && cursor.peek() === OPEN_ARRAY)
        return eachEntry(subject, cursor, () => collector.read(cursor));
      if (key === "crs" && collector.features) degrees = isGeographic(cursor.value());
      else cursor.skip();
      return undefined;
    });
  } else {
    await scanRecords(subject, start, reading, (cursor) => () => collector.read(cursor));
  }
  const { rows, names } = collector;
  if (degrees === false) names.splice(0, 2, "x", "y");
  return {
    names,
    degrees,
    // eslint-disable-next-line @typescript-eslint/require-await -- a grid's batches are asynchronous
    async *batches() {
      for (let at = 0; at < rows.length; at += BATCH) yield rows.slice(at, at + BATCH);
    },
  };
}
