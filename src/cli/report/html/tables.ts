import { counted } from "../../terminal.ts";
import {
  qualifiersIn,
  reachedBy,
  sharesOf,
  shareTitles,
  standingOf,
  titleOf,
  type Standing,
  type FileNote,
  type Report,
  type ReportedFunction,
  type Tally,
} from "../model.ts";
import { asideOn, stopsOf, type ReportedFile } from "./map.ts";
import { html, type Markup } from "./markup.ts";
import { kindTag, placeOf } from "./sources.ts";

const SOURCES_PER_FUNCTION = 2;

export const STANDINGS: Readonly<Record<Standing, string>> = {
  pure: "pure",
  pureGivenPorts: "pure given its ports",
  pureDeferring: "pure, defers effects",
  unknown: "unknown",
  impure: "impure",
};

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

export function folderTable({ folders, summary }: Report): Markup {
  const qualifiers = qualifiersIn(summary);
  const rows = folders.map((each) => [html`<code>${each.folder}</code>`, ...sharesOf(each, qualifiers), barOf(each)]);
  const titles = shareTitles(qualifiers).map((title) => title.charAt(0).toUpperCase() + title.slice(1));
  return table("folders", ["Folder", ...titles, ""], rows);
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

function reachOf(each: ReportedFunction): Markup[] {
  const ways = {
    "through ports": reachedBy(each, "ports"),
    deferred: reachedBy(each, "deferred"),
    "in handlers": reachedBy(each, "handlers"),
    "no implementation of": each.unimplemented,
  };
  return Object.entries(ways).flatMap(([way, names]) =>
    names.length > 0 ? html`<span class="reach"><span class="place">${way}</span> ${names.map(kindTag)}</span>` : [],
  );
}

function functionRow(each: ReportedFunction, report: Report, offered: ReadonlySet<number>): Markup {
  const { name, line, verdict, effects, narrow, sources, incomplete, boundary } = each;
  const titles = sources
    .slice(0, SOURCES_PER_FUNCTION)
    .flatMap((index) => report.sources[index] ?? [])
    .map(titleOf);
  const rest = sources.length - titles.length;
  // The page's script needs to know only of those that ticking boxes can change.
  const cure =
    sources.length > 0 &&
    sources.every((index) => offered.has(index)) &&
    html`data-sources="${sources.join(" ")}"
    data-then="${standingOf({ ...each, verdict: incomplete ? "unknown" : "pure" })}"`;
  const from = titles.join("; ") + (rest > 0 ? `; ${counted(rest, "other source")}` : "");
  return html`<li data-verdict="${verdict}" data-standing="${standingOf(each)}" ${cure}>
    <span class="verdict">${STANDINGS[standingOf(each)]}</span>
    <span><code>${name}</code> <span class="place">line ${line}${boundary && ", boundary"}</span></span>
    <span>${[...effects, ...narrow].map(kindTag)} <span class="place">${from}</span> ${reachOf(each)}</span>
  </li>`;
}

export function fileList(report: Report, files: readonly ReportedFile[], offered: ReadonlySet<number>): Markup[] {
  const layerOf = ({ members: [first] }: ReportedFile): Markup | false =>
    first?.layer !== undefined && html`<span class="kind">${first.layer}</span>`;
  return files.map(
    (file) =>
      html`<details class="file" id="${file.id}">
        <summary>
          <code>${file.file}</code> ${layerOf(file)}
          <span class="place">${file.pure} of ${file.functions} pure${asideOn(file)}</span> ${barOf(file)}
        </summary>
        <ul>
          ${file.members.map((each) => functionRow(each, report, offered))}
        </ul>
      </details>`,
  );
}
