// Parquet through hyparquet, one row group at a time. Source: parquet-format's parquet.thrift.
// The decoder allocates what the file declares, so each declaration is checked first.
import { SubcoverError } from "@subcover/core";
import { show } from "@subcover/core/internal";
import type { AsyncBuffer, ColumnMetaData, Compressors, RowGroup, SchemaTree } from "hyparquet";
import { counted, type Account } from "../../account";
import { mebibytes } from "../../limits";
import { missing } from "../../optional";
import type { Subject } from "../../subject";
import type { Cell, Grid } from "../../table/grid";
import { Reading } from "../../text/reading";
import { quoted } from "../../unused";
import { cellOf, fitsTable } from "./cells";
import { checkPages } from "./pages";

/** Bytes and values in one row group, after decompression. */
const MAX_GROUP_BYTES = 2 ** 30;
const MAX_GROUP_VALUES = 2 ** 27;
const MAX_GROUP_ROWS = 2 ** 24;
/** About how many values a batch of rows holds. */
const BATCH_VALUES = 2 ** 14;

interface Layout {
  readonly columns: string[];
  readonly groups: readonly { readonly group: RowGroup; readonly chunks: ColumnMetaData[] }[];
  readonly unfit: readonly string[];
}

/** Runs the decoder, whose errors all mean that the file is at fault. */
async function decoding<T>({ account, options }: Subject, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof SubcoverError || options.signal?.aborted) throw error;
    throw account.refusal(
      `the Parquet file is damaged, cut short or encrypted: ${show((error as Error).message)}`,
    );
  }
}

async function bufferOf({ input }: Subject): Promise<AsyncBuffer> {
  const file = await input.random();
  return {
    byteLength: file.size,
    async slice(start, end = file.size) {
      if (!(start >= 0 && start <= end && end <= file.size))
        throw new Error("a part lies outside the file");
      return new Uint8Array(await file.read(start, end)).buffer;
    },
  };
}

/** hyparquet undoes Snappy by itself. The others are given their output, so that it cannot grow. */
async function compressorsFor(
  chunks: readonly ColumnMetaData[],
  account: Account,
): Promise<Compressors> {
  const codec = chunks.find(({ codec }) => codec !== "SNAPPY" && codec !== "UNCOMPRESSED")?.codec;
  if (codec === undefined) return {};
  const { compressors, decompressZstd } = await import("hyparquet-compressors").catch(
    missing("hyparquet-compressors", `Parquet that is compressed with ${codec}`, account),
  );
  return {
    ...compressors,
    SNAPPY: undefined,
    ZSTD: (bytes, length) => decompressZstd(bytes, new Uint8Array(length)),
  };
}

function total(
  chunks: readonly ColumnMetaData[],
  field: "num_values" | "total_uncompressed_size" | "total_compressed_size",
): number {
  return chunks.reduce((sum, chunk) => sum + Math.abs(Number(chunk[field])), 0);
}

function checkSize(group: RowGroup, chunks: readonly ColumnMetaData[], account: Account): void {
  const bytes = Math.max(
    total(chunks, "total_uncompressed_size"),
    total(chunks, "total_compressed_size"),
  );
  if (
    bytes <= MAX_GROUP_BYTES &&
    total(chunks, "num_values") <= MAX_GROUP_VALUES &&
    group.num_rows <= MAX_GROUP_ROWS
  )
    return;
  const limits = `${mebibytes(MAX_GROUP_BYTES)}, ${counted(MAX_GROUP_ROWS, "row")} or ${counted(MAX_GROUP_VALUES, "value")}`;
  throw new Reading(account).overLimit(
    `a row group expands past the limit of ${limits}; write the file with smaller row groups`,
  );
}

/** The columns that are read, each row group with their chunks alone, and the columns that are not. */
function layoutOf({ children }: SchemaTree, rowGroups: readonly RowGroup[]): Layout {
  const kept = children.filter(fitsTable);
  const pathOf = (node: SchemaTree): string =>
    node.children.length > 0 ? pathOf(node.children[0]) : JSON.stringify(node.path);
  const paths = kept.map(pathOf);
  const groups = rowGroups.map((group) => {
    const byPath = new Map(
      group.columns.map((column) => [JSON.stringify(column.meta_data?.path_in_schema), column]),
    );
    const columns = paths.flatMap((path) => byPath.get(path) ?? []);
    if (new Set(columns).size < paths.length)
      throw new Error("a row group lacks a column, or two have one name");
    return {
      group: { ...group, columns },
      chunks: columns.flatMap(({ meta_data: chunk }) => chunk ?? []),
    };
  });
  const namesOf = (nodes: readonly SchemaTree[]): string[] =>
    nodes.map(({ element }) => String(element.name));
  return {
    columns: namesOf(kept),
    groups,
    unfit: namesOf(children.filter((child) => !fitsTable(child))),
  };
}

export async function readParquet(subject: Subject): Promise<Grid> {
  const { account } = subject;
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import("hyparquet").catch(
    missing("hyparquet", "Parquet", account),
  );
  const file = await bufferOf(subject);
  const metadata = await decoding(subject, () => parquetMetadataAsync(file));
  const { columns, unfit, groups } = await decoding(subject, () =>
    Promise.resolve(layoutOf(parquetSchema(metadata), metadata.row_groups)),
  );
  if (columns.length === 0) throw account.refusal("no column holds plain values or lists of them");
  if (unfit.length > 0)
    account.note(
      `Not read, as they hold neither plain values nor lists of them: ${quoted(unfit)}.`,
    );
  for (const { group, chunks } of groups) checkSize(group, chunks, account);
  const compressors = await compressorsFor(
    groups.flatMap(({ chunks }) => chunks),
    account,
  );

  async function readGroup(
    group: RowGroup,
    chunks: readonly ColumnMetaData[],
  ): Promise<unknown[][]> {
    for (const chunk of chunks) await checkPages(file, chunk, account);
    let rows: unknown[][] = [];
    const alone = { ...metadata, row_groups: [group], num_rows: group.num_rows };
    await parquetRead({
      file,
      metadata: alone,
      columns,
      compressors,
      onComplete: (read: unknown[][]) => void (rows = read),
    });
    if (rows.length !== Number(group.num_rows))
      throw new Error("a row group lacks some of its rows");
    return rows;
  }

  return {
    // pandas stores an index without a name under this one, and leaves its header empty in CSV.
    names: columns.map((name) => (name === "__index_level_0__" ? "" : name)),
    async *batches(): AsyncGenerator<Cell[][]> {
      for (const { group, chunks } of groups) {
        const rows = await decoding(subject, () => readGroup(group, chunks));
        const length = Math.ceil((BATCH_VALUES * rows.length) / (1 + total(chunks, "num_values")));
        for (let at = 0; at < rows.length; at += length) {
          await subject.turn();
          yield rows.slice(at, at + length).map((row) => row.map(cellOf));
        }
      }
    },
  };
}
