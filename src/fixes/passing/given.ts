// A function may have the source already, from an earlier run. Its callers then stay as they are.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { declaredKey, isWritten } from "../../analysis/syntax/expressions.ts";
import { initializerOf, isFunctionNode, parametersOf } from "../../analysis/syntax/functions.ts";
import { isParameter, rootDeclarationOf, type Variable } from "../../analysis/syntax/variables.ts";
import type { Source } from "./sources.ts";
import { usesOf } from "./uses.ts";
import { declarationOf } from "./takers.ts";

/** What a call gives a parameter, or a property of one. Nothing, if it leaves that out. */
function argumentFor(
  { arguments: args }: ts.CallExpression | ts.NewExpression,
  variable: Variable,
): ts.Node | undefined {
  const parameter = rootDeclarationOf(variable) as ts.ParameterDeclaration;
  const given = args?.find(ts.isSpreadElement) ?? args?.[parametersOf(parameter.parent).indexOf(parameter)];
  if (!ts.isBindingElement(variable) || !given || !ts.isObjectLiteralExpression(given)) return given;
  const key = declaredKey(variable.propertyName ?? variable.name);
  const property = given.properties.findLast(({ name }) => !name || declaredKey(name) === key);
  return property && (initializerOf(property) ?? property);
}

/** Whether every caller passes the source itself, or a parameter of which the same holds. */
function isSource(resolver: Resolver, value: ts.Node, source: Source, seen: Set<Variable>): boolean {
  const root = source.root?.text ?? "";
  const variable = ts.isIdentifier(value) ? resolver.bindings.variableOf(value) : undefined;
  if (!variable || !isParameter(variable))
    return [true, false].some((isKept) => source.value(root, isKept) === value.getText());
  return isFed(resolver, variable, source, seen);
}

function isFed(resolver: Resolver, variable: Variable, source: Source, seen: Set<Variable>): boolean {
  if (seen.size === seen.add(variable).size) return true;
  const { parent: code } = rootDeclarationOf(variable);
  if (!isFunctionNode(code) || resolver.references.to(variable).some(isWritten)) return false;
  const { uses, obstacles } = usesOf(resolver, [declarationOf(code)]);
  const values = uses.map(({ call }) => call && (argumentFor(call, variable) ?? initializerOf(variable)));
  return (
    obstacles.length === 0 &&
    values.length > 0 &&
    values.every((each) => each && isSource(resolver, each, source, seen))
  );
}

/** The name of a parameter that is in scope at a node, and that is always the source. */
export function parameterFor(resolver: Resolver, node: ts.Node, source: Source): string | undefined {
  return source.names.find((name) => {
    const variable = resolver.checker.resolveName(name, node, ts.SymbolFlags.Value, true)?.valueDeclaration;
    return !!variable && isParameter(variable) && isFed(resolver, variable, source, new Set());
  });
}
