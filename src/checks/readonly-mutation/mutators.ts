// A project may make its types readonly so that all writes go through one function.
import ts from "typescript";
import type { Change, Target } from "../../analysis/model/findings.ts";
import { passesThrough, type Witness } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { declaredKey, withWrappers } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionNode, nameNodeOf } from "../../analysis/syntax/functions.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";

const MUTABLE_NAME = /Mutable|Write?able./;
const QUESTION_NAME = /^(get|is|has|can|should|find|calculate|compute|measure)([A-Z_]|$)/;

/** `Mutable<Tile>`, `{ -readonly [K in keyof Tile]: … }`, or a type parameter or an alias that stands for such a type. */
function takesReadonlyAway(checker: ts.TypeChecker, node: ts.TypeNode | undefined, depth = 0): boolean {
  if (!node || depth > 4) return false;
  if (ts.isMappedTypeNode(node)) return node.readonlyToken?.kind === ts.SyntaxKind.MinusToken;
  const opens = (inner: ts.TypeNode | undefined): boolean => takesReadonlyAway(checker, inner, depth + 1);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types.some(opens);
  if (!ts.isTypeReferenceNode(node)) return false;
  const named = checker.getSymbolAtLocation(node.typeName);
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  const declaration = symbol?.declarations?.[0];
  if (declaration && ts.isTypeParameterDeclaration(declaration)) return opens(declaration.constraint);
  const isNamedSo = MUTABLE_NAME.test(`${symbol?.name ?? ""}${node.typeArguments ? "<>" : ""}`);
  return isNamedSo || (declaration !== undefined && ts.isTypeAliasDeclaration(declaration) && opens(declaration.type));
}

/** Whether a path goes through a function whose parameter says that it writes to readonly values. */
export function isThroughMutator({ checker }: Pick<Resolver, "checker">, witness: Witness): boolean {
  return passesThrough(
    witness,
    ({ callee }) =>
      !!callee && isFunctionNode(callee) && callee.parameters.some(({ type }) => takesReadonlyAway(checker, type)),
  );
}

/** Nobody expects a getter to change what it is asked about, by whatever means. */
export function changesSubjectOfQuestion({ witness: { site } }: Change, { owner }: Target): boolean {
  const host = enclosingFunction(site);
  if (!host || owner !== "argument" || resultsOf(host).length === 0) return false;
  return ts.isExpressionStatement(withWrappers(site).parent) && QUESTION_NAME.test(declaredKey(nameNodeOf(host)) ?? "");
}
