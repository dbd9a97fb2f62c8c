import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { analysisOf, type FileAnalysis } from "../analysis/analysis.ts";
import { lostCalls } from "../checks/imports/lost-calls.ts";
import { cureOfBrokenImport, describeBrokenImport } from "../wording/imports.ts";
import { siteSpan } from "../wording/spans.ts";
import { optionsIfActive } from "./active-rules.ts";
import { warnOfEmptyLayers } from "./empty-layers.ts";
import { passOf } from "./pass.ts";
import { announce, checkTypedFile, type TypedFile } from "./typed-file.ts";

type Context = Parameters<typeof checkTypedFile>[0];

const TOO_DEEP = {
  cause: "this code is nested too deeply to follow",
  cure: "Give a part of it a name of its own.",
};

/** One message for each import that hides calls, but for those that the rule has `named` already. */
export function reportLostCalls(
  context: Context,
  file: TypedFile,
  analysis: FileAnalysis,
  named?: ReadonlySet<ts.Node>,
): void {
  for (const { broken, site } of lostCalls(analysis)) {
    if (named?.has(broken.from)) continue;
    const data = { cause: describeBrokenImport(broken), cure: cureOfBrokenImport(broken) };
    context.report({ loc: file.locate(siteSpan(site)), messageId: "lostCalls", data });
    passOf(context).isAnnounced = true;
  }
}

/**
 * The listener of a rule that reads the analysis. Code that the analysis had to skip gets a message, unless it is known
 * without a walk that the file is of no concern to the rule.
 */
export function checkAnalysedFile(
  context: Context,
  check: (file: TypedFile, analysis: FileAnalysis) => void,
  isConcerned: (analysis: FileAnalysis, hasWalked: boolean) => boolean = () => true,
): TSESLint.RuleListener {
  const checkAll = (file: TypedFile): void => {
    const analysis = analysisOf(file);
    const { timesRead } = analysis;
    check(file, analysis);
    // Whether another rule has walked the file would depend on whether its results were kept.
    const hasWalked = (): boolean => analysis.timesRead > timesRead;
    if (!isConcerned(analysis, hasWalked())) return;
    // Lost calls blind every such rule. They are for `no-impure-calls` to report, or else for the first to run.
    const isOurs =
      !passOf(context).isAnnounced && lostCalls(analysis).length > 0 && !optionsIfActive("no-impure-calls", context);
    if (isOurs) reportLostCalls(context, file, analysis);
    const start = hasWalked() ? analysis.findings.skipped[0]?.getStart() : undefined;
    if (start !== undefined) announce(context, TOO_DEEP, file.locate({ start, end: start + 1 }));
  };
  return checkTypedFile(context, checkAll, warnOfEmptyLayers);
}
