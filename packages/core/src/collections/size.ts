/** Below this depth, what a value holds is not looked at. That also ends a cycle. */
const DEEPEST = 6;
/** So many members of a list stand for all of them. */
const SAMPLE = 4;
const WORD = 8;
const HEADER = 24;

function sizeOfList(list: readonly unknown[], depth: number): number {
  const step = Math.ceil(list.length / SAMPLE);
  let bytes = 0;
  for (let i = 0; i < list.length; i += step) {
    bytes += sizeOf(list[i], depth + 1) * Math.min(step, list.length - i);
  }
  return bytes;
}

/** Roughly the bytes that a value keeps alive. It is quick, and the same for equal values. */
export function sizeOf(value: unknown, depth: number = 0): number {
  if (typeof value === "string") return HEADER + value.length;
  if (typeof value !== "object" || value === null || depth > DEEPEST) return WORD;
  if (Array.isArray(value)) return HEADER + sizeOfList(value, depth);
  if (ArrayBuffer.isView(value)) return HEADER + value.byteLength;
  if (value instanceof Set || value instanceof Map) return HEADER * (1 + value.size);
  let bytes = HEADER;
  for (const key in value) bytes += sizeOf((value as Record<string, unknown>)[key], depth + 1);
  return bytes;
}
