// Walks over arrays and objects that may be long, and gives the event loop its turns on the way.
import type { Subject } from "../subject";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "../text/ascii";
import type { Cursor } from "./cursor";

/** The clock is read once in so many bytes. */
const STRIDE = 2 ** 16;

async function walk(
  { input }: Subject,
  cursor: Cursor,
  close: number,
  visit: (index: number) => unknown,
): Promise<void> {
  if (cursor.take(close)) return;
  let index = 0;
  let checked = cursor.at;
  do {
    const pending = visit(index++);
    if (pending instanceof Promise) await pending;
    if (cursor.at - checked < STRIDE) continue;
    checked = cursor.at;
    await input.turn();
  } while (cursor.more(close));
}

/** Calls `visit` at each entry of an array, to read it. A promise that it gives is waited for. */
export function eachEntry(
  subject: Subject,
  cursor: Cursor,
  visit: (index: number) => unknown,
): Promise<void> {
  cursor.expect(OPEN_ARRAY);
  return walk(subject, cursor, CLOSE_ARRAY, visit);
}

/** Calls `visit` at each value of an object, to read it. A promise that it gives is waited for. */
export function eachMember(
  subject: Subject,
  cursor: Cursor,
  visit: (key: string) => unknown,
): Promise<void> {
  cursor.expect(OPEN_OBJECT);
  return walk(subject, cursor, CLOSE_OBJECT, () => visit(cursor.key()));
}
