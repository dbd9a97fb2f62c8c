import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { isKnown } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import {
  contains,
  declaredKey,
  dottedName,
  isPrimitiveLiteral,
  isWritten,
  shortName,
  unwrap,
} from "../../analysis/syntax/expressions.ts";
import {
  holderOf,
  isFunctionLiteral,
  isFunctionNode,
  isPrivateMember,
  parametersOf,
  type Code,
} from "../../analysis/syntax/functions.ts";
import { isShortCircuit } from "../../analysis/syntax/operators.ts";
import { returnsIn } from "../../analysis/syntax/statements.ts";
import type { FileAnalysis } from "../file-analysis.ts";

export interface DiscardedResult {
  readonly statement: ts.ExpressionStatement;
  readonly call: ts.CallExpression | ts.NewExpression;
  readonly what: "value" | "effect" | "result";
  /** The name of the effect type or result type. */
  readonly typeName: string | undefined;
}

const NOTHING_USEFUL = ts.TypeFlags.Void | ts.TypeFlags.Never | ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** The calls whose value is the statement's: `ready && load()` has one, and `ok ? a() : b()` has two. */
function lastCallsOf(written: ts.Expression): (ts.CallExpression | ts.NewExpression)[] {
  const node = unwrap(written);
  if (ts.isCallOrNewExpression(node)) return [node];
  if (ts.isAwaitExpression(node)) return lastCallsOf(node.expression);
  if (ts.isConditionalExpression(node)) return [...lastCallsOf(node.whenTrue), ...lastCallsOf(node.whenFalse)];
  return isShortCircuit(node) ? lastCallsOf(node.right) : [];
}

/** A call that is made to see whether it throws, or how long it takes. */
function isTrial({ parent: block }: ts.ExpressionStatement): boolean {
  if (!ts.isBlock(block)) return false;
  const { parent } = block;
  if (ts.isTryStatement(parent)) {
    return (
      parent.tryBlock === block &&
      !!parent.catchClause &&
      block.statements.every((each, index) => index === 0 || ts.isReturnStatement(each))
    );
  }
  const taker = isFunctionLiteral(parent) && ts.isCallExpression(parent.parent) ? parent.parent.expression : undefined;
  return taker !== undefined && /expect|assert|throws|bench|measure/i.test(shortName(taker) ?? "");
}

/** `expectType<T>(x)` and `exhaustive(x)` are questions to the compiler, and `Array.from(steps)` drains a generator. */
function hasOtherPurpose(
  checker: ts.TypeChecker,
  { expression, typeArguments, arguments: args }: ts.CallExpression,
): boolean {
  // `Base.call(this)` is how a constructor function calls its parent.
  if (/^[A-Z]\w*\.(call|apply)$/.test(shortName(expression) ?? "")) return true;
  if (typeArguments && /assert|check|ensure|equal|exact|expect|satisf|type/i.test(shortName(expression) ?? ""))
    return true;
  const isTelling = (type: ts.Type): boolean =>
    (type.flags & ts.TypeFlags.Never) !== 0 || /Generator$/.test(type.getSymbol()?.name ?? "");
  return args.some((each) => isTelling(checker.getTypeAtLocation(each)));
}

/** A function that only gives a constant, or its argument, is a hook, there to be replaced. */
function isStub(code: Code): boolean {
  if (!isFunctionNode(code) || isPrivateMember(holderOf(code))) return false;
  const [first] = ts.isBlock(code.body) ? code.body.statements : [];
  const result =
    first && ts.isReturnStatement(first) ? first.expression : ts.isBlock(code.body) ? undefined : code.body;
  if (!result) return false;
  return (
    isPrimitiveLiteral(result) ||
    parametersOf(code).some(({ name }) => declaredKey(name) === dottedName(result) && ts.isIdentifier(name))
  );
}

/** A function that always gives back one argument as it came is called for something that the analysis cannot see. */
function passesArgumentOn({ bindings, references }: Resolver, code: Code): boolean {
  if (!isFunctionNode(code) || !ts.isBlock(code.body)) return false;
  const results = new Set<ts.Node | undefined>(
    returnsIn(code.body).map(({ expression }) => {
      const result = expression && unwrap(expression);
      return result && ts.isIdentifier(result) ? bindings.variableOf(result) : undefined;
    }),
  );
  const parameter = results.size === 1 ? parametersOf(code).find((each) => results.has(each)) : undefined;
  return !!parameter && !references.to(parameter).some(isWritten);
}

function calleesAt({ findings }: FileAnalysis, call: ts.Node): Code[] {
  return [...findings.callers].flatMap(([code, sites]) => (sites.has(call) && !contains(call, code) ? [code] : []));
}

/** Whether a function that the call is given is seen to do something. */
function takesEffectfulCallback({ findings }: FileAnalysis, call: ts.Node): boolean {
  const facts = [...(findings.effects.get(call)?.filter(isKnown) ?? []), ...(findings.changes.get(call) ?? [])];
  return facts.some(({ witness }) => witness.via !== undefined);
}

/** `result.mapErr(onError)` has dealt with the failure, whatever `onError` turns out to be. */
function handlesFailure({ expression, arguments: args }: DiscardedResult["call"]): boolean {
  return !!args?.length && /(err|error|left|else|failure|tee|catch)$/i.test(shortName(expression) ?? "");
}

function judge(
  analysis: FileAnalysis,
  statement: ts.ExpressionStatement,
  call: DiscardedResult["call"],
  isIdle: boolean,
): DiscardedResult | undefined {
  const { resolver, findings } = analysis;
  const { checker, expressionTypes, typeRoles } = resolver;
  const changes = findings.changes.get(call) ?? [];
  const writes = changes.length > 0 || findings.effects.get(call)?.some((effect) => isKnown(effect) && effect.writes);
  const mayBeEffect = !writes && typeRoles.isPossible("effectTypes");
  const mayBeResult = changes.every(({ witness }) => witness.next) && typeRoles.isPossible("resultTypes");
  const mayBeValue = (isIdle || findings.unstarted.has(call)) && ts.isCallExpression(call);
  if ((!mayBeValue && !mayBeEffect && !mayBeResult) || call.expression.kind === ts.SyntaxKind.SuperKeyword)
    return undefined;

  if (expressionTypes.isVoid(call)) return undefined;
  const named = expressionTypes.nominal(call, true);
  const hasRole = (): boolean => !!(typeRoles.effectNameOf(named) ?? typeRoles.nameIn(named, "resultTypes"));
  if (!mayBeValue && !hasRole()) return undefined;
  const own = checker.getTypeAtLocation(call);
  const type = checker.getAwaitedType(own) ?? own;
  const parts = unionConstituents(type);
  if (parts.some(({ flags }) => flags & NOTHING_USEFUL)) return undefined;
  if (parts.every(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null))) return undefined;
  const found = (what: DiscardedResult["what"], typeName?: string): DiscardedResult => ({
    statement,
    call,
    what,
    typeName,
  });

  const effectName = mayBeEffect ? typeRoles.effectNameOf(type) : undefined;
  if (effectName !== undefined) return found("effect", effectName);
  const resultName = mayBeResult ? typeRoles.nameIn(type, "resultTypes") : undefined;
  if (resultName !== undefined) {
    const isHandled = takesEffectfulCallback(analysis, call) || (!isIdle && handlesFailure(call));
    return isHandled ? undefined : found("result", resultName);
  }
  if (!mayBeValue || isTrial(statement) || hasOtherPurpose(checker, call)) return undefined;
  return calleesAt(analysis, call).some((code) => isStub(code) || passesArgumentOn(resolver, code))
    ? undefined
    : found("value");
}

/** Statements that throw away the only thing that they do. */
export function discardedResults(analysis: FileAnalysis): DiscardedResult[] {
  return [...analysis.findings.idle].flatMap(([statement, isIdle]) =>
    lastCallsOf(statement.expression).flatMap((call) => judge(analysis, statement, call, isIdle) ?? []),
  );
}
