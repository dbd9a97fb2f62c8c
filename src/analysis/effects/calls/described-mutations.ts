import ts from "typescript";
import { ANY } from "../../../catalog/flows.ts";
import type { Mutation } from "../../../catalog/types.ts";
import type { Operand } from "../../facts/summary.ts";
import { LIMITS } from "../../model/limits.ts";
import { isObj, isProperty, NOTHING, Obj, Slot, type Value } from "../../model/values.ts";
import { alternativesOf } from "../../resolve/type-paths.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { computedKey, copyInto, ensureCell, listOf, read } from "../heap.ts";
import { mutate } from "../mutation.ts";
import { argumentAt, argumentsFrom, below } from "../operands.ts";
import type { Run } from "../run.ts";
import { flowOperands, flowValue, lookUp, witnessOf, type CallContext } from "./flows.ts";

function literalOf({ node, path }: Operand): ts.Expression | undefined {
  return node && !path?.length ? unwrap(node as ts.Expression) : undefined;
}

function keyIn(node: ts.Node | undefined): string {
  return node && (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) ? node.text : ANY;
}

/** The steps of a lodash path: `"a.b[0]"` or `["a", key]`. */
function stepsIn(node: ts.Expression | undefined): string[] {
  if (node && ts.isArrayLiteralExpression(node)) return node.elements.map(keyIn);
  return keyIn(node).match(/[^.[\]]+/g) ?? [ANY];
}

/** Whether a path that is not spelt out may have several steps, as any string or list may and a key of a type cannot. */
function mayGoOn({ resolver: { checker } }: Run, path: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(path) || ts.isLiteralExpression(path)) return false;
  const type = checker.getTypeAtLocation(path);
  const isOneKey = (each: ts.Type): boolean =>
    each.isStringLiteral() ? !/[.[]/.test(each.value) : (each.flags & ts.TypeFlags.NumberLike) !== 0;
  // `keyof T` and a type parameter are constrained to `string`, yet stand for one key.
  return !(type.flags & ts.TypeFlags.Instantiable) && !alternativesOf(checker, type).every(isOneKey);
}

/** The properties of a source that hold objects, which a deep merge goes into. */
function nestedKeysOf({ run }: CallContext, source: Operand): string[] {
  const { checker } = run.resolver;
  const node = literalOf(source);
  const holdsObject = (property: ts.Symbol): boolean =>
    alternativesOf(checker, checker.getTypeOfSymbol(property)).some(({ flags }) => flags & ts.TypeFlags.Object);
  const types = node ? alternativesOf(checker, checker.getTypeAtLocation(node)) : [];
  return types.flatMap((type) => type.getProperties().filter(holdsObject)).map(({ name }) => name);
}

function copyProperties(
  context: CallContext,
  mutation: Mutation,
  target: Operand,
  source: Operand,
  depth: number,
): void {
  const { run } = context;
  const witness = witnessOf(context);
  const given = mutation.stores && flowValue(context, mutation.stores);
  const objects = source.value.filter(isObj);
  const keys = new Set(objects.flatMap((each) => [...each.fields.keys()].filter(isProperty)));
  const isOpen = source.value.some((atom) => !isObj(atom) || !!atom.shape.deep || atom.fields.has(Slot.copies));
  const goesDeeper = mutation.deep && depth < LIMITS.pathDepth;
  const mergeBelow = (key: string): void => {
    const inner = below(run, target, key);
    if (inner.value.length > 0) copyProperties(context, mutation, inner, below(run, source, key), depth + 1);
  };
  for (const key of keys) {
    const stored = read(run, source.value, key);
    const isMerged = goesDeeper && stored.length > 0 && read(run, target.value, key).length > 0;
    if (isMerged) mergeBelow(key);
    else mutate(run, { target, key, stored: given ?? stored, witness });
  }
  // A source that is empty as far as can be seen is no sign that the call is idle.
  if (!isOpen && keys.size === 0) run.act();
  if (!isOpen) return;
  if (goesDeeper) nestedKeysOf(context, source).forEach(mergeBelow);
  mutate(run, { target, key: ANY, stored: given ?? NOTHING, witness, keysFrom: literalOf(source) });
  if (!given && !mutation.deep) for (const object of target.value.filter(isObj)) copyInto(run, object, source.value);
}

function setInMap(context: CallContext, target: Operand, key: Operand, stored: Value): void {
  const { run } = context;
  const node = literalOf(key) && key.node;
  const cells = target.value.map(
    (map) => node && ensureCell(run, map, computedKey(run, node), () => lookUp(run, [map], key)),
  );
  mutate(run, { target, key: undefined, stored: [listOf(run, [key.value, stored])], witness: witnessOf(context) });
  for (const cell of cells) if (cell) run.store.set(cell, stored);
}

function change(context: CallContext, mutation: Mutation, target: Operand): void {
  const { run, call } = context;
  const { keys, stores, keyArgument, deep } = mutation;
  if (keys && "copiedFrom" in keys) {
    for (const source of argumentsFrom(run, call.args, keys.copiedFrom))
      copyProperties(context, mutation, target, source, 0);
    return;
  }
  const stored = stores ? flowValue(context, stores) : NOTHING;
  const witness = witnessOf(context);
  const literalAt = (index: number): ts.Expression | undefined => literalOf(argumentAt(run, call.args, index));
  if (keyArgument !== undefined) setInMap(context, target, argumentAt(run, call.args, keyArgument), stored);
  else if (!keys) mutate(run, { target, key: undefined, stored, witness });
  else if ("namedBy" in keys) mutate(run, { target, key: keyIn(literalAt(keys.namedBy)), stored, witness });
  else {
    const path = literalAt(keys.pathIn);
    const steps = stepsIn(path);
    const holder = (deep ? steps.slice(0, -1) : []).reduce((each, key) => below(run, each, key), target);
    mutate(run, { target: holder, key: (deep ? steps.at(-1) : steps[0]) ?? ANY, stored, witness });
    const inner = deep && path && mayGoOn(run, path) ? below(run, target, ANY) : undefined;
    if (inner?.value.length) mutate(run, { target: inner, key: ANY, stored: NOTHING, witness });
  }
}

export function applyMutation(context: CallContext, mutation: Mutation): void {
  for (const target of flowOperands(context, mutation.target)) {
    // An effect value or a library's function holds nothing that the caller could see change.
    const isHidden =
      target.value.length > 0 && target.value.every((atom) => atom instanceof Obj && atom.shape.suspended);
    if (isHidden) context.run.act();
    else if (!target.omitted) change(context, mutation, target);
  }
}
