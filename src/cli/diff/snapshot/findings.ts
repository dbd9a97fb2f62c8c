// Every effect at the sites of a file, with what the rules make of it. The rules themselves report a cause only once.
import ts from "typescript";
import type { FileAnalysis } from "../../../analysis/analysis.ts";
import { allChanges, type Change, type Target } from "../../../analysis/facts/findings.ts";
import { isKnown, witnessAt, type KnownEffect } from "../../../analysis/facts/summary.ts";
import { chainOf } from "../../../analysis/syntax/expressions.ts";
import { indexOf } from "../../../analysis/syntax/file-index.ts";
import { isFunctionNode } from "../../../analysis/syntax/functions.ts";
import { mayHaveTags, tagsOf } from "../../../analysis/syntax/tags.ts";
import { isWorldKind } from "../../../catalog/kinds.ts";
import { boundariesOf } from "../../../checks/boundaries/boundaries.ts";
import { impureCalls } from "../../../checks/impure-calls/impure-calls.ts";
import { kindOf, SharedMutationJudge } from "../../../checks/shared-mutation/judge.ts";
import { chainOf as stepsOf } from "../../../wording/paths.ts";
import { siteSpan } from "../../../wording/spans.ts";
import { isCode, standsApart } from "../../survey/functions.ts";
import type { Status } from "./model.ts";
import type { ActiveRules } from "./rules.ts";

export interface Finding {
  readonly effect: KnownEffect;
  readonly status: Status;
  /** What it changes. */
  readonly target?: Target;
}

const CALLS = "no-impure-calls";
const CHANGES = "no-shared-mutation";

function allowanceAt(site: ts.Node): Status {
  const isTagged = (node: ts.Node): boolean =>
    (isCode(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isExpressionStatement(node)) &&
    (tagsOf(node).impure ?? tagsOf(node).assumePure) !== undefined;
  return mayHaveTags(site.getSourceFile()) && ts.findAncestor(site, isTagged) ? "tagged" : "allowed";
}

/** A comment counts where the rule would have its report: at the site, or further along its path in the same file. */
function faultStatus(rules: ActiveRules, rule: string, sites: readonly ts.Node[]): Status {
  return sites.some((site) => rules.isDisabled(rule, siteSpan(site).start)) ? "disabled" : "forbidden";
}

function sitesInFile({ witness }: Pick<Change, "witness">): ts.Node[] {
  const sites = stepsOf(witness).map(({ site }) => site);
  const leaves = sites.findIndex((site) => site.getSourceFile() !== witness.site.getSourceFile());
  return leaves < 0 ? sites : sites.slice(0, leaves);
}

function effectFindings(analysis: FileAnalysis, rules: ActiveRules): Finding[] {
  const boundaries = boundariesOf(analysis);
  const faults = rules.optionsOf(CALLS) ? impureCalls(analysis, false) : [];
  const reports = new Map(
    faults.flatMap(({ site, effects }) => effects.map(({ witness }) => [chainOf(witness.site), site])),
  );
  const statusOf = (effect: KnownEffect): Status => {
    const { site } = effect.witness;
    const rule = isWorldKind(effect.kind) ? CALLS : effect.kind === "state" && effect.writes ? CHANGES : undefined;
    if (rule === undefined || !rules.optionsOf(rule) || boundaries.allows(site, effect)) return allowanceAt(site);
    const reported =
      rule === CHANGES ? sitesInFile(effect) : sitesInFile(effect).flatMap((each) => reports.get(chainOf(each)) ?? []);
    return reported.length > 0 ? faultStatus(rules, rule, reported) : "allowed";
  };
  return [...analysis.reached.values()]
    .flat()
    .filter(isKnown)
    .map((effect) => ({ effect, status: statusOf(effect) }));
}

function changeFindings(analysis: FileAnalysis, rules: ActiveRules): Finding[] {
  const options: { allowThis?: boolean } | undefined = rules.optionsOf(CHANGES);
  const judge = options && new SharedMutationJudge(analysis, options.allowThis ?? true);
  return allChanges(analysis.findings).flatMap((change) => {
    const { witness, targets } = change;
    const atFault = judge?.targetAtFault(change);
    const target =
      atFault ?? targets.find(({ owner }) => owner !== "local" && owner !== "set-up" && owner !== "unknown");
    if (!target) return [];
    const status = atFault ? faultStatus(rules, CHANGES, sitesInFile(change)) : allowanceAt(witness.site);
    return { effect: { kind: kindOf(target), writes: true, witness }, status, target };
  });
}

export const findingsIn = (analysis: FileAnalysis, rules: ActiveRules): Finding[] => [
  ...effectFindings(analysis, rules),
  ...changeFindings(analysis, rules),
];

/** What the analysis knows of a function and not of its sites: its claims, and one path for each kind that it reaches. */
export function samplesIn({ program, file, findings, resolver }: FileAnalysis): Finding[] {
  const isInLayer = resolver.settings.layerOf(file.fileName) !== undefined;
  return indexOf(file)
    .code.filter((code) => !ts.isConstructorDeclaration(code) && standsApart(code, findings))
    .flatMap((code) => {
      const { effects, isTrusted } = program.claimOn(code);
      const witness = witnessAt({ site: code, name: isTrusted ? "settings.purity.functions" : "@impure" });
      const claimed = effects.map((effect) => ({ ...effect, witness }));
      if (isTrusted) return claimed;
      const reads = isFunctionNode(code) ? program.objectsReadBy(code) : [];
      return [...(isInLayer ? [] : program.reachOf(code)), ...reads, ...claimed];
    })
    .filter(isKnown)
    .map((effect) => ({ effect, status: allowanceAt(effect.witness.site) }));
}
