// Chains and matchers whose remaining members get no answer.
import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { anyExits, flatten, neverReturnsIn, siblingsOf } from "../../analysis/syntax/exits.ts";
import {
  accessedKey,
  calledName,
  dottedName,
  isAccess,
  isAssignment,
  isUndefined,
  isWritten,
  unwrap,
  walk,
  withWrappers,
} from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, isFunctionLiteral, type FunctionNode } from "../../analysis/syntax/functions.ts";
import { declarationOf, usesOf } from "../../analysis/syntax/scopes.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { returnsIn } from "../../analysis/syntax/statements.ts";
import { gapInChain, type ChainGap } from "../exhaustiveness/chain-gaps.ts";
import { chainOfIf, chainOfSwitch } from "../exhaustiveness/chains.ts";
import { isAssertedNever, leavesMost } from "../exhaustiveness/endings.ts";
import { coverageOfLadder } from "./chains.ts";
import { without } from "./finite-types.ts";
import { laddersAt, leaves, ownerOf, type Ladder, type Rung } from "./ladders.ts";
import { coverageOfMatch } from "./matchers.ts";
import type { ChainCoverage, Gap, MatchCoverage } from "./model.ts";
import { admitsAbsence, callsOf, copesWithAbsence, isOnlyInferred, returnTypeOf } from "./reliance.ts";

export interface Fall extends Gap<ChainCoverage | MatchCoverage> {
  /** What the missing members get. */
  readonly fate: "undefined" | "throw";
}

/** Whether running a statement, or working out an expression, can only throw. */
function throws(resolver: Resolver, node: ts.Node | undefined): boolean {
  if (!node || ts.isThrowStatement(node)) return node !== undefined;
  const value =
    ts.isExpressionStatement(node) || ts.isReturnStatement(node)
      ? node.expression
      : ts.isExpression(node)
        ? node
        : undefined;
  const call = value && unwrap(value);
  if (!call || !ts.isCallExpression(call) || calledName(call) === "exit") return false;
  return (
    dottedName(call.expression) === "Promise.reject" ||
    alwaysThrows(resolver, call.expression) ||
    neverReturnsIn(resolver.checker)(call)
  );
}

const endsInThrow = (resolver: Resolver, code: readonly ts.Node[]): boolean =>
  throws(resolver, code.at(-1)) &&
  !code.slice(0, -1).some((each) => returnsIn(each).length > 0 || ts.isReturnStatement(each));

/** A declared function that only throws returns `void` to the compiler, and not `never`. */
function alwaysThrows(resolver: Resolver, callee: ts.Expression): boolean {
  const body = resolver.calls.functionNamedBy(callee)?.body;
  return (
    !!body &&
    ts.isBlock(body) &&
    ts.isThrowStatement(flatten(body.statements).at(-1) ?? body) &&
    returnsIn(body).length === 0
  );
}

function handlerThrows(resolver: Resolver, handler: ts.Expression): boolean {
  const code = unwrap(handler);
  if (isFunctionLiteral(code))
    return endsInThrow(resolver, ts.isBlock(code.body) ? flatten(code.body.statements) : [code.body]);
  const signatures = resolver.checker.getTypeAtLocation(code).getCallSignatures();
  return (
    alwaysThrows(resolver, code) ||
    (signatures.length > 0 && signatures.every((each) => each.getReturnType().flags & ts.TypeFlags.Never))
  );
}

/** `fail(result.error)` is how the last member is handled: it reads a field that the others lack. */
function throwsWhatIsLeft({ checker }: Resolver, place: ChainCoverage | MatchCoverage): boolean {
  const union = place.form === "match" ? place.subject : (ownerOf(place.subject) ?? place.subject);
  const shared = checker
    .getTypeAtLocation(place.form === "chain" ? (ownerOf(place.ladder.subject) ?? union) : union)
    .getNonNullableType();
  const [handler] = place.rest;
  const parameter = handler && isFunctionLiteral(handler) ? handler.parameters[0] : undefined;
  const isLeft = (node: ts.Expression): boolean =>
    termOf(node) === termOf(union) || (!!parameter && ts.isIdentifier(node) && declarationOf(node) === parameter);
  const isOwn = (key: string | undefined): boolean => key !== undefined && shared.isUnion() && !shared.getProperty(key);
  const isUse = (node: ts.Node): boolean =>
    (isAccess(node) && isLeft(node.expression) && isOwn(accessedKey(node))) ||
    (ts.isThrowStatement(node) && isLeft(node.expression)) ||
    (ts.isBindingElement(node) &&
      node.parent.parent === parameter &&
      isOwn(((node.propertyName ?? node.name) as Partial<ts.Identifier>).text));
  return place.rest.some((each) => someNode(each, isUse));
}

const givesValue = ({ expression }: ts.ReturnStatement): boolean => !!expression && !isUndefined(expression);

/** Whether running off the end of a statement is running off the end of its function. */
function endsFunction(node: ts.Node, code: FunctionNode): boolean {
  if (node === code.body) return true;
  const { parent } = node;
  if (ts.isBlock(parent)) return parent.statements.at(-1) === node && endsFunction(parent, code);
  if (ts.isTryStatement(parent)) return parent.tryBlock === node && endsFunction(parent, code);
  const other =
    ts.isIfStatement(parent) && (parent.thenStatement === node ? parent.elseStatement : parent.thenStatement);
  return !!other && anyExits([other]) && endsFunction(parent, code);
}

/** Every branch returns an answer, and nothing says that the function may give none. */
function returnsNothing(resolver: Resolver, { rungs, hosts }: Ladder): boolean {
  const last = hosts.at(-1);
  const code = last && enclosingFunction(last);
  if (!code || code.asteriskToken || !endsFunction(last, code) || !rungs.every(leaves)) return false;
  if (!returnsIn(code.body).every(givesValue) || !rungs.some(({ body }) => body.some(ts.isReturnStatement)))
    return false;
  const { checker } = resolver;
  const expected = returnTypeOf(checker, code);
  if (expected && admitsAbsence(expected) && !isOnlyInferred(checker, code, expected)) return false;
  // Without `strictNullChecks` the compiler forgets a written `| undefined`.
  if (
    code.type &&
    someNode(code.type, ({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword || kind === ts.SyntaxKind.VoidKeyword)
  )
    return false;
  // `return save()` only leaves.
  const givesNothing = ({ expression }: ts.ReturnStatement): boolean => {
    const type = expression && checker.getTypeAtLocation(expression);
    return (
      !!type &&
      unionConstituents(checker.getAwaitedType(type) ?? type).some(({ flags }) => flags & ts.TypeFlags.VoidLike)
    );
  };
  if (returnsIn(code.body).some(givesNothing)) return false;
  const calls = callsOf(resolver, code);
  return calls.length === 0 || !calls.every((call) => copesWithAbsence(call));
}

/** Every branch gives the same variable its first value, and nothing allows for its having none. */
function assignsNothing({ checker }: Resolver, { rungs }: Ladder): boolean {
  const assignedBy = ({ body }: Rung): ts.Node[] =>
    body.flatMap((each) => {
      const write = ts.isExpressionStatement(each) ? each.expression : undefined;
      return (write && isAssignment(write) && ts.isIdentifier(write.left) && declarationOf(write.left)) || [];
    });
  const isFirstValue = (variable: ts.Node): boolean => {
    if (
      !ts.isVariableDeclaration(variable) ||
      variable.initializer ||
      !rungs.every((rung) => assignedBy(rung).includes(variable))
    )
      return false;
    if (
      siblingsOf(variable.parent.parent) !==
      siblingsOf(ts.isCaseClause(rungs[0].node) ? rungs[0].node.parent.parent : rungs[0].node)
    )
      return false;
    if (
      variable.type &&
      (admitsAbsence(checker.getTypeFromTypeNode(variable.type)) || ts.isUnionTypeNode(variable.type))
    )
      return false;
    const reads = usesOf(variable).filter((use) => !isWritten(use));
    const mayGoWithout = (use: ts.Expression): boolean => {
      const expected = checker.getContextualType(withWrappers(use) as ts.Expression);
      return copesWithAbsence(use) || (!!expected && admitsAbsence(expected));
    };
    return usesOf(variable).length - reads.length === rungs.length && reads.length > 0 && !reads.some(mayGoWithout);
  };
  return assignedBy(rungs[0]).some(isFirstValue);
}

/** `undefined!` or `undefined as never`. A plain `undefined` says what it is. */
function hidesUndefined([rest, more]: readonly ts.Node[]): boolean {
  const value = rest && ts.isReturnStatement(rest) ? rest.expression : rest;
  if (!value || more || !ts.isExpression(value) || !isUndefined(value)) return false;
  const isClaim = (node: ts.Node): boolean =>
    ts.isNonNullExpression(node) || (ts.isAssertionExpression(node) && !ts.isUnionTypeNode(node.type));
  return someNode(value, isClaim);
}

/** What `exhaustive-switch` finds in a ladder. */
export function gapsSeenIn(resolver: Resolver, { hosts }: Ladder): ChainGap[] {
  return hosts.flatMap((host) => {
    const chain = ts.isIfStatement(host)
      ? chainOfIf(host)
      : ts.isSwitchStatement(host)
        ? chainOfSwitch(host)
        : undefined;
    return (chain && gapInChain(resolver, chain)) ?? [];
  });
}

/** Any other statement between two tests may deal with a member. */
function isUnbroken({ hosts }: Ladder): boolean {
  const [first, last] = [hosts[0], hosts.at(-1)];
  const between = first && last ? (siblingsOf(first) ?? []).filter(({ pos }) => pos > first.pos && pos < last.pos) : [];
  return between.every((each) => hosts.includes(each) || ts.isVariableStatement(each));
}

function fateOf(resolver: Resolver, ladder: Ladder): Fall["fate"] | undefined {
  const { rungs, rest } = ladder;
  const answers = rungs.filter(({ body }) => !ts.isThrowStatement(body.at(-1) ?? ladder.subject));
  if (answers.length === 0 || !isUnbroken(ladder)) return undefined;
  if (answers.length < 2) {
    // One test before a throw is a precondition, unless the rest is said to be impossible.
    const isAsserted = (node: ts.Node): boolean => ts.isIdentifier(node) && isAssertedNever(resolver.checker, node);
    const [only] = rest;
    return only && ts.isCallExpression(only) && only.arguments.map(unwrap).some(isAsserted) ? "throw" : undefined;
  }
  if (rest.length === 0)
    return returnsNothing(resolver, ladder) || assignsNothing(resolver, ladder) ? "undefined" : undefined;
  if (hidesUndefined(rest)) return "undefined";
  return endsInThrow(resolver, rest) && gapsSeenIn(resolver, ladder).length === 0 ? "throw" : undefined;
}

/** Without types: whether two rungs compare one value, or one comes before a call. */
const mayFall = ({ rungs, rest }: Ladder): boolean =>
  !ts.isBinaryExpression(rungs[0].node) && (rungs.length > 1 || (!!rest[0] && ts.isCallExpression(rest[0])));

function fallOfLadder(resolver: Resolver, ladder: Ladder): Fall | undefined {
  const fate = mayFall(ladder) ? fateOf(resolver, ladder) : undefined;
  const place = fate && coverageOfLadder(resolver, ladder);
  const missing = place ? without(place.untaken, place.named) : [];
  if (!fate || !place?.type || place.isOpen || missing.length === 0) return undefined;
  // To answer for a few members and give the many nothing is to pick those out.
  const isDeliberate =
    fate === "undefined"
      ? missing.length > place.named.length
      : leavesMost(missing.length, place.type.members.length) || throwsWhatIsLeft(resolver, place);
  return isDeliberate ? undefined : { place, missing, fate };
}

function fallOfMatch(resolver: Resolver, end: ts.CallExpression): Fall | undefined {
  const place = coverageOfMatch(resolver, end);
  const missing = place?.type ? without(place.type.members, place.named) : [];
  if (!place?.type || missing.length === 0) return undefined;
  const [handler] = end.arguments;
  const isDeliberate =
    handler &&
    (!handlerThrows(resolver, handler) ||
      leavesMost(missing.length, place.type.members.length) ||
      throwsWhatIsLeft(resolver, place));
  return isDeliberate ? undefined : { place, missing, fate: "throw" };
}

export function fallsIn(resolver: Resolver, file: ts.SourceFile): Fall[] {
  const falls: (Fall | undefined)[] = [];
  walk(file, (node) => {
    if (ts.isCallExpression(node)) falls.push(fallOfMatch(resolver, node));
    else falls.push(...laddersAt(node).map((ladder) => fallOfLadder(resolver, ladder)));
    return !ts.isTypeNode(node);
  });
  return falls.filter((fall) => fall !== undefined);
}
