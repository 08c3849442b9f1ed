// An inverted file, which finds most of each point's nearest facilities without comparing all pairs.
//
// - Source: Lloyd's k-means (1982), as the coarse index of Jégou, Douze and Schmid (2011).
// - Method: the facilities are cut into cells. The points that are nearest to one centre vote for the
//   cells whose centres are nearest to them, and all look in the cells with the most votes. A test
//   on a few points says how far they need to look.
// - Assumes: that points and facilities come in a random order. Nothing is guaranteed: on points with
//   no structure it finds little more than the share of the nearest that it compares.
import { Codes, range } from "./codes";
import type { Finder, Query } from "./finder";
import type { Panels } from "./panels";
import { PANEL } from "./scanner";

/** Smaller cells would find more, but spend longer on the centres and on copying. */
const CELL_SIZE = 160;
const MOST_CELLS = 1024;
const LLOYD_STEPS = 3;
/** The nearest centres that a point votes for. */
const VOTES = 8;
/** The depth at which so many points find this share of their nearer neighbours, times a margin. */
const TEST_POINTS = 128;
const RECALL = 0.9;
const MARGIN = 1.25;
/** A point meets at least this many facilities for each one that it keeps. */
const LEAST_FOR_EACH = 4;

function groupsOf(cellOf: Int32Array, cells: number): Int32Array[] {
  const sizes = new Int32Array(cells);
  for (const cell of cellOf) sizes[cell]++;
  const groups = Array.from(sizes, (size) => new Int32Array(size));
  for (let i = cellOf.length - 1; i >= 0; i--) groups[cellOf[i]][--sizes[cellOf[i]]] = i;
  return groups;
}

/** Each cell's mean, stretched to its members' mean length: short centres would attract every point. */
async function centresOf(
  finder: Finder,
  codes: Codes,
  cells: readonly Int32Array[],
): Promise<Codes> {
  const centres = new Codes(codes.coding, cells.length);
  const sum = new Float32Array(codes.coding.dimensions);
  await finder.inSlices(cells.length, CELL_SIZE * codes.stride, (start, end) => {
    for (let cell = start; cell < end; cell++) {
      let lengths = 0;
      sum.fill(0);
      for (const index of cells[cell]) lengths += codes.addTo(index, sum, 0);
      const length = Math.sqrt(sum.reduce((squares, x) => squares + x * x, 0));
      const factor = lengths / cells[cell].length / length || 0;
      centres.write(
        cell,
        sum.map((x) => x * factor),
      );
    }
  });
  return centres;
}

async function cluster(
  finder: Finder,
  facilities: Codes,
  count: number,
): Promise<{ cellOf: Int32Array; centres: Codes }> {
  let cells = Array.from({ length: count }, (_, index) => range(index, index + 1));
  for (let step = 0; ; step++) {
    const centres = await centresOf(finder, facilities, cells);
    const cellOf = new Int32Array(facilities.size);
    const query = { points: range(0, facilities.size), panels: await finder.panelsOf(centres) };
    await finder.find(facilities, [query], 1, (points, { places }) => {
      points.forEach((point, i) => (cellOf[point] = Math.max(0, places[i])));
    });
    if (step === LLOYD_STEPS || finder.ended) return { cellOf, centres };
    cells = groupsOf(cellOf, centres.size).filter((cell) => cell.length > 0);
  }
}

/** Each point's nearest centre, and the votes of each centre's points for each cell. */
async function vote(
  finder: Finder,
  points: Codes,
  centres: Codes,
): Promise<{ homes: Int32Array; votes: Int32Array }> {
  const homes = new Int32Array(points.size);
  const votes = new Int32Array(centres.size ** 2);
  const query = { points: range(0, points.size), panels: await finder.panelsOf(centres) };
  await finder.find(points, [query], VOTES, (some, { places, distances }) => {
    for (let i = 0, first = 0; i < some.length; i++, first += VOTES) {
      let nearest = first;
      for (let k = first; k < first + VOTES; k++)
        if (distances[k] < distances[nearest]) nearest = k;
      const own = (homes[some[i]] = Math.max(0, places[nearest]));
      for (let k = first; k < first + VOTES && places[k] >= 0; k++) {
        let rank = 1;
        for (let j = first; j < first + VOTES; j++) if (distances[j] < distances[k]) rank++;
        // Whole numbers, whose sum does not depend on which thread answers first.
        votes[own * centres.size + places[k]] += Math.floor(64 / rank);
      }
    }
  });
  return { homes, votes };
}

/** For each cell, all the cells in the order in which its points should look through them. */
async function routesOf(finder: Finder, centres: Codes, votes: Int32Array): Promise<Int32Array[]> {
  const { size } = centres;
  const routes: Int32Array[] = [];
  const query = { points: range(0, size), panels: await finder.panelsOf(centres) };
  await finder.find(centres, [query], size, (some, { places, distances }) => {
    some.forEach((own, i) => {
      const votesAt = (k: number): number => votes[own * size + places[k]];
      const order = range(i * size, (i + 1) * size).filter((k) => places[k] >= 0);
      order.sort((a, b) => votesAt(b) - votesAt(a) || distances[a] - distances[b]);
      routes[own] = order.map((k) => places[k]);
    });
  });
  return routes;
}

/** How many panels along its route a point must look, going by the true nearest of a few points. */
async function panelsNeeded(
  finder: Finder,
  points: Codes,
  panels: Panels,
  routeOf: (point: number) => Int32Array,
  cellOf: Int32Array,
  count: number,
): Promise<number> {
  const depths: number[] = [];
  const reached = new Int32Array(panels.starts.length);
  const query = { points: range(0, Math.min(points.size, TEST_POINTS)), panels };
  await finder.find(points, [query], count, (some, { places }) => {
    some.forEach((point, i) => {
      let depth = 0;
      for (const cell of routeOf(point))
        reached[cell] = depth += panels.starts[cell + 1] - panels.starts[cell];
      for (const found of places.subarray(i * count, (i + 1) * count)) {
        if (found >= 0) depths.push(reached[cellOf[found]]);
      }
    });
  });
  return Int32Array.from(depths).sort()[Math.floor(RECALL * depths.length)] ?? 0;
}

/** The queries in which each point meets at most `comparisons` facilities, the likeliest first. */
export async function partitionedQueries(
  finder: Finder,
  points: Codes,
  facilities: Codes,
  count: number,
  comparisons: number,
): Promise<Query[]> {
  const wanted = Math.min(
    MOST_CELLS,
    Math.ceil(Math.min(points.size, facilities.size) / CELL_SIZE),
  );
  const { cellOf, centres } = await cluster(finder, facilities, wanted);
  const { homes, votes } = await vote(finder, points, centres);
  const routes = await routesOf(finder, centres, votes);
  const panels = await finder.panelsOf(facilities, groupsOf(cellOf, centres.size));
  const routeOf = (point: number): Int32Array => routes[homes[point]];
  const needed = await panelsNeeded(finder, points, panels, routeOf, cellOf, Math.ceil(count / 2));
  if (finder.ended) return [];
  const ample = Math.max(MARGIN * needed, (LEAST_FOR_EACH * count) / PANEL);
  const depth = Math.ceil(
    comparisons < facilities.size ? Math.min(ample, comparisons / PANEL) : ample,
  );
  return groupsOf(homes, centres.size).map((group, own) => {
    const spans: number[] = [];
    for (let k = 0, left = depth; k < routes[own].length && left > 0; k++) {
      const start = panels.starts[routes[own][k]];
      const length = Math.min(left, panels.starts[routes[own][k] + 1] - start);
      spans.push(start, start + length);
      left -= length;
    }
    return { points: group, panels, spans };
  });
}
