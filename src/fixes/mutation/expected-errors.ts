import ts from "typescript";
import { chainOf } from "../../analysis/syntax/expressions.ts";
import type { Edit } from "../edit.ts";
import { remove, removeComment } from "../text.ts";
import type { MethodCall } from "./copies.ts";

const DIRECTIVE = /^(\s*)(\/\/+\s*)(@ts-expect-error\b[\s:–—-]*)(.*?)\s*$/;
const IMPLICIT_ANY = new Set([7006, 7031]);

/** The public API leaves out the errors that a directive hides. The checker has always had this method. */
type Diagnosing = Partial<{ getDiagnostics: (source: ts.SourceFile) => readonly ts.Diagnostic[] }>;

/**
 * Removes the `@ts-expect-error` above a call that the compiler rejects, if that is all that it hides: once the call is
 * repaired, the directive would be an error itself. An explanation after it stays.
 */
export function dropExpectedError(checker: ts.TypeChecker, call: MethodCall): Edit[] {
  const source = call.getSourceFile();
  const { name, expression: receiver } = call.expression;
  const starts = source.getLineStarts();
  const { line } = source.getLineAndCharacterOfPosition(name.getStart());
  const [above, lineStart = 0, lineEnd = source.end] = [starts[line - 1], starts[line], starts[line + 1]];
  const match = above === undefined ? null : DIRECTIVE.exec(source.text.slice(above, lineStart));
  if (above === undefined || !match) return [];

  const errors = (checker as Diagnosing).getDiagnostics?.(source) ?? [];
  const hidden = errors.filter(({ start = -1 }) => start >= lineStart && start < lineEnd);
  const isCured = ({ start = -1, code }: ts.Diagnostic): boolean =>
    start === name.getStart() || (IMPLICIT_ANY.has(code) && start > name.end && start < chainOf(call).end);
  if (hidden.length === 0 || !hidden.every(isCured)) return [];
  // The rejected call had no type. The repaired one has, and may not fit where it goes.
  const expected = checker.getContextualType(call);
  const slice = checker.getTypeAtLocation(receiver).getNonNullableType().getProperty("slice");
  const result = slice && checker.getTypeOfSymbol(slice).getCallSignatures()[0]?.getReturnType();
  const isArgument = ts.isCallOrNewExpression(call.parent);
  if (expected && result && !isArgument && !checker.isTypeAssignableTo(result, expected)) return [];

  const [, indentation = "", slashes = "", directive = "", explanation] = match;
  const start = above + indentation.length;
  if (explanation) return [remove(start + slashes.length, start + slashes.length + directive.length)];
  return [removeComment(source, { start, end: above + match[0].trimEnd().length })];
}
