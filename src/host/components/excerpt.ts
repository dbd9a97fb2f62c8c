import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import type { Span } from "../../analysis/syntax/tag-comments.ts";
import { scriptsOf } from "./component.ts";
import type { ScriptElement } from "./markup.ts";

type Descriptor = TSESLint.ReportDescriptor<string>;

/** The part of a component that a rule may report on. */
export interface Excerpt {
  /** The whole component. */
  readonly text: string;
  /** Where in it the linter's text begins. */
  readonly offset: number;
  readonly scripts: readonly Span[];
  /** Where the code of its first script begins, which stands for the top of the file. */
  readonly top: number;
}

/** The location of a report that is about something outside the excerpt. */
export const ELSEWHERE: TSESTree.SourceLocation = { start: { line: 0, column: 0 }, end: { line: 0, column: 0 } };

export const holds = ({ scripts }: Excerpt, from: number, to: number): boolean =>
  scripts.some(({ start, end }) => start <= from && to <= end);

const afterLineBreak = (text: string, position: number): number =>
  position + (/^\r?\n/.exec(text.slice(position, position + 2))?.[0].length ?? 0);

/** ESLint gives a rule the whole file. */
export function wholeComponent(fileName: string, text: string, parsed?: readonly ScriptElement[]): Excerpt {
  const scripts = scriptsOf(fileName, text, parsed);
  return { text, offset: 0, scripts, top: afterLineBreak(text, scripts[0]?.start ?? 0) };
}

function sharedLines(saved: string, given: string): number {
  const lines = new Set(saved.split("\n"));
  return given.split("\n").filter((line) => lines.has(line)).length;
}

/**
 * oxlint gives one script at a time, and does not say which. An unsaved one takes the place of the saved one that is
 * most like it. One that is part of the page has no place.
 */
export function oneScript(fileName: string, script: string): Excerpt {
  const file = wholeComponent(fileName, ts.sys.readFile(fileName) ?? "");
  const at = (offset: number, text: string): Excerpt => ({
    ...file,
    text,
    offset,
    scripts: [{ start: offset, end: offset + script.length }],
  });
  const saved = file.scripts.map((span) => ({ ...span, code: file.text.slice(span.start, span.end) }));
  const same = saved.find(({ code }) => code.trim() === script.trim() && code.includes(script));
  if (same) return at(same.start + same.code.indexOf(script), file.text);

  const [place] = saved.toSorted((a, b) => sharedLines(b.code, script) - sharedLines(a.code, script));
  const isInPage = file.text.includes(script) && !saved.some(({ code }) => code.includes(script));
  if (isInPage) return { ...file, scripts: [] };
  if (!place) return unsavedComponent(fileName, script);
  const offset = afterLineBreak(file.text, place.start);
  return at(offset, file.text.slice(0, offset) + script + file.text.slice(place.end));
}

/** A script whose tag has not been saved yet is taken to be of the usual sort. */
function unsavedComponent(fileName: string, script: string): Excerpt {
  const tag = `<script setup lang="ts">`;
  return { ...wholeComponent(fileName, `${tag}${script}</script>`), offset: tag.length };
}

/** A fix in the linter's own offsets, or none if it would touch anything but a script. */
function confined(excerpt: Excerpt, fix: TSESLint.ReportFixFunction): TSESLint.ReportFixFunction {
  const { offset, top } = excerpt;
  return (fixer) => {
    const made = fix(fixer) ?? [];
    const edits = (Symbol.iterator in made ? [...made] : [made]).map(({ range: [from, to], text }) =>
      to === 0 ? { from: top, to: top, text } : { from, to, text },
    );
    if (!edits.every(({ from, to }) => holds(excerpt, from, to))) return null;
    return edits.map(({ from, to, text }) => ({ range: [from - offset, to - offset] as const, text }));
  };
}

/** A report as the linter must have it, unless it is about something outside the excerpt. */
export function reportingWithin(excerpt: Excerpt, report: Descriptor): Descriptor | undefined {
  if (report.loc === ELSEWHERE) return undefined;
  const { fix, suggest } = report;
  return {
    ...report,
    fix: fix && confined(excerpt, fix),
    suggest: suggest?.map((each) => ({ ...each, fix: confined(excerpt, each.fix) })),
  };
}
