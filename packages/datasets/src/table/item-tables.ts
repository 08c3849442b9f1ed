// The small files that say which items matter, how often each is wanted, and what its groups are.
import { SubcoverError, type Id } from "@subcover/core";
import { show } from "@subcover/core/internal";
import { openTable, readerFor } from "../formats/detect";
import { ID, ITEM, names, plainName } from "../guess/names";
import { Cursor, END } from "../json/cursor";
import { Fields } from "../json/fields";
import { scanDocument, scanRecords } from "../json/records";
import { jsonStart, type JsonStart } from "../json/start";
import { MAX_IDS } from "../limits";
import { WEIGHTS } from "../opened";
import { Subject } from "../subject";
import { OPEN_ARRAY } from "../text/ascii";
import { blocks, LINES } from "../text/blocks";
import { isNumeric } from "../text/numbers";
import { Reading } from "../text/reading";
import { idOf } from "../text/words";
import { readAmountTable } from "./amounts";
import { idIn } from "./cells";
import { except, type Table } from "./table";

const ITEM_NAMES = [...ITEM, ...ID, ...names("vertex node point")];
const GROUP_NAMES = names("group groups groupid category class region type file");
const WEIGHT_NAMES = names("weight weights value importance");
const COMMENT = /^(#(\s|$)|$)/;

function checkRoom(size: number, reading: Reading): void {
  if (size >= MAX_IDS) throw reading.overLimit(`it lists more than the limit of ${MAX_IDS} items`);
}

/**
 * Opens a table whose first row is a header only if it names a column, or stands above numbers. A
 * header that is read as an item is reported later, but an item that is read as a header would be lost.
 */
async function openTableOfItems(subject: Subject, others: readonly string[]): Promise<Table> {
  const expected = { roles: [ITEM_NAMES, others] };
  const asData = (): Promise<Table> =>
    openTable(new Subject(subject.input, { ...subject.options, header: false }), expected);
  if (subject.input.binary) return openTable(subject, expected);
  const [first = [], ...rest] = (await asData()).body;
  const known = first.some((cell) => expected.roles.flat().includes(plainName(cell)));
  const unique = !rest.some((row) => row.some((cell) => first.includes(cell)));
  const aboveNumbers = first.some((_, column) => rest.every((row) => isNumeric(row[column] ?? "")));
  const header = !first.some(isNumeric) && unique && (known || (rest.length > 0 && aboveNumbers));
  const headed = new Subject(subject.input, { ...subject.options, header });
  return header ? openTable(headed, expected) : asData();
}

class GroupBuilder {
  readonly groups: Map<Id, Id[]> = new Map();

  constructor(readonly reading: Reading) {}

  add(item: Id, groups: readonly Id[]): void {
    checkRoom(this.groups.size, this.reading);
    const own = this.groups.get(item) ?? [];
    for (const group of groups) own.push(group);
    this.groups.set(item, own);
  }
}

function idAt(cursor: Cursor, what: string): Id {
  return idOf(String(cursor.id(what, true)));
}

/** One id, or an array of them. */
function idsAt(cursor: Cursor, what: string): Id[] {
  if (cursor.peek() !== OPEN_ARRAY) return [idAt(cursor, what)];
  const ids: Id[] = [];
  cursor.entries(() => void ids.push(idAt(cursor, what)));
  return ids;
}

/** Reads one object from item to group, or records with an item and a group. */
async function readJsonGroups(subject: Subject, start: JsonStart, to: GroupBuilder): Promise<void> {
  const { reading } = to;
  const fields = new Fields(start.fields, subject.account);
  const [itemKey, groupKey] = [fields.named(ITEM_NAMES), fields.named(GROUP_NAMES)];
  if (start.alone && (itemKey === undefined || groupKey === undefined)) {
    const visit = (cursor: Cursor, key: string): void =>
      to.add(idOf(key), idsAt(cursor, "a group"));
    return scanDocument(subject, start, reading, visit);
  }
  await scanRecords(subject, start, reading, (cursor) => () => {
    let items: Id[] | undefined;
    let groups: Id[] | undefined;
    cursor.members((key) => {
      if (key === itemKey) items = idsAt(cursor, "an item");
      else if (key === groupKey) groups = idsAt(cursor, "a group");
      else cursor.skip();
    });
    if (!items || !groups) throw reading.refusal('this record needs an "item" and a "group"');
    for (const item of items) to.add(item, groups);
  });
}

/** Reads a table of item and group. An item has a row for each of its groups. */
export async function readGroups(subject: Subject): Promise<Map<Id, Id[]>> {
  const builder = new GroupBuilder(new Reading(subject.account));
  const start = jsonStart(subject);
  if (start) {
    await readJsonGroups(subject, start, builder);
    return builder.groups;
  }
  const table = await openTableOfItems(subject, GROUP_NAMES);
  const columns = table.columns(2);
  let group = table.named(GROUP_NAMES, columns);
  const item = table.named(ITEM_NAMES, except(columns, group)) ?? except(columns, group)[0];
  if (columns.length === 2) group ??= except(columns, item)[0];
  if (table.body.length === 0) return builder.groups;
  if (group === undefined || item === undefined) {
    const expected = `expected a column of items and one of groups, but found ${table.list()}`;
    throw table.refusal(`${expected}; name them "item" and "group" in a header`);
  }
  const rows = table.rows([], builder.reading);
  await table.scan(rows, () => {
    rows.endsAfter(table.width);
    builder.add(idIn(rows, item, "the item"), rows.isEmpty(group) ? [] : [rows.id(group)]);
  });
  return builder.groups;
}

/** Reads a table of item and the number of covers that it wants. */
export async function readTimes(subject: Subject): Promise<Map<Id, number>> {
  const { amounts } = await (await readerFor(subject, "amounts"))(subject, WEIGHTS);
  for (const [item, times] of amounts) {
    if (Number.isInteger(times)) continue;
    const problem = `item ${show(item)} is to be covered ${times} times, which is no whole number`;
    throw new SubcoverError("input", problem, { file: subject.input.name });
  }
  return amounts;
}

/** False for a plain list, whose items may hold commas and spaces. */
function isTable({ input }: Subject): boolean {
  if (input.binary) return true;
  const lines = input.lines.map((line) => line.trim()).filter((line) => !COMMENT.test(line));
  const body = lines.length > 1 ? lines.slice(1) : lines;
  if (/\.[ct]sv$/.test(input.baseName) && /[,;\t]/.test(lines[0] ?? "")) return true;
  if (body.length === 0) return false;
  if (body.every((line) => isNumeric(/[,;\t]\s*([^,;\t]+)$/.exec(line)?.[1] ?? ""))) return true;
  // "Room 101" and "Room 102" are two items, and not two weights for one.
  const pairs = lines.map((line) => line.split(/ +/));
  const weighted = pairs.every((pair, at) => pair.length === 2 && (at === 0 || isNumeric(pair[1])));
  return weighted && lines.length > 1 && new Set(pairs.map(([id]) => id)).size === pairs.length;
}

async function readItemLines({ input, account }: Subject): Promise<Id[]> {
  const reading = new Reading(account);
  const items: Id[] = [];
  let first = true;
  for await (const block of blocks(input.bytes(), LINES, reading)) {
    for (const line of reading.decode(block).split("\n").slice(0, -1)) {
      reading.line++;
      const text = line.trim();
      if (COMMENT.test(text)) continue;
      const item = /^"(.*)"$/.exec(text)?.[1].replaceAll('""', '"') ?? text;
      if (!first || !/^item(s|id)?$/.test(plainName(item)))
        checkRoom(items.push(idOf(item)), reading);
      first = false;
    }
  }
  return items;
}

async function readJsonItems({ input, account }: Subject): Promise<Id[]> {
  const cursor = new Cursor(new Reading(account), false);
  cursor.load(await input.document("a JSON array"));
  cursor.reading.line++;
  const items = idsAt(cursor, "an item");
  if (cursor.peek() !== END) throw cursor.unexpected("nothing after the array");
  return items;
}

/** Reads the items that matter: a list, or a table with their weights. */
export async function readItems(subject: Subject): Promise<Id[] | Map<Id, number>> {
  const start = jsonStart(subject);
  if (start?.fields.size === 0) return readJsonItems(subject);
  if (start) return (await (await readerFor(subject, "amounts"))(subject, WEIGHTS)).amounts;
  if (!isTable(subject)) return readItemLines(subject);
  const table = await openTableOfItems(subject, WEIGHT_NAMES);
  const columns = table.columns(1);
  const item = table.named(ITEM_NAMES, columns) ?? columns[0];
  const others = except(columns, item);
  const weighted = others.some((column) => table.holdsNumbers(column));
  if (weighted || table.named(WEIGHT_NAMES, others) !== undefined) {
    return (await readAmountTable(subject, table, WEIGHTS)).amounts;
  }
  const items: Id[] = [];
  const rows = table.rows([], new Reading(subject.account));
  await table.scan(rows, () => checkRoom(items.push(idIn(rows, item, "the item")), rows.reading));
  return items;
}
