import ts from "typescript";
import { IN_PLACE_METHODS, type Material } from "../../catalog/in-place.ts";
import type { Behaviour, Flow, Origin } from "../../catalog/types.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { builtInNameOf } from "../../analysis/resolve/type-paths.ts";
import { calledName } from "../../analysis/syntax/react.ts";
import { isAccess, unwrap } from "../../analysis/syntax/expressions.ts";

/** A call that changes its subject, and gives it back or tells its new value. */
export interface Operation {
  readonly call: ts.CallExpression;
  readonly name: string;
  readonly subject: ts.Expression;
  readonly material: Material;
}

type Services = Pick<Resolver, "bindings" | "callees" | "checker" | "declaredTypes" | "expressionTypes" | "members">;

function symbolCalledBy(resolver: Services, { expression }: ts.CallExpression): ts.Symbol | undefined {
  const callee = unwrap(expression);
  if (isAccess(callee)) return resolver.members.at(callee);
  const binding = ts.isIdentifier(callee) ? resolver.bindings.of(callee) : undefined;
  return binding instanceof Ref ? resolver.declaredTypes.symbolOf(binding) : undefined;
}

export function originCalledBy(resolver: Services, call: ts.CallExpression): Origin | undefined {
  const symbol = symbolCalledBy(resolver, call);
  return symbol && resolver.callees.originsOf(symbol)[0];
}

function isList({ checker, expressionTypes }: Services, node: ts.Node): boolean {
  return expressionTypes.likely(node).some((type) => builtInNameOf(checker, type) === "Array");
}

const isFirstArgument = (flow: Flow | undefined): boolean => flow?.from === "argument" && flow.index === 0;

const changesAndReturnsArgument = ({ mutates = [], returns }: Behaviour): boolean =>
  isFirstArgument(returns) && mutates.some(({ target }) => isFirstArgument(target));

export function operationAt(resolver: Services, call: ts.Node): Operation | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const symbol = symbolCalledBy(resolver, call);
  const origin = originCalledBy(resolver, call);
  if (!symbol || !origin) return undefined;
  const name = calledName(call) ?? origin.name;
  const callee = unwrap(call.expression);
  const methods = origin.isStatic ? undefined : IN_PLACE_METHODS[origin.owners[0] ?? ""];
  if (methods && isAccess(callee)) {
    const { material, names } = methods;
    return !names || names.includes(name) ? { call, name, subject: callee.expression, material } : undefined;
  }
  const described = resolver.callees.of(symbol, false);
  const [subject] = call.arguments;
  if (!subject || !("behaviour" in described) || !changesAndReturnsArgument(described.behaviour)) return undefined;
  // Nobody takes `Object.defineProperty` or `Object.setPrototypeOf` for a copy.
  if (origin.package === "lib:es" && origin.name !== "assign") return undefined;
  const hasKeys = described.behaviour.mutates?.some(({ keys }) => keys);
  return { call, name, subject, material: !hasKeys && isList(resolver, subject) ? "list" : "record" };
}
