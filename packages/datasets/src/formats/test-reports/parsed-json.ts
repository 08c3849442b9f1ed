// For reports that are small enough to parse whole. Their shape is checked as they are read.
import { Cursor, END } from "../../json/cursor";
import type { Subject } from "../../subject";
import { Reading } from "../../text/reading";

export type Fields = Readonly<Record<string, unknown>>;

export class ParsedJson {
  private constructor(
    private readonly reading: Reading,
    private readonly what: string,
    private readonly value: unknown,
  ) {}

  /** `what` names the report, as in "an istanbul report". */
  static async read(subject: Subject, what: string): Promise<ParsedJson> {
    const bytes = await subject.input.document(what);
    const reading = new Reading(subject.account);
    const text = reading.decode(bytes);
    try {
      return new ParsedJson(reading, what, JSON.parse(text));
    } catch {
      // The cursor knows the line.
      const cursor = new Cursor(reading, false);
      reading.line = 1;
      cursor.load(bytes);
      cursor.skip();
      throw cursor.peek() === END
        ? reading.refusal("this is not valid JSON", 0)
        : cursor.unexpected("nothing after the object");
    }
  }

  get root(): Fields {
    return this.object(this.value, "the whole");
  }

  object(value: unknown, name: string): Fields {
    if (typeof value === "object" && value !== null && !Array.isArray(value))
      return value as Fields;
    throw this.misshapen(name, "an object");
  }

  array(value: unknown, name: string): readonly unknown[] {
    if (Array.isArray(value)) return value;
    throw this.misshapen(name, "an array");
  }

  /** Text, or a number as text. */
  text(value: unknown, name: string): string {
    if (typeof value === "string" || typeof value === "number") return String(value);
    throw this.misshapen(name, "text");
  }

  number(value: unknown, name: string): number {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw this.misshapen(name, "a number");
  }

  private misshapen(name: string, expected: string): Error {
    return this.reading.refusal(`in ${this.what}, ${name} must be ${expected}`);
  }
}
