import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isImpureModule } from "../analysis/syntax/tags.ts";
import type { Edit } from "../fixes/edit.ts";
import { resolveSettings } from "../settings/resolve.ts";
import type { Settings } from "../settings/types.ts";
import { typeInformationOf, type Obstacle } from "./type-information.ts";

/** The file being linted, as the analysis sees it. Offsets in `source` are ESLint's offsets too. */
export interface TypedFile {
  readonly program: ts.Program;
  readonly source: ts.SourceFile;
  readonly settings: Settings;
  readonly locate: (span: ts.Node | { readonly start: number; readonly end: number }) => TSESTree.SourceLocation;
}

/** Every rule has these messages, since any of them may be the only one on. */
export const UNCHECKED_MESSAGES = {
  unchecked: "This file was not checked for purity: {{cause}}. {{cure}}",
} as const;

type Context = Readonly<TSESLint.RuleContext<keyof typeof UNCHECKED_MESSAGES, readonly unknown[]>>;

const FILE_START = { line: 1, column: 0 };
const DECLARATION_FILE = /\.d\.([cm]?ts|[^./\\]+\.ts)$/;

/** Files that one rule has called unchecked in the current pass, so that the others need not. */
const announced = new WeakSet<TSESTree.Program>();

const lastSettings = new WeakMap<
  object,
  { readonly written: unknown; readonly file: string; readonly settings: Settings }
>();

/** All rules ask about one file in turn. */
function settingsOf({ sourceCode, settings: { purity: written }, filename: file, cwd }: Context): Settings {
  const last = lastSettings.get(sourceCode);
  if (last && last.written === written && last.file === file) return last.settings;
  const settings = resolveSettings(written, file, cwd);
  lastSettings.set(sourceCode, { written, file, settings });
  return settings;
}

function announce(context: Context, settings: Settings, obstacle: Obstacle): void {
  const { filename, sourceCode } = context;
  if (announced.has(sourceCode.ast) || settings.isBoundaryFile(filename) || DECLARATION_FILE.test(filename)) return;
  const source = sourceCode.parserServices?.esTreeNodeToTSNodeMap?.get(sourceCode.ast);
  if (source && isImpureModule(source)) return;
  announced.add(sourceCode.ast);
  context.report({ loc: FILE_START, messageId: "unchecked", data: obstacle });
}

function failure(rule: string, error: unknown): Obstacle {
  const frame = error instanceof Error ? /[^/\\]+:\d+(?=:\d+\)?$)/m.exec(error.stack ?? "")?.[0] : undefined;
  return {
    cause: `\`${rule}\` failed with "${String(error)}"${frame === undefined ? "" : ` at ${frame}`}`,
    cure: "This is a bug in eslint-plugin-purity: please report it, and turn the rule off for this file meanwhile.",
  };
}

/** The listener of a rule that checks a whole file at once. A file that it cannot check gets a message instead. */
export function checkTypedFile(context: Context, check: (file: TypedFile) => void): TSESLint.RuleListener {
  const { sourceCode } = context;
  const settings = settingsOf(context);
  return {
    Program(): void {
      const types = typeInformationOf(sourceCode);
      if ("cause" in types) {
        announce(context, settings, types);
        return;
      }
      const locate: TypedFile["locate"] = (span) => ({
        start: sourceCode.getLocFromIndex("start" in span ? span.start : span.getStart(types.source)),
        end: sourceCode.getLocFromIndex(span.end),
      });
      try {
        check({ ...types, settings, locate });
      } catch (error) {
        context.report({ loc: FILE_START, messageId: "unchecked", data: failure(context.id, error) });
      }
    },
    "Program:exit"(node): void {
      announced.delete(node);
    },
  };
}

export function applying(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  return (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));
}
