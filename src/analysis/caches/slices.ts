import ts from "typescript";
import type { Bindings } from "../resolve/bindings.ts";
import { isWritten, type References } from "../resolve/references.ts";
import { chainOf, contains, isAccess, isAssignment, walk, withWrappers } from "../syntax/expressions.ts";
import { initializerOf } from "../syntax/functions.ts";
import { isParameter, rootDeclarationOf, type Variable } from "../syntax/variables.ts";

/** All that goes into an expression within one function. */
export interface Slice {
  readonly parts: readonly ts.Node[];
  /** Every variable that the parts name. */
  readonly variables: ReadonlySet<Variable>;
  /** The function's own parameters among them. */
  readonly inputs: readonly Variable[];
  readonly calls: readonly (ts.CallExpression | ts.NewExpression)[];
}

export interface Resolvers {
  readonly bindings: Bindings;
  readonly references: References;
}

/** The expressions that a local variable is given. */
function sourcesOf({ references }: Resolvers, variable: Variable): ts.Node[] {
  const root = rootDeclarationOf(variable);
  const loop = root.parent.parent;
  const assigned = references.to(variable).filter(isWritten).map(withWrappers);
  // What is put into it afterwards: `index.set(id, seat)`, `out[i] = x`.
  const fillings = references
    .to(variable)
    .map(chainOf)
    .flatMap((chain) => {
      const { parent } = chain;
      if (ts.isCallExpression(chain) && ts.isExpressionStatement(parent)) return [...chain.arguments];
      return isAssignment(parent) && parent.left === chain && isAccess(chain) ? [parent.right] : [];
    });
  return [
    ...fillings,
    ts.isForOfStatement(loop) || ts.isForInStatement(loop) ? loop.expression : initializerOf(root),
    ...assigned.map(({ parent }) => (isAssignment(parent) ? parent.right : undefined)),
  ].filter((node) => node !== undefined);
}

/** `isSkipped` leaves out what a variable was given, where that is not what the expression sees. */
export function sliceOf(
  resolvers: Resolvers,
  start: ts.Node,
  host: ts.Node,
  isSkipped?: (source: ts.Node) => boolean,
): Slice {
  const parts = new Set([start]);
  const variables = new Set<Variable>();
  const inputs: Variable[] = [];
  const calls: (ts.CallExpression | ts.NewExpression)[] = [];
  for (const part of parts) {
    walk(part, (node) => {
      if (ts.isCallOrNewExpression(node)) calls.push(node);
      if (!ts.isIdentifier(node)) return !ts.isTypeNode(node);
      const isProperty = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
      const variable = isProperty ? undefined : resolvers.bindings.variableOf(node);
      if (!variable || variables.has(variable)) return false;
      variables.add(variable);
      if (!contains(host, variable) || variable === host || contains(part, variable)) return false;
      if (isParameter(variable)) inputs.push(variable);
      else for (const source of sourcesOf(resolvers, variable)) if (!isSkipped?.(source)) parts.add(source);
      return false;
    });
  }
  return { parts: [...parts], variables, inputs, calls };
}
