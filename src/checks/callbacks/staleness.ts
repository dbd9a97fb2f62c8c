import ts from "typescript";
import type { CallbackEffects } from "../../analysis/facts/demands.ts";
import { passesThrough, sourceOf, type KnownEffect, type Witness } from "../../analysis/facts/summary.ts";
import { hasSource } from "../../analysis/resolve/bindings.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf, isPrimitive } from "../../analysis/resolve/type-paths.ts";
import { contains } from "../../analysis/syntax/expressions.ts";
import { codePassedAs } from "./passed.ts";

function resultTypesOf({ checker }: Resolver, node: ts.Node): readonly ts.Type[] {
  const type = checker.getTypeAtLocation(node);
  return alternativesOf(checker, type.getCallSignatures()[0]?.getReturnType() ?? type);
}

const isWrittenIn = (resolver: Resolver, node: ts.Node, witness: Witness): boolean =>
  contains(codePassedAs(resolver, node) ?? node, sourceOf(witness).site);

/**
 * A kept result goes stale where it is an answer from the clock or from storage, which no framework tracks. A reading
 * that a helper or a record takes in on the way is mostly meant, and so is a random id.
 */
export function goesStale(resolver: Resolver, node: ts.Node, { kind, witness }: KnownEffect): boolean {
  if (kind !== "time" && kind !== "storage" && kind !== "random") return false;
  if (!isWrittenIn(resolver, node, witness)) return false;
  const isAnswer = (result: ts.Type): boolean =>
    kind === "random"
      ? !(result.flags & ts.TypeFlags.StringLike) && isPrimitive(result)
      : isPrimitive(result) || result.getSymbol()?.name === "Date";
  return resultTypesOf(resolver, node).every(isAnswer);
}

/** A function, or an object with functions of the project's own: a store or a client, and no data. */
function isService({ checker }: Resolver, type: ts.Type): boolean {
  const isFunction = (each: ts.Type): boolean => each.getCallSignatures().length > 0;
  const isOwnFunction = (member: ts.Symbol): boolean =>
    member.declarations?.some(hasSource) === true && isFunction(checker.getTypeOfSymbol(member));
  return isFunction(type) || type.getProperties().some(isOwnFunction);
}

/**
 * Whether a memo that never runs again keeps what the clock or storage said at first. What an instance reads as it is
 * set up is its own to renew, and a time that is mixed with chance into a text makes an id.
 */
export function isKeptForGood(
  resolver: Resolver,
  node: ts.Node,
  effect: KnownEffect,
  { effects }: CallbackEffects,
): boolean {
  const { kind, witness } = effect;
  if (kind !== "time" && kind !== "storage") return false;
  const constructs = ({ site, next, inferred }: Witness): boolean => ts.isNewExpression(site) && !!(next ?? inferred);
  if (passesThrough(witness, constructs)) return false;
  const results = resultTypesOf(resolver, node);
  const isText = results.every(({ flags }) => flags & ts.TypeFlags.StringLike);
  if (isText && effects.some((each) => each.kind === "random")) return false;
  return isWrittenIn(resolver, node, witness) || !results.some((type) => isService(resolver, type));
}
