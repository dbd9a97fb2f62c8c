// What the program puts into a module-level variable after its first value: a hook, a table's entry, a listener.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { STORING_METHODS } from "../../catalog/by-name.ts";
import { ANY } from "../../catalog/flows.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";
import { holdsDoubles } from "../../settings/boundaries.ts";
import { dependOn } from "../../tracking.ts";
import { constantValueOf } from "../logic/aliases.ts";
import {
  accessedKey,
  accessOn,
  byPlace,
  isAssignment,
  isPrimitiveLiteral,
  unwrap,
  walk,
  withWrappers,
} from "../syntax/expressions.ts";
import { namesWithin } from "../syntax/file-index.ts";
import { classNamedBy } from "../syntax/functions.ts";
import { variableName, type Variable } from "../syntax/variables.ts";
import { filesOf, queryOfNode } from "./queries.ts";
import { isOverwritten } from "./references.ts";
import type { Resolver } from "./resolver.ts";

type Services = Pick<Resolver, "bindings" | "calls" | "memberNames">;

export interface Store {
  /** From the variable to the place that may then hold the value. */
  readonly path: readonly string[];
  readonly value: ts.Expression;
}

/** The key under which an emitter holds its listeners. The next step is the event. */
export const LISTENERS = "\0listeners";

/** The longest chain of accesses that starts at a node, and its keys. */
export function chainFrom(start: ts.Node): { readonly end: ts.Node; readonly path: string[] } {
  const path: string[] = [];
  let end = start;
  for (let access = accessOn(end); access; access = accessOn(end)) {
    path.push(accessedKey(access) ?? ANY);
    end = access;
  }
  return { end, path };
}

/** Whether the shorter of two paths may be the start of the other. */
export const mayOverlap = (a: readonly string[], b: readonly string[]): boolean =>
  a.every((key, index) => index >= b.length || key === b[index] || key === ANY || b[index] === ANY);

/** The event that an argument names, or any. */
export function eventNamedBy(node: ts.Node | undefined): string {
  const value = node && ts.isExpression(node) ? unwrap(constantValueOf(node) ?? node) : undefined;
  return value && ts.isStringLiteralLike(value) ? value.text : ANY;
}

function storesByMethod({ calls }: Services, call: ts.CallExpression, path: readonly string[]): Store[] {
  const { symbol, name, behaviour = symbol ? undefined : findBuiltInMethod("Array", name) } = calls.at(call);
  const [first, second] = call.arguments;
  const cases = behaviour ? [behaviour, ...(behaviour.cases ?? []).map((each) => each.behaviour)] : [];
  if (cases.some(({ event }) => event === "listens"))
    return second ? [{ path: [...path, LISTENERS, eventNamedBy(first)], value: second }] : [];
  const change = behaviour?.mutates?.find(({ target, stores }) => target.from === "receiver" && stores);
  if (!change) return [];
  // A map's elements are pairs.
  if (change.keyArgument !== undefined) return second ? [{ path: [...path, ANY, "1"], value: second }] : [];
  return call.arguments.map((value) => ({ path: [...path, ANY], value }));
}

function storesAt(services: Services, use: ts.Node, before: readonly string[] = []): Store[] {
  const { end, path: keys } = chainFrom(use);
  const path = [...before, ...keys];
  const outer = withWrappers(end);
  const { parent } = outer;
  // `(table[key] ??= []).push(value)` stores twice.
  if (isAssignment(parent) && parent.left === outer)
    return [{ path, value: parent.right }, ...storesAt(services, parent, path)];
  if (!ts.isCallExpression(parent)) return [];
  // The target of `Object.assign` may then have any member of its sources, which is as if it were one of them.
  if (parent.expression !== outer)
    return isOverwritten(end) ? parent.arguments.slice(1).map((value) => ({ path, value })) : [];
  if (keys.at(-1) === "get") return storesAt(services, parent, [...path.slice(0, -1), ANY, "1"]);
  return STORING_METHODS.has(keys.at(-1) ?? "") ? storesByMethod(services, parent, path.slice(0, -1)) : [];
}

const STORES = queryOfNode("stores", ({ stores }, variable: Variable) =>
  filesOf(stores.into(variable).map(({ value }) => value)),
);

export class Stores {
  readonly #services: Services;
  readonly #known = new Map<Variable, readonly Store[]>();
  readonly #owners = new Map<ts.Node, Variable>();

  constructor(services: Services) {
    this.#services = services;
  }

  /** Those of tests are left out. */
  into(variable: Variable): readonly Store[] {
    return cached(this.#known, variable, () => {
      const { bindings, memberNames } = this.#services;
      const name = variableName(variable);
      const home = variable.getSourceFile();
      if (memberNames.has("storedInto", name)) dependOn(STORES(variable));
      const uses: ts.Node[] = memberNames
        .filesStoringInto(name)
        .filter((file) => file === home || !holdsDoubles(file.fileName, home.fileName))
        .sort(byPlace)
        .flatMap((file) => namesWithin(file, name))
        .filter((use) => bindings.variableOf(use) === variable);
      if (ts.isClassLike(variable) && memberNames.has("storedInto", name))
        walk(variable, (node) => (classNamedBy(node) === variable ? !uses.push(node) : true));
      const stores = uses
        .flatMap((use) => storesAt(this.#services, use))
        .filter(({ value }) => !isPrimitiveLiteral(value) && !ts.isSpreadElement(value));
      for (const { value } of stores) this.#owners.set(value, variable);
      return stores;
    });
  }

  /** The variable that a stored value goes into. */
  ownerOf(value: ts.Node): Variable | undefined {
    return this.#owners.get(value);
  }
}
