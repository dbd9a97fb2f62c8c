/** Teal against orange, which stay apart in the common kinds of colour blindness. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f8; --card: #fff; --ink: #1b2229; --soft: #5d6975; --line: #dde2e6;
  --pure: #6cc5b9; --unknown: #cdd2d8; --impure: #f59a6b; --gain: #0b7568; --qualified: #9dbcf0; --fault: #b8430d;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161a; --card: #1b2127; --ink: #e8ecef; --soft: #9ba7b3; --line: #2f3841;
    --pure: #1c7a6f; --unknown: #56606b; --impure: #b0502a; --gain: #6cc5b9; --qualified: #3f62a8; --fault: #f59a6b;
  }
}
* { box-sizing: border-box; print-color-adjust: exact; }
[hidden] { display: none !important; }
html { scroll-padding-top: 120px; }
body { max-width: 1500px; margin: 0 auto; padding: 0 24px; background: var(--page); color: var(--ink);
  font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 16px; }
p { margin: 2px 0 10px; color: var(--soft); }
code { font: 12.5px ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
summary { cursor: pointer; }
footer { padding: 8px 0 24px; color: var(--soft); }
section { margin-bottom: 16px; padding: 16px; border: 1px solid var(--line); border-radius: 8px;
  background: var(--card); overflow-x: auto; }
#unchecked { border: 2px solid var(--impure); }

header { display: flex; flex-wrap: wrap; gap: 4px 40px; align-items: center; padding: 16px 0 4px; background: var(--page); }
#total { flex: 1 1 260px; }
#total .bar { display: block; width: 100%; height: 16px; margin: 8px 0 6px; }
.share { min-width: 250px; text-align: right; }
#share { color: var(--gain); font-size: 32px; line-height: 1.1; }
.legend { display: flex; flex-wrap: wrap; gap: 0 18px; }
.legend > span { white-space: nowrap; }
.legend b { color: var(--ink); }
.legend > span::before, .verdict::before { content: ""; display: inline-block; width: 10px; height: 10px;
  margin-right: 6px; border-radius: 2px; background: var(--verdict); }
[data-standing="pure"] { --verdict: var(--pure); }
[data-standing="pureGivenPorts"], [data-standing="pureDeferring"] { --verdict: var(--qualified); }
[data-standing="unknown"] { --verdict: var(--unknown); }
[data-standing="impure"] { --verdict: var(--impure); }

.bar, .tile { background: linear-gradient(var(--direction, to right),
  var(--pure) var(--outright-to), var(--qualified) 0 var(--pure-to), var(--unknown) 0 var(--unknown-to), var(--impure) 0); }
.bar { display: inline-block; flex: none; width: 160px; height: 10px; border-radius: 3px; }
.place { color: var(--soft); font-size: 12px; overflow-wrap: anywhere; }
.kind { margin-right: 3px; padding: 0 6px; border: 1px solid var(--line); border-radius: 9px; background: var(--page);
  display: inline-block; font-size: 11.5px; overflow-wrap: anywhere; }

@media (min-width: 1050px) {
  header { position: sticky; top: 0; z-index: 2; }
  .overview { display: grid; grid-template-columns: minmax(0, 8fr) minmax(0, 5fr); gap: 16px; align-items: start; }
  .map { position: sticky; top: 87px; }
}
#map { position: relative; }
#map > * { position: absolute; overflow: hidden; font-size: 11px; line-height: 16px; text-indent: 3px;
  white-space: nowrap; text-overflow: ellipsis; }
.folder { background: #8883; box-shadow: inset 0 0 0 1px var(--card); font-weight: 600; }
.tile { --direction: to top; box-shadow: inset 0 0 0 0.7px var(--card); color: inherit; text-decoration: none; }
.tile:hover, .tile:focus-visible { box-shadow: inset 0 0 0 2px var(--ink); outline: none; }
.faded { opacity: 0.18; }

.sources { margin: 0; padding: 0; list-style: none; }
.source { display: flex; gap: 10px; align-items: baseline; padding: 7px 0; border-top: 1px solid var(--line); }
.source > details { flex: 1; min-width: 0; }
.source summary { display: flex; gap: 8px; }
.source summary::before { content: "▸"; color: var(--soft); }
.source [open] > summary::before { content: "▾"; }
.source p { margin: 8px 0 4px; }
.what { flex: 1; min-width: 0; }
.what code { font-weight: 600; }
.figure { color: var(--soft); font-size: 12px; text-align: right; white-space: nowrap; }
.figure b { color: var(--ink); font-size: 14px; }
.figure .gain { color: var(--gain); }
.path, .sites { margin: 6px 0; padding: 2px 0 2px 10px; border-left: 3px solid var(--line); list-style: none; }
.path li + li::before { content: "→ "; color: var(--soft); }

table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { color: var(--soft); font-weight: 500; }
th, td { padding: 4px 0 4px 16px; border-bottom: 1px solid var(--line); text-align: right; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }

#filter { width: min(100%, 420px); margin-bottom: 10px; padding: 6px 10px; border: 1px solid var(--line);
  border-radius: 6px; font: inherit; }
.file { padding: 4px 0; border-top: 1px solid var(--line); }
.file summary .bar { float: right; margin-top: 5px; }
.file ul { margin: 4px 0 6px 16px; padding: 0; }
.file li { display: grid; grid-template-columns: 160px 2fr 3fr; gap: 0 12px; padding: 2px 0; }
.reach { display: block; }

.layering { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px 32px; align-items: start; }
.layering svg { width: 100%; margin: 0 auto; font-size: 12px; }
.layering rect { fill: var(--page); stroke: var(--soft); }
.layering .outside rect { stroke-dasharray: 3 3; }
.layering text { fill: var(--soft); text-anchor: middle; }
.layering .name { fill: var(--ink); font-size: 14px; font-weight: 600; }
.arrow { color: var(--soft); }
.arrow path { fill: none; stroke: currentColor; }
.arrow.ported path { stroke-dasharray: 5 4; }
.arrow polygon { fill: currentColor; }
.layering .arrow text { fill: currentColor; stroke: var(--card); stroke-width: 5; paint-order: stroke; font-weight: 600; }
.faulty { color: var(--fault); }
.layering text.faulty { fill: var(--fault); }
.layer { padding: 8px 0; border-top: 1px solid var(--line); }
.layer h3 { display: inline; margin: 0 8px 0 0; font-size: 15px; overflow-wrap: anywhere; }
.layer > .bar { float: right; margin-top: 6px; }
.layer dl { display: grid; grid-template-columns: 70px minmax(0, 1fr); gap: 3px 8px; margin: 6px 0 0; }
.layer dt { color: var(--soft); }
.layer dd { margin: 0; overflow-wrap: anywhere; }
.layer ul { margin: 0; padding: 0; list-style: none; }
.layer a { color: inherit; }
.layer details > ul { margin-left: 16px; }
@media (min-width: 1050px) {
  .layering { grid-template-columns: minmax(0, 5fr) minmax(0, 7fr); }
  #layers { overflow: visible; }
  .layering svg { position: sticky; top: 110px; }
}
@media (max-width: 640px) {
  body { padding: 0 10px; }
  .share { min-width: 0; text-align: left; }
  .file li { grid-template-columns: minmax(0, 1fr); padding: 4px 0; }
  .layer > .bar, .file summary .bar { display: block; float: none; width: 100%; }
  td:first-child { min-width: 150px; }
}
`;
