import type { Contribution } from "@subcover/oracles/internal";
import { elementLabel, itemLabel, type Answer } from "../results/answer";
import { counted, figure, percent } from "../results/figures";
import { isBudget, type Result } from "../results/result";
import { headline, lossRows } from "../results/story";
import * as wording from "../results/wording";
import { inFlags } from "../terminal/messages";
import { contributionChart, curveChart, sweepChart } from "./charts";
import { markup, table, type Markup } from "./html";
import { siteMap } from "./map";
import { STYLE } from "./style";

const MOST_BARS = 20;
const MOST_OPEN = 12;
const MOST_ROWS = 2000;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

function page(title: string, { origin }: Answer, body: Markup): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style></head>
<body><main><p class="soft">subcover · ${origin.recipe.oracle} oracle · ${origin.reading()}</p>
<h1>${title}</h1>${body}</main></body></html>
`.text;
}

function facts(answer: Answer): Markup {
  const { result, origin } = answer;
  const rows = [
    ["Value", wording.valueWords(result)],
    ["Cost", wording.costWords(result)],
    ["Guarantee", wording.guaranteeWords(result)],
    ...lossRows(answer, ""),
    ["First", origin.dataset?.examples?.[0]],
    ["Work", wording.workWords(result)],
  ];
  return markup`<dl>
<dt>Status</dt><dd><b class="${result.status}">${result.status}</b>: ${wording.statusWords(result)}</dd>
${rows.map(([label, text]) => (text ? markup`<dt>${label}</dt><dd>${text}</dd>\n` : undefined))}</dl>`;
}

function notes(
  { origin }: Answer,
  results: readonly Result[],
  doubts: readonly string[] = [],
): Markup[] {
  const distinct = new Set([
    ...doubts,
    ...origin.notes(),
    ...results.flatMap((result) => result.notes),
  ]);
  return [...distinct].map((note) => markup`<p class="soft">${inFlags(note)}</p>`);
}

/** A table that opens on a click. `flag` prints all of it, should it be too long for the page. */
function folded(what: string, count: number, flag: string, content: Markup): Markup {
  const title =
    count > MOST_ROWS
      ? `The first ${figure(MOST_ROWS)} of the ${what} (${flag} lists them all)`
      : `The ${what} as a table`;
  return markup`<details><summary>${title}</summary>${content}</details>`;
}

/** The first rows of a table of losses, and all of it folded if there are more. */
function listing(what: string, count: number, header: string[], rows: string[][]): Markup[] {
  return [
    ...(count > 0 ? [table(header, rows.slice(0, MOST_OPEN), 0)] : []),
    ...(count > MOST_OPEN ? [folded(what, count, "--lost", table(header, rows, 0))] : []),
  ];
}

function lossSection(answer: Answer): Markup | undefined {
  const { lost, terms, origin } = answer;
  if (!lost || lost.numbers.length === 0) return undefined;
  const { groups, numbers, weighted } = lost;
  const weighed = <T>(cell: T): T[] => (weighted ? [cell] : []);
  const byFile = origin.dataset?.itemFiles && origin.recipe.options.groups === undefined;
  const header = [byFile ? "File" : "Group", "Uncovered", ...weighed("Their weight"), "Kept"];
  const rows = groups.slice(0, MOST_ROWS).map(({ name, count, weight, total }) => {
    const kept = percent(Math.max(0, Math.min(0.9999, 1 - weight / total)), "down");
    return [String(name), figure(count), ...weighed(figure(weight)), kept];
  });
  const items = numbers.slice(0, MOST_ROWS).map((number) => {
    const { id, weight } = lost.itemAt(number);
    return [itemLabel(answer, id), ...weighed(figure(weight))];
  });
  const itemHeader = [capital(terms.item[0]), ...weighed("Weight lost")];
  const byGroup = listing(
    counted(groups.length, byFile ? "file" : "group"),
    groups.length,
    header,
    rows,
  );
  const all = counted(numbers.length, ...terms.item);
  const byItem =
    groups.length > 0
      ? folded(all, numbers.length, "--lost", table(itemHeader, items, 0))
      : listing(all, numbers.length, itemHeader, items);
  return markup`<h2>What is left uncovered</h2>${byGroup}${byItem}`;
}

function contributionSection({ terms }: Answer, listed: readonly Contribution[]): Markup {
  const title = markup`<h2>Each ${terms.element[0]}'s contribution</h2>`;
  if (listed.length === 0) return markup`${title}<p>Nothing is selected.</p>`;
  const cells = listed.slice(0, MOST_ROWS).map(({ element, cost, gain, loss, totalValue }) => {
    return [elementLabel(element), ...[cost, gain, loss, totalValue].map((value) => figure(value))];
  });
  const cost = terms.costUnit ? `Cost (${terms.costUnit})` : "Cost";
  const header = [capital(terms.element[0]), cost, "Adds", "Lost without it", "Value so far"];
  const first =
    listed.length > MOST_BARS
      ? ` These are the first ${MOST_BARS} of ${figure(listed.length)}.`
      : "";
  return markup`${title}<p>The most value for the cost is at the top.${first}</p>
${contributionChart(listed.slice(0, MOST_BARS))}
${folded(counted(listed.length, ...terms.element), listed.length, "--csv", table(header, cells, 0))}`;
}

function sampleRemark({ estimate }: Result): string {
  return estimate ? " The values drawn are those on the sample that chose the set." : "";
}

/** The page for `solve`. */
export function solveReport(
  answer: Answer,
  listed: readonly Contribution[],
  doubts: readonly string[],
): string {
  const { result } = answer;
  const body = markup`${siteMap(answer, listed)}${facts(answer)}${notes(answer, [result], doubts)}
<h2>Cost against value</h2>
<p>What each part of the selection gives, taking the most value for the cost first.${sampleRemark(result)}</p>
${curveChart(result, listed)}${contributionSection(answer, listed)}${lossSection(answer)}`;
  return page(headline(answer), answer, body);
}

/** The page for `sweep`, with one of its answers in full. `given` has the goals as written. */
export function sweepReport(
  results: readonly Result[],
  given: readonly string[],
  answer: Answer,
  listed: readonly Contribution[],
): string {
  const [header, ...rows] = wording.sweepTable(results, given);
  const body = markup`<div class="targets">${table(header, rows, header.length - 1)}</div>
<h2>Cost against value</h2>${sweepChart(results)}
<h2>The answer for ${given[results.indexOf(answer.result)]}</h2><p>${headline(answer)}.</p>
${siteMap(answer, listed)}${facts(answer)}${notes(answer, results)}
${contributionSection(answer, listed)}${lossSection(answer)}`;
  return page(
    isBudget(answer.result) ? "What each budget buys" : "What each target costs",
    answer,
    body,
  );
}
