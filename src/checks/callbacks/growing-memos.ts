import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { CallSite } from "../../analysis/facts/calls.ts";
import type { Operand } from "../../analysis/facts/summary.ts";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { isObj, type Atom } from "../../analysis/model/values.ts";
import { accessOn, calledName, isForwarder, unwrap } from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, initializerOf } from "../../analysis/syntax/functions.ts";
import { isModuleLevel, variableName, type Variable } from "../../analysis/syntax/variables.ts";
import { isHookName } from "../../catalog/frameworks/react.ts";

export interface GrowingMemo {
  /** Where the function is memoized, or the call if that is in another file. */
  readonly node: ts.Node;
  readonly call: ts.Node;
  readonly name: string;
}

/** An object that is made for this call, so that no earlier call can have been given it. A hook keeps what it gives. */
function isFresh({ value, node }: Operand): boolean {
  const source = node && ts.isExpression(node) ? (constantValueOf(node) ?? unwrap(node)) : undefined;
  if (!source || isHookName(calledName(source) ?? "")) return false;
  const isNew = (atom: Atom): boolean =>
    isObj(atom) && !atom.owner && !atom.publishedAs && !atom.shape.deep && (!atom.isCallable || !!atom.scope);
  return value.length > 0 && value.every(isNew);
}

/** The module-level variable whose memoized function a call gives a new key. */
function memoGivenNewKey({ callees, operands }: Readonly<CallSite>): Variable | undefined {
  for (const target of callees) {
    if (target.kind !== "described") continue;
    const {
      holder,
      behaviour: { remembers },
    } = target;
    const keys = remembers?.by === "first" ? operands.slice(0, 1) : operands;
    if (remembers && holder && isModuleLevel(holder) && keys.some(isFresh)) return holder;
  }
  return undefined;
}

/** Memoized functions that live as long as the program, never forget, and are given a new object as their key. */
export function growingMemos({ resolver: { references }, findings }: FileAnalysis): GrowingMemo[] {
  const isTended = (use: ts.Node): boolean => {
    const access = accessOn(use);
    return access !== undefined && !isForwarder(access);
  };
  const faults = new Map<ts.Node, GrowingMemo>();
  for (const [call, site] of findings.calls) {
    const variable = memoGivenNewKey(site);
    if (!variable || !enclosingFunction(call)) continue;
    // Code that reaches for the cache may clear it, or swap it for a weak one.
    if (references.to(variable).some(isTended)) continue;
    const node = variable.getSourceFile() === call.getSourceFile() ? (initializerOf(variable) ?? call) : call;
    if (!faults.has(node)) faults.set(node, { node, call, name: variableName(variable) });
  }
  return [...faults.values()];
}
