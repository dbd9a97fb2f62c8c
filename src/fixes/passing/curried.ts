import ts from "typescript";
import { isInType } from "../../analysis/resolve/call-sites.ts";
import { isPublic } from "../../analysis/resolve/entry-points.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { isPrimitive, typesAlong } from "../../analysis/resolve/type-paths.ts";
import { accessOn, isWritten, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { isFunctionLiteral } from "../../analysis/syntax/functions.ts";
import { mentionsReceiver } from "../../analysis/syntax/search.ts";
import { isConstant } from "../../analysis/syntax/variables.ts";
import { ANY } from "../../catalog/flows.ts";
import type { Obstacle } from "./obstacle.ts";
import { usesOf, type Use } from "./uses.ts";

/** A constant whose type is not its own to change. It becomes a function from the sources to what it was. */
export interface Curried {
  readonly style: "curried";
  readonly scope: ts.Expression;
  readonly variable: ts.VariableDeclaration;
  readonly hasDefault: false;
  readonly uses: readonly Use[];
}

/** `flow(g, h)` makes the same function whenever it is evaluated. */
function isComposition({ calls }: Resolver, value: ts.Expression): boolean {
  const returns = calls.at(value).behaviour?.returns;
  return returns?.from === "function" && !!returns.behaviour.calls?.some(({ chain }) => chain);
}

/** An object of functions and constants that has no state, so that each use may as well have a new one. */
function isTable({ checker, calls }: Resolver, value: ts.Expression): boolean {
  if (!ts.isObjectLiteralExpression(value) || mentionsReceiver(value)) return false;
  const made: ts.Node[] = [];
  walk(value, (node) => {
    if (ts.isCallOrNewExpression(node)) made.push(node);
    return !ts.isFunctionLike(node);
  });
  const members = typesAlong(checker, [checker.getTypeAtLocation(value)], [ANY]);
  const isFixed = (type: ts.Type): boolean => isPrimitive(type) || type.getCallSignatures().length > 0;
  return members.every(isFixed) && made.every((call) => calls.standardNameAt(call) && !calls.at(call).behaviour?.reads);
}

function usesOfTable({ references }: Resolver, variable: ts.VariableDeclaration): Use[] | Obstacle {
  const names = references.inProgram(variable).filter((name) => !isInType(name));
  const isLookup = (name: ts.Node): boolean => {
    const access = accessOn(name);
    return !!access && !isWritten(access) && !ts.isDeleteExpression(access.parent);
  };
  const at = [...names.filter((name) => !isLookup(name)), ...references.toOwnersOf(variable)][0];
  return at
    ? { at, why: "This uses the object that has the function as a whole." }
    : names.map((name) => ({ name, whole: name }));
}

function usesOfFunction(resolver: Resolver, variable: ts.VariableDeclaration): readonly Use[] | Obstacle {
  const {
    uses,
    comparisons: [compared],
    obstacles: [obstacle],
  } = usesOf(resolver, [variable]);
  return obstacle ?? (compared ? { at: compared, why: "This needs the very same function each time." } : uses);
}

/** Nothing, for a variable whose value could not be made anew for each use. */
export function curriedOf(resolver: Resolver, variable: ts.VariableDeclaration): Curried | Obstacle | undefined {
  const { initializer: scope, name } = variable;
  if (!scope || !ts.isIdentifier(name) || !isConstant(variable)) return undefined;
  const value = unwrap(scope);
  // A function with no type to fit takes the parameter itself, or has a reason not to that holds here too.
  if (isFunctionLiteral(scope) && !variable.type) return undefined;
  const isFunction = isFunctionLiteral(value) || isComposition(resolver, value);
  if (!isFunction && !isTable(resolver, value)) return undefined;
  const uses = isFunction ? usesOfFunction(resolver, variable) : usesOfTable(resolver, variable);
  if ("why" in uses) return uses;
  return uses.length === 0 || isPublic(resolver, variable)
    ? { at: variable, why: "This has to keep its type, for callers that are out of sight." }
    : { style: "curried", scope, variable, hasDefault: false, uses };
}
