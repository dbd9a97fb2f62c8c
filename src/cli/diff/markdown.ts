import { counted, printable } from "../terminal.ts";
import type { Diff, Entry } from "./model.ts";
import { adviceOf, detailsOf, headlineOf, summaryOf, type Style } from "./words.ts";

/** A comment on GitHub holds 65,536 characters. */
const MAX_LENGTH = 55_000;

/** In a code span nothing is markup, a link or a mention. */
function code(given: string): string {
  const text = printable(given);
  const fence = "`".repeat(Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)) + 1);
  const padding = /^[` ]|[` ]$|^$/.test(text) ? " " : "";
  return fence + padding + text + padding + fence;
}

const PLAIN_WORD = /^\(?(?:[\p{L}\d]+(?:['-][\p{L}\d]+)*|→|…)\)?[.,:;]?$/u;

/** What a sentence quotes stays quoted, and so is any other word that is more than a word. Escapes do not stop mentions. */
function prose(text: string): string {
  const parts = printable(text).match(/(?:`[^`]+`|\S)+/g) ?? [];
  return parts
    .map((part) => {
      if (PLAIN_WORD.test(part)) return part;
      const [, before = "", inner = part, after = ""] = /^(\(?)(.+?)([).,:;]*)$/.exec(part) ?? [];
      const isQuoted = /^`[^`]+`$/.test(inner);
      return isQuoted || !inner.includes("(")
        ? before + code(isQuoted ? inner.slice(1, -1) : inner) + after
        : code(part);
    })
    .join(" ");
}

const STYLE: Style = { name: code, quoted: code, prose };

function itemOf(entry: Entry): string {
  const head = `- ${code(entry.name)} ${headlineOf(entry, STYLE)} (${code(`${entry.file}:${entry.line}`)})`;
  return [head, ...detailsOf(entry, STYLE).map((line) => `  - ${line}`)].join("\n");
}

export function formatMarkdown(diff: Diff): string {
  let length = 0;
  const shown = diff.entries.filter((entry) => (length += itemOf(entry).length + 1) <= MAX_LENGTH);
  const section = (title: string, entries: readonly Entry[]): string[] =>
    entries.length === 0 ? [] : [...(diff.fails ? [`#### ${title}`] : []), entries.map(itemOf).join("\n")];
  const rest = diff.entries.length - shown.length;
  const blocks = [
    "### purity diff",
    [summaryOf(diff, STYLE), ...adviceOf(diff)].join(" "),
    ...section(
      "Failing",
      shown.filter(({ fails }) => fails),
    ),
    ...section(
      "Not failing",
      shown.filter(({ fails }) => !fails),
    ),
    ...(rest > 0 ? [`And ${counted(rest, "more change")}, which the text and JSON formats list.`] : []),
    ...diff.notices.map((notice) => `> ${prose(notice)}`),
  ];
  return `${blocks.join("\n\n")}\n`;
}
