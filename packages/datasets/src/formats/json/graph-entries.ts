// The records of a graph's vertices and edges, whose fields are found by the names in the first.
import type { Id } from "@subcover/core";
import { isAmount } from "@subcover/core/internal";
import { isMeasure } from "../../guess/graphs/ends";
import { COST, plainName, SOURCE, TARGET, WEIGHT } from "../../guess/names";
import type { Cursor } from "../../json/cursor";
import { Fields } from "../../json/fields";
import { fieldsAt, type Kind, type Kinds } from "../../json/start";
import type { GraphOptions } from "../../options";
import type { Subject } from "../../subject";
import { OPEN_ARRAY, OPEN_OBJECT } from "../../text/ascii";
import { idOf } from "../../text/words";
import { noteUnread, noteUnweighted, quoted } from "../../unused";

export const NEIGHBORS = ["neighbors", "neighbours"];

/** Numbers that place or label a record in a drawing. */
const DRAWING = /^(f?v?[xyz]|index|id|key|undirected|group|selected|suid)$/i;

/** An amount, and its spelling. */
export type Written = readonly [amount: number, text: string];

/** What a record may say of a vertex or an edge. */
export interface Entry {
  id?: Id;
  cost?: Written;
  neighbors?: Id[];
  weights?: number[];
  source?: Id;
  target?: Id;
  weight?: Written;
}

type Role = keyof Entry;
type Keys = { [R in Role]?: string | number | undefined };

/** A `neighbor` is the record of an edge that names only its far end. */
type EntryKind = "vertex" | "edge" | "neighbor";

/** The role of each key in lower case, and whether the fields are within "data", as Cytoscape's are. */
interface Layout {
  readonly roles: ReadonlyMap<string, Role>;
  readonly wrapped: boolean;
}

/** A vertex's id. After a simulation, D3 has put the whole node at each end of a link. */
export function idAt(cursor: Cursor): Id {
  if (cursor.peek() !== OPEN_OBJECT) {
    const id = cursor.id("a vertex", true);
    return typeof id === "string" ? idOf(id) : id;
  }
  const found: { id?: Id; index?: Id } = {};
  cursor.members((key) => {
    if (key === "id" || key === "index") found[key] = idOf(String(cursor.id("a vertex", true)));
    else cursor.skip();
  });
  const id = found.id ?? found.index;
  if (id === undefined) throw cursor.reading.refusal('an end of this edge has no "id" or "index"');
  return id;
}

export function amountAt(cursor: Cursor): Written {
  const { at } = cursor;
  const amount = cursor.number();
  return [amount, isAmount(amount) ? "" : cursor.since(at)];
}

function readField(cursor: Cursor, entry: Entry, role: Role | undefined): void {
  if (role === undefined) cursor.skip();
  else if (role === "cost" || role === "weight") entry[role] = amountAt(cursor);
  else if (role === "weights") entry.weights = cursor.numbers();
  else if (role === "neighbors")
    entry.neighbors = cursor.ids("a vertex").map((id) => idOf(String(id)));
  else entry[role] = idAt(cursor);
}

/** The fields of the object under `key` in the record at the cursor, which does not move. */
function fieldsUnder(cursor: Cursor, key: string): Kinds {
  const { at, reading } = cursor;
  const { line } = reading;
  let kinds: Kinds = new Map<string, Kind>();
  cursor.members((name) => {
    if (name === key && cursor.peek() === OPEN_OBJECT) kinds = fieldsAt(cursor);
    cursor.skip();
  });
  cursor.at = at;
  reading.line = line;
  return kinds;
}

export class EntryReader {
  private readonly layouts: Partial<Record<EntryKind, Layout>> = {};

  constructor(private readonly subject: Subject<GraphOptions>) {}

  /** True if the record at the cursor, which does not move, has an edge's ends. */
  isEdge(cursor: Cursor): boolean {
    const kinds = fieldsUnder(cursor, "data");
    return kinds.has("source") && kinds.has("target");
  }

  read(cursor: Cursor, kind: EntryKind): Entry {
    const entry: Entry = {};
    if (kind === "edge" && cursor.peek() === OPEN_ARRAY) {
      cursor.entries((index) => {
        if (index > 2) throw cursor.unexpected("the end of the edge");
        if (index < 2 || cursor.peek() !== OPEN_OBJECT)
          readField(cursor, entry, (["source", "target", "weight"] as const)[index]);
        else entry.weight = this.read(cursor, "edge").weight;
      });
      return entry;
    }
    const { roles, wrapped } = (this.layouts[kind] ??= this.findLayout(cursor, kind));
    const field = (key: string): void => readField(cursor, entry, roles.get(key.toLowerCase()));
    // graphology's attributes are the user's own, so none of them is an id or an end.
    const attribute = (key: string): void => {
      const role = roles.get(key.toLowerCase());
      readField(cursor, entry, role === "cost" || role === "weight" ? role : undefined);
    };
    cursor.members((key) => {
      if (wrapped) return key === "data" ? cursor.members(field) : cursor.skip();
      return key === "attributes" && cursor.peek() === OPEN_OBJECT
        ? cursor.members(attribute)
        : field(key);
    });
    return entry;
  }

  private findLayout(cursor: Cursor, kind: EntryKind): Layout {
    const { account, options } = this.subject;
    const top = fieldsAt(cursor);
    const wrapped =
      top.get("data") === "object" && !["id", "key", "source"].some((key) => top.has(key));
    const own = wrapped ? fieldsUnder(cursor, "data") : top;
    const excluded = (options.excludeColumns ?? []).map((name) => plainName(String(name)));
    const kept = (kinds: Kinds): Kinds =>
      new Map([...kinds].filter(([key]) => !excluded.includes(plainName(key))));
    const fields = new Fields(kept(own), account);
    const keys = kind === "vertex" ? this.vertexKeys(fields) : this.edgeKeys(fields, kind);
    const all = kept(
      top.has("attributes") ? new Map([...fieldsUnder(cursor, "attributes"), ...own]) : own,
    );
    const used = Object.entries(keys).flatMap(([role, key]) =>
      key === undefined ? [] : [[role, String(key)]],
    );
    const roles = new Map(used.map(([role, key]) => [key.toLowerCase(), role as Role]));
    if (kind === "edge")
      account.facts.columns = Object.fromEntries(
        used.filter(([, key]) => own.has(key)).map(([role, key]) => [role, key]),
      );
    // NetworkX repeats the id of each of Cytoscape's nodes as its value.
    const unused = new Fields(all, account)
      .holding("other")
      .filter(
        (key) =>
          !roles.has(key.toLowerCase()) && !DRAWING.test(key) && !(wrapped && key === "value"),
      );
    noteUnread(account, quoted(unused), [kind === "vertex" ? "costColumn" : "weightColumn"]);
    if (kind !== "vertex" && options.weighted === false && all.has(String(keys.weight)))
      noteUnweighted(account, quoted([String(keys.weight)]));
    return { roles, wrapped };
  }

  private vertexKeys(fields: Fields): Keys {
    const { idColumn, costColumn } = this.subject.options;
    return {
      id: fields.given("idColumn", idColumn) ?? fields.named(["id", "key"]) ?? "id",
      cost: costColumn ?? fields.named(COST) ?? "cost",
      neighbors: fields.named(NEIGHBORS) ?? "neighbors",
      weights: "weights",
    };
  }

  private edgeKeys(fields: Fields, kind: EntryKind): Keys {
    const { sourceColumn, targetColumn, weightColumn, weighted } = this.subject.options;
    const spare = (): string | undefined =>
      weighted === false
        ? undefined
        : fields.guessed("weight", isMeasure, [sourceColumn, targetColumn]);
    const weight = weightColumn ?? fields.named(WEIGHT) ?? spare() ?? "weight";
    if (kind === "neighbor") return { target: "id", weight };
    return {
      source: fields.given("sourceColumn", sourceColumn) ?? fields.named(SOURCE),
      target: fields.given("targetColumn", targetColumn) ?? fields.named(TARGET),
      weight,
    };
  }
}
