// XML as a stream of tags, through saxes. It fetches nothing and expands only the five entities of
// XML itself, so the text is never longer than the bytes.
import { show } from "@subcover/core/internal";
import { MAX_DEPTH, MAX_LINE, mebibytes } from "../limits";
import { missing } from "../optional";
import type { Subject } from "../subject";
import { UTF8 } from "../text/encoding";
import type { Bytes } from "../text/origin";
import type { Reading } from "../text/reading";

/** Bytes in one XML document, after decompression. */
export const MAX_XML = 2 ** 31;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** What to do with a document. Names of elements come without their prefix. */
export interface XmlVisitor {
  /** The elements that hold the data. One must start within every `MAX_LINE` bytes. */
  readonly records: readonly string[];
  open?(name: string, attributes: Attributes, parent: string | undefined): void;
  /** `text` is what stands between the last tag and this one. */
  close?(name: string, text: string): void;
  /** True once the rest is of no interest. */
  done?(): boolean;
}

/** A document within an archive. */
export interface XmlPart {
  readonly name: string;
  readonly bytes: Bytes;
}

/** The input is UTF-8 by now, unless only its XML declaration tells its encoding. */
function declaredEncoding({ input, options }: Subject): string {
  if (input.encoding !== UTF8 || options.encoding !== undefined) return UTF8;
  const start = new TextDecoder().decode(input.head.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1];
  return label === undefined || /^utf-?(8|16)/i.test(label) ? UTF8 : label;
}

/** Gives each chunk's text, and then the rest when called with none. */
function decoderFor(
  encoding: string,
  refusal: (message: string) => Error,
): (chunk?: Uint8Array) => string {
  let decoder: TextDecoder | undefined;
  return (chunk) => {
    try {
      decoder ??= new TextDecoder(encoding, { fatal: true });
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw refusal(`the text is not valid in the encoding ${show(encoding)}; see \`encoding\``);
    }
  };
}

/** Reads the input, or a part of it, as XML. For the input, `reading.line` follows the tags. */
export async function scanXml(
  subject: Subject,
  reading: Reading,
  visitor: XmlVisitor,
  part?: XmlPart,
): Promise<void> {
  const { SaxesParser } = await import("saxes").catch(missing("saxes", "XML", subject.account));
  const parser = new SaxesParser();
  const place = part ? `in ${show(part.name)}, ` : "";
  const refusal = (message: string): Error =>
    reading.refusal(place + message, part ? 0 : parser.line);
  const overLimit = (message: string): Error =>
    reading.overLimit(place + message, part ? 0 : parser.line);
  const path: string[] = [];
  let text = "";
  let total = 0;
  let lastRecord = 0;
  parser.on("error", ({ message }) => {
    // Test runners leave terminal colours in the output that they capture, and editors blank lines at the top.
    if (
      /disallowed character\.$|declaration must be at the start|must appear at the start/.test(
        message,
      )
    )
      return;
    throw refusal(`the XML is malformed: ${show(message.replace(/^\d+:\d+: |\.$/g, ""))}`);
  });
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY"))
      throw refusal(
        "the XML declares entities, which are never expanded or fetched; save it without them",
      );
  });
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    if (path.length >= MAX_DEPTH)
      throw overLimit(`the XML is nested deeper than the limit of ${MAX_DEPTH} levels`);
    if (visitor.records.includes(name)) lastRecord = total;
    if (!part) reading.line = parser.line;
    visitor.open?.(name, tag.attributes, path[path.length - 1]);
    path.push(name);
    text = "";
  });
  parser.on("closetag", () => {
    const name = path.pop() ?? "";
    visitor.close?.(name, text);
    text = "";
  });
  for (const event of ["text", "cdata"] as const) parser.on(event, (piece) => void (text += piece));
  const decode = decoderFor(part ? UTF8 : declaredEncoding(subject), refusal);
  for await (const chunk of part?.bytes ?? subject.input.bytes()) {
    total += chunk.length;
    if (total > MAX_XML)
      throw overLimit(`the XML is longer than the limit of ${mebibytes(MAX_XML)}`);
    parser.write(decode(chunk));
    if (visitor.done?.()) return;
    if (total - lastRecord > MAX_LINE) {
      throw overLimit(
        `the XML goes on past the limit of ${mebibytes(MAX_LINE)} without a new <${visitor.records[0]}>`,
      );
    }
    await subject.turn();
  }
  parser.write(decode()).close();
}

/** A copy of a parser's string, which as a slice would keep its whole chunk alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
}
