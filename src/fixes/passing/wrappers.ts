// `filter(isLate)` must not give the new parameter the index, so it becomes `filter((due) => isLate(due, now))`.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { parametersOf } from "../../analysis/syntax/functions.ts";
import type { Edit } from "../edit.ts";
import { FreshNames } from "../names.ts";
import { insert, replace } from "../text.ts";
import type { Taker } from "./takers.ts";
import { portableText } from "./portable-types.ts";
import { isInJavaScript } from "../style.ts";

/** A property that is written as its name alone needs that name as its key. */
export const keyBefore = (name: ts.Node): Edit[] =>
  ts.isShorthandPropertyAssignment(name.parent) ? [insert(name.getStart(), `${name.getText()}: `)] : [];

function needsParentheses({ parent }: ts.Node): boolean {
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  return (
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent)
  );
}

/** Its parameters take their types from its place, unless it has none or `isExplicit`. */
export function wrapperOf(
  { checker }: Resolver,
  { name, whole }: { readonly name: ts.Expression; readonly whole: ts.Expression },
  { scope, index }: Taker,
  sources: readonly string[],
  isExplicit: boolean,
): Edit[] {
  const declared = parametersOf(scope);
  const [expected] = isExplicit
    ? []
    : (checker.getContextualType(whole)?.getNonNullableType().getCallSignatures() ?? []);
  const isTyped = !expected && !isInJavaScript(name);
  const isOpenEnded =
    !expected ||
    expected.parameters.some(({ valueDeclaration: each }) => each && ts.isParameter(each) && each.dotDotDotToken);
  const parameters = declared.filter(
    (each, at) => isOpenEnded || at < expected.parameters.length || !checker.isOptionalParameter(each),
  );
  const names = new FreshNames(checker, whole, sources);
  const callee = name.getText();
  const written = parameters.map((parameter, at) => {
    const spread = parameter.dotDotDotToken ? "..." : "";
    const own = spread + names.take(ts.isIdentifier(parameter.name) ? parameter.name.text : "input", "value");
    const place = at < index ? at : at + sources.length;
    const type =
      portableText(checker, checker.getTypeAtLocation(parameter)) ??
      `Parameters<typeof ${callee}>[${place}]${spread && "[]"}`;
    const mark = !spread && checker.isOptionalParameter(parameter) ? "?" : "";
    return { own, declaration: isTyped ? `${own}${mark}: ${type}` : own };
  });
  const args = Array.from({ length: Math.max(written.length, index) }, (_, at) => written[at]?.own ?? "undefined");
  const text = `(${written.map(({ declaration }) => declaration).join(", ")}) => ${callee}(${args.toSpliced(index, 0, ...sources).join(", ")})`;
  return [...keyBefore(whole), replace(whole, needsParentheses(whole) ? `(${text})` : text)];
}
