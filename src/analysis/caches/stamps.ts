// A stamp says what a cache was filled for: `if (doc !== lastDoc) { cache.clear(); lastDoc = doc; }`.
import ts from "typescript";
import { guardsOf } from "../logic/guards.ts";
import { operandsIn, questionsIn } from "../logic/tests.ts";
import { isAccess, isPrimitiveLiteral, isWritten, unwrap, withWrappers } from "../syntax/expressions.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { isCacheWrite, type Cache, type Use } from "./uses.ts";

/** The values that are compared with each other to decide whether a site runs. */
export const comparedBefore = (site: ts.Node): ts.Expression[] =>
  guardsOf(site)
    .flatMap(({ test }) => questionsIn(test))
    .filter((question) => question.kind === "equals" && !isPrimitiveLiteral(question.operand))
    .flatMap((question) => operandsIn(question).map(unwrap));

const mayBeCompared = (parent: ts.Node): boolean => !isAccess(parent) && !ts.isReturnStatement(parent);

/** The sites of a holder that is only assigned, and compared to decide whether a cache is emptied. */
export function stampCache(
  mentions: readonly ts.Node[],
  uses: readonly Use[],
  emptiesCache: (node: ts.Node) => boolean,
): Cache | undefined {
  const decidesEviction = (read: ts.Node): boolean =>
    mayBeCompared(withWrappers(read).parent) &&
    someNode(
      enclosingFunction(read) ?? read,
      (node) => emptiesCache(node) && comparedBefore(node).some((operand) => operand === read),
    );
  const reads = mentions.filter((mention) => !isWritten(mention));
  if (reads.length === 0 || uses.some(({ role }) => role === "other") || !reads.every(decidesEviction))
    return undefined;
  return new Map(uses.filter(isCacheWrite).map(({ site }) => [site, []]));
}
