// A rule's reports on a file as plain data, so that a later run can give them again.
import type { TSESLint } from "@typescript-eslint/utils";
import ts from "typescript";
import type { Edit } from "../../fixes/edit.ts";
import { applying } from "../../fixes/repair.ts";
import { tracked } from "../../tracking.ts";
import { ELSEWHERE } from "../components/excerpt.ts";
import { isSameText } from "../file-kinds.ts";
import { isOxlint, passOf, type AnyContext, type Pass } from "../pass.ts";
import { isOwnProgram } from "../programs/project.ts";
import { unsavedAt } from "../programs/unsaved.ts";
import type { TypedFile } from "../typed-file.ts";
import { analysisInHost, recall } from "./recall.ts";

type Descriptor = TSESLint.ReportDescriptor<string>;
type Plain<Part> = Omit<Part, "fix" | "suggest"> & { readonly edits: readonly Edit[] | undefined };

interface Report extends Plain<Descriptor> {
  readonly suggestions: readonly Plain<TSESLint.SuggestionReportDescriptor<string>>[] | undefined;
}

/** All that a run of a rule leaves behind. */
interface Outcome extends Pick<Pass, "isAnnounced"> {
  readonly reports: readonly Report[];
  readonly unanswered: number;
}

/** Every fix is made by `applying`, which asks no more of a fixer than this. */
const NOTING = { replaceTextRange: ([start, end]: readonly number[], text: string) => ({ start, end, text }) };

const editsOf = (fix: TSESLint.ReportFixFunction | null | undefined): Edit[] | undefined =>
  fix?.(NOTING as unknown as TSESLint.RuleFixer) as Edit[] | undefined;

const plain = ({ fix, suggest, ...rest }: Descriptor): Report => ({
  ...rest,
  edits: editsOf(fix),
  suggestions: suggest?.map(({ fix: each, ...others }) => ({ ...others, edits: editsOf(each) })),
});

const live = ({ edits, suggestions, ...rest }: Report): Descriptor =>
  ({
    ...rest,
    fix: edits && applying(edits),
    suggest: suggestions?.map(({ edits: each = [], ...others }) => ({ ...others, fix: applying(each) })),
  }) as Descriptor;

/** Runs a rule's check, or gives the reports that it gave last time. */
export function checkOrRecall(context: AnyContext, file: TypedFile, check: (file: TypedFile) => void): void {
  const pass = passOf(context);
  const { rules, isAnnounced, unanswered, subject } = pass;
  const analysis = analysisInHost(file);
  const { fileName } = file.source;
  pass.isSaved ??=
    (isOwnProgram(file.program) && !unsavedAt(fileName)) ||
    isSameText(ts.sys.readFile(fileName) ?? "", subject?.excerpt?.text ?? pass.text);
  // What is being typed will not come again.
  if (!pass.isSaved)
    return void tracked(() => {
      check(file);
    });

  // Each linter has its own sort of location.
  const linter = isOxlint(context) || context.sourceCode.getLocFromIndex(0);
  const question = [context.id, [...rules], isAnnounced, linter, subject?.excerpt];
  const reported: Descriptor[] = [];
  let hasRun = false as boolean;
  const outcome = recall(analysis, file.source, question, (): Outcome => {
    hasRun = true;
    pass.reported = reported;
    try {
      check(file);
    } finally {
      pass.reported = undefined;
    }
    const reports = reported.filter(({ loc }) => loc !== ELSEWHERE).map(plain);
    return { reports, isAnnounced: pass.isAnnounced, unanswered: pass.unanswered - unanswered };
  });
  if (hasRun) return;
  for (const report of outcome.reports) context.report(live(report));
  pass.isAnnounced = outcome.isAnnounced;
  pass.unanswered += outcome.unanswered;
}
