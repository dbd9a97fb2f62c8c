import ts from "typescript";
import { cached } from "../../cached.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { calledSourceOf, receiverTermOf } from "../../analysis/guards/callees.ts";
import type { FindingsAt } from "../../analysis/guards/changes.ts";
import { Guards } from "../../analysis/guards/index.ts";
import { isReference } from "../../analysis/guards/places.ts";
import { isLocalTo } from "../../analysis/guards/scopes.ts";
import { mentions, rootOf, termOf, type Term } from "../../analysis/guards/terms.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { matchesSpecifier } from "../../analysis/resolve/specifiers.ts";
import { walk } from "../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../analysis/syntax/file-index.ts";
import { OwnUnwraps } from "./own-unwraps.ts";
import { Sites, type Site } from "./sites.ts";
import { Verdicts } from "./verdicts.ts";

const ownUnwraps = new WeakMap<Resolver, OwnUnwraps>();

function ownUnwrapsOf(resolver: Resolver): OwnUnwraps {
  const isResultType = (declaration: ts.Node): boolean =>
    resolver.settings.resultTypes.some((specifier) => matchesSpecifier(specifier, declaration));
  return cached(ownUnwraps, resolver, () => new OwnUnwraps(resolver.program, isResultType));
}

/** Whether a call is given one of these values or its owner, or is of a function that can see one for itself. */
function mayReach(checker: ts.TypeChecker, call: ts.CallExpression, subjects: readonly Term[]): boolean {
  const given = [receiverTermOf(call.expression), ...call.arguments.filter(isReference).map(termOf)];
  if (given.some((term) => term !== undefined && subjects.some((subject) => mentions(subject, term)))) return true;
  const callee = calledSourceOf(checker, call);
  if (callee?.getSourceFile() !== call.getSourceFile()) return false;
  const isCaptured = (name: Term): boolean => namesWithin(callee, name).some((use) => !isLocalTo(callee, use, name));
  return subjects.map(rootOf).some(isCaptured);
}

/** The partial operations in a file that nothing guards. */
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
    const verdicts = new Verdicts(resolver, new Guards(checker, findingsAt));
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
  const suspects = new Set([...calls].filter((call) => mayReach(checker, call, [...subjects])));
  if (suspects.size === 0) return [...plain];
  const isUndone = unguarded((call) => (suspects.has(call) ? (analysis.findings.changes.get(call) ?? []) : []));
  return sites.filter((site) => plain.has(site) || isUndone(site));
}
