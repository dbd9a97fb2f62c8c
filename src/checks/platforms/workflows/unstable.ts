// When it matters that a value is another at a replay. A step runs once, so what only it works with may as well be fresh.
import ts from "typescript";
import { pathTo, type Reading } from "../../../analysis/dependence/readings.ts";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { accessOn, calledName, callOf, contains, withWrappers } from "../../../analysis/syntax/expressions.ts";
import { constantSourceOf } from "../../../analysis/syntax/flow.ts";
import { someNode } from "../../../analysis/syntax/search.ts";
import { CALENDAR } from "../../../catalog/platforms/workflows.ts";

export interface Input {
  /**
   * A `key` has to be the same at each replay: a step's name, or a test around a wait. Any other `test` is repeated too
   * soon for the world to turn it, unless it is `worked` on: a list that steps go through, or a field that one updates. The
   * rest is what a step or a pause works with, and what the workflow returns.
   */
  readonly role: "key" | "test" | "worked" | "data" | "pause" | "result";
  readonly nodes: readonly ts.Node[];
  readonly step?: ts.CallExpression;
}

export interface Use {
  readonly input: Input;
  readonly reading: Reading;
}

/** A value with the method that is called on it: `began.getTime()`. */
const operandAt = (node: ts.Node): ts.Node => withWrappers(callOf(accessOn(node) ?? node) ?? node);

function readsClock(resolver: Resolver, operand: ts.Node): boolean {
  return someNode(operand, (node) => {
    const variable = resolver.bindings.variableOf(node);
    const call = (variable && constantSourceOf(variable)) ?? node;
    if (!ts.isCallOrNewExpression(call)) return false;
    const { behaviour } = resolver.calls.at(call);
    return !!(behaviour?.byArity?.[call.arguments?.length ?? 0] ?? behaviour)?.reads?.includes("time");
  });
}

/** `Date.now() - began` is next to nothing once a replay has read both. */
const startsDuration = (resolver: Resolver, { link }: Reading): boolean =>
  pathTo(link).some(({ node }) => {
    const operand = operandAt(node);
    const { parent } = operand;
    const isDifference = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.MinusToken;
    return isDifference && parent.right === operand && readsClock(resolver, parent.left);
  });

/** A time that goes into a text as it is names something, as a random value does. A date that is formatted does not. */
function isInText({ link }: Reading): boolean {
  for (const { node } of pathTo(link)) {
    const outer = withWrappers(node);
    const { parent } = outer;
    if (ts.isTemplateSpan(parent) || calledName(parent) === "String") return true;
    if (ts.isCallOrNewExpression(parent) && parent.expression !== outer) return false;
  }
  return false;
}

/** Whether two steps, two rounds of one, or a step and the workflow's caller have to agree on it. */
function isShared({ input, reading: { witness } }: Use, all: readonly Use[]): boolean {
  const repeats = (node: ts.Node): boolean | "quit" =>
    contains(node, witness.site) || ts.isSourceFile(node)
      ? "quit"
      : ts.isIterationStatement(node, false) || (ts.isFunctionLike(node) && ts.isCallExpression(node.parent));
  const isOther = (each: Use): boolean => each.input !== input && each.reading.witness.site === witness.site;
  return (
    !!ts.findAncestor(input.step, repeats) ||
    all.some((each) => isOther(each) && each.input.role !== "test" && each.input.role !== "worked")
  );
}

export function doesHarm(resolver: Resolver, use: Use, all: readonly Use[]): boolean {
  const { input, reading } = use;
  const isTime = reading.kind === "time";
  const isRandom = reading.kind === "random";
  if (isTime && pathTo(reading.link).some(({ node }) => CALENDAR.includes(calledName(node) ?? ""))) return false;
  if (input.role === "key" || input.role === "result") return input.role === "key";
  if (isTime && startsDuration(resolver, reading)) return true;
  if (input.role === "worked") return !isTime;
  if (input.role === "test" || input.role === "pause") return isRandom;
  return (isRandom || (isTime && isInText(reading))) && isShared(use, all);
}
