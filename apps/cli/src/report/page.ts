import type { Oracle } from "@subcover/core";
import { contributions, type Contribution } from "../results/contributions";
import { counted, figure } from "../results/figures";
import { goalOf, isBudget, succeeded, type Result } from "../results/result";
import * as wording from "../results/wording";
import { inFlags } from "../terminal/messages";
import { contributionChart, curveChart, sweepChart } from "./charts";
import { markup, table, type Markup } from "./html";
import { STYLE } from "./style";

const MOST_BARS = 20;
const MOST_ROWS = 2000;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** What a report is about. */
export interface Subject {
  /** How the input was understood. */
  readonly reading: string;
  readonly oracle: Oracle;
}

function page(title: string, { reading, oracle }: Subject, body: Markup): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style></head>
<body><main><p class="soft">subcover · ${oracle.name} oracle · ${reading}</p>
<h1>${title}</h1>${body}</main></body></html>
`.text;
}

function facts(result: Result): Markup {
  return markup`<dl>
<dt>Status</dt><dd><b class="${result.status}">${result.status}</b>: ${wording.statusWords(result)}</dd>
<dt>Value</dt><dd>${wording.valueWords(result)}</dd>
<dt>Cost</dt><dd>${wording.costWords(result)}</dd>
<dt>Guarantee</dt><dd>${wording.guaranteeWords(result)}</dd>
<dt>Work</dt><dd>${wording.workWords(result)}</dd></dl>`;
}

function notes(results: readonly Result[]): Markup[] {
  const distinct = new Set(results.flatMap((result) => result.notes));
  return [...distinct].map((note) => markup`<p class="soft">${inFlags(note)}</p>`);
}

function contributionSection(rows: readonly Contribution[]): Markup {
  if (rows.length === 0) return markup`<p>Nothing is selected.</p>`;
  const cells = rows.slice(0, MOST_ROWS).map(({ id, cost, gain, loss, totalValue }) => {
    return [id, ...[cost, gain, loss, totalValue].map((value) => figure(value))];
  });
  const first =
    rows.length > MOST_BARS ? ` These are the first ${MOST_BARS} of ${figure(rows.length)}.` : "";
  const listed =
    rows.length > MOST_ROWS
      ? `The first ${figure(MOST_ROWS)} elements (--csv lists them all)`
      : `The ${counted(rows.length, "element")} as a table`;
  return markup`<p>The most value for the cost is at the top.${first}</p>
${contributionChart(rows.slice(0, MOST_BARS))}
<details><summary>${listed}</summary>
${table(["Element", "Cost", "Adds", "Lost without it", "Value so far"], cells, 0)}</details>`;
}

function sampleRemark({ estimate }: Result): string {
  return estimate ? " The values drawn are those on the sample that chose the set." : "";
}

/** The page for `solve`. */
export function solveReport(result: Result, subject: Subject): string {
  const rows = contributions(result.selected, subject.oracle);
  const size = counted(rows.length, "element");
  const verb = isBudget(result)
    ? `A value of ${figure(result.value)}`
    : result.status === "reached"
      ? "The target is met"
      : "Short of the target";
  const body = markup`${facts(result)}${notes([result])}
<h2>Cost against value</h2>
<p>What each part of the selection gives, taking the most value for the cost first.${sampleRemark(result)}</p>
${curveChart(result, rows, subject.oracle.select().value)}
<h2>Each element's contribution</h2>${contributionSection(rows)}`;
  return page(`${verb} with ${size}, at a cost of ${figure(result.cost)}`, subject, body);
}

/** The page for `sweep`. `targets` are as the user gave them. */
export function sweepReport(
  results: readonly Result[],
  targets: readonly string[],
  subject: Subject,
): string {
  const met = results.filter(succeeded);
  const [highest] = (met.length > 0 ? met : results).toSorted((a, b) => goalOf(b) - goalOf(a));
  const [header, ...rows] = wording.sweepTable(results, targets);
  const body = markup`<div class="targets">${table(header, rows, header.length - 1)}</div>
<h2>Cost against value</h2>${sweepChart(results)}
<h2>The answer for ${targets[results.indexOf(highest)]}</h2>${facts(highest)}${notes(results)}
<h2>Each element's contribution</h2>
${contributionSection(contributions(highest.selected, subject.oracle))}`;
  return page(
    isBudget(highest) ? "What each budget buys" : "What each target costs",
    subject,
    body,
  );
}
