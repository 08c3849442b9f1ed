import { Markup } from "./html";

export const STYLE = new Markup(`
:root { color-scheme: light dark; --page: #fff; --ink: #1c2330; --soft: #596273; --rule: #dde1e8;
  --main: #2563b8; --pale: #aac6ec; --bound: #b4530a; --good: #17753c; --bad: #b42318;
  --land: #eef0f3; --dot: #7d8ba1; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14181f; --ink: #e6e9ef; --soft: #a2abba; --rule: #323a47;
    --main: #7db0f5; --pale: #37557f; --bound: #f2a65a; --good: #6fd394; --bad: #f58b82;
    --land: #1f2530; --dot: #76839a; }
}
body { margin: 0 auto; padding: 24px 16px 48px; max-width: 760px; background: var(--page);
  color: var(--ink); font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 4px 0 16px; font-size: 1.6rem; line-height: 1.25; }
h2 { margin: 36px 0 4px; font-size: 1.15rem; }
p { margin: 4px 0 12px; }
.soft, dt, th, .legend { color: var(--soft); }
.reached, .solved { color: var(--good); } .bicriteria { color: var(--bound); }
.unreached, .infeasible { color: var(--bad); }
dl { margin: 0; } figure + dl { margin-top: 16px; } dd { margin: 0 0 10px; }
.legend { display: flex; flex-wrap: wrap; gap: 0 20px; margin-bottom: 4px; font-size: 0.875rem; }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px; }
figure { margin: 0; }
figure svg { width: 100%; height: auto; font-size: 12px; overflow: visible; }
figure svg.map { overflow: hidden; border: 1px solid var(--rule); box-sizing: border-box; }
.map .land { fill: var(--land); stroke: var(--rule); } .map .dots { fill: none; stroke-linecap: round; }
.map .reach { fill: var(--main); fill-opacity: 0.14; stroke: var(--main); stroke-width: 0.6; }
.map .bar { fill: none; stroke: var(--soft); } .map text { fill: var(--soft); }
.map .sites { fill: var(--main); }
.map .sites text { fill: var(--page); font-size: 10px; font-weight: 600; text-anchor: middle; }
.wide { display: none; } .narrow { max-width: 440px; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 6px; border-bottom: 1px solid var(--rule); vertical-align: top; }
th { font-weight: 600; overflow-wrap: normal; vertical-align: bottom; }
.text { text-align: left; min-width: 6em; } .figure { text-align: right; overflow-wrap: normal; }
details { margin-top: 12px; } summary { cursor: pointer; color: var(--main); }
@media (max-width: 619.9px) {
  .targets tr { display: grid; grid-template-columns: repeat(5, 1fr); border-bottom: 1px solid var(--rule); }
  .targets th, .targets td { padding: 4px 2px; border: 0; font-size: 0.8125rem; }
  .targets :is(th, td):first-child { text-align: left; font-weight: 600; }
  .targets th.text { display: none; }
  .targets td.text { grid-column: 1 / -1; padding-top: 0; text-align: right; color: var(--soft); }
}
@media (min-width: 620px) {
  .targets .text { padding-left: 24px; }
  .wide { display: block; } .narrow { display: none; }
  dl { display: grid; grid-template-columns: 7em 1fr; }
}`);
