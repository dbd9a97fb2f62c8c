import type { TSESLint } from "@typescript-eslint/utils";
import type { FileAnalysis } from "../checks/file-analysis.ts";
import { analysisOf } from "../checks/analyses.ts";
import { checkTypedFile, type TypedFile } from "./typed-file.ts";

type Context = Parameters<typeof checkTypedFile>[0];

const TOO_DEEP = {
  cause: "this code is nested too deeply to follow",
  cure: "Give a part of it a name of its own.",
};

/** Analyses that have had their skipped code reported by one rule, so that the others need not. */
const announced = new WeakMap<FileAnalysis, object>();

/** The listener of a rule that reads the analysis. Code that the analysis had to skip gets a message. */
export function checkAnalysedFile(
  context: Context,
  check: (file: TypedFile, analysis: FileAnalysis) => void,
): TSESLint.RuleListener {
  return checkTypedFile(context, (file) => {
    const analysis = analysisOf(file);
    check(file, analysis);
    const { skipped } = analysis;
    if (!skipped || announced.get(analysis) === context.sourceCode) return;
    announced.set(analysis, context.sourceCode);
    const start = skipped.getStart();
    context.report({ loc: file.locate({ start, end: start + 1 }), messageId: "unchecked", data: TOO_DEEP });
  });
}
