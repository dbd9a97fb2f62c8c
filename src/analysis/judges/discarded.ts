import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import type { FileAnalysis } from "../file-analysis.ts";
import { isKnown } from "../model/summary.ts";
import { shortName, unwrap } from "../syntax/expressions.ts";
import { isFunctionLiteral } from "../syntax/functions.ts";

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
  const isGuard = ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)$/.test(node.operatorToken.getText());
  return isGuard ? lastCallsOf(node.right) : [];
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

/** `expectType<T>(x)` and `exhaustive(x)` are questions to the compiler. */
function isTypeCheck(
  checker: ts.TypeChecker,
  { typeArguments, arguments: args = [] as never }: DiscardedResult["call"],
): boolean {
  return typeArguments !== undefined || args.some((each) => checker.getTypeAtLocation(each).flags & ts.TypeFlags.Never);
}

function judge(
  analysis: FileAnalysis,
  statement: ts.ExpressionStatement,
  call: DiscardedResult["call"],
  isIdle: boolean,
): DiscardedResult | undefined {
  const { project, findings } = analysis;
  const { checker, typeRoles } = project;
  const changes = findings.changes.get(call) ?? [];
  const writes = changes.length > 0 || findings.effects.get(call)?.some((effect) => isKnown(effect) && effect.writes);
  const mayBeEffect = !writes && typeRoles.isPossible("effectTypes");
  const mayBeResult = changes.every(({ witness }) => witness.next) && typeRoles.isPossible("resultTypes");
  const mayBeValue = isIdle && ts.isCallExpression(call);
  if ((!mayBeValue && !mayBeEffect && !mayBeResult) || call.expression.kind === ts.SyntaxKind.SuperKeyword)
    return undefined;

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
    // `result.mapErr(log)` has dealt with the failure, as far as its author meant to.
    const isFunction = (node: ts.Node): boolean => checker.getTypeAtLocation(node).getCallSignatures().length > 0;
    return isIdle || !call.arguments?.some(isFunction) ? found("result", resultName) : undefined;
  }
  return mayBeValue && !isTrial(statement) && !isTypeCheck(checker, call) ? found("value") : undefined;
}

/** Statements that throw away the only thing that they do. */
export function discardedResults(analysis: FileAnalysis): DiscardedResult[] {
  return [...analysis.findings.idle].flatMap(([statement, isIdle]) =>
    lastCallsOf(statement.expression).flatMap((call) => judge(analysis, statement, call, isIdle) ?? []),
  );
}
