// A query does nothing while it is built. It is sent by a method such as `execute`, or, if it is lazy, by being awaited.
import ts from "typescript";
import { READS, SENDING } from "../../../catalog/packages/databases/queries.ts";
import { isKnown, sourceOf, type Operand } from "../../facts/summary.ts";
import { isObj, isRef, NOTHING, OPAQUE, union, type Atom, type Obj, type Value } from "../../model/values.ts";
import { isGeneratedResult } from "../../resolve/generated.ts";
import { isPromiseType } from "../../resolve/type-paths.ts";
import { shortName, unwrap } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync } from "../../syntax/functions.ts";
import { NO_OPERAND, type Run } from "../run.ts";
import { resolveStatics } from "../statics.ts";
import { applyBehaviour } from "./described.ts";

/** Marks a query that has been sent, so that letting go of it loses nothing. */
const SENT = "\0sent";

const isQuery = (atom: Atom): atom is Obj => isObj(atom) && atom.fields.has(SENDING);

function isLazy({ resolver: { expressionTypes, typeRoles } }: Run, { value, node, path }: Operand): boolean {
  if (!typeRoles.isPossible("lazyTypes") || !value.some((atom) => isRef(atom) || isQuery(atom))) return false;
  // What a callback returns has no expression.
  return node ? expressionTypes.likely(node, path).some((type) => typeRoles.isLazy(type)) : value.some(isQuery);
}

/** Sends the queries that are seen to be built. Returns whether there were any. */
function sendKnown(run: Run, value: Value, site: ts.Node): boolean {
  const queries = resolveStatics(run, value).filter(isQuery);
  for (const { shape } of queries.flatMap((query) => query.slot(SENDING).filter(isObj))) {
    const call = { site, name: shape.described?.name ?? "", args: [], receiver: NO_OPERAND, mode: {} };
    applyBehaviour(run, shape.described?.behaviour ?? READS, call);
  }
  for (const query of queries) if (!query.owner) query.define(SENT, NOTHING);
  return queries.length > 0;
}

/** Sends a lazy query, and gives what it comes to. One that was built out of sight at least reads. */
export function awaited(run: Run, operand: Operand, site: ts.Node): Value {
  const { value, node } = operand;
  if (!isLazy(run, operand)) return value;
  if (!sendKnown(run, value, site)) {
    const name = (node && ts.isExpression(node) ? shortName(node) : undefined) ?? "a query";
    applyBehaviour(run, READS, { site, name, args: [], receiver: NO_OPERAND, mode: {} });
  }
  return OPAQUE;
}

/** A method that waits for its own receiver sends it, lazy or not. */
export function sendReceiver(run: Run, receiver: Operand, site: ts.Node): void {
  if (!receiver.value.some(isQuery) || !sendKnown(run, receiver.value, site)) awaited(run, receiver, site);
}

/** The methods of an extended Prisma client have no declarations, and are known only by what they give. */
function isGeneratedCall({ resolver: { expressionTypes, typeRoles }, facts }: Run, node: ts.Expression): boolean {
  const last = facts.log.at(-1);
  const isUnfollowed =
    (last && !isKnown(last) && sourceOf(last.witness).site === node) || facts.pending.at(-1)?.site === node;
  return isUnfollowed && isGeneratedResult(typeRoles.nameIn(expressionTypes.nominal(node), "lazyTypes"));
}

/** As `awaited`, for an expression whose other branches may give something else. */
function sent(run: Run, node: ts.Expression, value: Value): Value {
  const result = awaited(run, { value, node }, unwrap(node));
  const others = value.filter((atom) => isObj(atom) && !isQuery(atom));
  return result === value ? value : union(result, others);
}

/** An async function awaits what it returns. One that passes a query off as a promise is charged with it too. */
export function returned(run: Run, node: ts.Expression, value: Value): Value {
  const { checker, typeRoles } = run.resolver;
  const host = typeRoles.isPossible("lazyTypes") ? enclosingFunction(node) : undefined;
  if (!host) return value;
  const isPassedOff = value.some(isQuery) && isPromiseType(host.type && checker.getTypeFromTypeNode(host.type));
  return isAsync(host) || isPassedOff || isGeneratedCall(run, unwrap(node)) ? sent(run, node, value) : value;
}

/** A function that takes a promise is going to wait for it. */
export function handedOn(run: Run, argument: ts.Expression, value: Value): Value {
  const isPassedOff = value.some(isQuery) && isPromiseType(run.resolver.expressionTypes.expected(argument));
  return isPassedOff ? sent(run, argument, value) : value;
}

/** Notes a statement that builds a query from nothing and lets go of it. `start` is when the statement began. */
export function noteUnsent({ findings }: Run, expression: ts.Expression, value: Value, start: number): void {
  const inner = unwrap(expression);
  const last = ts.isAwaitExpression(inner) ? unwrap(inner.expression) : inner;
  const isNew = (atom: Atom): boolean =>
    isQuery(atom) && !atom.fields.has(SENT) && !atom.owner && !atom.publishedAs && atom.born >= start;
  if (findings && value.length > 0 && value.every(isNew)) findings.callAt(last).dropsQuery = true;
}
