import type { TSESLint } from "@typescript-eslint/utils";
import type { FileAnalysis } from "../checks/file-analysis.ts";
import { analysisOf } from "../checks/analyses.ts";
import { announce, checkTypedFile, type TypedFile } from "./typed-file.ts";

type Context = Parameters<typeof checkTypedFile>[0];

const TOO_DEEP = {
  cause: "this code is nested too deeply to follow",
  cure: "Give a part of it a name of its own.",
};

/** The listener of a rule that reads the analysis. Code that the analysis had to skip gets a message. */
export function checkAnalysedFile(
  context: Context,
  check: (file: TypedFile, analysis: FileAnalysis) => void,
): TSESLint.RuleListener {
  return checkTypedFile(context, (file) => {
    const analysis = analysisOf(file);
    check(file, analysis);
    const start = analysis.skipped?.getStart();
    if (start !== undefined) announce(context, TOO_DEEP, file.locate({ start, end: start + 1 }));
  });
}
