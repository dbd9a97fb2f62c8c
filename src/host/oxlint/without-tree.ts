import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { AnyContext, Pass } from "../pass.ts";

type Report = AnyContext["report"];

/**
 * Runs a rule at once, since oxlint builds and walks a file's ESTree for any listener at all. Only a rule whose
 * reports may belong to one that is yet to be created has to wait, and gets a listener.
 */
export function runWithoutTree(
  pass: Pass,
  report: Report,
  create: (report: Report) => TSESLint.RuleListener,
): TSESLint.RuleListener {
  const held: Parameters<Report>[0][] = [];
  const { unanswered, isAnnounced } = pass;
  create((each) => held.push(each)).Program?.(undefined as unknown as TSESTree.Program);
  if (held.length > 0 && pass.unanswered > unanswered) {
    pass.isAnnounced = isAnnounced;
    return create(report);
  }
  for (const each of held) report(each);
  return {};
}
