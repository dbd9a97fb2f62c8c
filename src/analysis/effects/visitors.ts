// A walker that changes a node only where its visitor returns something changes nothing for a visitor that only reads.
import ts from "typescript";
import { outcomeOf, UNDEFINED, type Known } from "../logic/answers.ts";
import { guardsOf } from "../logic/guards.ts";
import { termOf } from "../logic/places.ts";
import { operandsIn } from "../logic/tests.ts";
import { isObj, NOTHING, sole, type Ref, type Value } from "../model/values.ts";
import { isUndefined, unwrap } from "../syntax/expressions.ts";
import { isAsync, isFunctionNode } from "../syntax/functions.ts";
import { resultsOf } from "../syntax/statements.ts";
import type { Run } from "./run.ts";
import { resolveStatics } from "./statics.ts";
import { localCellOf } from "./variables.ts";

/** The supplied function whose result a test looks at in this operand. */
function supplierOf(run: Run, operand: ts.Expression): Ref | undefined {
  const node = unwrap(operand);
  const held = ts.isIdentifier(node) ? sole(localCellOf(run, node)?.value ?? NOTHING) : undefined;
  const call = run.facts.pending.find(({ site, result, keeping }) => !keeping && (result === held || site === node));
  return call?.method === undefined ? call?.target : call.target.child(call.method);
}

/** The supplied function that has to return something for a site to run. */
export function conditionOf(run: Run, site: ts.Node): Ref | undefined {
  for (const { test } of run.facts.pending.length > 0 ? guardsOf(site) : []) {
    for (const operand of operandsIn(test)) {
      const supplier = supplierOf(run, operand);
      const withoutResult = (node: ts.Expression): Known | undefined =>
        termOf(node) === termOf(operand) ? UNDEFINED : undefined;
      if (supplier && outcomeOf(test, withoutResult) === false) return supplier;
    }
  }
  return undefined;
}

/** Whether a value is a function that always gives `undefined`. */
export function returnsNothing(run: Run, value: Value): boolean {
  const isNothing = (result: ts.Expression): boolean => {
    const node = unwrap(result);
    return isUndefined(node) || (ts.isCallExpression(node) && run.resolver.expressionTypes.isVoid(node));
  };
  const codes = resolveStatics(run, value).map((atom) => (isObj(atom) ? atom.shape.code : undefined));
  return (
    codes.length > 0 &&
    codes.every(
      (code) =>
        code && isFunctionNode(code) && !isAsync(code) && !code.asteriskToken && resultsOf(code).every(isNothing),
    )
  );
}
