import ts from "typescript";
import type { Kind } from "../../catalog/kinds.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { audit } from "../../analysis/effects/audit.ts";
import { Ref } from "../../analysis/model/values.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import { homeOf } from "../../analysis/resolve/origins.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, builtInNameOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { callOf, isAccess, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { isUse } from "../../analysis/syntax/file-index.ts";
import { codeOf } from "../../analysis/syntax/functions.ts";
import type { Variable } from "../../analysis/syntax/variables.ts";

type Services = Pick<Resolver, "checker" | "bindings" | "members">;

/** The expressions in a declaration, and in all the source that it names, at any depth. */
function expressionsBelow({ bindings, members }: Services, declaration: ts.Node): ts.Expression[] {
  const expressions: ts.Expression[] = [];
  const units = new Set([declaration]);
  for (const unit of units) {
    walk(unit, (node) => {
      if (ts.isTypeNode(node)) return ts.isExpressionWithTypeArguments(node);
      if (!ts.isExpression(node) || (ts.isIdentifier(node) && !isUse(node))) return true;
      expressions.push(node);
      const named = isAccess(node)
        ? members.at(node)?.declarations
        : ts.isIdentifier(node) && [bindings.variableOf(node)];
      for (const each of named || []) if (each && hasSource(each) && codeOf(each)) units.add(each);
      return true;
    });
  }
  return expressions;
}

/** A read of a value that has no type, or of a package's own object, may be a getter that asks the world. */
function isOpaqueRead({ checker, bindings, members }: Services, node: ts.Expression): boolean {
  if (ts.isIdentifier(node) && !bindings.variableOf(node)) {
    const binding = bindings.of(node);
    return binding instanceof Ref && binding.root.kind !== "external" && !/^(undefined|arguments)$/.test(node.text);
  }
  if (!isAccess(node) || callOf(node)) return false;
  if (checker.getTypeAtLocation(node.expression).flags & ts.TypeFlags.Any) return true;
  const isForeign = (each: ts.Node): boolean => !hasSource(each) && !ts.isEnumMember(each) && !isOfPlatform(each);
  return members.at(node)?.declarations?.some(isForeign) === true;
}

function isOfPlatform(declaration: ts.Node): boolean {
  const name = homeOf(declaration.getSourceFile())?.package ?? "";
  return name === "node" || name.startsWith("lib:");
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
function holdsState({ engine, resolver, file, findings }: FileAnalysis, variable: Variable): boolean {
  const { checker, references } = resolver;
  if (codeOf(variable) || alternativesOf(checker, checker.getTypeAtLocation(variable)).every(isPrimitive)) return false;
  if (!references.isPrivate(variable)) return true;
  const home = variable.getSourceFile();
  const changes = [...(home === file ? findings : audit(engine, home)).changes.values()].flat();
  return changes
    .flatMap(({ targets }) => targets)
    .some(({ atom }) => atom instanceof Ref && atom.root.kind === "module" && atom.root.variable === variable);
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
  return expressionsBelow(resolver, declaration).some(
    (node) =>
      drivesValue(resolver, node) ||
      (kind !== "mutation" && isOpaqueRead(resolver, node)) ||
      (kind === "state" && readsState(node)),
  );
}
