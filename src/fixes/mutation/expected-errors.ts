import ts from "typescript";
import { chainOf, isAccess } from "../../analysis/syntax/expressions.ts";
import type { Edit } from "../edit.ts";
import { remove, removeComment } from "../text.ts";

const DIRECTIVE = /^(\s*)(\/\/+\s*)(@ts-expect-error\b[\s:–—-]*)(.*?)\s*$/;
const IMPLICIT_ANY = new Set([7006, 7031]);
/** A method that is not there, and a property or an index that can only be read. */
const ABOUT_READONLY = new Set([2339, 2551, 2540, 2542, 2704]);

/** The public API leaves out the errors that a directive hides. The checker has always had this method. */
type Diagnosing = Partial<{ getDiagnostics: (source: ts.SourceFile) => readonly ts.Diagnostic[] }>;

/** The rejected call had no type. The repaired one has, and may not fit where it goes. */
function staysRejected(checker: ts.TypeChecker, call: ts.Node, receiver: ts.Expression): boolean {
  if (!ts.isCallExpression(call) || ts.isCallOrNewExpression(call.parent)) return false;
  const expected = checker.getContextualType(call);
  const slice = checker.getTypeAtLocation(receiver).getNonNullableType().getProperty("slice");
  const result = slice && checker.getTypeOfSymbol(slice).getCallSignatures()[0]?.getReturnType();
  return !!expected && !!result && !checker.isTypeAssignableTo(result, expected);
}

/** What removes the directive above a change: nothing if there is none, and `stays` if it hides more than the change. */
function removalAbove(checker: ts.TypeChecker, site: ts.Node): Edit | "stays" | undefined {
  const source = site.getSourceFile();
  const access = ts.isCallExpression(site) ? site.expression : site;
  const name = ts.isPropertyAccessExpression(access) ? access.name : access;
  const starts = source.getLineStarts();
  const { line } = source.getLineAndCharacterOfPosition(name.getStart());
  const [above, lineStart = 0, lineEnd = source.end] = [starts[line - 1], starts[line], starts[line + 1]];
  const match = above === undefined ? null : DIRECTIVE.exec(source.text.slice(above, lineStart));
  if (above === undefined || !match) return undefined;

  const errors = (checker as Diagnosing).getDiagnostics?.(source) ?? [];
  const hidden = errors.filter(({ start = -1 }) => start >= lineStart && start < lineEnd);
  const isCured = ({ start = -1, code }: ts.Diagnostic): boolean =>
    IMPLICIT_ANY.has(code)
      ? start > name.end && start < chainOf(site).end
      : ABOUT_READONLY.has(code) && (start === name.getStart() || start === access.getStart());
  if (!isAccess(access) || hidden.length === 0 || !hidden.every(isCured)) return "stays";
  if (staysRejected(checker, site, access.expression)) return "stays";

  const [, indentation = "", slashes = "", directive = "", explanation] = match;
  const start = above + indentation.length;
  if (explanation) return remove(start + slashes.length, start + slashes.length + directive.length);
  return removeComment(source, { start, end: above + match[0].trimEnd().length });
}

/**
 * Removes the `@ts-expect-error` above each change that the compiler rejects, if that is all that it hides: once the
 * change is repaired, the directive would be an error itself. An explanation after it stays.
 */
export function dropExpectedErrors(
  checker: ts.TypeChecker,
  sites: readonly ts.Node[],
): { edits: Edit[]; areAllGone: boolean } {
  const removals = sites.flatMap((site) => removalAbove(checker, site) ?? []);
  const edits = new Map(removals.flatMap((each) => (each === "stays" ? [] : [[each.start, each]])));
  return { edits: [...edits.values()], areAllGone: !removals.includes("stays") };
}
