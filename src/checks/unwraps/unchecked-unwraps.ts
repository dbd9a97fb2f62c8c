import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { isPlace, receiverTermOf, termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, mentions, rootOf, type Term } from "../../analysis/logic/terms.ts";
import type { FindingsAt } from "../../analysis/proofs/changes.ts";
import { Prover } from "../../analysis/proofs/prover.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { matchesSpecifier } from "../../analysis/resolve/specifiers.ts";
import { walk } from "../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../analysis/syntax/file-index.ts";
import { cached } from "../../cached.ts";
import { OwnUnwraps } from "./own-unwraps.ts";
import { Sites, type Site } from "./sites.ts";
import { Verdicts } from "./verdicts.ts";

const ownUnwraps = new WeakMap<Resolver, OwnUnwraps>();

function ownUnwrapsOf(resolver: Resolver): OwnUnwraps {
  const isResultType = (declaration: ts.Node): boolean =>
    resolver.settings.resultTypes.some((specifier) => matchesSpecifier(specifier, declaration, resolver.program));
  return cached(ownUnwraps, resolver, () => new OwnUnwraps(resolver.program, isResultType));
}

/** Whether a call is given one of these values or its owner, or is of a function that can see one for itself. */
function mayReach({ calls }: Resolver, call: ts.CallExpression, subjects: readonly Term[]): boolean {
  const given = [receiverTermOf(call.expression), ...call.arguments.filter(isPlace).map(termOf)];
  if (given.some((term) => term !== undefined && subjects.some((subject) => mentions(subject, term)))) return true;
  const callee = calls.functionNamedBy(call.expression);
  if (callee?.getSourceFile() !== call.getSourceFile()) return false;
  const isCaptured = (root: Term): boolean =>
    root.kind === "variable" &&
    !isDeclaredIn(root, callee) &&
    namesWithin(callee, root.name).some((use) => termOf(use) === root);
  return subjects.map(rootOf).some(isCaptured);
}

/** The partial operations in a file that nothing prover. */
export function uncheckedUnwraps(analysis: FileAnalysis): Site[] {
  const { resolver, file } = analysis;
  const { checker } = resolver;
  const finder = new Sites(checker, ownUnwrapsOf(resolver), file);
  const sites: Site[] = [];
  walk(file, (node) => {
    const site = finder.at(node);
    if (site) sites.push(site);
    return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
  });
  const unguarded = (findingsAt: FindingsAt): ((site: Site) => boolean) => {
    const verdicts = new Verdicts(resolver, new Prover(resolver, findingsAt));
    return (site) => !verdicts.isGuarded(site);
  };

  // Following callees costs far more than all the rest and can only take guards away, so a first pass just notes them.
  const calls = new Set<ts.CallExpression>();
  const noteCall: FindingsAt = (call) => {
    if (call.getSourceFile() === file) calls.add(call);
    return [];
  };
  const plain = new Set(sites.filter(unguarded(noteCall)));
  const subjects = new Set(sites.flatMap((site) => (site.subject && !plain.has(site) ? termOf(site.subject) : [])));
  const suspects = new Set([...calls].filter((call) => mayReach(resolver, call, [...subjects])));
  if (suspects.size === 0) return [...plain];
  const isUndone = unguarded((call) => (suspects.has(call) ? (analysis.findings.changes.get(call) ?? []) : []));
  return sites.filter((site) => plain.has(site) || isUndone(site));
}
