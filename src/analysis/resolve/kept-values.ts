// Where a framework may hand out a value that it keeps.
import ts from "typescript";
import { SIGNAL_FUNCTIONS } from "../../catalog/frameworks/index.ts";
import { accessedKey, calledName, declaredKey, isAccess, unwrap, withWrappers } from "../syntax/expressions.ts";
import { holderOf, initializerOf } from "../syntax/functions.ts";
import type { Resolver } from "./resolver.ts";

/** `input()` for the call `this.items()`, where the class has `items = input()`. */
export function signalReadBy(
  { members }: Pick<Resolver, "members">,
  call: ts.CallExpression,
): ts.CallExpression | undefined {
  const callee = unwrap(call.expression);
  const isOwn = call.arguments.length === 0 && isAccess(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
  const owner = isOwn ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const [field] = owner && isAccess(callee) ? members.inClass(owner, accessedKey(callee) ?? "", false) : [];
  const initializer = field && initializerOf(field);
  const maker = initializer && unwrap(initializer);
  return maker && ts.isCallExpression(maker) && SIGNAL_FUNCTIONS.has(calledName(maker) ?? "") ? maker : undefined;
}

/** The call that a function is handed to, directly or as one of its options. */
export function borrowingOf(code: ts.Node): { call: ts.CallExpression; option: string | undefined } | undefined {
  const holder = holderOf(code);
  const isOption = ts.isObjectLiteralElement(holder);
  const { parent: call } = withWrappers(isOption ? holder.parent : code);
  return ts.isCallExpression(call) ? { call, option: isOption ? declaredKey(holder.name) : undefined } : undefined;
}
