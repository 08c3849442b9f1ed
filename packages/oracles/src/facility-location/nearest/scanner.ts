import { simdMachine } from "../simd-kernels";
import { strideOf, wordsOf, type Coding } from "./codes";
import { plainScanner } from "./plain-scanner";
import { selectLowest } from "./select-lowest";

/** Facilities are laid out in panels of this many: all their first words, and so on. */
export const PANEL = 8;
/** The bytes of points, and of panels, that meet at a time. Both then stay in the processor's cache. */
const TILE_BYTES = 200_000;
const MOST_POINTS = 128;
const MOST_PANELS = 32;

/** Where the kernels find things: byte addresses in one buffer, and sizes in words. */
export interface ScanLayout {
  readonly words: number;
  readonly stride: number;
  /** The places in each point's buffer. */
  readonly capacity: number;
  /** For each point: the squared distance that a facility must be below, and its buffer's length. */
  readonly limits: number;
  readonly counts: number;
  /** The buffers: squared distances, and the facilities' places in the panels. */
  readonly distances: number;
  readonly places: number;
  readonly rows: number;
  readonly panels: number;
}

/** Appends to each point's buffer the facilities below its limit. `points` is a multiple of 4. */
export type Scan = (points: number, panelCount: number, firstPlace: number) => void;

/** A search for some points' nearest facilities. It is plain data, so another thread can do it. */
export interface NearestJob {
  readonly coding: Coding;
  /** The points' codes. */
  readonly rows: Int32Array;
  readonly panels: Int32Array;
  /** The panels to look at, as pairs of a first one and an end. The likeliest should come first. */
  readonly spans: readonly number[];
  readonly count: number;
}

/** `count` places for each point. Those that are not needed hold −1 and Infinity. */
export interface Nearest {
  readonly places: Int32Array;
  readonly distances: Float32Array;
}

/** Keeps the nearest of a stream of facilities, by halving each point's buffer when it has doubled. */
class Scanner {
  private readonly tilePoints: number;
  private readonly tilePanels: number;
  private readonly layout: ScanLayout;
  private readonly scan: Scan;
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;

  /** @param most - The highest `count` of a job. */
  constructor(
    readonly coding: Coding,
    readonly most: number,
  ) {
    const stride = strideOf(coding);
    const fitting = (points: number): number => Math.ceil(TILE_BYTES / (4 * stride * points));
    const points = (this.tilePoints = Math.min(MOST_POINTS, 4 * Math.max(8, fitting(4))));
    this.tilePanels = Math.min(MOST_PANELS, fitting(PANEL));
    const capacity = 2 * most + PANEL * this.tilePanels;
    const limits = 64;
    const counts = limits + 4 * points;
    const distances = counts + 4 * points;
    const places = distances + 4 * points * capacity;
    const rows = places + 4 * points * capacity;
    const panels = rows + 4 * points * stride;
    const words = wordsOf(coding);
    this.layout = { words, stride, capacity, limits, counts, distances, places, rows, panels };
    const bytes = panels + 4 * PANEL * this.tilePanels * stride;
    const { kernels, buffer } =
      simdMachine<Record<"scanFloats" | "scanIntegers", Scan>>("nearest", this.layout, bytes) ??
      plainScanner(this.layout, bytes);
    this.scan = coding.integers ? kernels.scanIntegers : kernels.scanFloats;
    this.integers = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
  }

  perform(job: NearestJob): Nearest {
    const { layout, integers, floats, tilePoints } = this;
    const { count, rows } = job;
    const size = rows.length / layout.stride;
    const places = new Int32Array(size * count).fill(-1);
    const distances = new Float32Array(size * count).fill(Infinity);
    for (let first = 0; first < size; first += tilePoints) {
      const points = Math.min(tilePoints, size - first);
      const tile = rows.subarray(first * layout.stride, (first + points) * layout.stride);
      integers.set(tile, layout.rows >> 2);
      this.search(job, points);
      for (let point = 0; point < points; point++) {
        const from = point * layout.capacity;
        const to = (first + point) * count;
        for (let k = 0, found = integers[(layout.counts >> 2) + point]; k < found; k++) {
          places[to + k] = integers[(layout.places >> 2) + from + k];
          distances[to + k] = floats[(layout.distances >> 2) + from + k];
        }
      }
    }
    return { places, distances };
  }

  private search({ panels, spans, count }: NearestJob, points: number): void {
    const { layout, integers, floats, tilePoints, tilePanels } = this;
    const limits = layout.limits >> 2;
    floats.fill(Infinity, limits, limits + points);
    // The rows that round the points up to a multiple of 4 take nothing.
    floats.fill(-Infinity, limits + points, limits + tilePoints);
    integers.fill(0, layout.counts >> 2, (layout.counts >> 2) + tilePoints);
    const panelWords = PANEL * layout.stride;
    let seen = 0;
    for (let span = 0; span < spans.length; span += 2) {
      for (let panel = spans[span]; panel < spans[span + 1];) {
        // The first steps are short, since the limits are loose until some facilities have been seen.
        const wanted = Math.max(Math.ceil((2 * count) / PANEL), 2 * seen);
        const step = Math.min(wanted, tilePanels, spans[span + 1] - panel);
        const tile = panels.subarray(panel * panelWords, (panel + step) * panelWords);
        integers.set(tile, layout.panels >> 2);
        this.scan((points + 3) & ~3, step, PANEL * panel);
        this.trim(points, 2 * count, count);
        panel += step;
        seen += step;
      }
    }
    this.trim(points, count + 1, count);
  }

  /** Cuts each buffer that holds `full` or more down to its `count` nearest. */
  private trim(points: number, full: number, count: number): void {
    const { layout, integers, floats } = this;
    const distances = floats.subarray(layout.distances >> 2);
    const places = integers.subarray(layout.places >> 2);
    for (let point = 0; point < points; point++) {
      const held = integers[(layout.counts >> 2) + point];
      if (held < full) continue;
      const start = point * layout.capacity;
      const limit = selectLowest(distances, places, start, start + held, count);
      floats[(layout.limits >> 2) + point] = limit;
      integers[(layout.counts >> 2) + point] = count;
    }
  }
}

/** The last scanner used for floats and for integers. Each takes about a megabyte. */
const scanners: (Scanner | undefined)[] = [];

export function performNearest(job: NearestJob): Nearest {
  const { coding, count } = job;
  let scanner = scanners[+coding.integers];
  if (scanner?.coding.dimensions !== coding.dimensions || scanner.most < count) {
    scanner = scanners[+coding.integers] = new Scanner(coding, count);
  }
  return scanner.perform(job);
}
