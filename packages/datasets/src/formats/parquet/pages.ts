// The decoder trusts a page's header: it allocates what that declares, and a missing length can keep
// it looping. Source: PageHeader in parquet-format's parquet.thrift, whose fields go by number.
import type { AsyncBuffer, ColumnMetaData } from "hyparquet";
import type { Account } from "../../account";
import { MAX_DOCUMENT } from "../../limits";
import { missing } from "../../optional";

type Struct = Readonly<Record<string, unknown>>;

const DICTIONARY = 2;
const DATA_V2 = 3;

/** For each type of page: the field that holds its own header, and how many fields that must have. */
const OWN_HEADERS: ReadonlyMap<number, readonly [field: string, required: number]> = new Map([
  [0, ["field_5", 2]],
  [DICTIONARY, ["field_7", 1]],
  [DATA_V2, ["field_8", 6]],
]);

/** The first `count` fields of a struct, which are all counts. */
function countsIn(struct: unknown, count: number): number[] {
  const fields = Array.from(
    { length: count },
    (_, index) => (struct as Struct | undefined)?.[`field_${index + 1}`],
  );
  if (fields.every((field) => Number.isInteger(field) && (field as number) >= 0))
    return fields as number[];
  throw new Error("a page's header is incomplete");
}

/** Checks that a column chunk's pages stay within what the footer declares for it. */
export async function checkPages(
  file: AsyncBuffer,
  chunk: ColumnMetaData,
  account: Account,
): Promise<void> {
  const { deserializeTCompactProtocol } = await import("hyparquet/src/thrift.js").catch(
    missing("hyparquet", "Parquet", account),
  );
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const length = Number(chunk.total_compressed_size);
  const reader = { view: new DataView(await file.slice(start, start + length)), offset: 0 };
  // Some writers declare the compressed size in place of the other.
  let bytes = Math.max(Number(chunk.total_uncompressed_size), Math.min(MAX_DOCUMENT, 200 * length));
  let values = Number(chunk.num_values);
  const nested = chunk.path_in_schema.length > 1;
  while (values > 0 || (nested && reader.offset < length - 1)) {
    const page = deserializeTCompactProtocol(reader);
    const [type, size, packed] = countsIn(page, 3);
    const [field, required] = OWN_HEADERS.get(type) ?? ["none", 1];
    const [count, nulls] = countsIn((page as Struct)[field], required);
    bytes -= size;
    if (type !== DICTIONARY) values -= count;
    const fits = type === DICTIONARY ? count <= 8 * size : type !== DATA_V2 || nulls <= count;
    if (!(fits && reader.offset + packed <= length && bytes >= 0 && values >= 0))
      throw new Error("a page is larger than its column declares");
    reader.offset += packed;
  }
}
