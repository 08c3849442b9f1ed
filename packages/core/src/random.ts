import { checkNumber } from "./runtime/checks";

/** A seeded stream of random numbers, the same on every platform. */
export interface Random {
  /** Uniform in [0, 1), in steps of 2⁻³². */
  next(): number;
  /** A uniform integer in [0, bound). */
  below(bound: number): number;
}

/** The avalanche step of MurmurHash3: a bijection on 32-bit integers. */
export function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** Chris Doty-Humphrey's SFC32 generator. */
class SmallFastCounter implements Random {
  private readonly state: Int32Array;

  constructor(seed: number, stream: number) {
    this.state = Int32Array.of(mix(seed | 0), mix(Math.floor(seed / 2 ** 32)), mix(stream), 1);
    for (let i = 0; i < 16; i++) this.next();
  }

  next(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const output = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + output;
    return (output >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }
}

export function checkSeed(seed: unknown): number {
  return checkNumber("seed", seed, "a whole number", Number.isSafeInteger);
}

/** Makes a generator. Different `stream` numbers give unrelated sequences for one seed. */
export function createRandom(seed: number, stream: number = 0): Random {
  return new SmallFastCounter(checkSeed(seed), stream);
}

/** Shuffles in place. */
export function shuffle<T>(list: { length: number; [index: number]: T }, random: Random): void {
  for (let i = list.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const held = list[i];
    list[i] = list[j];
    list[j] = held;
  }
}
