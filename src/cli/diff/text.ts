import { printable, type Paint } from "../terminal.ts";
import type { Diff, Entry } from "./model.ts";
import { adviceOf, detailsOf, headlineOf, summaryOf, type Style } from "./words.ts";

const STYLE: Style = { name: printable, quoted: (text) => `\`${printable(text)}\``, prose: printable };

function blockOf(entry: Entry, paint: Paint): string {
  const headline = headlineOf(entry, STYLE);
  const coloured = entry.fails
    ? paint("impure", headline)
    : entry.change === "lost"
      ? paint("pure", headline)
      : headline;
  const head = `${printable(entry.file)}:${entry.line}  ${paint("bold", printable(entry.name))}  ${coloured}`;
  return [head, ...detailsOf(entry, STYLE).map((line) => `  ${line}`)].join("\n");
}

export function formatText(diff: Diff, paint: Paint): string {
  const section = (title: string, entries: readonly Entry[]): string[] =>
    entries.map(
      (entry, index) => (index === 0 && diff.fails ? `${paint("bold", title)}\n` : "") + blockOf(entry, paint),
    );
  const blocks = [
    ...section(
      "Failing",
      diff.entries.filter(({ fails }) => fails),
    ),
    ...section(
      "Not failing",
      diff.entries.filter(({ fails }) => !fails),
    ),
    ...diff.notices.map((notice) => paint("unknown", printable(notice))),
    [summaryOf(diff, STYLE), ...adviceOf(diff)].join("\n"),
  ];
  return `${blocks.join("\n\n")}\n`;
}
