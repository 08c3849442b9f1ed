// A zip archive, read from its central directory so that sizes are known before anything expands.
// Source: PKWARE's APPNOTE, sections 4.3 and 4.5.3. fflate does the inflating.
import { show } from "@subcover/core/internal";
import type { Inflate as Inflater } from "fflate";
import { mebibytes } from "../../limits";
import { missing } from "../../optional";
import type { Subject } from "../../subject";
import type { Bytes } from "../../text/origin";
import { Reading } from "../../text/reading";
import { MAX_XML, type XmlPart } from "../../xml/scan";

/** Sheets shrink by 5 to 30 times. All that is read may expand by this ratio, plus `SLACK` bytes. */
const MAX_RATIO = 200;
const SLACK = 2 ** 24;
/** Compressed bytes that are inflated at once. They give at most 1,032 times as many. */
const STEP = 2 ** 13;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
  readonly size: number;
  readonly packed: number;
  readonly offset: number;
}

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The size, packed size and offset of the directory's entry at `at`. */
function extent(view: DataView, at: number): number[] {
  const fields = [24, 20, 42].map((offset) => view.getUint32(at + offset, true));
  if (!fields.includes(IN_ZIP64)) return fields;
  let extra = at + 46 + view.getUint16(at + 28, true);
  while (view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  extra -= 4;
  return fields.map((field) =>
    field === IN_ZIP64 ? Number(view.getBigUint64((extra += 8), true)) : field,
  );
}

/** The entries by their names in lower case. Throws a RangeError if the directory is broken. */
function readDirectory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== 0x06054b50) end--;
  let at = view.getUint32(end + 16, true);
  if (at === IN_ZIP64)
    at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
  const entries = new Map<string, Entry>();
  const decoder = new TextDecoder();
  while (view.getUint32(at, true) === 0x02014b50) {
    const short = (offset: number): number => view.getUint16(at + offset, true);
    const name = decoder.decode(bytes.subarray(at + 46, at + 46 + short(28)));
    const [size, packed, header] = extent(view, at);
    entries.set(name.toLowerCase().replaceAll("\\", "/"), {
      method: short(10),
      encrypted: (short(8) & 1) === 1,
      crc: view.getUint32(at + 16, true),
      size,
      packed,
      offset: header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true),
    });
    at += 46 + short(28) + short(30) + short(32);
  }
  return entries;
}

export class Archive {
  /** The bytes that the parts asked for so far expand to. */
  private expanded: number = 0;

  private constructor(
    private readonly subject: Subject,
    private readonly bytes: Uint8Array,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly Inflate: typeof Inflater,
  ) {}

  static async open(subject: Subject): Promise<Archive> {
    const { Inflate } = await import("fflate").catch(
      missing("fflate", "a workbook", subject.account, "fflate saxes"),
    );
    const bytes = await subject.input.document("a workbook");
    try {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      return new Archive(subject, bytes, readDirectory(bytes, view), Inflate);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw subject.account.refusal("this is no whole .xlsx workbook: it is damaged or cut short");
    }
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  part(name: string): XmlPart {
    const { account } = this.subject;
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw account.refusal(`the workbook lacks its part ${show(name)}`);
    if (entry.encrypted || (entry.method !== 0 && entry.method !== 8)) {
      throw account.refusal(
        "the workbook is encrypted, or packed in an unusual way; save it again",
      );
    }
    this.expanded += entry.size;
    if (entry.size > MAX_XML || this.expanded > SLACK + MAX_RATIO * this.bytes.length) {
      const limit = `${MAX_RATIO} times its size, and ${mebibytes(MAX_XML)} for one part`;
      throw new Reading(account).overLimit(`the workbook expands past the limit of ${limit}`);
    }
    return { name, bytes: this.contents(name, entry) };
  }

  private async *contents(name: string, entry: Entry): Bytes {
    const { account } = this.subject;
    const { Inflate } = this;
    const damaged = (how: string): Error =>
      account.refusal(`the workbook is damaged: ${show(name)} ${how}`);
    const packed = this.bytes.subarray(entry.offset, entry.offset + entry.packed);
    const chunks: Uint8Array[] = [];
    const inflate = new Inflate((chunk) => chunks.push(chunk));
    let size = 0;
    let crc = 0;
    for (let at = 0; at < packed.length; at += STEP) {
      const piece = packed.subarray(at, at + STEP);
      try {
        if (entry.method === 0) chunks.push(piece);
        else inflate.push(piece, at + STEP >= packed.length);
      } catch {
        throw damaged("cannot be unpacked");
      }
      for (const chunk of chunks.splice(0)) {
        if ((size += chunk.length) > entry.size) throw damaged("expands past its declared size");
        crc = crc32(chunk, crc);
        yield chunk;
      }
      await this.subject.turn();
    }
    if (size !== entry.size || crc !== entry.crc) throw damaged("fails its checksum");
  }
}
