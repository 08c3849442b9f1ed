import { inSlices, type Pause } from "./pacing";

/** The links that are handled between two pauses. */
const SLICE = 2 ** 19;

/** For each point, `width` places that each hold a facility, or −1, and the similarity. */
export interface Lists {
  readonly width: number;
  readonly indexes: Int32Array;
  readonly similarities: Float32Array;
}

/** The same links by facility: those of facility f are from `starts[f]` up to `starts[f + 1]`. */
export interface Columns {
  readonly starts: Int32Array;
  readonly points: Int32Array;
  readonly similarities: Float32Array;
}

export function emptyLists(points: number, width: number): Lists {
  const places = points * width;
  return {
    width,
    indexes: new Int32Array(places).fill(-1),
    similarities: new Float32Array(places),
  };
}

/** The points that are handled between two pauses. */
export function sliceOf({ width }: Lists): number {
  return Math.ceil(SLICE / width);
}

/** Transposes lists by a counting sort. Undefined if it was ended early. */
export async function columnsOf(
  lists: Lists,
  facilities: number,
  pause: Pause,
): Promise<Columns | undefined> {
  const { width, indexes } = lists;
  const starts = new Int32Array(facilities + 1);
  for (let link = 0; link < indexes.length; link++)
    if (indexes[link] >= 0) starts[indexes[link] + 1]++;
  for (let facility = 0; facility < facilities; facility++)
    starts[facility + 1] += starts[facility];
  const next = starts.slice();
  const points = new Int32Array(starts[facilities]);
  const similarities = new Float32Array(points.length);
  const done = await inSlices(indexes.length / width, sliceOf(lists), pause, (start, end) => {
    for (let point = start; point < end; point++) {
      for (let link = point * width; link < (point + 1) * width; link++) {
        if (indexes[link] < 0) continue;
        const to = next[indexes[link]]++;
        points[to] = point;
        similarities[to] = lists.similarities[link];
      }
    }
  });
  return done ? { starts, points, similarities } : undefined;
}

/** A copy of `lists` without the links that `others` has too. */
export function without(lists: Lists, others: Lists): Lists {
  const indexes = lists.indexes.slice();
  for (let link = 0; link < indexes.length; link++) {
    const first = others.width * Math.floor(link / lists.width);
    const facility = indexes[link];
    for (let other = first; other < first + others.width; other++) {
      if (others.indexes[other] !== facility) continue;
      indexes[link] = -1;
      break;
    }
  }
  return { ...lists, indexes };
}
