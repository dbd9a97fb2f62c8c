// Memos that make or find an object to be filled, and derive nothing.
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, rootOf } from "../../analysis/logic/terms.ts";
import { writesIn } from "../../analysis/logic/writes.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isEmptyContainer, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { resultsOf } from "../../analysis/syntax/statements.ts";
import { codePassedAs } from "../callbacks/passed.ts";

/** An empty list in a record is often a stand-in for data that has not come yet. An empty set or map is not. */
function holdsEmptyCollection(result: ts.Expression): boolean {
  const isEmptyCollection = (part: ts.ObjectLiteralElementLike): boolean =>
    ts.isPropertyAssignment(part) && ts.isNewExpression(unwrap(part.initializer)) && isEmptyContainer(part.initializer);
  return ts.isObjectLiteralExpression(result) && result.properties.some(isEmptyCollection);
}

/** Whether a function puts what it gives into a table outside it, whose entry that then is. */
function registers(code: FunctionNode, result: ts.Expression): boolean {
  return writesIn([code.body]).some(
    ({ place, value }) => !!value && termOf(value) === termOf(result) && !isDeclaredIn(rootOf(place), code),
  );
}

function givesInstance(resolver: Pick<Resolver, "bindings">, start: FunctionNode): boolean {
  const codes = new Set([start]);
  for (const code of codes) {
    for (const result of resultsOf(code).map(unwrap)) {
      if (holdsEmptyCollection(result) || registers(code, result)) return true;
      const callee = ts.isCallExpression(result) ? unwrap(result.expression) : undefined;
      const next = callee && ts.isIdentifier(callee) ? codePassedAs(resolver, callee) : undefined;
      if (next) codes.add(next);
    }
  }
  return false;
}

/** `useMemo(…, [])`, and a memo of an empty collection, of a record of such, or of a table's entry. */
export function makesInstance(resolver: Pick<Resolver, "bindings">, memo: ts.CallExpression): boolean {
  return memo.arguments
    .map(unwrap)
    .some((part) =>
      isFunctionLiteral(part) ? isEmptyContainer(part.body) || givesInstance(resolver, part) : isEmptyContainer(part),
    );
}
