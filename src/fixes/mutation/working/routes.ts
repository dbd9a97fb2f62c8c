// A route is a chain of members as it is written: `cart.lines[at].price`.
import ts from "typescript";
import { accessedKey, accessOn, callOf, isAccess, unwrap } from "../../../analysis/syntax/expressions.ts";
import { ANY } from "../../../catalog/flows.ts";

export interface Step {
  /** `ANY`, where it is computed. */
  readonly key: string;
  /** What stands between the brackets. */
  readonly index?: ts.Expression;
}

export interface Route {
  readonly base: ts.Expression;
  readonly steps: readonly Step[];
  /** The base, and then the access that each step ends. */
  readonly nodes: readonly ts.Expression[];
}

function routeOver(base: ts.Expression, accesses: readonly ts.AccessExpression[]): Route {
  const steps = accesses.map((access) => ({
    key: accessedKey(access) ?? ANY,
    index: ts.isElementAccessExpression(access) ? access.argumentExpression : undefined,
  }));
  return { base, steps, nodes: [base, ...accesses] };
}

/** The route that ends at an expression. */
export function routeTo(end: ts.Expression): Route {
  const accesses: ts.AccessExpression[] = [];
  let base = unwrap(end);
  for (; isAccess(base); base = unwrap(base.expression)) accesses.unshift(base);
  return routeOver(base, accesses);
}

/** The route that starts at a name. A method that is called is no step of it. */
export function routeFrom(base: ts.Expression): Route {
  const accesses: ts.AccessExpression[] = [];
  for (let access = accessOn(base); access && !callOf(access); access = accessOn(access)) accesses.push(access);
  return routeOver(base, accesses);
}

/** How many steps from the start are sure to be the same. */
export function sharedLength(a: readonly Step[], b: readonly Step[]): number {
  const length = a.findIndex(({ key }, at) => key === ANY || key !== b[at]?.key);
  return length < 0 ? a.length : length;
}

/** Whether one path may lead to, through or above the end of the other. */
export const mayMeet = (a: readonly Step[], b: readonly Step[]): boolean =>
  a.every(({ key }, at) => key === ANY || [key, ANY].includes(b[at]?.key ?? key));
