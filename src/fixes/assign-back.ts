import { isPropertyReadonlyInType } from "ts-api-utils";
import ts from "typescript";
import type { Resolver } from "../analysis/resolve/resolver.ts";
import { dottedName } from "../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../analysis/syntax/functions.ts";
import { isConstant } from "../analysis/syntax/variables.ts";

function isWritableVariable({ bindings, references, checker }: Resolver, name: ts.Identifier): boolean {
  const variable = bindings.variableOf(name);
  if (!variable || isConstant(variable) || variable.getSourceFile() !== name.getSourceFile()) return false;
  // An assignment makes the compiler forget, in nested functions, what it knew of the variable.
  const declared = checker.getTypeAtLocation(variable);
  const isNarrowedInClosure = (use: ts.Node): boolean =>
    enclosingFunction(use) !== enclosingFunction(variable) &&
    !checker.isTypeAssignableTo(declared, checker.getTypeAtLocation(use));
  return !references.to(variable).some(isNarrowedInClosure);
}

function isWritableProperty({ checker }: Resolver, access: ts.PropertyAccessExpression): boolean {
  const symbol = checker.getSymbolAtLocation(access);
  if (!symbol || dottedName(access) === undefined || /\?\.|\n/.test(access.getText())) return false;
  if (symbol.flags & ts.SymbolFlags.Accessor) return (symbol.flags & ts.SymbolFlags.SetAccessor) !== 0;
  const owner = checker.getApparentType(checker.getTypeAtLocation(access.expression));
  const isReadonly = isPropertyReadonlyInType(owner, symbol.escapedName, checker);
  return (symbol.flags & ts.SymbolFlags.Property) !== 0 && !isReadonly;
}

/** Whether `place = …` can stand where `place` is read, types apart. */
export function isWritable(resolver: Resolver, place: ts.Expression): boolean {
  if (ts.isIdentifier(place)) return isWritableVariable(resolver, place);
  return ts.isPropertyAccessExpression(place) && isWritableProperty(resolver, place);
}

/** Whether `place = value` compiles, and leaves the place as narrow as the code after it expects. */
export function canAssign(resolver: Resolver, place: ts.Expression, value: ts.Type): boolean {
  const { checker } = resolver;
  return isWritable(resolver, place) && checker.isTypeAssignableTo(value, checker.getTypeAtLocation(place));
}
