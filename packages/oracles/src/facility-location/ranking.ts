// Puts a set of facilities in greedy's order, with figures for all the points and not for a sample.
import { MaxHeap, type FacilityView, type PointSample } from "@subcover/core/internal";

/** A link takes 12 bytes. */
const MOST_LINKS = 8e6;
const NEIGHBORS = 64;
/** Of a batch that is half as long as all before it, hardly ever do more than these raise a point. */
const RECORDS = 6;
/** A ranking in a hurry takes about this many operations for each comparison of all pairs. */
const HURRIED_WORK = 1e8;
const FEWEST_POINTS = 200;

/** What one facility of a set does for its value. */
export interface Rank {
  /** Its place in the set as it was given. */
  readonly index: number;
  /** What it adds to those ranked before it, and what the whole set would lose without it. */
  readonly gain: number;
  readonly loss: number;
  /** The share of the points to which it is the most similar. */
  readonly share: number;
}

type Neighbors = NonNullable<Awaited<ReturnType<PointSample<unknown>["nearest"]>>>;

async function nearestIn<P>(
  sample: PointSample<P>,
  facilities: readonly P[],
  count: number,
): Promise<Neighbors> {
  return (await sample.nearest(facilities, count, () => Promise.resolve(false))) as Neighbors;
}

/** Lazy greedy over the facilities not in `taken`. `best` may be raised between two picks. */
function* greedyOrder(
  { indexes, similarities }: Neighbors,
  costs: readonly number[],
  best: Float32Array,
  taken: ReadonlySet<number>,
): Generator<number, void> {
  const width = indexes.length / best.length;
  // Each facility's links, as a list that is threaded through `next`.
  const first = new Int32Array(costs.length).fill(-1);
  const next = indexes.map((facility, link) => {
    const earlier = first[facility];
    if (facility >= 0) first[facility] = link;
    return earlier;
  });
  const queue = new MaxHeap(costs.length);
  costs.forEach((_, facility) => taken.has(facility) || queue.push(facility, Infinity));
  while (queue.size > 0) {
    let gain = 0;
    for (let link = first[queue.top]; link >= 0; link = next[link]) {
      gain += Math.max(0, similarities[link] - best[Math.floor(link / width)]);
    }
    const rate = gain / costs[queue.top] || 0;
    if (rate < queue.topKey) {
      queue.replaceTop(queue.top, rate);
      continue;
    }
    for (let link = first[queue.top]; link >= 0; link = next[link]) {
      const point = Math.floor(link / width);
      best[point] = Math.max(best[point], similarities[link]);
    }
    yield queue.pop();
  }
}

function take(picks: Iterator<number, void>, count: number): number[] {
  const taken: number[] = [];
  for (let pick; taken.length < count && !(pick = picks.next()).done;) taken.push(pick.value);
  return taken;
}

/** Each point's two highest similarities to the facilities ranked so far, and what each of those added. */
class Ledger {
  readonly gains: number[] = [];
  readonly best: Float32Array;
  readonly second: Float32Array;
  /** The rank of each point's most similar facility. */
  readonly nearest: Int32Array;

  constructor(points: number) {
    this.best = new Float32Array(points);
    this.second = new Float32Array(points);
    this.nearest = new Int32Array(points).fill(-1);
  }

  /** Takes the next `size` facilities, with each point's nearest among them. */
  enter({ indexes, similarities }: Neighbors, size: number): void {
    const { gains, best, second, nearest } = this;
    const base = gains.length;
    for (let k = 0; k < size; k++) gains.push(0);
    for (let point = 0; point < best.length; point++) {
      for (let done = -1; ;) {
        let next = -1;
        for (let link = RECORDS * point; link < RECORDS * (point + 1); link++) {
          if (indexes[link] <= done || similarities[link] <= second[point]) continue;
          if (next < 0 || indexes[link] < indexes[next]) next = link;
        }
        if (next < 0) break;
        done = indexes[next];
        second[point] = Math.min(best[point], similarities[next]);
        if (similarities[next] <= best[point]) continue;
        gains[(nearest[point] = base + done)] += similarities[next] - best[point];
        best[point] = similarities[next];
      }
    }
  }
}

/**
 * The order is found on each point's nearest facilities, and its start, where far ones matter, on
 * fewer points with all of them. If `hurried`, everything is from a few points.
 */
export async function rankFacilities<P>(
  view: FacilityView<P>,
  facilities: readonly P[],
  costs: readonly number[],
  hurried: boolean,
): Promise<Rank[]> {
  const { length } = facilities;
  if (length === 0) return [];
  const few = Math.max(FEWEST_POINTS, Math.floor(HURRIED_WORK / (length * view.work + 4000)));
  const sample = view.sample(hurried ? few : view.points);
  const width = Math.min(length, NEIGHBORS, Math.max(2, Math.floor(MOST_LINKS / sample.size)));
  let start: number[] = [];
  if (width < length && !hurried) {
    const some = view.sample(Math.ceil(MOST_LINKS / length));
    const links = await nearestIn(some, facilities, length);
    start = take(
      greedyOrder(links, costs, new Float32Array(some.size), new Set()),
      (4 * length) / width,
    );
  }
  const known = new Float32Array(sample.size);
  const rest = greedyOrder(
    await nearestIn(sample, facilities, width),
    costs,
    known,
    new Set(start),
  );

  const order: number[] = [];
  const ledger = new Ledger(sample.size);
  while (order.length < length) {
    const size = Math.max(RECORDS, order.length >> 1);
    const batch = start.length > 0 ? start.splice(0, size) : take(rest, size);
    ledger.enter(
      await nearestIn(
        sample,
        batch.map((index) => facilities[index]),
        RECORDS,
      ),
      batch.length,
    );
    known.set(ledger.best);
    for (const index of batch) order.push(index);
  }

  const served = new Int32Array(length);
  const losses = new Float64Array(length);
  ledger.nearest.forEach((rank, point) => {
    if (rank < 0) return;
    served[rank]++;
    losses[rank] += ledger.best[point] - ledger.second[point];
  });
  return order.map((index, rank) => ({
    index,
    gain: sample.weight * ledger.gains[rank],
    loss: sample.weight * losses[rank],
    share: served[rank] / sample.size || 0,
  }));
}
