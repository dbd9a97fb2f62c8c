import { counted } from "../../terminal.ts";
import { percent, titleOf, type FileNote, type Report, type ReportedFunction, type Tally } from "../model.ts";
import { stopsOf, type ReportedFile } from "./map.ts";
import { html, type Markup } from "./markup.ts";
import { kindTag, placeOf } from "./sources.ts";

const SOURCES_PER_FUNCTION = 2;

export const barOf = (tally: Tally): Markup => html`<span class="bar" style="${stopsOf(tally)}"></span>`;

function table(
  id: string,
  header: readonly string[],
  rows: readonly (readonly (Markup | string | number)[])[],
): Markup {
  const line = (cells: readonly Markup[]): Markup =>
    html`<tr>
      ${cells}
    </tr>`;
  return html`<table id="${id}">
    ${line(header.map((title) => html`<th>${title}</th>`))}
    ${rows.map((row) => line(row.map((cell) => html`<td>${cell}</td>`)))}
  </table>`;
}

export function folderTable({ folders }: Report): Markup {
  const rows = folders.map((each) => [
    html`<code>${each.folder}</code>`,
    each.functions,
    ...[each.pure, each.impure, each.unknown].map((count) => percent(count, each.functions)),
    barOf(each),
  ]);
  return table("folders", ["Folder", "Functions", "Pure", "Impure", "Unknown", ""], rows);
}

export function unresolvedTable({ unresolved }: Report, top: number): Markup {
  const rows = unresolved
    .slice(0, top)
    .map((each) => [html`<code>${each.name}</code> ${placeOf(each)}`, each.reason, each.obscures]);
  return table("unresolved", ["Call", "Reason", "Functions"], rows);
}

export function noteList(notes: readonly FileNote[]): Markup {
  return html`<ul>
    ${notes.map(({ file, reason }) => html`<li><code>${file}</code>: ${reason}</li>`)}
  </ul>`;
}

function functionRow(each: ReportedFunction, report: Report, offered: ReadonlySet<number>): Markup {
  const { name, line, verdict, effects, sources, incomplete, boundary } = each;
  const titles = sources
    .slice(0, SOURCES_PER_FUNCTION)
    .flatMap((index) => report.sources[index] ?? [])
    .map(titleOf);
  const rest = sources.length - titles.length;
  // The page's script needs to know only of those that ticking boxes can change.
  const cure =
    sources.length > 0 &&
    sources.every((index) => offered.has(index)) &&
    html`data-sources="${sources.join(" ")}" data-then="${incomplete ? "unknown" : "pure"}"`;
  const from = titles.join("; ") + (rest > 0 ? `; ${counted(rest, "other source")}` : "");
  return html`<li data-verdict="${verdict}" ${cure}>
    <span class="verdict">${verdict}</span>
    <span><code>${name}</code> <span class="place">line ${line}${boundary && ", boundary"}</span></span>
    <span>${effects.map(kindTag)} <span class="place">${from}</span></span>
  </li>`;
}

export function fileList(report: Report, files: readonly ReportedFile[], offered: ReadonlySet<number>): Markup[] {
  return files.map(
    (file) =>
      html`<details class="file" id="${file.id}">
        <summary>
          <code>${file.file}</code> <span class="place">${file.pure} of ${file.functions} pure</span> ${barOf(file)}
        </summary>
        <ul>
          ${file.members.map((each) => functionRow(each, report, offered))}
        </ul>
      </details>`,
  );
}
