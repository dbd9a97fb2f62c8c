import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Edit } from "../fixes/edit.ts";
import { resolveSettings } from "../settings/resolve.ts";
import type { Settings } from "../settings/types.ts";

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

/** The listener of a rule that checks a whole file at once. */
export function checkTypedFile(context: Context, check: (file: TypedFile) => void): TSESLint.RuleListener {
  const settings = resolveSettings(context.settings.purity, context.filename, context.cwd);
  return {
    Program(node): void {
      const { sourceCode } = context;
      const program = sourceCode.parserServices?.program;
      const source = sourceCode.parserServices?.esTreeNodeToTSNodeMap?.get(node);
      if (!program || !source) {
        const data = { cause: "it has no type information", cure: "Add it to a tsconfig.json." };
        context.report({ loc: { line: 1, column: 0 }, messageId: "unchecked", data });
        return;
      }
      const locate: TypedFile["locate"] = (span) => ({
        start: sourceCode.getLocFromIndex("start" in span ? span.start : span.getStart(source)),
        end: sourceCode.getLocFromIndex(span.end),
      });
      check({ program, source, settings, locate });
    },
  };
}

export function applying(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  return (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));
}
