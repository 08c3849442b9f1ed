import type { Element, Id } from "@subcover/core";
import { isAmount, show } from "@subcover/core/internal";
import type { Column } from "../options";
import { listed, type Plan } from "../plan";
import type { Subject } from "../subject";
import { COST, plainName, type Names } from "../guess/names";
import { CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "../text/ascii";
import { Reading } from "../text/reading";
import { noteUnread, quoted } from "../unused";
import type { Cursor } from "./cursor";
import { Fields } from "./fields";
import { jsonRecords, scanDocument } from "./records";
import { eachEntry, eachMember } from "./slices";
import { fieldsAt, type JsonStart, type Kinds } from "./start";

/** How many of a record's fields are remembered, to recognise them in the next. */
const FIELDS_REMEMBERED = 64;

/** The usual names of the field that holds all the elements. */
export const WRAPPERS: Names = [
  "sets",
  "subsets",
  "points",
  "vectors",
  "elements",
  "records",
  "data",
];

/** The array that each element carries, and how an element is made of it. */
export interface Payload<E, L> {
  /** The array's usual names, its own first. Empty if elements need none. */
  readonly names: Names;
  /** The caller's name for it. */
  readonly column?: Column;
  /** The names that the id and the cost go by. */
  readonly idNames: Names;
  readonly costNames: Names;
  /** Tells a field that may be the cost if none goes by those names. */
  readonly isCost?: (key: string) => boolean;
  /** The fields that the caller has taken out, and the options that would use any other. */
  readonly excluded?: readonly Column[];
  readonly remedies?: readonly string[];
  read(cursor: Cursor): L;
  /** `others` holds the record's other fields. */
  make(id: Id, cost: number | undefined, list: L | undefined, reading: Reading, others?: Others): E;
}

export type Others = Record<string, unknown>;

type Role = "id" | "cost" | "list" | "other";

/** The keys of the fields in each role. */
interface Keys {
  readonly id: string;
  readonly cost: string;
  readonly list: string | undefined;
  /** True if the first record has an id, so that all must. */
  readonly named: boolean;
}

interface Field {
  readonly key: string;
  readonly role: Role;
  /** The key with its quotes and colon, as last written. */
  readonly written: Uint8Array;
}

function findKeys<E, L>(
  { options, account, costs }: Subject,
  kinds: Kinds,
  payload: Payload<E, L>,
): Keys {
  const all = new Fields(kinds, account);
  const excluded = (payload.excluded ?? []).map((column) => all.named([plainName(String(column))]));
  const fields = new Fields(
    new Map([...kinds].filter(([key]) => !excluded.includes(key))),
    account,
  );
  const lists = fields.holding("list");
  const plain = [...fields.holding("text"), ...fields.holding("other")];
  const onlyList = lists.length === 1 && payload.names.length > 0 ? lists[0] : undefined;
  const list =
    fields.given("itemColumn", payload.column) ??
    fields.named(payload.names.slice(0, 1)) ??
    fields.named(payload.names, lists) ??
    onlyList;
  const id = fields.given("idColumn", options.idColumn) ?? fields.named(payload.idNames, plain);
  const cost =
    fields.given("costColumn", options.costColumn) ??
    fields.named(payload.costNames, plain) ??
    (costs.fromInput && payload.isCost ? fields.guessed("cost", payload.isCost, [id]) : undefined);
  const found = Object.entries({ id, cost, [payload.names[0] ?? "list"]: list });
  const used = found.filter((entry): entry is [string, string] => entry[1] !== undefined);
  if (used.some(([role, key]) => role !== key)) account.facts.columns ??= Object.fromEntries(used);
  if (cost !== undefined) costs.expect();
  if (list !== undefined && payload.remedies) {
    // A name is shown with the answer, and a duration has had its own note.
    const told = (key: string): boolean =>
      [id, cost, list, ...excluded].includes(key) ||
      /^(name|label)$/.test(key) ||
      (cost === undefined && costs.fromInput && payload.isCost?.(key) === true);
    noteUnread(account, quoted([...kinds.keys()].filter((key) => !told(key))), payload.remedies);
  }
  return {
    id: id ?? "id",
    cost: cost ?? "cost",
    list: list ?? payload.names[0],
    named: id !== undefined,
  };
}

/** Reads elements from JSON records. It is fastest when each repeats the fields of the last. */
class ElementReader<E extends Element, L> {
  private readonly recent: Field[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly cursor: Cursor,
    private readonly keys: Keys,
    private readonly payload: Payload<E, L>,
  ) {}

  /** Reads an object, or a bare array. `id` is given where the record is the value of its id. */
  read(id?: Id): E {
    const { cursor, payload } = this;
    if (cursor.peek() === OPEN_ARRAY && payload.names.length > 0) {
      return this.make(id, undefined, payload.read(cursor), undefined);
    }
    let cost: number | string | undefined;
    let list: L | undefined;
    let others: Others | undefined;
    cursor.expect(OPEN_OBJECT, "an object");
    for (let index = 0, more = !cursor.take(CLOSE_OBJECT); more; more = cursor.more(CLOSE_OBJECT)) {
      const { key, role } = this.field(index++);
      if (role === "id") id = cursor.id("an id", false);
      else if (role === "list") list = payload.read(cursor);
      else if (role === "cost") cost = this.cost();
      else (others ??= Object.create(null) as Others)[key] = cursor.value();
    }
    return this.make(id, cost, list, others);
  }

  /** A cost, or the spelling of a bad one. */
  private cost(): number | string | undefined {
    const start = this.cursor.at;
    const cost = this.cursor.number();
    if (isAmount(cost)) return cost;
    const written = this.cursor.since(start);
    if (written !== "null" && written !== "") return written;
    this.subject.costs.expect();
    return undefined;
  }

  private make(
    given: Id | undefined,
    cost: number | string | undefined,
    list?: L,
    others?: Others,
  ): E {
    const { reading } = this.cursor;
    const { costs } = this.subject;
    if (given === undefined && this.keys.named) {
      throw reading.refusal(`this record has no ${show(this.keys.id)}, unlike the first`);
    }
    const id = given ?? reading.positionId();
    if (typeof cost === "string" && costs.fromInput) throw costs.refusal(id, cost, reading.line);
    const settled = costs.of(id, typeof cost === "string" ? undefined : cost, reading.line);
    const element = this.payload.make(id, settled, list, reading, others);
    return others ? this.withOthers(element, others) : element;
  }

  private withOthers(element: E, others: Others): E {
    for (const key in others) {
      if (key === "cost" || Object.hasOwn(element, key)) continue;
      const property = { value: others[key], enumerable: true, writable: true, configurable: true };
      if (key === "__proto__") Object.defineProperty(element, key, property);
      else (element as Others)[key] = property.value;
    }
    return element;
  }

  /** Reads a key and its colon. */
  private field(index: number): Field {
    const { cursor } = this;
    cursor.peek();
    const { bytes, at } = cursor;
    if (index < this.recent.length) {
      const field = this.recent[index];
      const { written } = field;
      let length = 0;
      while (length < written.length && bytes[at + length] === written[length]) length++;
      if (length === written.length) {
        cursor.at += length;
        return field;
      }
    }
    const { line } = cursor.reading;
    const key = cursor.key();
    const field = { key, role: this.roleOf(key), written: bytes.slice(at, cursor.at) };
    const keep =
      index <= this.recent.length && index < FIELDS_REMEMBERED && line === cursor.reading.line;
    if (keep) this.recent[index] = field;
    return field;
  }

  private roleOf(key: string): Role {
    const folded = key.trim().toLowerCase();
    const roles = ["id", "cost", "list"] as const;
    return roles.find((role) => this.keys[role]?.trim().toLowerCase() === folded) ?? "other";
  }
}

/** True if a lone object is itself an element, not a collection of them. */
function isOneRecord({ fields, complete }: JsonStart, names: Names): boolean {
  const keys = [...fields.keys()].map(plainName);
  const kinds = [...fields.values()];
  const plain = kinds.includes("text") || kinds.includes("other");
  if (keys.some((key) => WRAPPERS.includes(key)) && !keys.includes("id")) return false;
  return (
    keys.includes("id") ||
    (complete && !kinds.includes("records") && (plain || keys.includes(names[0])))
  );
}

/** The field of a lone object that holds the elements, if they are not its own fields. */
function wrapperKey({ account }: Subject, start: JsonStart): string | undefined {
  const fields = new Fields(start.fields, account);
  const arrays = fields.holding("records");
  const named = fields.named(WRAPPERS, [...arrays, ...fields.holding("object")]);
  const key = named ?? arrays[0];
  if (named === undefined && arrays.length > 1) {
    const doubt = `either ${show(arrays[0])} or ${show(arrays[1])} could hold the elements`;
    throw account.refusal(`${doubt}; call the right one "elements"`, start.skip + 1);
  }
  const others = [...start.fields.keys()].filter((other) => other !== key);
  if (key !== undefined && others.length > 0) {
    account.note(`Only ${show(key)} is read, not ${quoted(others)}.`);
  }
  return key;
}

/** Reads one object that maps ids to records or arrays, or that wraps such a map or an array. */
async function readCollection<E extends Element, L>(
  subject: Subject,
  start: JsonStart,
  payload: Payload<E, L>,
): Promise<E[]> {
  const reading = new Reading(subject.account);
  const elements: E[] = [];
  let reader: ElementReader<E, L> | undefined;
  const add = (cursor: Cursor, id?: Id): void => {
    reader ??= new ElementReader(
      subject,
      cursor,
      findKeys(subject, fieldsAt(cursor), payload),
      payload,
    );
    elements.push(reader.read(id));
    reading.position++;
  };
  const wrapper = wrapperKey(subject, start);
  await scanDocument(subject, start, reading, (cursor, key) => {
    if (wrapper === undefined) return add(cursor, key);
    if (key === wrapper && cursor.peek() === OPEN_ARRAY)
      return eachEntry(subject, cursor, () => add(cursor));
    if (key === wrapper) return eachMember(subject, cursor, (id) => add(cursor, id));
    if (!COST.includes(plainName(key)) || !subject.costs.fromInput) return cursor.skip();
    throw reading.refusal(
      `${show(key)} is not read; put a cost in each record, or give \`costs\` or \`unitCosts\``,
    );
  });
  return elements;
}

/** Reads the elements of a JSON input of any layout. */
export async function jsonElements<E extends Element, L>(
  subject: Subject,
  start: JsonStart,
  payload: Payload<E, L>,
): Promise<Plan<E>> {
  if (start.alone && !isOneRecord(start, payload.names)) {
    return listed(await readCollection(subject, start, payload));
  }
  const keys = findKeys(subject, start.fields, payload);
  return jsonRecords(start, (cursor) => {
    const reader = new ElementReader(subject, cursor, keys, payload);
    return () => reader.read();
  });
}
