// A walker that changes a node only where its visitor returns something changes nothing for a visitor that only reads.
import ts from "typescript";
import { cached } from "../../cached.ts";
import { outcomeOf, UNDEFINED } from "../logic/answers.ts";
import { guardsOf } from "../logic/guards.ts";
import { termOf } from "../logic/places.ts";
import { operandsIn, type Test } from "../logic/tests.ts";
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

const requiredBySite = new WeakMap<ts.Node, readonly ts.Expression[]>();

/** The operands of a site's guards that must not be `undefined` for it to run. */
function requiredAt(site: ts.Node): ts.Expression[] {
  const failsWithout = (test: Test, operand: ts.Expression): boolean =>
    outcomeOf(test, (node) => (termOf(node) === termOf(operand) ? UNDEFINED : undefined)) === false;
  return guardsOf(site).flatMap(({ test }) => operandsIn(test).filter((operand) => failsWithout(test, operand)));
}

/** The supplied function that has to return something for a site to run. */
export function conditionOf(run: Run, site: ts.Node): Ref | undefined {
  if (run.facts.pending.length === 0) return undefined;
  const required = cached(requiredBySite, site, () => requiredAt(site));
  return required.map((operand) => supplierOf(run, operand)).find((supplier) => supplier !== undefined);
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
