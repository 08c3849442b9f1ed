import type { Reading } from "./reading";
import { SpelledNumbers } from "./spelled-numbers";

/** Longer texts go through the decoder. */
const SHORT = 64;
/** The cache starts afresh when it holds this many strings. */
const MOST_SHARED = 2 ** 16;

/** One reused array for each short length. */
const codes: number[][] = [];

/** The bytes as a fresh string, or undefined unless they are few and all ASCII. */
export function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  const length = end - start;
  if (length > SHORT) return undefined;
  const units = (codes[length] ??= Array.from({ length }, () => 0));
  for (let i = 0; i < length; i++) if ((units[i] = bytes[start + i]) > 127) return undefined;
  return String.fromCharCode.apply(null, units);
}

/** Makes strings from bytes. None is a slice of a larger string, so none keeps one alive. */
export class Spellings {
  /** Recent strings and the place of each: a cache of bounded size, whatever the stream's length. */
  private readonly recent: string[] = [];
  private readonly places: SpelledNumbers = new SpelledNumbers();

  constructor(private readonly reading: Reading) {}

  fresh(bytes: Uint8Array, start: number, end: number): string {
    return shortAscii(bytes, start, end) ?? this.reading.decode(bytes.subarray(start, end));
  }

  /** For text that repeats: usually gives the same string as last time. */
  shared(bytes: Uint8Array, start: number, end: number): string {
    const { places, recent } = this;
    const place = places.find(bytes, start, end);
    if (place >= 0) return recent[place];
    if (places.count === MOST_SHARED) places.clear();
    const { count } = places;
    places.keep(bytes, start, end, count);
    return (recent[count] = this.fresh(bytes, start, end));
  }
}
