import ts from "typescript";
import { nodesIn } from "../../analysis/syntax/search.ts";
import { cached } from "../../cached.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, propertyOf } from "../../analysis/resolve/type-paths.ts";
import { declaredKey } from "../../analysis/syntax/expressions.ts";
import { hasModifier, isFunctionLiteral, isFunctionNode } from "../../analysis/syntax/functions.ts";
import { mayHaveTags, tagsOf } from "../../analysis/syntax/tags.ts";

/** Stands for the function types that are tagged as a whole. */
const CALL = "()";

const namesByFile = new WeakMap<ts.SourceFile, readonly string[]>();
const namesByProgram = new WeakMap<ts.Program, ReadonlySet<string>>();

function isPureSignature(node: ts.Node): boolean {
  const isSignature =
    ts.isTypeElement(node) ||
    ts.isTypeAliasDeclaration(node) ||
    (ts.isClassElement(node) && hasModifier(node, ts.ModifierFlags.Abstract));
  return isSignature && !isFunctionNode(node) && tagsOf(node).pure === true;
}

function pureNamesIn(file: ts.SourceFile): readonly string[] {
  return cached(namesByFile, file, () => {
    if (!mayHaveTags(file) || !/@pure(?!\s+false)/i.test(file.text)) return [];
    return nodesIn(file, isPureSignature).map(
      (node) => (ts.isTypeAliasDeclaration(node) ? undefined : declaredKey((node as ts.TypeElement).name)) ?? CALL,
    );
  });
}

/** The names of all members that some type claims to be pure. Mostly none, and then no type is asked for. */
export function pureMemberNames(program: ts.Program): ReadonlySet<string> {
  // eslint-disable-next-line no-restricted-syntax -- it only spares questions, and changes no answer
  return cached(namesByProgram, program, () => new Set(program.getSourceFiles().flatMap(pureNamesIn)));
}

/** All that a class and its bases extend or implement, or what is expected of an expression. */
function promisedTypesOf({ checker, members }: Resolver, holder: ts.Node): ts.Type[] {
  const classes = ts.isClassLike(holder) ? members.lineageOf(holder) : [];
  const clauses = classes.flatMap(({ heritageClauses = [] }) => [...heritageClauses]);
  const types = ts.isClassLike(holder)
    ? clauses.flatMap((clause) => clause.types.map((each) => checker.getTypeAtLocation(each)))
    : [checker.getContextualType(holder as ts.Expression) ?? []].flat();
  return types.flatMap((type) => alternativesOf(checker, type));
}

function signaturesOf(type: ts.Type): ts.Node[] {
  return type.getCallSignatures().flatMap(({ declaration }) => (declaration ? [declaration, declaration.parent] : []));
}

/** The `@pure` signature that a member of a class or object, or a function in a typed place, implements. */
export function pureSignatureOf(resolver: Resolver, node: ts.Node): ts.Node | undefined {
  const names = pureMemberNames(resolver.program);
  if (isFunctionLiteral(node)) {
    return names.has(CALL) ? promisedTypesOf(resolver, node).flatMap(signaturesOf).find(isPureSignature) : undefined;
  }
  const isMember =
    (ts.isClassElement(node) && ts.isClassLike(node.parent)) ||
    (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent));
  const key = isMember ? declaredKey(node.name) : undefined;
  if (key === undefined || !names.has(key) || hasModifier(node, ts.ModifierFlags.Static)) return undefined;
  return promisedTypesOf(resolver, node.parent)
    .flatMap((type) => propertyOf(resolver.checker, type, key)?.declarations ?? [])
    .find(isPureSignature);
}
