import ts from "typescript";
import { sourceOf, type KnownEffect } from "../../analysis/model/summary.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { codePassedAs } from "./passed.ts";

/**
 * A kept result goes stale where it is an answer from the clock or from storage, which no framework tracks. A reading
 * that a helper or a record takes in on the way is mostly meant, and so is a random id.
 */
export function goesStale(resolver: Resolver, node: ts.Node, { kind, witness }: KnownEffect): boolean {
  const { checker } = resolver;
  if (kind !== "time" && kind !== "storage" && kind !== "random") return false;
  if (!contains(codePassedAs(resolver, node) ?? node, sourceOf(witness).site)) return false;
  const type = checker.getTypeAtLocation(node);
  const results = alternativesOf(checker, type.getCallSignatures()[0]?.getReturnType() ?? type);
  const isAnswer = (result: ts.Type): boolean =>
    kind === "random"
      ? !(result.flags & ts.TypeFlags.StringLike) && isPrimitive(result)
      : isPrimitive(result) || result.getSymbol()?.name === "Date";
  return results.every(isAnswer);
}
