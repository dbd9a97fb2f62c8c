import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { builtInNameOf } from "../../analysis/resolve/type-paths.ts";
import { isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { IN_PLACE_METHODS, type Material } from "../../catalog/in-place.ts";
import type { Behaviour, Flow } from "../../catalog/types.ts";

/** A call that changes its subject, and gives it back or tells its new value. */
export interface Operation {
  readonly call: ts.CallExpression;
  readonly name: string;
  readonly subject: ts.Expression;
  readonly material: Material;
}

type Services = Pick<Resolver, "calls" | "checker" | "expressionTypes">;

function isList({ checker, expressionTypes }: Services, node: ts.Node): boolean {
  return expressionTypes.likely(node).some((type) => builtInNameOf(checker, type) === "Array");
}

const isFirstArgument = (flow: Flow | undefined): boolean => flow?.from === "argument" && flow.index === 0;

const changesAndReturnsArgument = ({ mutates = [], returns }: Behaviour): boolean =>
  isFirstArgument(returns) && mutates.some(({ target }) => isFirstArgument(target));

export function operationAt(resolver: Services, call: ts.Node): Operation | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const { name, origins, behaviour } = resolver.calls.at(call);
  const [origin] = origins;
  if (!origin) return undefined;
  const callee = unwrap(call.expression);
  const methods = origin.isStatic ? undefined : IN_PLACE_METHODS[origin.owners[0] ?? ""];
  if (methods && isAccess(callee)) {
    const { material, names } = methods;
    return !names || names.includes(name) ? { call, name, subject: callee.expression, material } : undefined;
  }
  const [subject] = call.arguments;
  if (!subject || !behaviour || !changesAndReturnsArgument(behaviour)) return undefined;
  // Nobody takes `Object.defineProperty` or `Object.setPrototypeOf` for a copy.
  if (origin.package === "lib:es" && origin.name !== "assign") return undefined;
  const hasKeys = behaviour.mutates?.some(({ keys }) => keys);
  return { call, name, subject, material: !hasKeys && isList(resolver, subject) ? "list" : "record" };
}
