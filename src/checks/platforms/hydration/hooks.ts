// Where the first value of a hook, or of a class's state, is written.
import ts from "typescript";
import type { Source } from "../../../analysis/dependence/slice.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import {
  accessOn,
  assignedAt,
  calledName,
  declaredKey,
  dottedName,
  isThis,
  unwrap,
} from "../../../analysis/syntax/expressions.ts";
import {
  constructorOf,
  enclosingFunction,
  initializerOf,
  isFunctionLiteral,
  soleResultOf,
} from "../../../analysis/syntax/functions.ts";
import { nodesIn, someNode } from "../../../analysis/syntax/search.ts";
import { isHookName } from "../../../catalog/frameworks/react.ts";
import type { EagerHook } from "../../../catalog/platforms/eager-hooks.ts";
import {
  ATOMS,
  CONTEXT_HOOKS,
  FIRST_VALUES,
  NO_SEED,
  READY_HOOKS,
  SEEDS,
  STORE_PACKAGE,
} from "../../../catalog/platforms/hydration.ts";
import { eagerHookAt, writtenValueOf } from "./eager.ts";
import { attributeOf, elementTagged, valueOfProp } from "./elements.ts";

/** The expression, if one is given, and the `key` of the result under which its value is. */
export interface Origin extends Omit<Source, "of"> {
  readonly of: ts.Expression | undefined;
  readonly key?: string | undefined;
}

export interface Hook {
  readonly name: string;
  /** None, where the value comes from the library. */
  readonly origins: readonly Origin[];
  readonly eager?: EagerHook | undefined;
}

function providedFor({ bindings, references }: Resolver, context: ts.Expression | undefined): Origin[] {
  const variable = context && bindings.variableOf(unwrap(context));
  return (variable ? references.inProgram(variable) : []).flatMap((use) => {
    const element = elementTagged(accessOn(use) ?? use);
    const value = element && attributeOf(element, "value");
    return value ? { of: valueOfProp(value), within: enclosingFunction(value) } : [];
  });
}

const isState = (node: ts.Node): node is ts.PropertyAccessExpression =>
  ts.isPropertyAccessExpression(node) && isThis(node.expression) && node.name.text === "state";

function firstStateOf(use: ts.Node): Origin[] {
  const owner = ts.findAncestor(use, ts.isClassLike);
  const field = owner?.members.find(({ name }) => declaredKey(name) === "state");
  const constructor = owner && constructorOf(owner);
  const assigned = constructor ? assignedAt(nodesIn(constructor, isState)) : [];
  return [assigned.at(-1) ?? (field && initializerOf(field)) ?? []].flat().map((of) => ({ of }));
}

/** `useCart((cart) => cart.lines)` gives a part of what the store's function makes, behind any middleware. */
function firstStateOfStore(resolver: Resolver, call: ts.CallExpression): Origin[] {
  const made = writtenValueOf(resolver, call.expression);
  if (!ts.isCallExpression(made)) return [];
  const curried = unwrap(made.expression);
  const { origins } = resolver.calls.at(ts.isCallExpression(curried) ? curried : made);
  let [maker] = made.arguments;
  while (maker && ts.isCallExpression(maker)) [maker] = maker.arguments;
  const [selector] = call.arguments;
  const selected = selector && isFunctionLiteral(selector) ? soleResultOf(selector) : undefined;
  const keys = selector ? (selected && dottedName(selected))?.split(".").slice(1) : [];
  if (!keys || !maker || !isFunctionLiteral(maker)) return [];
  return origins.some((each) => each.package === STORE_PACKAGE)
    ? [{ of: maker, isCalled: true, keys, within: maker }]
    : [];
}

/** An atom that is made with a value has that on both sides, or what each side makes of it. */
function firstValueOfAtom(resolver: Resolver, { arguments: [atom] }: ts.CallExpression, name: string): Origin[] {
  const made = atom && Object.hasOwn(ATOMS.hooks, name) ? writtenValueOf(resolver, atom) : undefined;
  if (!made || !ts.isCallExpression(made)) return [];
  const isPlain = resolver.calls
    .at(made)
    .origins.some((each) => each.package === ATOMS.package && each.name === ATOMS.maker);
  const [of] = made.arguments;
  return isPlain && of && !isFunctionLiteral(of) ? [{ of, key: ATOMS.hooks[name as keyof typeof ATOMS.hooks] }] : [];
}

/** A call of a hook that has no source, or `this.state`. */
export function hookAt(resolver: Resolver, node: ts.Node): Hook | undefined {
  if (isState(node)) return { name: "state", origins: firstStateOf(node) };
  if (!ts.isCallExpression(node)) return undefined;
  const { name, codes, origins } = resolver.calls.at(node);
  if (codes.length > 0 || !(isHookName(name) || isHookName(calledName(node) ?? ""))) return undefined;
  if (!origins.some((each) => each.package === "react"))
    return {
      name: isHookName(name) ? name : (calledName(node) ?? name),
      origins: [...firstStateOfStore(resolver, node), ...firstValueOfAtom(resolver, node, name)],
      eager: eagerHookAt(resolver, node),
    };
  if (CONTEXT_HOOKS.has(name)) return { name, origins: providedFor(resolver, node.arguments[0]) };
  const first = FIRST_VALUES[name];
  const given = first?.from.find(({ index }) => index < node.arguments.length);
  const of = given && node.arguments[given.index];
  return { name, origins: first ? [{ of, isCalled: given?.isCalled, key: first.key }] : [] };
}

/** A function in the place of a first value gives the last data, of which there is none yet. */
function isSeed(node: ts.Node): boolean {
  if (!ts.isObjectLiteralElement(node) || !SEEDS.has(declaredKey(node.name) ?? "")) return false;
  const value = initializerOf(node);
  return !value || (isFunctionLiteral(value) ? value.parameters.length === 0 : declaredKey(value) !== NO_SEED);
}

/** Whether a library's hook has its value in the first render. */
export const isReady = ({ name, eager }: Hook, call: ts.Node): boolean =>
  !!eager || READY_HOOKS.has(name) || someNode(call, isSeed);
