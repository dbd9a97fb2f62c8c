import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isImpureModule } from "../analysis/syntax/tags.ts";
import { resolveSettings } from "../settings/resolve.ts";
import type { Settings } from "../settings/types.ts";
import { ELSEWHERE, holds, type Excerpt } from "./components/excerpt.ts";
import { isDeclarationFile } from "./file-kinds.ts";
import type { Obstacle } from "./obstacles.ts";
import { passOf, type Pass } from "./pass.ts";
import { checkOrRecall } from "./results/reports.ts";
import { subjectOf } from "./type-information.ts";

/** The file being linted, as the analysis sees it. Spans and edits are given in the offsets of `source`. */
export interface TypedFile {
  readonly program: ts.Program;
  readonly source: ts.SourceFile;
  readonly settings: Settings;
  readonly locate: (span: ts.Node | { readonly start: number; readonly end: number }) => TSESTree.SourceLocation;
}

/** Every rule has these messages, since any of them may be the only one on. */
export const UNCHECKED_MESSAGES = {
  unchecked: "This file was not checked for purity: {{cause}}. {{cure}}",
  lostCalls: "Calls in this file were not checked for purity: {{cause}}. {{cure}}",
} as const;

type Context = Readonly<TSESLint.RuleContext<keyof typeof UNCHECKED_MESSAGES, readonly unknown[]>>;

const FILE_START = { line: 1, column: 0 };

/** Says that the file, or what is at `loc`, was not checked, unless another rule has. */
export function announce(context: Context, obstacle: Obstacle, loc?: TSESTree.SourceLocation): void {
  const pass = passOf(context);
  if (pass.isAnnounced) return;
  pass.isAnnounced = true;
  context.report({ loc: loc ?? FILE_START, messageId: "unchecked", data: obstacle });
}

/** Files that nobody expects to be checked. */
export function isExcused({ filename, text }: Pick<Pass, "filename" | "text">, settings: Settings): boolean {
  if (settings.isBoundaryFile(filename) || isDeclarationFile(filename)) return true;
  return text.includes("@impureModule") && isImpureModule(ts.createSourceFile("", text, ts.ScriptTarget.Latest, true));
}

function failure(rule: string, error: unknown): Obstacle {
  const frame = error instanceof Error ? /[^/\\]+:\d+(?=:\d+\)?$)/m.exec(error.stack ?? "")?.[0] : undefined;
  return {
    cause: `\`${rule}\` failed with "${String(error)}"${frame === undefined ? "" : ` at ${frame}`}`,
    cure: "This is a bug in eslint-plugin-purity: please report it, and turn the rule off for this file meanwhile.",
  };
}

function locator({ sourceCode }: Context, source: ts.SourceFile, excerpt: Excerpt | undefined): TypedFile["locate"] {
  const offset = excerpt?.offset ?? 0;
  return (span) => {
    const start = "start" in span ? span.start : span.getStart(source);
    if (excerpt && !holds(excerpt, start, span.end)) return ELSEWHERE;
    return { start: sourceCode.getLocFromIndex(start - offset), end: sourceCode.getLocFromIndex(span.end - offset) };
  };
}

/**
 * The listener of a rule that checks a whole file at once. A file that it cannot check gets a message instead.
 * `prepare` runs first, also where the reports of an earlier run take the place of the check.
 */
export function checkTypedFile(
  context: Context,
  check: (file: TypedFile) => void,
  prepare?: (settings: Settings) => void,
): TSESLint.RuleListener {
  const pass = passOf(context);
  const settings = (pass.settings ??= resolveSettings(context.settings.purity, context.filename, context.cwd));
  return {
    Program(): void {
      try {
        const { types, excerpt } = (pass.subject ??= subjectOf(context));
        if (types === "skipped") return;
        if ("cause" in types) {
          if (!pass.isAnnounced && !isExcused(pass, settings)) announce(context, types);
          return;
        }
        prepare?.(settings);
        const file = { ...types, settings, locate: locator(context, types.source, excerpt) };
        checkOrRecall(context, file, check);
      } catch (error) {
        context.report({ loc: FILE_START, messageId: "unchecked", data: failure(context.id, error) });
      }
    },
  };
}
