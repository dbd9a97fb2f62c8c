import ts from "typescript";
import { callOf, contains, unwrap, withWrappers } from "../syntax/expressions.ts";
import { codeOf, enclosingFunction, holderOf, isFunctionNode, parametersOf } from "../syntax/functions.ts";
import { isConstant, isModuleLevel } from "../syntax/variables.ts";
import { sliceOf, type Resolvers } from "./slices.ts";
import { useOf, type Fill, type Use } from "./uses.ts";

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

/** The uses of a table, also by way of a local constant that names it. A test that picks the table is part of the key. */
export function usesThroughAliases(resolvers: Resolvers, declaration: ts.Declaration): Use[] {
  return resolvers.references.to(declaration).flatMap((reference) => {
    const { parent } = withWrappers(reference);
    const choice = ts.isConditionalExpression(parent) && !contains(parent.condition, reference) ? parent : undefined;
    const alias = choice?.parent ?? parent;
    const isAlias = ts.isVariableDeclaration(alias) && isConstant(alias) && !isModuleLevel(alias);
    const uses = isAlias && ts.isIdentifier(alias.name) ? resolvers.references.to(alias).map(useOf) : [];
    if (!uses.some(({ role }) => role === "fill")) return fillThroughHelper(resolvers, reference) ?? useOf(reference);
    return uses.map((use) => (use.role === "fill" && choice ? { ...use, outerKeys: [choice.condition] } : use));
  });
}

/** A private `remember(key, value)` only stores what it is given, so the fills are its calls. */
export function fillsByCallers({ bindings, references }: Resolvers, fill: Fill): Use[] | undefined {
  const helper = enclosingFunction(fill.site);
  if (!helper || !fill.key) return undefined;
  const parameters: readonly (ts.Node | undefined)[] = parametersOf(helper);
  const [keyAt = -1, valueAt = -1] = [fill.key, fill.value].map((name) =>
    ts.isIdentifier(name) ? parameters.indexOf(bindings.variableOf(name)) : -1,
  );
  const holder = holderOf(helper) as ts.Declaration;
  if (keyAt < 0 || valueAt < 0 || keyAt === valueAt || !references.isPrivate(holder)) return undefined;
  const fills = references.to(holder).map((use): Use => {
    const call = callOf(use);
    const [key, value] = [call?.arguments?.[keyAt], call?.arguments?.[valueAt]];
    return call && key && value
      ? { role: "fill", site: call, key, value, isGuarded: false }
      : { role: "other", site: use };
  });
  return [{ role: "evict", site: fill.site }, ...fills];
}
