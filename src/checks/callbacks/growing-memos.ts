import type ts from "typescript";
import { accessedKey, accessOn } from "../../analysis/syntax/expressions.ts";
import { initializerOf } from "../../analysis/syntax/functions.ts";
import { variableName } from "../../analysis/syntax/variables.ts";
import type { FileAnalysis } from "../file-analysis.ts";

export interface GrowingMemo {
  /** Where the function is memoized, or the call if that is in another file. */
  readonly node: ts.Node;
  readonly call: ts.Node;
  readonly name: string;
}

/** Memoized functions that live as long as the program, never forget, and are given a new object as their key. */
export function growingMemos({ resolver: { references }, findings }: FileAnalysis): GrowingMemo[] {
  const isTended = (use: ts.Node): boolean => {
    const access = accessOn(use);
    return access !== undefined && !["apply", "call"].includes(accessedKey(access) ?? "");
  };
  const faults = new Map<ts.Node, GrowingMemo>();
  for (const [call, variable] of findings.freshKeys) {
    // Code that reaches for the cache may clear it, or swap it for a weak one.
    if (references.to(variable).some(isTended)) continue;
    const node = variable.getSourceFile() === call.getSourceFile() ? (initializerOf(variable) ?? call) : call;
    if (!faults.has(node)) faults.set(node, { node, call, name: variableName(variable) });
  }
  return [...faults.values()];
}
