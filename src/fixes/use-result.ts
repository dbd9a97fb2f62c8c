import ts from "typescript";
import type { DiscardedResult } from "../checks/discarded-results/results.ts";
import type { Resolver } from "../analysis/resolve/resolver.ts";
import { isAccess, unwrap, walk, withWrappers } from "../analysis/syntax/expressions.ts";
import { enclosingFunction, isAsync, isFunctionLiteral, type FunctionNode } from "../analysis/syntax/functions.ts";
import { canAssign, unlocking } from "./assign-back.ts";
import type { Edit } from "./edit.ts";
import { isLiveAfter } from "./liveness.ts";
import type { Repair } from "./repair.ts";
import { insert, wrap } from "./text.ts";

export const USE_MESSAGES = {
  assignBack: "Assign the result back to `{{place}}`.",
  yieldIt: "Run it with `yield*`.",
  runIt: "Run it here.",
  awaitIt: "Send it with `await`.",
  executeIt: "Send it with `{{method}}`.",
  returnIt: "Return it.",
  voidIt: "Drop it on purpose with `void`.",
} as const;

type UseRepair = Repair<keyof typeof USE_MESSAGES> | undefined;

/** The call with the casts and the `await` around it. */
function valueOf(call: ts.Node): ts.Node {
  const outer = withWrappers(call);
  return ts.isAwaitExpression(outer.parent) ? valueOf(outer.parent) : outer;
}

const isWholeStatement = ({ statement, node }: DiscardedResult): boolean => valueOf(node) === statement.expression;

function hasOwn(host: FunctionNode, isWanted: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(host.body, (node) => {
    found ||= isWanted(node);
    return !found && !ts.isFunctionLike(node);
  });
  return found;
}

/** What a chain of calls starts from: `text` in `text.trim().slice(1)`, and `cart` in `add(cart, item)`. */
function inputsOf(call: ts.CallExpression | ts.NewExpression): ts.Expression[] {
  const callee = unwrap(call.expression);
  const inputs = [isAccess(callee) ? callee.expression : undefined, call.arguments?.[0]];
  const [receiver, first] = inputs.map((input) => input && unwrap(input));
  if (receiver && ts.isCallExpression(receiver)) return inputsOf(receiver);
  return [receiver, first].filter((input) => input !== undefined);
}

function assignBack(resolver: Resolver, result: DiscardedResult): UseRepair {
  if (!isWholeStatement(result) || !ts.isCallOrNewExpression(result.node)) return undefined;
  const { checker, bindings } = resolver;
  const expression = valueOf(result.node);
  const [receiver, first] = inputsOf(result.node);
  // The argument of `Math.abs(n)` is its input; that of `list.concat(more)` is not.
  const isNamespace = receiver && ts.isIdentifier(receiver) && !bindings.variableOf(receiver);
  const place = isNamespace && first ? first : receiver;
  const type = checker.getTypeAtLocation(expression);
  const edits =
    place && (canAssign(resolver, place, type) ? [] : result.what === "copy" && unlocking(resolver, place, type));
  if (!place || !edits) return undefined;
  const variable = ts.isIdentifier(place) ? bindings.variableOf(place) : undefined;
  if (variable && !isLiveAfter(resolver, expression, variable)) return undefined;
  const text = place.getText();
  return {
    messageId: "assignBack",
    data: { place: text },
    edits: [...edits, insert(expression.getStart(), `${text} = `)],
  };
}

/** Whether the errors and needs of an effect are among those that the code around a generator declares. */
function fitsDeclaredEffect(checker: ts.TypeChecker, generator: FunctionNode, effect: ts.Type): boolean {
  const channelsOf = (type: ts.Type | undefined): readonly ts.Type[] =>
    ((type as Partial<ts.TypeReference> | undefined)?.typeArguments ?? type?.aliasTypeArguments ?? []).slice(1);
  const declared = ts.isCallExpression(generator.parent) ? checker.getContextualType(generator.parent) : undefined;
  const allowed = channelsOf(declared);
  return channelsOf(effect).every((channel, index) => checker.isTypeAssignableTo(channel, allowed[index] ?? channel));
}

function yieldIt({ checker }: Resolver, result: DiscardedResult): UseRepair {
  const host = enclosingFunction(result.node);
  if (result.what === "value" || result.what === "copy" || !host?.asteriskToken) return undefined;
  const delegates = (node: ts.Node): boolean => ts.isYieldExpression(node) && node.asteriskToken !== undefined;
  if (!hasOwn(host, delegates) && (host.type || !ts.isCallExpression(host.parent))) return undefined;
  const value = valueOf(result.node);
  const type = checker.getTypeAtLocation(value);
  const iterator = isAsync(host) ? /^__@(asyncI|i)terator@/ : /^__@iterator@/;
  if (!type.getProperties().some(({ name }) => iterator.test(name))) return undefined;
  if (!fitsDeclaredEffect(checker, host, type)) return undefined;
  const needsParentheses = ts.isBinaryExpression(value.parent);
  return { messageId: "yieldIt", edits: needsParentheses ? wrap(value, "(yield* ", ")") : wrap(value, "yield* ", "") };
}

/** An `IO` or a `Task` is run by calling it. */
function runIt({ checker }: Resolver, { what, node: call }: DiscardedResult): UseRepair {
  const [signature] = what === "effect" ? checker.getTypeAtLocation(call).getCallSignatures() : [];
  if (signature?.parameters.length !== 0) return undefined;
  const host = enclosingFunction(call);
  const isPromise = signature.getReturnType().getProperty("then") !== undefined;
  const awaits = isPromise && host && isAsync(host) && !ts.isAwaitExpression(call.parent);
  return { messageId: "runIt", edits: wrap(call, awaits ? "await " : "", "()") };
}

function returnIt({ checker }: Resolver, result: DiscardedResult): UseRepair {
  const { statement } = result;
  const host = enclosingFunction(statement);
  if (!host || !ts.isBlock(host.body) || host.body.statements.at(-1) !== statement) return undefined;
  if (!isWholeStatement(result) || host.asteriskToken) return undefined;
  if (ts.isConstructorDeclaration(host) || ts.isSetAccessor(host)) return undefined;
  const context = isFunctionLiteral(host) ? checker.getContextualType(host)?.getNonNullableType() : undefined;
  const declared = host.type
    ? checker.getTypeFromTypeNode(host.type)
    : context?.getCallSignatures()[0]?.getReturnType();
  const settled = (type: ts.Type): ts.Type => (isAsync(host) ? checker.getAwaitedType(type) : undefined) ?? type;
  const fits = declared
    ? checker.isTypeAssignableTo(settled(checker.getTypeAtLocation(valueOf(result.node))), settled(declared))
    : !hasOwn(host, ts.isReturnStatement);
  return fits ? { messageId: "returnIt", edits: [insert(statement.getStart(), "return ")] } : undefined;
}

function voidIt(_resolver: Resolver, { node }: DiscardedResult): UseRepair {
  const value = valueOf(node);
  const isCast = ts.isAsExpression(value) || ts.isSatisfiesExpression(value);
  return { messageId: "voidIt", edits: isCast ? wrap(value, "void (", ")") : wrap(value, "void ", "") };
}

/** What puts `await` before a dropped query, in place of any `void`. */
function awaiting({ node }: DiscardedResult): Edit[] | undefined {
  const value = withWrappers(node);
  const host = enclosingFunction(node);
  if (ts.isAwaitExpression(value.parent)) return [];
  if (!host || !isAsync(host)) return undefined;
  const start = (ts.isVoidExpression(value.parent) ? value.parent : value).getStart();
  return [{ start, end: value.getStart(), text: "await " }];
}

function awaitIt(_resolver: Resolver, result: DiscardedResult): UseRepair {
  const edits = awaiting(result);
  return edits && { messageId: "awaitIt", edits };
}

function executeIt({ checker }: Resolver, result: DiscardedResult): UseRepair {
  const type = checker.getTypeAtLocation(result.node);
  const takesNothing = (name: string): boolean => {
    const member = type.getProperty(name);
    const signatures = member ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
    return signatures.some(({ parameters }) =>
      parameters.every(
        ({ valueDeclaration: each }) => each && ts.isParameter(each) && checker.isOptionalParameter(each),
      ),
    );
  };
  const method = ["execute", "get"].find(takesNothing);
  if (method === undefined) return undefined;
  const edits = [...(awaiting(result) ?? []), insert(result.node.end, `.${method}()`)];
  return { messageId: "executeIt", data: { method }, edits };
}

const ANY_USE = [yieldIt, assignBack, runIt, returnIt, voidIt];

const USES: Record<DiscardedResult["what"], readonly ((resolver: Resolver, result: DiscardedResult) => UseRepair)[]> = {
  value: ANY_USE,
  copy: ANY_USE,
  effect: ANY_USE,
  result: ANY_USE,
  unawaited: [awaitIt],
  unexecuted: [executeIt],
  returned: [yieldIt],
};

/** Ways to use a dropped result, the likeliest first. Only its author knows which was meant. */
export function resultUses(resolver: Resolver, result: DiscardedResult): UseRepair[] {
  return USES[result.what].map((use) => use(resolver, result));
}
