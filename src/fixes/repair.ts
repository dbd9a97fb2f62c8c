import type { TSESLint } from "@typescript-eslint/utils";
import type { Edit } from "./edit.ts";

/** One way to cure a report. */
export interface Repair<Id extends string> {
  /** The message that describes it as a suggestion. */
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, string>>;
  readonly edits: readonly Edit[];
  /** Whether it is certain enough for `--fix`. */
  readonly isAutomatic?: boolean;
}

export function applying(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  return (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));
}

/** ESLint throws on edits that overlap. */
export function areApart(edits: readonly Edit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.every(({ start }, at) => start >= (sorted[at - 1]?.end ?? 0));
}

/** The part of a report that offers repairs: the first automatic one as its fix, and the others as suggestions. */
export function offering<Id extends string>(
  candidates: readonly (Repair<Id> | undefined)[],
): { fix: TSESLint.ReportFixFunction | undefined; suggest: TSESLint.ReportSuggestionArray<Id> } {
  const repairs = candidates.filter((repair): repair is Repair<Id> => !!repair && areApart(repair.edits));
  const automatic = repairs.find(({ isAutomatic }) => isAutomatic);
  return {
    fix: automatic && applying(automatic.edits),
    suggest: repairs
      .filter((repair) => repair !== automatic)
      .map(({ messageId, data, edits }) => ({ messageId, data, fix: applying(edits) })),
  };
}
