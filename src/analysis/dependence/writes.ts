import ts from "typescript";
import { oncePer } from "../../cached.ts";
import { ANY } from "../../catalog/flows.ts";
import { guardsOf } from "../logic/guards.ts";
import { questionsIn } from "../logic/tests.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { caseGuardsOf } from "../logic/case-guards.ts";
import { accessedKey, accessOn, callOf, isAssignment, withWrappers } from "../syntax/expressions.ts";
import type { Variable } from "../syntax/variables.ts";

/** A place that puts values into a variable, or into the part of its value below `path`. */
export interface Write {
  readonly site: ts.Node;
  readonly path: readonly string[];
  readonly values: readonly ts.Expression[];
}

/** The operands of the tests that decide whether a node runs, in its own function. */
export function testsDeciding(node: ts.Node): ts.Expression[] {
  const questions = [...guardsOf(node).map(({ test }) => test), ...caseGuardsOf(node)].flatMap(questionsIn);
  return questions.flatMap((each) => ("operand" in each ? [each.subject, each.operand] : [each.subject]));
}

function writeBy({ calls }: Resolver, use: ts.Node): Write | undefined {
  const path: string[] = [];
  let place = use;
  for (let access; (access = accessOn(place)); place = access) path.push(accessedKey(access) ?? ANY);
  const outer = withWrappers(place);
  const { parent } = outer;
  if (isAssignment(parent) && parent.left === outer) return { site: parent, path, values: [parent.right] };
  // A swap, as in a shuffle.
  const swap = ts.isArrayLiteralExpression(parent) ? parent.parent : undefined;
  if (swap && isAssignment(swap) && swap.left === parent) return { site: parent, path, values: [swap.right] };
  const method = path.length > 0 ? callOf(place) : undefined;
  const call = method ?? (ts.isCallExpression(parent) && parent.arguments[0] === outer ? parent : undefined);
  const from = method ? "receiver" : "argument";
  const isChanged = call && calls.at(call).behaviour?.mutates?.some(({ target }) => target.from === from);
  return isChanged
    ? { site: call, path: method ? path.slice(0, -1) : path, values: [...(call.arguments ?? [])] }
    : undefined;
}

/** The assignments to a local variable and its parts, and the calls of the catalog that store into it. */
export const writesTo = oncePer((resolver: Resolver, variable: Variable): readonly Write[] =>
  resolver.references.to(variable).flatMap((use) => writeBy(resolver, use) ?? []),
);
