import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { allChanges } from "../../analysis/facts/findings.ts";
import { moduleVariableOf, Ref } from "../../analysis/model/values.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { isOfPlatform } from "../../analysis/resolve/globals.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, builtInNameOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { baseOf, callOf, isAccess, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import { codeOf, isFunctionNode } from "../../analysis/syntax/functions.ts";
import type { Variable } from "../../analysis/syntax/variables.ts";
import { isWorldKind, type Kind } from "../../catalog/kinds.ts";

type Services = Pick<Resolver, "checker" | "bindings" | "members" | "callees">;

/** The expressions in a declaration, and in all the source that its functions rest on, at any depth. */
function expressionsBelow({ program }: FileAnalysis, declaration: ts.Node): ts.Expression[] {
  const expressions: ts.Expression[] = [];
  const units = new Set([declaration]);
  for (const unit of units) {
    walk(unit, (node) => {
      if (ts.isTypeNode(node)) return ts.isExpressionWithTypeArguments(node);
      if (ts.isExpression(node) && (!ts.isIdentifier(node) || isUse(node))) expressions.push(node);
      const hasSummary = (isFunctionNode(node) && !ts.isConstructorDeclaration(node)) || ts.isClassLike(node);
      if (hasSummary) for (const each of program.summaryOf(node).restsOn) units.add(each);
      return true;
    });
  }
  return expressions;
}

/** A read of a value that has no type, or of a package's own object, may be a getter that asks the world. */
function isOpaqueRead({ checker, bindings, members }: Services, node: ts.Expression): boolean {
  if (ts.isIdentifier(node) && !bindings.variableOf(node)) {
    const binding = bindings.of(node);
    return (
      binding instanceof Ref && binding.root.kind !== "external" && !["undefined", "arguments"].includes(node.text)
    );
  }
  if (!isAccess(node) || callOf(node)) return false;
  if (checker.getTypeAtLocation(node.expression).flags & ts.TypeFlags.Any) return true;
  const isForeign = (each: ts.Node): boolean => !hasSource(each) && !ts.isEnumMember(each) && !isOfPlatform(each);
  return members.at(node)?.declarations?.some(isForeign) === true;
}

/** `typeof window` and `process.env.NODE_ENV` are settled before the program runs, and are about the world all the same. */
function namesWorld({ checker, bindings, members, callees }: Services, node: ts.Expression, kind: Kind): boolean {
  if (ts.isTypeOfExpression(node.parent) && ts.isIdentifier(node)) return !bindings.variableOf(node);
  const symbol = isAccess(node) ? members.at(node) : ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  const named = symbol && callees.property(symbol)?.kind;
  return !!named && (kind === named || kind === "io");
}

/** `regex.exec`, `iterator.next` and `hash.update` move their receiver on. */
function stepsReceiver({ checker, bindings, members, callees }: Services, node: ts.Expression): boolean {
  const method = isAccess(node) && callOf(node) ? members.at(node) : undefined;
  const callee = method && callees.of(method, false);
  if (!isAccess(node) || callee?.from !== "catalog" || !callee.behaviour.acts) return false;
  const base = baseOf(node);
  const isHeld = ts.isIdentifier(base) ? !!bindings.variableOf(base) : base.kind === ts.SyntaxKind.ThisKeyword;
  return isHeld && !alternativesOf(checker, checker.getTypeAtLocation(node.expression)).every(isPrimitive);
}

/** Waiting for a value, or stepping through it, runs whatever is behind it: a lazy query, a stream, a generator. */
function drivesValue({ checker }: Services, node: ts.Expression): boolean {
  const { parent } = node;
  const isStepped = ts.isSpreadElement(parent) || (ts.isForOfStatement(parent) && parent.expression === node);
  if (!(isStepped || ts.isAwaitExpression(parent)) || ts.isCallOrNewExpression(unwrap(node))) return false;
  const isInert = (type: ts.Type): boolean => isPrimitive(type) || builtInNameOf(checker, type) !== undefined;
  return !alternativesOf(checker, checker.getTypeAtLocation(node)).every(isInert);
}

/** Whether a module's variable holds an object that some code may change. */
function holdsState({ program, resolver }: FileAnalysis, variable: Variable): boolean {
  const { checker, references } = resolver;
  if (codeOf(variable) || alternativesOf(checker, checker.getTypeAtLocation(variable)).every(isPrimitive)) return false;
  if (!references.isPrivate(variable)) return true;
  const changes = allChanges(program.ofFile(variable.getSourceFile()).findings);
  return changes.some(({ targets }) => targets.some(({ atom }) => moduleVariableOf(atom) === variable));
}

/**
 * Whether a function does something that the analysis counts as no effect, and that its author may rightly call `kind`.
 * Silence there spares false reports, and is no proof.
 */
export function mayHideKind(analysis: FileAnalysis, declaration: ts.Node, kind: Kind): boolean {
  const { resolver } = analysis;
  const readsState = (node: ts.Expression): boolean => {
    const binding = ts.isIdentifier(node) ? resolver.bindings.of(node) : undefined;
    return binding instanceof Ref && binding.root.kind === "module" && holdsState(analysis, binding.root.variable);
  };
  return expressionsBelow(analysis, declaration).some(
    (node) =>
      drivesValue(resolver, node) ||
      (kind !== "mutation" && isOpaqueRead(resolver, node)) ||
      (isWorldKind(kind) ? namesWorld(resolver, node, kind) : stepsReceiver(resolver, node)) ||
      (kind === "state" && readsState(node)),
  );
}
