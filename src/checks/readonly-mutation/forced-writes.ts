import ts from "typescript";
import type { Change, Target } from "../../analysis/model/findings.ts";
import type { Witness } from "../../analysis/model/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { builtInNameOf } from "../../analysis/resolve/type-paths.ts";
import { dottedName, isAccess, isIndex, isWrapper, withWrappers } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { initializerOf } from "../../analysis/syntax/functions.ts";
import { ANY } from "../../catalog/flows.ts";

const OPENING_TYPE = /(Mutable|Write?able)$/;
const DIRECTIVE = /@ts-(expect-error|ignore)\b/;
/** What nobody calls by accident, unlike `Object.assign`. */
const REDEFINER = /^(Object|Reflect)\.(definePropert(y|ies)|deleteProperty|set|setPrototypeOf)$/;

/** `any`, or a type such as `Mutable<T>`, whose whole purpose is to take `readonly` away. */
function opens(annotation: ts.TypeNode | undefined): boolean {
  const name = annotation && ts.isTypeReferenceNode(annotation) ? annotation.typeName : undefined;
  const last = name && ts.isQualifiedName(name) ? name.right : name;
  return annotation?.kind === ts.SyntaxKind.AnyKeyword || OPENING_TYPE.test(last?.text ?? "");
}

const isCast = (node: ts.Node | undefined): boolean =>
  !!node && isWrapper(node) && (ts.isAssertionExpression(node) || isCast(node.expression));

/** The local variable that an expression names. */
function aliasIn({ bindings }: Resolver, node: ts.Expression): ts.VariableDeclaration | undefined {
  const variable = ts.isIdentifier(node) ? bindings.variableOf(node) : undefined;
  return variable && ts.isVariableDeclaration(variable) ? variable : undefined;
}

/** Whether a value is taken from something that was cast: `(node as Impl).children`. */
function isBelowCast(node: ts.Expression | undefined): boolean {
  return !!node && isAccess(node) && (isCast(node.expression) || isBelowCast(node.expression));
}

function isUnderDirective(node: ts.Node): boolean {
  const source = node.getSourceFile();
  const starts = source.getLineStarts();
  const { line } = source.getLineAndCharacterOfPosition(node.end);
  return line > 0 && DIRECTIVE.test(source.text.slice(starts[line - 1], starts[line]));
}

function isForcedAssignment(resolver: Resolver, place: ts.AccessExpression): boolean {
  const { checker, expressionTypes } = resolver;
  const holder = place.expression;
  if (expressionTypes.of(holder).some((type) => builtInNameOf(checker, type))) return isBelowCast(holder);
  const alias = aliasIn(resolver, holder);
  const isOpened = [holder, alias?.initializer].some((node) => isCast(node) || isBelowCast(node));
  return isOpened || opens(alias?.type) || isCast(withWrappers(place)) || isUnderDirective(place);
}

function isForcedCall({ expression: callee, arguments: [target] }: ts.CallExpression): boolean {
  const name = dottedName(callee) ?? "";
  if (name === "Object.assign") return target?.kind === ts.SyntaxKind.ThisKeyword;
  return REDEFINER.test(name) || (isAccess(callee) && isBelowCast(callee.expression));
}

/**
 * Whether the author has gone round the compiler for this very write: `(node as any).parent = …`, also by way of a local
 * variable, a directive above an assignment, or `Object.defineProperty`.
 */
export function isForcedWrite(resolver: Resolver, site: ts.Node): boolean {
  return ts.isCallExpression(site) ? isForcedCall(site) : isAccess(site) && isForcedAssignment(resolver, site);
}

/** `Object.assign(tile, { left })` as a statement sets a readonly property on purpose, unless all share the target. */
export function isAssignStatement({ site }: Witness, { owner }: Target): boolean {
  const isAssign = ts.isCallExpression(site) && dottedName(site.expression) === "Object.assign";
  return isAssign && owner !== "module" && ts.isExpressionStatement(withWrappers(site).parent);
}

/** `as const` is a promise to the compiler alone, while a write to a frozen value fails. */
export function failsAtRunTime({ frozen, atom }: Target): boolean {
  const variable = atom instanceof Ref && atom.root.kind === "module" && !atom.parent ? atom.root.variable : undefined;
  const made = variable && initializerOf(variable);
  const isOnlyConst = !!made && isCast(made) && !indexOf(made.getSourceFile()).accesses.has("freeze");
  return frozen && !isOnlyConst;
}

/** `const draft: Mutable<Page> = copyOf(page); draft.title = …` completes a value that the author knows to be new. */
export function completesResult(resolver: Resolver, change: Change): boolean {
  const { key, witness } = change;
  const isNamed = key !== undefined && key !== ANY && key !== "length" && !isIndex(key);
  const alias =
    isNamed && !witness.next && isAccess(witness.site) ? aliasIn(resolver, witness.site.expression) : undefined;
  const isResult = alias?.initializer !== undefined && ts.isCallExpression(alias.initializer);
  const isUntraced = change.targets.every(({ owner }) => owner === "unknown" || owner === "local");
  return isResult && isUntraced && alias.type?.kind !== ts.SyntaxKind.AnyKeyword && opens(alias.type);
}
