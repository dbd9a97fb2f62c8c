// Statements that build a query and never send it.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { declaredKey, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../analysis/syntax/functions.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import type { DiscardedResult } from "./results.ts";

type Services = Pick<Resolver, "checker" | "expressionTypes" | "typeRoles">;

const isQuery = ({ typeRoles }: Services, type: ts.Type): boolean =>
  typeRoles.isLazy(type) || typeRoles.nameIn(type, "builderTypes") !== undefined;

/** Whether a chain of calls starts from a query that is held elsewhere, or is handed one. */
function continuesQuery(services: Services, written: ts.Expression): boolean {
  const node = unwrap(written);
  const isHeld = (part: ts.Expression): boolean => isQuery(services, services.expressionTypes.nominal(part));
  if (!ts.isCallExpression(node)) return isHeld(node);
  const callee = unwrap(node.expression);
  if (isAccess(callee) && continuesQuery(services, callee.expression)) return true;
  return node.arguments.some((each) => ts.isIdentifier(each) && isHeld(each));
}

/** `await` sends no builder that has no `then`, alone or in a list. */
function awaitsBuilder(services: Services, operand: ts.Expression): boolean {
  const { checker, expressionTypes, typeRoles } = services;
  if (!typeRoles.isPossible("builderTypes")) return false;
  const named = expressionTypes.nominal(operand, true);
  const types = checker.isArrayLikeType(named) ? elementTypesOf(checker, operand) : [named];
  const builders = types.filter((type) => typeRoles.nameIn(type, "builderTypes") !== undefined);
  // A builder that changes in place may be sent by a later statement.
  const isInPlace = builders.some((type) => typeRoles.nameIn(type, "draftTypes") !== undefined);
  return builders.length > 0 && !(isInPlace && ts.isCallExpression(operand) && continuesQuery(services, operand));
}

function elementTypesOf(checker: ts.TypeChecker, list: ts.Expression): readonly ts.Type[] {
  const element = checker.getAwaitedType(checker.getTypeAtLocation(list))?.getNumberIndexType();
  return element?.isUnion() ? element.types : element ? [element] : [];
}

export function unsentQuery(
  { resolver, findings }: FileAnalysis,
  statement: ts.ExpressionStatement,
): DiscardedResult | undefined {
  const inner = unwrap(statement.expression);
  const call = ts.isAwaitExpression(inner) || ts.isVoidExpression(inner) ? unwrap(inner.expression) : inner;
  const found = (what: DiscardedResult["what"]): DiscardedResult => ({ statement, node: call, what });
  if (ts.isAwaitExpression(inner)) return awaitsBuilder(resolver, call) ? found("unexecuted") : undefined;
  if (!findings.unsent.has(call) || !ts.isCallExpression(call) || continuesQuery(resolver, call)) return undefined;
  const type = resolver.expressionTypes.nominal(call);
  if (!resolver.typeRoles.isLazy(type)) return isQuery(resolver, type) ? found("unexecuted") : undefined;
  // Mongoose before version 7 sends a query that is given a callback.
  const last = call.arguments.at(-1);
  return last && isFunctionLiteral(last) && /^e(rr(or)?)?$/.test(declaredKey(last.parameters[0]?.name) ?? "")
    ? undefined
    : found("unawaited");
}
