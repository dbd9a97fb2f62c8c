import ts from "typescript";
import type { Operand } from "../../facts/summary.ts";
import { isObj, isRef, Slot, type Atom, type Value } from "../../model/values.ts";
import { hasSource } from "../../resolve/bindings.ts";
import { builtInNameOf } from "../../resolve/type-paths.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { isFunctionNode, type FunctionNode } from "../../syntax/functions.ts";
import { evaluate } from "../expressions.ts";
import { Run } from "../run.ts";
import { resolveStatics } from "../statics.ts";
import { passedName } from "./callbacks.ts";
import { invoke } from "./dispatch.ts";
import { awaited } from "./queries.ts";

/** The methods of the project's classes and literals that stand under a well-known symbol of a value. */
function methodsUnder(run: Run, value: Value, symbol: string): FunctionNode[] {
  const { declaredTypes, members, memberNames } = run.resolver;
  const key = `[Symbol.${symbol}]`;
  if (!memberNames.has("methods", key)) return [];
  const classesOf = (atom: Atom): readonly (ts.Node | undefined)[] =>
    isRef(atom) ? declaredTypes.of(atom).map((type) => type.getSymbol()?.valueDeclaration) : [atom.shape.instanceOf];
  const declarations = resolveStatics(run, value).flatMap((atom) => [
    ...(isObj(atom)
      ? atom
          .slot(key)
          .filter(isObj)
          .map(({ shape }) => shape.code)
      : []),
    ...classesOf(atom).flatMap((owner) => (owner && ts.isClassLike(owner) ? members.inClass(owner, key, false) : [])),
  ]);
  return declarations
    .filter((each) => each !== undefined)
    .filter(isFunctionNode)
    .filter(hasSource);
}

function callImplicitly(run: Run, receiver: Operand, site: ts.Node, symbol: string, methods: FunctionNode[]): Value {
  const key = `[Symbol.${symbol}]`;
  const call = { site, name: `${passedName(receiver)}${key}`, args: [], receiver, mode: {} };
  const own = receiver.value.filter(isObj).flatMap((holder) => holder.slot(key).filter(isObj));
  return invoke(
    run,
    methods.map((code) => own.find(({ shape }) => shape.code === code) ?? run.engine.roots.function(code)),
    call,
  );
}

/** What `for … of` and a spread go through: a value itself, or what its own generator gives. */
export function iterated(run: Run, node: ts.Expression): Value {
  const value = evaluate(run, node);
  const { parent } = node;
  const symbol = ts.isForOfStatement(parent) && parent.awaitModifier ? "asyncIterator" : "iterator";
  if (symbol === "asyncIterator") awaited(run, { value, node }, unwrap(node));
  // Any other iterator does its work as it is stepped, which is no effect.
  const generators = methodsUnder(run, value, symbol).filter(({ asteriskToken }) => asteriskToken);
  if (generators.length === 0) return value;
  // A value is known by all that it may be, and its type may rule out the one that has the generator.
  const { checker, expressionTypes } = run.resolver;
  if (expressionTypes.likely(node).every((type) => builtInNameOf(checker, type))) return value;
  return callImplicitly(run, { value, node }, node, symbol, generators);
}

/** What `using` does at the end of its block is charged to its declaration. */
export function dispose(run: Run, { name, parent }: ts.VariableDeclaration, value: Value): void {
  const isAwaited = parent.getFirstToken()?.kind === ts.SyntaxKind.AwaitKeyword;
  const symbol = isAwaited && methodsUnder(run, value, "asyncDispose").length > 0 ? "asyncDispose" : "dispose";
  const methods = methodsUnder(run, value, symbol);
  if (methods.length > 0) callImplicitly(run, { value, node: name }, name, symbol, methods);
}

/** A spread reads every property, so the getters of a literal run. Those of a class are on its prototype, and do not. */
export function runGetters(run: Run, spread: ts.SpreadAssignment, value: Value): void {
  const { memberNames } = run.resolver;
  if (!memberNames.hasAny("activeAccessors")) return;
  for (const holder of resolveStatics(run, value).filter(isObj)) {
    for (const [key, { value: getters }] of holder.fields) {
      const name =
        typeof key === "string" && key.startsWith(Slot.getter("")) ? key.slice(Slot.getter("").length) : undefined;
      if (name !== undefined)
        invoke(run, getters, { site: spread, name, args: [], receiver: { value: [holder] }, mode: {} });
    }
  }
}
