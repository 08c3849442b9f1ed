import { range, type Codes } from "./codes";
import { Panels } from "./panels";
import { PANEL, performNearest, type Nearest, type NearestJob } from "./scanner";

/** Other threads, which do jobs as `performNearest` does. */
export interface NearestThreads {
  readonly count: number;
  run(job: NearestJob): Promise<Nearest>;
}

/** Some points, and where to look for their nearest facilities. */
export interface Query {
  /** Indexes into the points' codes. */
  readonly points: Int32Array;
  readonly panels: Panels;
  /** Default: every panel. */
  readonly spans?: readonly number[];
}

/** Takes `count` facilities, by their indexes in their codes, for each of some points of a query. */
export type Receiver = (points: Int32Array, nearest: Nearest, query: Query) => void;

/** A job compares about this many words, in 30 to 60 ms, and has at least this many points. */
const JOB_WORDS = 5e8;
const FEWEST_POINTS = 32;
/** Less work than this is done before a thread has started. */
const LOCAL_WORDS = 2e7;
/** What a comparison, a place in the answer and the copying of a word cost besides, in words. */
const OVERHEAD = { comparison: 4, place: 400, copy: 16 };
/** The words that are prepared between two pauses. */
const SLICE_WORDS = 1e6;

export function jobOf(codes: Codes, query: Query, count: number): NearestJob {
  const { points, panels, spans = [0, panels.count] } = query;
  return { coding: codes.coding, rows: codes.gather(points), panels: panels.words, spans, count };
}

function wordsForPoint({ stride }: Codes, { panels, spans }: Query, count: number): number {
  const length = spans?.reduce((sum, end, i) => sum + (i % 2 ? end : -end), 0) ?? panels.count;
  const comparisons = PANEL * length * (stride + OVERHEAD.comparison);
  return comparisons + OVERHEAD.place * count + OVERHEAD.copy * stride;
}

/** Runs searches for nearest facilities in short jobs, here or on threads. The answers are the same. */
export class Finder {
  /** True once `pause` has said to end. What is asked for after that is left undone. */
  ended: boolean = false;

  constructor(
    private readonly pause: () => Promise<boolean>,
    private readonly threads?: NearestThreads,
  ) {}

  /** Does work on `size` items of so many words each, a slice at a time. */
  async inSlices(
    size: number,
    words: number,
    work: (start: number, end: number) => void,
  ): Promise<void> {
    const step = Math.ceil(SLICE_WORDS / words);
    for (let start = 0; start < size; start += step) {
      if (start > 0 && (await this.mustEnd())) return;
      work(start, Math.min(size, start + step));
    }
  }

  async panelsOf(
    codes: Codes,
    cells: readonly Int32Array[] = [range(0, codes.size)],
  ): Promise<Panels> {
    const panels = new Panels(codes, cells, this.threads !== undefined);
    await this.inSlices(panels.count, PANEL * codes.stride, (from, to) => panels.pack(from, to));
    return panels;
  }

  /** Jobs start in the order of the queries and their points, and each one that starts is finished. */
  async find(
    codes: Codes,
    queries: Iterable<Query>,
    count: number,
    receive: Receiver,
  ): Promise<void> {
    const { threads } = this;
    const running: Promise<void>[] = [];
    for (const query of queries) {
      const words = wordsForPoint(codes, query, count);
      const step = FEWEST_POINTS * Math.ceil(JOB_WORDS / words / FEWEST_POINTS);
      for (let start = 0; start < query.points.length && !(await this.mustEnd()); start += step) {
        const points = query.points.subarray(start, start + step);
        const job = jobOf(codes, { ...query, points }, count);
        const deliver = (nearest: Nearest): void => {
          const { places } = nearest;
          const { indexes } = query.panels;
          for (let k = 0; k < places.length; k++)
            if (places[k] >= 0) places[k] = indexes[places[k]];
          receive(points, nearest, query);
        };
        if (threads === undefined || points.length * words < LOCAL_WORDS)
          deliver(performNearest(job));
        else {
          const done = threads.run(job).then(deliver);
          // A failure is thrown where the job is awaited, which may be later.
          done.catch(() => undefined);
          if (running.push(done) >= 2 * threads.count) await running.shift();
        }
      }
      if (this.ended) break;
    }
    await Promise.all(running);
  }

  private async mustEnd(): Promise<boolean> {
    return (this.ended ||= await this.pause());
  }
}
