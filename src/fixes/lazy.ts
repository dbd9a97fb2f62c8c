// Turns a constant that acts when its module is loaded into a function that acts when it is first needed.
import ts from "typescript";
import type { FileAnalysis } from "../analysis/analysis.ts";
import { isInType } from "../analysis/resolve/call-sites.ts";
import { isPublic, isVisibleToTemplates } from "../analysis/resolve/entry-points.ts";
import type { Resolver } from "../analysis/resolve/resolver.ts";
import { dottedName, isWritten, unwrap } from "../analysis/syntax/expressions.ts";
import { enclosingFunction } from "../analysis/syntax/functions.ts";
import { someNode } from "../analysis/syntax/search.ts";
import { isConstant, isModuleLevel } from "../analysis/syntax/variables.ts";
import { wordsIn } from "../catalog/conventions.ts";
import { isPrimitive } from "./mutation/reads/paths.ts";
import { camelCase, FreshNames } from "./names.ts";
import { portableText } from "./passing/portable-types.ts";
import { keyBefore } from "./passing/wrappers.ts";
import type { Repair } from "./repair.ts";
import { statementBefore } from "./statements.ts";
import { insert, replace, wrap } from "./text.ts";
import { isInJavaScript } from "./style.ts";

export const LAZY_MESSAGES = {
  readLazily: "Read it in a function, `{{name}}`. Each use will see the value that it has then.",
  makeLazily: "Make it on first use, in `{{name}}`. Importing the module will no longer do that.",
} as const;

/** The type of the variable that will keep the value, with the colon before it. */
function annotationOf({ checker }: Resolver, { type, initializer }: ts.VariableDeclaration): string | undefined {
  if (!initializer || isInJavaScript(initializer)) return "";
  const value = unwrap(initializer);
  const isPlain = ts.isCallOrNewExpression(value) && !checker.getResolvedSignature(value)?.declaration?.typeParameters;
  const maker = isPlain ? dottedName(value.expression) : undefined;
  const made = maker && (ts.isNewExpression(value) ? `InstanceType<typeof ${maker}>` : `ReturnType<typeof ${maker}>`);
  const own = checker.getTypeAtLocation(initializer);
  const isOverloaded = isPlain && checker.getTypeAtLocation(value.expression).getCallSignatures().length > 1;
  const text = type?.getText() ?? portableText(checker, own) ?? (isOverloaded ? undefined : made);
  return text === undefined
    ? undefined
    : `: ${type && ts.isFunctionOrConstructorTypeNode(type) ? `(${text})` : text} | undefined`;
}

/** The uses of a constant, if each is in a function of its own file and would do as well with a call. */
function usesInFunctions(resolver: Resolver, variable: ts.VariableDeclaration): readonly ts.Expression[] | undefined {
  const { checker, references } = resolver;
  const declared = checker.getTypeAtLocation(variable);
  const fits = (use: ts.Expression): boolean =>
    use.getSourceFile() === variable.getSourceFile() &&
    !!enclosingFunction(use) &&
    !isInType(use) &&
    !isWritten(use) &&
    !ts.isNewExpression(use.parent) &&
    !ts.isJsxOpeningLikeElement(use.parent) &&
    // What a test shows of a constant, it does not show of a call.
    checker.isTypeAssignableTo(declared, checker.getTypeAtLocation(use));
  const isOpen =
    isPublic(resolver, variable) ||
    isVisibleToTemplates(resolver, variable) ||
    references.toOwnersOf(variable).length > 0;
  const isPassedOn = references
    .named(variable.name.getText())
    .some(({ parent }) => ts.isImportOrExportSpecifier(parent) || ts.isExportAssignment(parent));
  const uses = references.inProgram(variable);
  return !isOpen && !(isPassedOn && !references.isPrivate(variable)) && uses.every(fits) ? uses : undefined;
}

/** For a site at a module's top level. */
export function makeLazy(
  { resolver, file }: FileAnalysis,
  site: ts.Node,
  isEnvironment: boolean,
): Repair<keyof typeof LAZY_MESSAGES> | undefined {
  const variable = ts.findAncestor(site, ts.isVariableDeclaration);
  if (!variable?.initializer || enclosingFunction(site) || !isModuleLevel(variable) || !isConstant(variable))
    return undefined;
  const { name: old, initializer, parent: list } = variable;
  const isSimple = ts.isIdentifier(old) && ts.isVariableDeclarationList(list) && list.declarations.length === 1;
  const uses =
    isSimple && !someNode(initializer, ts.isAwaitExpression) ? usesInFunctions(resolver, variable) : undefined;
  if (!uses) return undefined;

  const names = new FreshNames(resolver.checker, file);
  const words = wordsIn(old.getText());
  const name = names.take(camelCase(["get", ...words]));
  const calls = uses.flatMap((use) => [...keyBefore(use), replace(use, `${name}()`)]);
  const equals = variable.getChildren().find(({ kind }) => kind === ts.SyntaxKind.EqualsToken) ?? old;
  const head = [replace(old, `${name} = ()`), insert(equals.end, ">")];
  if (isEnvironment && isPrimitive(resolver.checker, initializer))
    return { messageId: "readLazily", data: { name }, edits: [...head, ...calls] };
  const annotation = annotationOf(resolver, variable);
  if (annotation === undefined) return undefined;
  const kept = names.take(camelCase(["cached", ...words]));
  const edits = [
    ...statementBefore(list.parent, `let ${kept}${annotation}`),
    ...head,
    ...wrap(initializer, `(${kept} ??= `, ")"),
    ...calls,
  ];
  return { messageId: "makeLazily", data: { name }, edits };
}
