import ts from "typescript";
import { isAccess, unwrap } from "../../syntax/expressions.ts";
import { callSuper, constructClass, instanceOf } from "./classes.ts";
import { evaluate, nameOfAccess, whenPresent } from "./expressions.ts";
import { runBody, scopeOfCall, withinBudget } from "./functions.ts";
import { callHost } from "./hosts.ts";
import { importOf } from "./imports.ts";
import { listOf, type Items } from "./lists.ts";
import { evaluateItems } from "./literals.ts";
import { promiseOf } from "./promises.ts";
import { get, keyOf, present } from "./properties.ts";
import { Implicit, type Scope } from "./scopes.ts";
import { callUnknown, callUnknownMethod } from "./unknowns.ts";
import {
  Either,
  Host,
  isPrimitive,
  mix,
  optionsOf,
  Thing,
  Unknown,
  UNKNOWN,
  type Atom,
  type Call,
  type JsValue,
} from "./values.ts";
import { readName } from "./variables.ts";
import type { Arm, Walk } from "./walk.ts";

function callAtom(walk: Walk, callee: Atom, written: Call, name: string): JsValue {
  if (callee instanceof Host) return callHost(walk, callee, written);
  if (!(callee instanceof Thing)) return callUnknown(walk, callee, written);
  const { closure, native } = callee;
  if (native) return native(written);
  if (!closure) return callUnknown(walk, callee, written);
  const { node } = closure;
  const isStart = written.target !== undefined && written.self === undefined;
  const call = isStart ? { ...written, self: instanceOf(walk, written.target) } : written;
  return withinBudget(walk, callee, closure, call, () =>
    ts.isClassLike(node)
      ? constructClass(walk, callee, node, { ...call, target: call.target ?? callee }, name)
      : runBody(walk, node, scopeOfCall(walk, callee, closure, call), call, name),
  );
}

/** Does something for each of the atoms that a value may be, as alternatives. */
function forEachAtom(walk: Walk, value: JsValue, work: (atom: Atom) => JsValue): JsValue {
  if (!(value instanceof Either)) return work(value);
  return walk.fork(value.options.map(([atom, share]): Arm => [share, (): JsValue => work(atom)]));
}

/** Calls a value. A primitive among its alternatives would throw, and so is not what it is. */
export function invoke(walk: Walk, callee: JsValue, call: Call, name = ""): JsValue {
  if (walk.chance === 0) return undefined;
  const callable = callee instanceof Thing ? callee : mix(optionsOf(callee).filter(([atom]) => !isPrimitive(atom)));
  return forEachAtom(walk, callable, (atom) =>
    callAtom(walk, atom, call.target === callee ? { ...call, target: atom } : call, name),
  );
}

export function construct(walk: Walk, callee: JsValue, items: Items, name = ""): JsValue {
  return invoke(walk, callee, { ...items, self: undefined, target: callee ?? UNKNOWN }, name);
}

export function callMethod(walk: Walk, holder: JsValue, name: JsValue, items: Items, isOptional = false): JsValue {
  const key = keyOf(name);
  return forEachAtom(walk, present(holder), (self) => {
    const call = { self, args: items.args, more: items.more };
    if (self instanceof Unknown || isPrimitive(self)) return callUnknownMethod(walk, self, key, call);
    const method = get(walk, self, name);
    return isOptional && isPrimitive(method) ? undefined : invoke(walk, method, call, key);
  });
}

type WrittenCall = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

function argumentsOf(walk: Walk, node: WrittenCall, scope: Scope): Items {
  if (!ts.isTaggedTemplateExpression(node)) return evaluateItems(walk, node.arguments ?? [], scope);
  const parts = ts.isTemplateExpression(node.template)
    ? node.template.templateSpans.map((each) => each.expression)
    : [];
  return {
    args: [
      listOf(walk, { args: [], more: new Unknown({ type: "string" }) }),
      ...evaluateItems(walk, parts, scope).args,
    ],
  };
}

/** The name in `f()`, `a.f()` and `(0, a.f)()`. */
function nameIn(written: ts.Expression): string {
  const node = unwrap(written);
  if (ts.isBinaryExpression(node)) return nameIn(node.right);
  return ts.isPropertyAccessExpression(node) ? node.name.text : ts.isIdentifier(node) ? node.text : "";
}

export function evaluateCall(walk: Walk, node: WrittenCall, scope: Scope): JsValue {
  const callee = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
  const items = (): Items => argumentsOf(walk, node, scope);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return callSuper(walk, scope, items());
  if (callee.kind === ts.SyntaxKind.ImportKeyword)
    return promiseOf(walk, importOf(walk, items().args[0], undefined, scope.file));
  if (ts.isNewExpression(node)) return construct(walk, evaluate(walk, callee, scope), items(), nameIn(callee));
  if (isAccess(callee) && callee.expression.kind !== ts.SyntaxKind.SuperKeyword) {
    const isOptional = (node as Partial<ts.CallExpression>).questionDotToken !== undefined;
    return whenPresent(walk, callee, evaluate(walk, callee.expression, scope), (holder) =>
      callMethod(walk, holder, nameOfAccess(walk, callee, scope), items(), isOptional),
    );
  }
  const self = isAccess(callee) ? readName(walk, scope, Implicit.self) : undefined;
  return whenPresent(walk, node, evaluate(walk, callee, scope), (value) =>
    invoke(walk, value, { ...items(), self }, nameIn(callee)),
  );
}
