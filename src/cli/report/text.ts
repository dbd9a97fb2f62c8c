import { byText } from "../../analysis/syntax/expressions.ts";
import { cached } from "../../cached.ts";
import type { Place } from "../survey/functions.ts";
import { counted, printable, type Paint } from "../terminal.ts";
import {
  describeQualifiers,
  outrightOf,
  percent,
  qualifiersIn,
  reachedBy,
  sharesOf,
  shareTitles,
  titleOf,
  type Report,
} from "./model.ts";

const BAR_WIDTH = 20;
const UNRESOLVED_SHOWN = 5;

const at = ({ file, line }: Place): string => printable(`${file}:${line}`);

/** Each letter of `alignment` is for a column. The last column is left as it is, and so may be painted. */
function table(
  paint: Paint,
  alignment: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const widths = header.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), title.length),
  );
  const pad = (cell: string, column: number): string => {
    const width = column < alignment.length ? (widths[column] ?? 0) : 0;
    return alignment[column] === "r" ? cell.padStart(width) : cell.padEnd(width);
  };
  const line = (row: readonly string[]): string => `  ${row.map(pad).join("  ")}`.trimEnd();
  return [paint("dim", line(header)), ...rows.map(line)].join("\n");
}

function folderTable({ folders, summary }: Report, paint: Paint): string {
  const qualifiers = qualifiersIn(summary);
  const rows = folders.map((each) => {
    const { folder, functions, pure, unknown } = each;
    const outright = outrightOf(each);
    const cells = (count: number): number => Math.round((count * BAR_WIDTH) / functions);
    const bar =
      paint("pure", "█".repeat(cells(outright)) + "▓".repeat(cells(pure) - cells(outright))) +
      paint("unknown", "▒".repeat(cells(pure + unknown) - cells(pure))) +
      paint("impure", "░".repeat(BAR_WIDTH - cells(pure + unknown)));
    return [printable(folder), ...sharesOf(each, qualifiers), bar];
  });
  const header = shareTitles(qualifiers);
  return table(paint, `l${"r".repeat(header.length)}`, ["folder", ...header, ""], rows);
}

function layerTable({ layers, summary }: Report, paint: Paint): string {
  const qualifiers = qualifiersIn(summary);
  const rows = layers.map((each) => [
    printable(each.name),
    String(each.files.length),
    ...sharesOf(each, qualifiers),
    String(each.forbidden.length),
  ]);
  const header = ["files", ...shareTitles(qualifiers), "forbidden"];
  return table(paint, `l${"r".repeat(header.length)}`, ["layer", ...header], rows);
}

/** For each kind, how many pure functions come to it, in each way that their standing tells of. */
function reachRows({ functions }: Report): string[][] {
  const counts = new Map<string, { ports: number; deferred: number }>();
  for (const each of functions.filter(({ verdict }) => verdict === "pure")) {
    for (const way of ["ports", "deferred"] as const) {
      for (const kind of reachedBy(each, way)) cached(counts, kind, () => ({ ports: 0, deferred: 0 }))[way] += 1;
    }
  }
  return [...counts]
    .sort(([a, first], [b, second]) => second.ports + second.deferred - first.ports - first.deferred || byText(a, b))
    .map(([kind, { ports, deferred }]) => [String(ports), String(deferred), printable(kind)]);
}

function sourceTable({ sources }: Report, top: number, paint: Paint): string {
  const rows = sources
    .slice(0, top)
    .map((each) => [
      String(each.taints),
      String(each.purifies),
      each.kind,
      `${printable(titleOf(each))}  ${paint("dim", at(each))}`,
    ]);
  const rest = sources.length > top ? `\n  and ${counted(sources.length - top, "more source")}` : "";
  return table(paint, "rrl", ["taints", "alone", "kind", "source"], rows) + rest;
}

function planTable({ plan, sources, summary }: Report, paint: Paint): string {
  let { pure } = summary;
  const rows = plan.flatMap(({ source: index, purifies, leavesUnknown }) => {
    const source = sources[index];
    if (!source) return [];
    pure += purifies;
    const title = `${printable(titleOf(source))}  ${paint("dim", at(source))}`;
    return [[String(purifies + leavesUnknown), `+${purifies}`, percent(pure, summary.functions), source.kind, title]];
  });
  return table(paint, "rrrl", ["cleared", "pure", "share", "kind", "after removing"], rows);
}

function unresolvedTable({ unresolved }: Report, paint: Paint): string {
  const rows = unresolved
    .slice(0, UNRESOLVED_SHOWN)
    .map((each) => [String(each.obscures), each.reason, `${printable(each.name)}  ${paint("dim", at(each))}`]);
  return table(paint, "rl", ["unknown", "reason", "call"], rows);
}

function skippedLines({ skipped }: Report): string {
  const byReason = new Map<string, string[]>();
  for (const { file, reason } of skipped) cached(byReason, reason, () => []).push(file);
  return Array.from(byReason, ([reason, [first = "", ...others]]) => {
    const more = others.length > 0 ? ` and ${counted(others.length, "more file")}` : "";
    return `  ${printable(first)}${more}: ${reason}`;
  }).join("\n");
}

export function formatText(report: Report, top: number, paint: Paint): string {
  const { summary, folders, layers, sources, plan, unresolved, skipped, unchecked, notices } = report;
  const shares = (["pure", "impure", "unknown"] as const).map((verdict) =>
    paint(verdict, `${summary[verdict]} ${verdict} (${percent(summary[verdict], summary.functions)})`),
  );
  const caveat = unchecked.length > 0 ? `, not counting ${counted(unchecked.length, "unchecked file")}` : "";
  const section = (title: string, items: readonly unknown[], body: string): string[] =>
    items.length > 0 ? [`${paint("bold", title)}\n${body}`] : [];
  const qualifiers = describeQualifiers(summary);
  const breakdown = qualifiers && `; of the pure, ${outrightOf(summary)} outright, ${qualifiers}`;
  const reached = reachRows(report);
  const sections = [
    ...section("Purity by folder", folders, folderTable(report, paint)),
    ...section("Purity by layer", layers, layerTable(report, paint)),
    ...section(
      "What pure functions reach",
      reached,
      table(paint, "rr", ["through ports", "deferred", "kind"], reached),
    ),
    ...section("Effect sources that taint the most functions", sources, sourceTable(report, top, paint)),
    ...section("What to move first", plan, planTable(report, paint)),
    ...section("Calls that leave the most functions unknown", unresolved, unresolvedTable(report, paint)),
    ...section("Not counted", skipped, skippedLines(report)),
    ...section("Notices", notices, notices.map((notice) => `  ${printable(notice)}`).join("\n")),
    `${paint("bold", counted(summary.functions, "function"))}: ${shares.join(", ")}${caveat}${breakdown}`,
  ];
  return `${sections.join("\n\n")}\n`;
}
