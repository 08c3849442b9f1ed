// The sites and the demand as SVG. Nothing is fetched: the outlines are Natural Earth's, which are
// in the public domain.
import type { Place } from "@subcover/core";
import type { Contribution } from "@subcover/oracles/internal";
import {
  geoAzimuthalEquidistant,
  geoCentroid,
  geoCircle,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
import { feature } from "topojson-client";
import world from "world-atlas/countries-110m.json";
import { elementLabel, type Answer } from "../results/answer";
import { figure } from "../results/figures";
import { figureOf, type Legend } from "./charts";
import { markup, type Markup } from "./html";

type Pair = [x: number, y: number];
type Reach = NonNullable<Answer["reach"]>;

const EARTH = 6_371_008.8;
const DEGREES = 180 / Math.PI;
const MARGIN = 14;
/** The frame is fitted to at most this many points. */
const FITTED = 20_000;
/** Sites are numbered as in the table if there are no more than this. */
const MOST_NUMBERED = 25;
const MOST_SITES = 5000;
/** The outlines are too coarse for a map with more pixels than this to a radian. */
const MOST_OUTLINE_SCALE = 5000;

/** How coordinates become pixels. */
interface View {
  readonly height: number;
  project(point: Pair): Pair | null;
  /** The outline of what a site reaches. */
  circle(centre: Pair): string;
  readonly land: string;
  /** The coordinates' units, or metres, in a pixel. Undefined where it varies too much. */
  readonly unitsPerPixel: number | undefined;
}

const heightFor = (width: number, shape: number): number =>
  Math.round(width * Math.min(1.1, Math.max(0.45, shape || 0)));

function planeView(
  points: readonly Pair[],
  { radius, metric }: Pick<Reach, "radius" | "metric">,
  width: number,
): View {
  const range = (axis: number): Pair =>
    points.reduce<Pair>(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    );
  const [[west, east], [south, north]] = [range(0), range(1)];
  const padding = Math.min(radius, Math.max(east - west, north - south) / 4 || radius) || 1;
  const [across, up] = [east - west + 2 * padding, north - south + 2 * padding];
  const height = heightFor(width, up / across);
  const scale = Math.min((width - 2 * MARGIN) / across, (height - 2 * MARGIN) / up);
  const project = ([x, y]: Pair): Pair => [
    width / 2 + (x - (west + east) / 2) * scale,
    height / 2 - (y - (south + north) / 2) * scale,
  ];
  const r = Number((radius * scale).toFixed(1));
  const shape =
    metric === "manhattan"
      ? `m${-r} 0l${r} ${-r} ${r} ${r} ${-r} ${r}z`
      : `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const circle = (centre: Pair): string => `M${pixels(project(centre))}${shape}`;
  return { height, project, circle, land: "", unitsPerPixel: 1 / scale };
}

/** The map turns to face the points, so that it holds across the date line and at the poles. */
function globeView(points: Pair[], { radius }: Reach, width: number): View {
  const middle = geoCentroid({ type: "MultiPoint", coordinates: points });
  const centre: Pair = middle.every(Number.isFinite) ? middle : [0, 0];
  const spread = points.reduce((most, point) => Math.max(most, geoDistance(centre, point)), 0);
  const worldwide = spread > Math.PI / 2;
  const projection = worldwide
    ? geoEqualEarth().rotate([-centre[0], 0])
    : geoAzimuthalEquidistant().rotate([-centre[0], -centre[1]]);
  projection.scale(1).translate([0, 0]);
  const flat = points.map((point) => projection(point) ?? ([0, 0] as Pair));
  const plane = planeView(
    flat.map(([x, y]) => [x, -y]),
    { radius: worldwide ? 0.02 : radius / EARTH, metric: "euclidean" },
    width,
  );
  const { height } = plane;
  const scale = 1 / (plane.unitsPerPixel ?? 1);
  projection.scale(scale).translate(plane.project([0, 0]) ?? [0, 0]);
  projection.clipExtent([
    [-1, -1],
    [width + 1, height + 1],
  ]);
  const path = geoPath(projection).digits(1);
  const around = geoCircle().radius(Math.min(179.9, (radius / EARTH) * DEGREES));
  const countries = feature(world as never, world.objects.countries as never);
  return {
    height,
    project: (point) => projection(point),
    circle: (at) =>
      path(around.center(at).precision((radius / EARTH) * scale < 12 ? 24 : 6)()) ?? "",
    land: scale > MOST_OUTLINE_SCALE ? "" : (path(countries) ?? ""),
    unitsPerPixel: worldwide ? undefined : EARTH / scale,
  };
}

function pixels([x, y]: Pair): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** One dot for each cell of the picture that has a point, so that a million points stay small. */
function dots(view: View, points: Iterable<Pair>, cell: number): string {
  const taken = new Set<number>();
  let path = "";
  for (const point of points) {
    const at = view.project(point);
    if (!at) continue;
    const key = Math.round(at[0] / cell) * 65_536 + Math.round(at[1] / cell);
    if (taken.size < taken.add(key).size) path += `M${pixels(at)}h0`;
  }
  return path;
}

function scaleBar(
  { unitsPerPixel, height }: View,
  width: number,
  metres: boolean,
): Markup | undefined {
  if (unitsPerPixel === undefined) return undefined;
  const most = (unitsPerPixel * width) / 4;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const text =
    metres && length >= 1000
      ? `${figure(length / 1000)} km`
      : figure(length) + (metres ? " m" : "");
  const bar = `M10 ${height - 12}v4h${(length / unitsPerPixel).toFixed(1)}v-4`;
  return markup`<path class="bar" d="${bar}"/><text x="14" y="${String(height - 14)}">${text}</text>`;
}

/** The points with the lowest and the highest of each coordinate. */
function outermost(coordinates: Float64Array, count: number): number[] {
  return [0, 1].flatMap((axis) => {
    let [low, high] = [0, 0];
    for (let point = 1; point < count; point++) {
      if (coordinates[2 * point + axis] < coordinates[2 * low + axis]) low = point;
      if (coordinates[2 * point + axis] > coordinates[2 * high + axis]) high = point;
    }
    return [low, high];
  });
}

function positionOf({ longitude, latitude, x, y }: Place): Pair | undefined {
  const [east, north] = [longitude ?? x, latitude ?? y];
  return east === undefined || north === undefined ? undefined : [east, north];
}

/** The map of an answer. Undefined unless its demand has two coordinates. */
export function siteMap(answer: Answer, listed: readonly Contribution[]): Markup | undefined {
  const { reach, lost } = answer;
  if (!reach || !lost || !["degrees", "plane"].includes(reach.demand.frame)) return undefined;
  const { count, coordinates, frame } = reach.demand;
  const pointAt = (point: number): Pair => [coordinates[2 * point], coordinates[2 * point + 1]];
  const missed = new Uint8Array(count);
  for (const point of lost.numbers) missed[point] = 1;
  function* demand(kind: number): Generator<Pair> {
    for (let point = 0; point < count; point++) if (missed[point] === kind) yield pointAt(point);
  }
  const sites = listed.slice(0, MOST_SITES).flatMap(({ element }, index) => {
    const at = positionOf(element);
    return at ? [{ at, rank: String(index + 1), label: elementLabel(element) }] : [];
  });
  const stride = Math.ceil(count / FITTED);
  const fitted = Array.from({ length: Math.ceil(count / stride) }, (_, i) => pointAt(i * stride));
  fitted.push(...outermost(coordinates, count).map(pointAt), ...sites.map(({ at }) => at));
  const globe = frame === "degrees" && reach.metric !== "euclidean" && reach.metric !== "manhattan";
  const numbered = sites.length <= MOST_NUMBERED;
  const dot = count > 5000 ? 1.6 : count > 500 ? 3 : 4.5;

  const draw = (width: number): Markup => {
    const view = (globe ? globeView : planeView)(fitted, reach, width);
    const large =
      numbered && reach.radius / (view.unitsPerPixel ?? (2 * Math.PI * EARTH) / width) > 10;
    const size = large ? "8" : numbered ? "3" : "1.5";
    const marks = sites.map(({ at, rank, label }) => {
      const [x, y] = (view.project(at) ?? [0, 0]).map((pixel) => pixel.toFixed(1));
      const number = large ? markup`<text x="${x}" y="${y}" dy="0.35em">${rank}</text>` : undefined;
      return markup`<g><title>#${rank}: ${label}</title><circle cx="${x}" cy="${y}" r="${size}"/>${number}</g>`;
    });
    return markup`<svg class="map" viewBox="0 0 ${String(width)} ${String(view.height)}">
<path class="land" d="${view.land}"/><path class="reach" d="${sites.map(({ at }) => view.circle(at)).join("")}"/>
<g class="dots" stroke-width="${String(dot)}"><path stroke="var(--dot)" d="${dots(view, demand(0), dot)}"/>
<path stroke="var(--bound)" d="${dots(view, demand(1), dot)}"/></g>
<g class="sites">${marks}</g>${scaleBar(view, width, globe || reach.length.unit !== undefined)}</svg>`;
  };
  const first = listed.length > MOST_SITES ? `The first ${figure(MOST_SITES)} sites` : "Sites";
  const legend: Legend = [
    ...(sites.length > 0 ? [["var(--main)", `${first}, with their reach`] as const] : []),
    ["var(--dot)", "Covered demand"],
    ...(lost.numbers.length > 0 ? [["var(--bound)", "Uncovered demand"] as const] : []),
  ];
  return figureOf("A map of the sites and the demand", legend, draw);
}
