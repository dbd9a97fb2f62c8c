// A generator's `return` hands its value on as it is, so an effect there needs `yield*` like any other.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { unwrap } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { isFunctionLiteral, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { mentionsName } from "../../analysis/syntax/search.ts";
import { returnsIn } from "../../analysis/syntax/statements.ts";
import { lastCallsOf, type DiscardedResult } from "./results.ts";

type Services = Pick<Resolver, "checker" | "expressionTypes" | "typeRoles">;

const argumentsOf = (type: ts.Type): readonly ts.Type[] =>
  (type as Partial<ts.TypeReference>).typeArguments ?? type.aliasTypeArguments ?? [];

/** The effect that a call makes of a generator, or that the function which it makes gives. */
function effectMadeBy({ expressionTypes }: Services, taker: ts.CallExpression): ts.Type {
  const type = expressionTypes.nominal(taker);
  return type.getCallSignatures()[0]?.getReturnType() ?? type;
}

/** Whether the code around a generator expects an effect of an effect: it declares one, or flattens it. */
function isNestedOnPurpose(
  { checker, typeRoles }: Services,
  generator: FunctionNode,
  taker: ts.CallExpression,
): boolean {
  const expected = checker.getContextualType(taker);
  const [success] = expected ? argumentsOf(expected) : [];
  if (generator.type || (success && typeRoles.effectNameOf(success) !== undefined)) return true;
  const statement = ts.findAncestor(taker, ts.isStatement);
  return statement !== undefined && mentionsName(statement, /^flatten$/);
}

function returnedBy(services: Services, generator: FunctionNode): DiscardedResult[] {
  const { expressionTypes, typeRoles } = services;
  const { parent: taker, body } = generator;
  if (!ts.isCallExpression(taker) || !ts.isBlock(body)) return [];
  const results = returnsIn(body).flatMap((statement) =>
    (statement.expression && !ts.isAwaitExpression(unwrap(statement.expression))
      ? lastCallsOf(statement.expression)
      : []
    )
      .map((call) => ({ statement, call, type: expressionTypes.nominal(call) }))
      .filter(({ type }) => typeRoles.effectNameOf(type) !== undefined),
  );
  if (results.length === 0 || isNestedOnPurpose(services, generator, taker)) return [];
  // A stream, a layer or a reference is a value that a generator may well give.
  const made = effectMadeBy(services, taker).getSymbol();
  return results.flatMap(({ statement, call, type }) =>
    made && type.getSymbol() === made ? { statement, node: call, what: "returned" as const, typeName: made.name } : [],
  );
}

export function returnedEffects(services: Services, file: ts.SourceFile): DiscardedResult[] {
  if (!services.typeRoles.isPossible("effectTypes")) return [];
  return indexOf(file).code.flatMap((code) =>
    isFunctionLiteral(code) && code.asteriskToken ? returnedBy(services, code) : [],
  );
}
