// The SIMD kernels of facility location, in AssemblyScript. `Kernels` and `Layout`, in
// src/facility-location/kernels.ts, say what each name means. plain-kernels.ts beside it does the
// same arithmetic in the same order, so a change here needs the same change there.

// The layout, which is imported. `WIDTH` is a constant: the file is compiled once for each width.
declare const reference: usize;
declare const point: usize;
declare const dimensions: usize;
declare const decay: i32;
declare const length: usize;
declare const best: usize;
declare const second: usize;
declare const list: usize;

const GAUSSIAN = 1;
const LINEAR = 2;
const NARROW = WIDTH === 2;
const ONE: f32 = NARROW ? 65535 : 16777216;
/** 2⁻²⁰. Lower cosines are rounding errors. */
const LEAST_COSINE: f32 = 1.0 / 1048576;
/** The bytes of one coordinate of a block of 16 reference points. */
const BLOCK: usize = 64;

function squared(coordinate: v128, address: usize): v128 {
  const difference = f32x4.sub(v128.load(address), coordinate);
  return f32x4.mul(difference, difference);
}

function oneMinus(distances: v128): v128 {
  const cosines = f32x4.sub(f32x4.splat(1), distances);
  return v128.and(cosines, f32x4.ge(cosines, f32x4.splat(LEAST_COSINE)));
}

function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** 2 to the power −distance: a whole power of 2, times the Taylor series of the rest. */
function halved(distances: v128): v128 {
  const exponent = f32x4.pmin(distances, f32x4.splat(30));
  const rounded = f32x4.nearest(exponent);
  const rest = f32x4.mul(f32x4.sub(rounded, exponent), f32x4.splat(Mathf.LN2));
  let series = f32x4.splat(<f32>(1.0 / 5040));
  series = horner(series, rest, <f32>(1.0 / 720));
  series = horner(series, rest, <f32>(1.0 / 120));
  series = horner(series, rest, <f32>(1.0 / 24));
  series = horner(series, rest, <f32>(1.0 / 6));
  series = horner(series, rest, 0.5);
  series = horner(series, rest, 1);
  series = horner(series, rest, 1);
  const power = i32x4.sub(i32x4.splat(127), i32x4.trunc_sat_f32x4_s(rounded));
  return f32x4.mul(series, i32x4.shl(power, 23));
}

/** Writes the similarities of four squared distances to four places of a row. */
function storeFour(address: usize, distances: v128): void {
  if (decay === LINEAR) distances = f32x4.sqrt(distances);
  const shares = decay === GAUSSIAN ? halved(distances) : oneMinus(distances);
  const four = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(shares, f32x4.splat(ONE))));
  if (NARROW) v128.store64_lane(address, i16x8.narrow_i32x4_u(four, four), 0);
  else v128.store(address, four);
}

export function similarities(row: usize): void {
  const pointEnd = point + 4 * dimensions;
  let address = reference;
  for (const rowEnd = row + WIDTH * length; row < rowEnd; row += 16 * WIDTH) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = point; at < pointEnd; at += 4, address += BLOCK) {
      const coordinate = v128.load32_splat(at);
      a = f32x4.add(a, squared(coordinate, address));
      b = f32x4.add(b, squared(coordinate, address + 16));
      c = f32x4.add(c, squared(coordinate, address + 32));
      d = f32x4.add(d, squared(coordinate, address + 48));
    }
    storeFour(row, a);
    storeFour(row + 4 * WIDTH, b);
    storeFour(row + 8 * WIDTH, c);
    storeFour(row + 12 * WIDTH, d);
  }
}

export function similaritiesAt(row: usize, count: usize): void {
  const pointEnd = point + 4 * dimensions;
  for (let i: usize = 0; i < count; i++) {
    // The four points that share a vector with the listed one cost no more than it does.
    const index = load<usize>(list + 4 * i) & ~3;
    let address = reference + (index >> 4) * dimensions * BLOCK + 4 * (index & 15);
    let sum = f32x4.splat(0);
    for (let at = point; at < pointEnd; at += 4, address += BLOCK) {
      sum = f32x4.add(sum, squared(v128.load32_splat(at), address));
    }
    storeFour(row + WIDTH * index, sum);
  }
}

function higher(a: v128, b: v128): v128 {
  return NARROW ? i16x8.max_u(a, b) : i32x4.max_s(a, b);
}

function lower(a: v128, b: v128): v128 {
  return NARROW ? i16x8.min_u(a, b) : i32x4.min_s(a, b);
}

/** What 16 bytes of one row have above those of another, as four 32-bit sums. */
function above(row: usize, floor: usize): v128 {
  const offered = v128.load(row);
  const held = v128.load(floor);
  if (NARROW) return i32x4.extadd_pairwise_i16x8_u(i16x8.sub_sat_u(offered, held));
  return i32x4.sub(higher(offered, held), held);
}

export function excess(row: usize, floor: usize): f64 {
  const rowEnd = row + WIDTH * length;
  let total = i64x2.splat(0);
  while (row < rowEnd) {
    // A lane can hold 255 wide similarities; it gets 128 before it is emptied.
    const stop = min(row + 128 * 16, rowEnd);
    let sum = i32x4.splat(0);
    for (; row < stop; row += 64, floor += 64) {
      const front = i32x4.add(above(row, floor), above(row + 16, floor + 16));
      const back = i32x4.add(above(row + 32, floor + 32), above(row + 48, floor + 48));
      sum = i32x4.add(sum, i32x4.add(front, back));
    }
    total = i64x2.add(total, i64x2.extend_low_i32x4_u(sum));
    total = i64x2.add(total, i64x2.extend_high_i32x4_u(sum));
  }
  return <f64>(i64x2.extract_lane(total, 0) + i64x2.extract_lane(total, 1));
}

export function raise(row: usize): void {
  for (let at: usize = 0; at < length * WIDTH; at += 16) {
    const offered = v128.load(row + at);
    const held = v128.load(best + at);
    v128.store(best + at, higher(held, offered));
    v128.store(second + at, higher(v128.load(second + at), lower(held, offered)));
  }
}

function loadOne(address: usize): i32 {
  return NARROW ? <i32>load<u16>(address) : load<i32>(address);
}

function storeOne(address: usize, similarity: i32): void {
  if (NARROW) store<u16>(address, similarity);
  else store<i32>(address, similarity);
}

export function raiseAt(row: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const at: usize = load<usize>(list + 4 * i) * WIDTH;
    const offered = loadOne(row + at);
    const held = loadOne(best + at);
    storeOne(best + at, max(held, offered));
    storeOne(second + at, max(loadOne(second + at), min(held, offered)));
  }
}

/** One bit for each of the similarities in 16 bytes, set if it is above 0 and not below the floor. */
function contending(row: usize, floor: usize): i32 {
  const offered = v128.load(row);
  const least = higher(v128.load(floor), NARROW ? i16x8.splat(1) : i32x4.splat(1));
  if (NARROW) return i16x8.bitmask(i16x8.ge_u(offered, least));
  return i32x4.bitmask(i32x4.ge_s(offered, least));
}

export function contenders(row: usize): usize {
  let count: usize = 0;
  for (let index: usize = 0; index < length; index += 16 / WIDTH) {
    const at: usize = index * WIDTH;
    for (let lanes = contending(row + at, second + at); lanes !== 0; lanes &= lanes - 1) {
      store<usize>(list + 4 * count++, index + ctz(lanes));
    }
  }
  return count;
}
