// Whether code gets a value from elsewhere, or has chosen it itself: by making it, or by naming a module's constant.
import ts from "typescript";
import { sole } from "../../model/values.ts";
import { contains, isAccess, unwrap } from "../../syntax/expressions.ts";
import {
  hasModifier,
  initializerOf,
  isDecorated,
  isFunctionLiteral,
  isFunctionNode,
  isPrivateMember,
  type Code,
} from "../../syntax/functions.ts";
import { resultsOf } from "../../syntax/statements.ts";
import { isConstant } from "../../syntax/variables.ts";
import { hasSource } from "../bindings.ts";
import type { Resolver } from "../resolver.ts";

type Services = Pick<Resolver, "bindings" | "calls" | "references">;

const MAX_DEPTH = 8;

/** What a field is given, if only its class can do that, and does so once. */
export function ownValueOf({ references }: Pick<Resolver, "references">, field: ts.Node): ts.Expression | undefined {
  if (!ts.isPropertyDeclaration(field) || isDecorated(field) || !hasSource(field)) return undefined;
  if (!isPrivateMember(field) && !hasModifier(field, ts.ModifierFlags.Readonly)) return undefined;
  return sole(references.valuesOf(field));
}

/** `maker` is the function whose results are asked about. What it only hands out, it has not made. */
function isMade(services: Services, written: ts.Expression, depth: number, maker?: ts.Node): boolean {
  const node = unwrap(written);
  if (depth > MAX_DEPTH) return false;
  if (ts.isNewExpression(node) || ts.isObjectLiteralExpression(node) || isFunctionLiteral(node)) return true;
  if (ts.isAwaitExpression(node)) return isMade(services, node.expression, depth + 1, maker);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].every((arm) => isMade(services, arm, depth + 1, maker));
  if (ts.isCallExpression(node)) {
    const { codes } = services.calls.at(node);
    const makes = (code: Code): boolean =>
      isFunctionNode(code) && resultsOf(code).every((result) => isMade(services, result, depth + 1, code));
    // A package's binder gives back the functions that it is handed.
    const binds = node.arguments.some((each) => ts.isObjectLiteralExpression(unwrap(each)));
    return codes.length > 0 ? codes.every(makes) : binds && maker !== undefined;
  }
  const declaration = ts.isIdentifier(node)
    ? services.bindings.variableOf(node)
    : isAccess(node)
      ? services.calls.namedBy(node).symbol?.valueDeclaration
      : undefined;
  if (!declaration || (maker && !contains(maker, declaration))) return false;
  const value = chosenValueOf(services, declaration);
  return value
    ? isMade(services, value, depth + 1, maker)
    : ts.isFunctionDeclaration(declaration) || ts.isClassLike(declaration) || ts.isSourceFile(declaration);
}

function chosenValueOf(services: Services, declaration: ts.Node): ts.Expression | undefined {
  const isFixed =
    (ts.isVariableDeclaration(declaration) && isConstant(declaration)) || ts.isExportAssignment(declaration);
  return isFixed ? initializerOf(declaration) : ownValueOf(services, declaration);
}

/** For an expression, or for the pattern that takes one apart. */
export function isFromElsewhere(services: Services, node: ts.Node): boolean {
  const source = ts.isObjectBindingPattern(node)
    ? ts.isVariableDeclaration(node.parent) && node.parent.initializer
    : node;
  return !source || !ts.isExpression(source) || !isMade(services, source, 0);
}

/** For what a field or a module's export holds. */
export function isFromElsewhereAt(services: Services, declaration: ts.Node): boolean {
  const value = chosenValueOf(services, declaration);
  return !value || !isMade(services, value, 0);
}
