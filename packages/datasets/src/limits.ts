const MIB = 2 ** 20;

/** Bytes in one line, in one entry of a JSON array, or in one row of an array of vectors. */
export const MAX_LINE = 32 * MIB;
/** Bytes in an input that must be held as it is: a JSON object, or a column-major array. */
export const MAX_DOCUMENT = 256 * MIB;
/** Bytes in an array or object that a JSON record carries besides its id, cost and items. */
export const MAX_FIELD = 8 * MIB;
/** Levels of JSON within one element. */
export const MAX_DEPTH = 100;
/** Lines in one quoted row of a table. */
export const MAX_ROW_LINES = 1000;
/** Characters in one quoted row of a table that spans lines. */
export const MAX_ROW_LENGTH = MIB;
/** Columns in a table, and dimensions of a vector. */
export const MAX_COLUMNS = 2 ** 20;
/** Ids in a table of costs or weights: all that a `Map` holds. */
export const MAX_IDS = 2 ** 24;
/** Numbers in a range of items: enough for all of Unicode. */
export const MAX_RANGE = 2 ** 21;
/** Any count in a header. */
export const MAX_COUNT = 999_999_999;

/** How many vertices or elements a header may bring into being, given the entries that follow. */
export function mostDeclared(entries: number): number {
  return 2 ** 22 + 4 * entries;
}

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
