import ts from "typescript";
import { unwrap } from "../syntax/expressions.ts";
import { codeOf, isFunctionNode, parametersOf } from "../syntax/functions.ts";
import { sliceOf, type Resolvers } from "./slices.ts";
import { useOf, type Fill } from "./uses.ts";

/** The fill in `getOrCreate(cache, key, () => …)`, where the helper only looks the key up and stores what it computes. */
export function fillThroughHelper(resolvers: Resolvers, reference: ts.Expression): Fill | undefined {
  const { bindings, references } = resolvers;
  const call = reference.parent;
  if (!ts.isCallExpression(call)) return undefined;
  const callee = unwrap(call.expression);
  const variable = ts.isIdentifier(callee) ? bindings.variableOf(callee) : undefined;
  const helper = variable && codeOf(variable);
  if (!helper || !isFunctionNode(helper)) return undefined;

  const parameters: readonly (ts.Node | undefined)[] = parametersOf(helper);
  const table = parameters[call.arguments.indexOf(reference)] as ts.ParameterDeclaration | undefined;
  const uses = table ? references.to(table).map(useOf) : [];
  const [fill, other] = uses.filter(({ role }) => role !== "read");
  if (fill?.role !== "fill" || !fill.key || other || (uses.length === 1 && !fill.isGuarded)) return undefined;

  const argumentFor = (name: ts.Expression): ts.Expression | undefined => {
    const parameter = ts.isIdentifier(name) ? bindings.variableOf(name) : undefined;
    return parameter && call.arguments[parameters.indexOf(parameter)];
  };
  const key = argumentFor(fill.key);
  const [value] = sliceOf(resolvers, fill.value, helper).calls.flatMap(
    ({ expression }) => argumentFor(expression) ?? [],
  );
  return key && value && { role: "fill", site: call, key, value, isGuarded: true };
}
