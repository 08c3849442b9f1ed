// The SIMD kernels that compare many points with many facilities, in AssemblyScript. `Scanner`, in
// src/facility-location/nearest/scanner.ts, says what each name means. plain-scanner.ts beside it
// does the same arithmetic in the same order, so a change here needs the same change there.
//
// Four points meet a panel of eight facilities at a time, so the sums stay in eight registers and
// each load serves several of them.

// The layout, which is imported.
declare const words: usize;
declare const stride: usize;
declare const capacity: usize;
declare const limits: usize;
declare const counts: usize;
declare const distances: usize;
declare const places: usize;
declare const rows: usize;
declare const panels: usize;

/** Appends to a point's buffer those of four facilities whose bits are set in `lanes`. */
function append(point: usize, lanes: i32, place: i32, four: v128): void {
  // The 16 bytes at address 0 are left free for this.
  v128.store(0, four);
  let count = load<usize>(counts + 4 * point);
  for (; lanes !== 0; lanes &= lanes - 1, count++) {
    const at: usize = 4 * (point * capacity + count);
    store<f32>(distances + at, load<f32>(4 * ctz(lanes)));
    store<i32>(places + at, place + ctz(lanes));
  }
  store<usize>(counts + 4 * point, count);
}

function offer(point: usize, place: i32, front: v128, back: v128): void {
  const limit = v128.load32_splat(limits + 4 * point);
  const inFront = i32x4.bitmask(f32x4.lt(front, limit));
  const inBack = i32x4.bitmask(f32x4.lt(back, limit));
  if (inFront !== 0) append(point, inFront, place, front);
  if (inBack !== 0) append(point, inBack, place + 4, back);
}

function addSquare(sum: v128, a: v128, b: v128): v128 {
  const difference = f32x4.sub(a, b);
  return f32x4.add(sum, f32x4.mul(difference, difference));
}

export function scanFloats(points: usize, panelCount: usize, firstPlace: i32): void {
  const step = 4 * stride;
  for (let point: usize = 0; point < points; point += 4) {
    const row = rows + point * step;
    const rowEnd = row + 4 * words;
    for (let panel: usize = 0; panel < panelCount; panel++) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let e = a;
      let f = a;
      let g = a;
      let h = a;
      for (let at = row, from = panels + 8 * step * panel; at < rowEnd; at += 4, from += 32) {
        const front = v128.load(from);
        const back = v128.load(from, 16);
        let x = v128.load32_splat(at);
        a = addSquare(a, front, x);
        b = addSquare(b, back, x);
        x = v128.load32_splat(at + step);
        c = addSquare(c, front, x);
        d = addSquare(d, back, x);
        x = v128.load32_splat(at + 2 * step);
        e = addSquare(e, front, x);
        f = addSquare(f, back, x);
        x = v128.load32_splat(at + 3 * step);
        g = addSquare(g, front, x);
        h = addSquare(h, back, x);
      }
      const place = firstPlace + 8 * <i32>panel;
      offer(point, place, a, b);
      offer(point + 1, place, c, d);
      offer(point + 2, place, e, f);
      offer(point + 3, place, g, h);
    }
  }
}

/** |x|² + |y|² − 2x·y for a point and four facilities, from the addresses of their scales. */
function distance(products: v128, point: usize, facilities: usize): v128 {
  const scales = f32x4.mul(v128.load32_splat(point), v128.load(facilities));
  const squares = f32x4.add(v128.load32_splat(point, 4), v128.load(facilities, 32));
  return f32x4.sub(squares, f32x4.mul(scales, f32x4.convert_i32x4_s(products)));
}

export function scanIntegers(points: usize, panelCount: usize, firstPlace: i32): void {
  const step = 4 * stride;
  for (let point: usize = 0; point < points; point += 4) {
    const row = rows + point * step;
    const rowEnd = row + 4 * words;
    for (let panel: usize = 0; panel < panelCount; panel++) {
      let a = i32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let e = a;
      let f = a;
      let g = a;
      let h = a;
      let from = panels + 8 * step * panel;
      for (let at = row; at < rowEnd; at += 4, from += 32) {
        const front = v128.load(from);
        const back = v128.load(from, 16);
        let x = v128.load32_splat(at);
        a = i32x4.add(a, i32x4.dot_i16x8_s(front, x));
        b = i32x4.add(b, i32x4.dot_i16x8_s(back, x));
        x = v128.load32_splat(at + step);
        c = i32x4.add(c, i32x4.dot_i16x8_s(front, x));
        d = i32x4.add(d, i32x4.dot_i16x8_s(back, x));
        x = v128.load32_splat(at + 2 * step);
        e = i32x4.add(e, i32x4.dot_i16x8_s(front, x));
        f = i32x4.add(f, i32x4.dot_i16x8_s(back, x));
        x = v128.load32_splat(at + 3 * step);
        g = i32x4.add(g, i32x4.dot_i16x8_s(front, x));
        h = i32x4.add(h, i32x4.dot_i16x8_s(back, x));
      }
      const place = firstPlace + 8 * <i32>panel;
      let tail = rowEnd;
      offer(point, place, distance(a, tail, from), distance(b, tail, from + 16));
      tail += step;
      offer(point + 1, place, distance(c, tail, from), distance(d, tail, from + 16));
      tail += step;
      offer(point + 2, place, distance(e, tail, from), distance(f, tail, from + 16));
      tail += step;
      offer(point + 3, place, distance(g, tail, from), distance(h, tail, from + 16));
    }
  }
}
