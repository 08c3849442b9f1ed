import { grown } from "@subcover/core/internal";

/** Longer spellings are not kept. */
const LONGEST = 255;

/**
 * Remembers a number for each run of bytes, so that text which comes again needs no new string. It
 * is a hash table with linear probing, whose keys lie side by side in one array.
 */
export class SpelledNumbers {
  count: number = 0;
  /** For each slot: the hash, where the key starts in `keys` (0 if the slot is free), the number. */
  private slots: Int32Array = new Int32Array(3 << 4);
  private bits: number = 4;
  /** Each key's length, and then its bytes. */
  private keys: Uint8Array = new Uint8Array(64);
  private used: number = 1;
  /** The hash of the bytes that were last not found. */
  private missed: number = 0;

  /** The number of the bytes from `start` up to `end`; −1 if they have none. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const { slots, keys, bits } = this;
    const length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    for (let key; (key = slots[3 * slot + 1]) !== 0; slot = (slot + 1) & ((1 << bits) - 1)) {
      if (slots[3 * slot] !== hash || keys[key] !== length) continue;
      let same = 0;
      while (same < length && keys[key + 1 + same] === bytes[start + same]) same++;
      if (same === length) return slots[3 * slot + 2];
    }
    this.missed = hash;
    return -1;
  }

  /** Gives a number to the bytes that were last not found, unless they are too many. */
  keep(bytes: Uint8Array, start: number, end: number, number: number): void {
    if (end - start > LONGEST) return;
    const key = this.used;
    const keys = (this.keys = grown(this.keys, (this.used += 1 + end - start)));
    keys[key] = end - start;
    for (let at = start; at < end; at++) keys[key + 1 + at - start] = bytes[at];
    this.place(this.missed, key, number);
    if (++this.count > 1 << (this.bits - 1)) this.grow();
  }

  clear(): void {
    this.slots.fill(0);
    this.count = 0;
    this.used = 1;
  }

  private place(hash: number, key: number, number: number): void {
    const { slots, bits } = this;
    let slot = hash >>> (32 - bits);
    while (slots[3 * slot + 1] !== 0) slot = (slot + 1) & ((1 << bits) - 1);
    slots[3 * slot] = hash;
    slots[3 * slot + 1] = key;
    slots[3 * slot + 2] = number;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(3 << ++this.bits);
    for (let at = 0; at < old.length; at += 3)
      if (old[at + 1] !== 0) this.place(old[at], old[at + 1], old[at + 2]);
  }
}
