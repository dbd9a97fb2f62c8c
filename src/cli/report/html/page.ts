import { createHash } from "node:crypto";
import { cached } from "../../../cached.ts";
import { meta } from "../../../host/meta.ts";
import { counted } from "../../terminal.ts";
import { outrightOf, percent, tally, type Report, type ReportedFunction, type Standing, type Tally } from "../model.ts";
import { layersSection } from "./layers.ts";
import { mapOf, type ReportedFile } from "./map.ts";
import { html, Markup } from "./markup.ts";
import { SCRIPT } from "./script.ts";
import { planList, widestList } from "./sources.ts";
import { STYLE } from "./style.ts";
import { barOf, fileList, folderTable, noteList, STANDINGS, unresolvedTable } from "./tables.ts";

/** Names are escaped. Should one ever slip through, the page still runs no other script and loads nothing. */
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;

function filesOf({ functions }: Report): ReportedFile[] {
  const byFile = new Map<string, ReportedFunction[]>();
  for (const each of functions) cached(byFile, each.file, () => []).push(each);
  return Array.from(byFile, ([file, members], index) => ({ id: `file-${index}`, file, members, ...tally(members) }));
}

/** Ticking a source may bring a standing that no function has today, so the script needs every entry. */
function legendOf(summary: Tally): Markup[] {
  const counts = { ...summary, pure: outrightOf(summary) };
  const labels = { ...STANDINGS, pureGivenPorts: "pure given their ports", pureDeferring: "pure, deferring effects" };
  return (Object.keys(labels) as Standing[]).map((standing) => {
    const isHidden = (standing === "pureGivenPorts" || standing === "pureDeferring") && counts[standing] === 0;
    return html`<span data-standing="${standing}" ${isHidden && "hidden"}
      ><b id="${standing}-count">${counts[standing]}</b> ${labels[standing]}</span
    >`;
  });
}

function header({ summary, unchecked }: Report, project: string, files: readonly ReportedFile[]): Markup {
  const outright = outrightOf(summary);
  const aside = outright < summary.pure && ` (${percent(outright, summary.functions)} outright)`;
  return html`<header>
      <div>
        <h1>Purity of ${project}</h1>
        <p>${counted(summary.functions, "function")} in ${counted(files.length, "file")}</p>
      </div>
      <div id="total">
        ${barOf(summary)}
        <p class="legend">${legendOf(summary)}</p>
      </div>
      <div class="share" role="status">
        <b id="share">${percent(summary.pure, summary.functions)}</b>
        <p id="supposing">pure${aside}</p>
      </div>
    </header>
    ${
      unchecked.length > 0 &&
      html`<section id="unchecked" role="alert">
        <h2>${counted(unchecked.length, "file")} could not be checked, and the figures leave them out</h2>
        ${noteList(unchecked)}
      </section>`
    }`;
}

function advice(report: Report, files: readonly ReportedFile[], top: number): Markup {
  const { plan, sources } = report;
  const gain = plan.reduce((sum, { purifies }) => sum + purifies, 0);
  const unknown = plan.reduce((sum, { leavesUnknown }) => sum + leavesUnknown, 0);
  const besides = unknown > 0 && `, and leave ${unknown} with only calls that cannot be followed`;
  if (sources.length === 0) return html`<section><h2>No function has a known effect</h2></section>`;
  return html`${
      plan.length > 0 &&
      html`<section>
        <h2>What to move first</h2>
        <p>
          Removing ${counted(plan.length, "source")} would make ${counted(gain, "more function")} pure${besides}. Open
          one for its paths, or tick it to see the map without it.
        </p>
        ${planList(report, files)}
      </section>`
    }
    <section>
      <h2>Sources that taint the most functions</h2>
      <p>
        Of ${counted(sources.length, "source")}. “Alone” counts the functions that nothing else keeps from being pure.
      </p>
      ${widestList(report, files, top)}
    </section>`;
}

function body(report: Report, project: string, top: number): Markup {
  const { plan, sources, unresolved, skipped, notices } = report;
  const files = filesOf(report);
  const offered = new Set([...plan.map(({ source }) => source), ...sources.slice(0, top).keys()]);
  return html`${header(report, project, files)}
    <main>
      ${
        notices.length > 0 &&
        html`<section id="notices">
          <h2>Notices</h2>
          <ul>
            ${notices.map((notice) => html`<li>${notice}</li>`)}
          </ul>
        </section>`
      }
      ${layersSection(report, files, top)}
      <div class="overview">
        <section class="map">
          <h2>Map</h2>
          <p>
            A tile is a file, sized by its functions and filled by their verdicts. Point at a source to see its reach.
          </p>
          ${mapOf(files)}
        </section>
        <div>${advice(report, files, top)}</div>
      </div>
      <section>
        <h2>By folder</h2>
        ${folderTable(report)}
      </section>
      ${
        unresolved.length > 0 &&
        html`<section>
          <h2>Calls that leave the most functions unknown</h2>
          <p>A package that is undescribed can be described in <code>settings.purity.functions</code>.</p>
          ${unresolvedTable(report, top)}
        </section>`
      }
      <section>
        <h2>Functions</h2>
        <p><code>purity explain file:line</code> shows all the paths of one.</p>
        <input
          id="filter"
          type="search"
          placeholder="Filter by file, layer, name, verdict or kind"
          aria-label="Filter"
        />
        ${fileList(report, files, offered)}
      </section>
      ${
        skipped.length > 0 &&
        html`<section>
          <details id="skipped">
            <summary>Not counted: ${counted(skipped.length, "file")}</summary>
            ${noteList(skipped)}
          </details>
        </section>`
      }
    </main>
    <footer>${meta.name} ${meta.version}</footer>`;
}

/** One file that needs nothing else. All its content is in the markup, so it reads the same without its script. */
export function formatHtml(report: Report, project: string, top: number): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Purity of ${project}</title>
        ${new Markup(`<style>${STYLE}</style>`)}
      </head>
      <body>
        ${body(report, project, top)} ${new Markup(`<script type="module">${SCRIPT}</script>`)}
      </body>
    </html> `.text;
}
