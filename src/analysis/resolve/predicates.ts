// How a call of a predicate comes out, given what is known of one argument.
import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { agreed, answerOf, decide, type Answer, type Known } from "../logic/answers.ts";
import { guardsOf } from "../logic/guards.ts";
import { termOf } from "../logic/places.ts";
import { variableTerm } from "../logic/terms.ts";
import { readTest, type Question } from "../logic/tests.ts";
import { sole } from "../model/values.ts";
import { baseOf, declaredKey, isWritten, unwrap } from "../syntax/expressions.ts";
import { isAsync, isFunctionNode, parametersOf, type FunctionNode } from "../syntax/functions.ts";
import { usesOf } from "../syntax/scopes.ts";
import { resultsOf } from "../syntax/statements.ts";
import type { Resolver } from "./resolver.ts";
import { isEmptyType, isPrimitive } from "./type-paths.ts";

type Services = Pick<Resolver, "bindings" | "calls" | "checker">;

const MAX_HELPERS = 2;

/** By each `return` that the argument does not rule out. */
function bySource(services: Services, code: FunctionNode, index: number, known: Known, depth: number): Answer {
  const parameter = parametersOf(code)[index];
  if (!parameter || !ts.isIdentifier(parameter.name) || isAsync(code) || usesOf(parameter).some(isWritten))
    return undefined;
  const isArgument = (node: ts.Expression): boolean => termOf(node) === variableTerm(parameter);
  const ask = (question: Question): Answer => {
    const { kind, node } = question;
    const passed = kind === "truthy" && ts.isCallExpression(node) ? node.arguments.findIndex(isArgument) : -1;
    if (passed >= 0) return predicateOutcome(services, node as ts.CallExpression, passed, known, depth + 1);
    return answerOf(question, (operand) => (isArgument(operand) ? known : undefined));
  };
  const reached = resultsOf(code).filter((result) => guardsOf(result).every(({ test }) => decide(test, ask) !== false));
  return agreed(reached.map((result) => decide(readTest(result), ask)));
}

/** `value is string` fails for an object and a function, and `value is object` holds for both. */
function byDeclaration(checker: ts.TypeChecker, declaration: ts.Declaration, index: number): Answer {
  const predicate = ts.isFunctionLike(declaration) ? declaration.type : undefined;
  if (!predicate || !ts.isTypePredicateNode(predicate) || predicate.assertsModifier || !predicate.type)
    return undefined;
  const parameter = parametersOf(declaration as ts.SignatureDeclaration)[index];
  if (declaredKey(parameter?.name) !== declaredKey(predicate.parameterName)) return undefined;
  const types = unionConstituents(checker.getTypeFromTypeNode(predicate.type));
  if (types.some(({ flags }) => flags & ts.TypeFlags.NonPrimitive)) return true;
  return types.every((type) => isPrimitive(type) || isEmptyType(type)) ? false : undefined;
}

/** `known` is an object or a function. Methods of values are passed over, since finding one costs a type. */
export function predicateOutcome(
  services: Services,
  call: ts.CallExpression,
  index: number,
  known: Known,
  depth = 0,
): Answer {
  const { bindings, calls, checker } = services;
  const callee = unwrap(call.expression);
  const base = baseOf(callee);
  const isNamed = ts.isIdentifier(base) && (base === callee || !bindings.variableOf(base));
  if (!isNamed || depth > MAX_HELPERS) return undefined;
  const { codes, symbol } = calls.at(call);
  const code = sole(codes);
  const found = code && isFunctionNode(code) ? bySource(services, code, index, known, depth) : undefined;
  return (
    found ?? agreed((code ? [code] : (symbol?.declarations ?? [])).map((each) => byDeclaration(checker, each, index)))
  );
}
