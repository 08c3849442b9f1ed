// Streams one JSON object of any length, as long as each array and string within it is short.
import { SubcoverError } from "@subcover/core";
import { grown } from "@subcover/core/internal";
import { Cursor, END } from "../../json/cursor";
import { MAX_DEPTH, MAX_LINE, mebibytes } from "../../limits";
import type { Subject } from "../../subject";
import { CLOSE_OBJECT, COMMA, OPEN_OBJECT } from "../../text/ascii";
import { Reading } from "../../text/reading";

const BLOCK = 2 ** 20;

/**
 * Reads or skips the value at the cursor, which is no object. `path` holds the keys that lead to it.
 * A value that the end of a block cuts is visited again, so acting twice must do no harm.
 */
export type Visitor = (path: readonly string[], cursor: Cursor) => void;

class Walk {
  readonly cursor: Cursor;
  /** The key of each open object's current member. */
  private readonly path: string[] = [];
  private state: "start" | "member" | "after" | "end" = "start";

  constructor(
    private readonly reading: Reading,
    private readonly visit: Visitor,
  ) {
    this.cursor = new Cursor(reading, false);
  }

  /** Takes as many whole steps as the bytes allow, and tells how many bytes those were. */
  advance(bytes: Uint8Array, last: boolean): number {
    const { cursor, reading } = this;
    cursor.load(bytes);
    for (;;) {
      if (cursor.peek() === END && (!last || this.state === "end")) return bytes.length;
      const { at } = cursor;
      const { line } = reading;
      try {
        this.step();
      } catch (error) {
        if (last || !(error instanceof SubcoverError) || error.code === "limit") throw error;
        if (bytes.length - at > MAX_LINE) {
          throw bytes.length - cursor.at > BLOCK
            ? error
            : reading.overLimit(`a JSON value is longer than the limit of ${mebibytes(MAX_LINE)}`);
        }
        reading.line = line;
        return at;
      }
    }
  }

  /** Changes the state only when it succeeds. */
  private step(): void {
    const { cursor, path, state } = this;
    if (state === "end") throw cursor.unexpected("nothing after the object");
    if (state === "start") return this.enter();
    if (cursor.take(CLOSE_OBJECT)) {
      path.pop();
      this.state = path.length > 0 ? "after" : "end";
      return;
    }
    if (state === "after") cursor.expect(COMMA, '"," or "}"');
    path[path.length - 1] = cursor.key();
    if (cursor.peek() === OPEN_OBJECT) return this.enter();
    this.visit(path, cursor);
    // A number may go on in the next block.
    if (cursor.peek() === END) throw cursor.unexpected('"," or "}"');
    this.state = "after";
  }

  private enter(): void {
    this.cursor.expect(OPEN_OBJECT);
    if (this.path.push("") > MAX_DEPTH)
      throw this.reading.overLimit(`JSON is nested deeper than the limit of ${MAX_DEPTH} levels`);
    this.state = "member";
  }
}

export async function walkJson(subject: Subject, visit: Visitor): Promise<void> {
  const reading = new Reading(subject.account);
  reading.line = 1;
  const walk = new Walk(reading, visit);
  let buffer: Uint8Array = new Uint8Array(0);
  let length = 0;
  let due = BLOCK;
  for await (const chunk of subject.input.bytes()) {
    buffer = grown(buffer, length + chunk.length);
    buffer.set(chunk, length);
    if ((length += chunk.length) < due) continue;
    const used = walk.advance(buffer.subarray(0, length), false);
    buffer.copyWithin(0, used, length);
    length -= used;
    due = BLOCK + 2 * length;
    await subject.turn();
  }
  walk.advance(buffer.subarray(0, length), true);
}
