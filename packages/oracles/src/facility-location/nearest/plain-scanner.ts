import type { Scan, ScanLayout } from "./scanner";

// This file repeats assembly/nearest.ts, rounding to 32 bits wherever that does, so that a result
// found with the one verifies exactly with the other.

/** The squared distance between the point and the facility whose first words have these indexes. */
type Distance = (point: number, facility: number) => number;

/** The kernels in plain JavaScript, for where WebAssembly SIMD is not to be had. */
export function plainScanner(
  layout: ScanLayout,
  bytes: number,
): { kernels: Record<"scanFloats" | "scanIntegers", Scan>; buffer: ArrayBuffer } {
  const { words, stride, capacity } = layout;
  const buffer = new ArrayBuffer(bytes);
  const floats = new Float32Array(buffer);
  const integers = new Int32Array(buffer);

  const ofFloats: Distance = (point, facility) => {
    let sum = 0;
    for (let k = 0; k < words; k++) {
      const difference = Math.fround(floats[facility + 8 * k] - floats[point + k]);
      sum = Math.fround(sum + Math.fround(difference * difference));
    }
    return sum;
  };

  const ofIntegers: Distance = (point, facility) => {
    let product = 0;
    for (let k = 0; k < words; k++) {
      const a = integers[point + k];
      const b = integers[facility + 8 * k];
      product += (a >> 16) * (b >> 16) + ((a << 16) >> 16) * ((b << 16) >> 16);
    }
    const scales = Math.fround(floats[point + words] * floats[facility + 8 * words]);
    const squares = Math.fround(floats[point + words + 1] + floats[facility + 8 * words + 8]);
    return Math.fround(squares - Math.fround(scales * Math.fround(product)));
  };

  function scanBy(distanceOf: Distance): Scan {
    return (points, panelCount, firstPlace) => {
      for (let point = 0; point < points; point++) {
        const limit = floats[(layout.limits >> 2) + point];
        for (let place = 0; place < 8 * panelCount; place++) {
          const facility = (layout.panels >> 2) + (place & ~7) * stride + (place & 7);
          const distance = distanceOf((layout.rows >> 2) + point * stride, facility);
          if (!(distance < limit)) continue;
          const at = point * capacity + integers[(layout.counts >> 2) + point]++;
          floats[(layout.distances >> 2) + at] = distance;
          integers[(layout.places >> 2) + at] = firstPlace + place;
        }
      }
    };
  }
  return { kernels: { scanFloats: scanBy(ofFloats), scanIntegers: scanBy(ofIntegers) }, buffer };
}
