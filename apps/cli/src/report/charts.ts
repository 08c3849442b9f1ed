import * as Plot from "@observablehq/plot";
import type { Contribution } from "@subcover/oracles/internal";
import { parseHTML } from "linkedom";
import { elementLabel } from "../results/answer";
import { figure } from "../results/figures";
import { goalOf, isBudget, type Result } from "../results/result";
import { markup, Markup } from "./html";
import { cutApart, wrapped } from "./labels";

const MAIN = "var(--main)";
const PALE = "var(--pale)";
const BOUND = "var(--bound)";
const SOFT = "var(--soft)";
/** More points than this on a curve cannot be told apart. */
const MOST_POINTS = 400;
const MOST_DOTS = 40;
/** Pixels that a character of a label takes, and that a line of it does. */
const CHARACTER = 7.4;
const LINE = 15;
const BAR = 12;
const LONGEST_LABEL = 200;

export type Legend = readonly (readonly [color: string, label: string])[];
type Point = [value: number, cost: number];

/** Draws at two widths, so that text keeps its size on a phone without any script. */
export function figureOf(title: string, legend: Legend, draw: (width: number) => Markup): Markup {
  const keys = legend.map(
    ([color, label]) => markup`<span><i style="background:${color}"></i>${label}</span>`,
  );
  return markup`<div class="legend">${keys}</div><figure role="img" aria-label="${title}">
<div class="narrow">${draw(350)}</div><div class="wide">${draw(760)}</div></figure>`;
}

function chart(
  title: string,
  legend: Legend,
  options: (width: number) => Plot.PlotOptions,
): Markup {
  const { document } = parseHTML("<html></html>");
  return figureOf(
    title,
    legend,
    (width) => new Markup(Plot.plot({ document, width, ...options(width) }).outerHTML),
  );
}

function tick(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4))
    return Number(value.toPrecision(3)).toExponential();
  const [unit, suffix] =
    size >= 1e9 ? [1e9, "G"] : size >= 1e6 ? [1e6, "M"] : size >= 1e4 ? [1e3, "k"] : [1, ""];
  return figure(value / unit, 4) + suffix;
}

function costAgainstValue(
  width: number,
  points: readonly Point[],
  marks: Plot.Markish[],
): Plot.PlotOptions {
  const top = (axis: number): number => Math.max(...points.map((point) => point[axis])) || 1;
  return {
    height: width < 500 ? 280 : 340,
    marginTop: 30,
    marginBottom: 42,
    marginLeft: 48,
    x: { label: "Value", domain: [0, top(0)], nice: true, ticks: width / 90, tickFormat: tick },
    y: { label: "Cost", domain: [0, top(1)], nice: true, ticks: 6, tickFormat: tick, grid: true },
    marks,
  };
}

function boundsOf(results: readonly Result[]): Point[] {
  return results.flatMap((result): Point[] => {
    if (isBudget(result))
      return result.valueBound === null ? [] : [[result.valueBound, result.budget]];
    return result.lowerBound === null ? [] : [[result.target, result.lowerBound]];
  });
}

function boundMark(bounds: Point[]): Plot.Markish {
  return Plot.dot(bounds, { symbol: "diamond2", r: 5, stroke: BOUND, strokeWidth: 2 });
}

function boundKey(bounds: Point[], result: Result): Legend {
  const label = isBudget(result)
    ? "Upper bound on the value of the budget"
    : "Lower bound on the cost of the target";
  return bounds.length > 0 ? [[BOUND, label]] : [];
}

/** A dashed line at the target or the budget, with its name. */
function goalMarks(result: Result): Plot.Markish[] {
  const goal = [goalOf(result)];
  const line = { stroke: SOFT, strokeDasharray: "4 4" };
  if (isBudget(result)) {
    const place = { y: Plot.identity, frameAnchor: "left", dx: 6, dy: -9 } as const;
    return [
      Plot.ruleY(goal, line),
      Plot.text(goal, { ...place, text: () => "Budget", fill: SOFT }),
    ];
  }
  const place = { x: Plot.identity, frameAnchor: "top", dy: -18 } as const;
  return [Plot.ruleX(goal, line), Plot.text(goal, { ...place, text: () => "Target", fill: SOFT })];
}

/** The cost and value of each start of the selection, with the goal and the bound. */
export function curveChart(result: Result, rows: readonly Contribution[]): Markup {
  const start = rows.length > 0 ? rows[0].totalValue - rows[0].gain : result.value;
  const stride = Math.ceil(rows.length / MOST_POINTS);
  const kept = rows.filter((_, index) => (rows.length - 1 - index) % stride === 0);
  const curve: Point[] = [[start, 0], ...kept.map((row): Point => [row.totalValue, row.totalCost])];
  const bounds = boundsOf([result]);
  const goal: Point = isBudget(result) ? [0, result.budget] : [result.target, 0];
  const legend: Legend = [[MAIN, "The selection, one at a time"], ...boundKey(bounds, result)];
  return chart("Cost against value", legend, (width) =>
    costAgainstValue(
      width,
      [...curve, ...bounds, goal],
      [
        ...goalMarks(result),
        Plot.line(curve, { stroke: MAIN, strokeWidth: 2 }),
        Plot.dot(curve.length > MOST_DOTS ? curve.slice(-1) : curve, { fill: MAIN, r: 3 }),
        boundMark(bounds),
      ],
    ),
  );
}

/** What was found for each target or budget that has an answer, with the bounds. */
export function sweepChart(results: readonly Result[]): Markup {
  const sorted = results.toSorted((a, b) => goalOf(a) - goalOf(b));
  const found = sorted
    .filter(({ status }) => status === "reached" || status === "solved")
    .map((result): Point =>
      isBudget(result) ? [result.value, result.budget] : [result.target, result.cost],
    );
  const bounds = boundsOf(sorted);
  const label = isBudget(sorted[0]) ? "Value found for each budget" : "Cost found for each target";
  return chart("Cost against value", [[MAIN, label], ...boundKey(bounds, sorted[0])], (width) =>
    costAgainstValue(
      width,
      [...found, ...bounds, [0, 0]],
      [
        Plot.line(bounds, { stroke: BOUND, strokeDasharray: "4 4" }),
        Plot.line(found, { stroke: MAIN, strokeWidth: 2 }),
        boundMark(bounds),
        Plot.dot(found, { fill: MAIN, r: 3.5 }),
      ],
    ),
  );
}

/** A bar for each element, under its label: what it adds, and how much of that no other gives. */
export function contributionChart(rows: readonly Contribution[]): Markup {
  const legend: Legend = [
    [PALE, "Adds to those above it"],
    [MAIN, "Lost without it"],
  ];
  const labels = cutApart(
    rows.map(({ element }) => elementLabel(element)),
    LONGEST_LABEL,
  );
  return chart("Each element's contribution", legend, (width) => {
    let end = 0;
    const bars = rows.map((row, index) => {
      const lines = wrapped(`#${index + 1}: ${labels[index]}`, (width - 16) / CHARACTER);
      const top = end + 6;
      const y1 = top + LINE * lines.length;
      return { ...row, text: lines.join("\n"), top, y1, y2: (end = y1 + BAR) };
    });
    type Bar = (typeof bars)[number];
    const box = { x1: 0, y1: "y1", y2: "y2" };
    return {
      height: 44 + end,
      marginTop: 0,
      marginBottom: 44,
      marginRight: 52,
      marginLeft: 8,
      x: { label: "Value", ticks: width / 120, tickFormat: tick },
      y: { axis: null, domain: [end + 4, 0] },
      marks: [
        Plot.rect(bars, { ...box, x2: "gain", fill: PALE }),
        Plot.rect(bars, { ...box, x2: "loss", fill: MAIN, insetTop: 3, insetBottom: 3 }),
        Plot.text(bars, {
          y: "top",
          text: "text",
          frameAnchor: "left",
          lineAnchor: "top",
          lineHeight: LINE / 12,
        }),
        Plot.text(bars, {
          x: ({ gain, loss }: Bar) => Math.max(gain, loss, 0),
          y: ({ y1 }: Bar) => y1 + BAR / 2,
          text: ({ gain }: Bar) => tick(gain),
          textAnchor: "start",
          dx: 4,
          fill: SOFT,
        }),
      ],
    };
  });
}
