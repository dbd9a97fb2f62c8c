import ts from "typescript";
import { ANY } from "../../catalog/flows.ts";
import type { Operand } from "../facts/summary.ts";
import { NOTHING, Slot, union, type Obj, type Value } from "../model/values.ts";
import { isWrapper } from "../syntax/expressions.ts";
import { initializerOf, isFunctionNode } from "../syntax/functions.ts";
import { iterated, runGetters } from "./calls/implicit.ts";
import { evaluate } from "./expressions.ts";
import { copyInto, freeze, isComputed } from "./heap.ts";
import { restOf, spreadOut } from "./operands.ts";
import { keyOfName } from "./patterns.ts";
import type { Run } from "./run.ts";
import { closureOf } from "./variables.ts";

/** Whether a literal is under `as const`, itself or as part of a larger one. */
function isConstant(literal: ts.Node): boolean {
  for (let node = literal.parent; ; node = node.parent) {
    if (ts.isAssertionExpression(node)) return ts.isConstTypeReference(node.type);
    const isPart =
      ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isPropertyAssignment(node);
    if (!isPart && !isWrapper(node)) return false;
  }
}

function finish(run: Run, literal: ts.Node, made: Obj): Value {
  if (isConstant(literal)) freeze(run, [made]);
  return [made];
}

export function evaluateArray(run: Run, node: ts.ArrayLiteralExpression): Value {
  const elements = node.elements.flatMap((element): Operand | Operand[] =>
    ts.isSpreadElement(element)
      ? spreadOut(run, { value: iterated(run, element.expression) })
      : { value: evaluate(run, element) },
  );
  const list = restOf(run, elements, 0);
  const firstSpread = elements.findIndex(({ spread }) => spread);
  elements.slice(0, Math.max(firstSpread, 0)).forEach(({ value }, index) => list.define(String(index), value));
  return finish(run, node, list);
}

export function evaluateObject(run: Run, node: ts.ObjectLiteralExpression): Value {
  const made = run.make();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const source = evaluate(run, property.expression);
      runGetters(run, property, source);
      copyInto(run, made, source);
      continue;
    }
    const key = keyOfName(run, property.name);
    const initializer = initializerOf(property);
    const value = isFunctionNode(property)
      ? closureOf(run, property)
      : initializer
        ? evaluate(run, initializer)
        : NOTHING;
    if (ts.isAccessor(property)) made.define(ts.isGetAccessor(property) ? Slot.getter(key) : Slot.setter(key), value);
    else {
      if (isComputed(key)) made.define(ANY, union(made.slot(ANY), value));
      if (key !== ANY) made.define(key, value);
    }
  }
  return finish(run, node, made);
}
