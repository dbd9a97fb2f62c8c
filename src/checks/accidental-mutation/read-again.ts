import ts from "typescript";
import { mentionsWithin } from "../../analysis/logic/mentions.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isDeclaredIn, rootOf } from "../../analysis/logic/terms.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { accessedKey, accessOn, callOf, contains, isWritten, withWrappers } from "../../analysis/syntax/expressions.ts";
import { namesWithin } from "../../analysis/syntax/file-index.ts";
import { follows, laterThan } from "../../analysis/syntax/later.ts";
import { containerOf } from "../../analysis/syntax/variables.ts";
import { ABSOLUTE_SETTERS, DAY_GETTERS, ORDERLESS, TIME_SETTERS } from "../../catalog/in-place.ts";
import type { Operation } from "./operations.ts";
import { isMapper } from "./walks.ts";

/** Whether the subject itself comes out of a chain of calls, and is still in use at a later place. */
function isHeldUntil(call: ts.Node, use: ts.Node): boolean {
  const next = accessOn(call);
  if (next) return ABSOLUTE_SETTERS.test(accessedKey(next) ?? "") && isHeldUntil(callOf(next) ?? next, use);
  const { parent } = withWrappers(call);
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return !ts.isSpreadElement(parent);
  const { pos } = ts.findAncestor(use, ts.isStatement) ?? use;
  return namesWithin(containerOf(parent), parent.name.text).some((each) => each.pos >= pos);
}

/** Whether a use gives the same with and without the operation before it. */
function isIndifferent({ call, name, material }: Operation, use: ts.Expression): boolean {
  const access = accessOn(use);
  const key = (access && accessedKey(access)) ?? "";
  const isSameObject = material === "list" || !name.startsWith("set");
  // Two results that are both the subject are one value, whatever was done to it.
  const isTwin = isSameObject && !!access && !!callOf(access) && isHeldUntil(call, use);
  if (material === "list") return ORDERLESS.has(key) && !(isTwin && key === "sort");
  if (TIME_SETTERS.test(name) && DAY_GETTERS.test(key)) return true;
  return material === "value" && !isTwin && ABSOLUTE_SETTERS.test(name) && ABSOLUTE_SETTERS.test(key);
}

/** Whether a merge runs for each element of a list, into one object from outside. */
function isRepeated(resolver: Resolver, site: ts.Node, subject: ts.Expression): boolean {
  const root = rootOf(termOf(subject));
  const round = ts.findAncestor(site, (node) => ts.isIterationStatement(node, false) || ts.isFunctionLike(node));
  if (!round || termOf(subject) !== root || isDeclaredIn(root, round)) return false;
  return !ts.isFunctionLike(round) || isMapper(resolver, round);
}

/** The uses of a place that may run after a site, up to where the place is given another value. */
export function laterReads(site: ts.Node, place: ts.Expression): ts.Expression[] {
  const root = rootOf(termOf(place));
  const later = laterThan(
    site,
    root.kind === "variable" && root.declaration ? containerOf(root.declaration) : undefined,
  );
  const uses = mentionsWithin(later.scope, place).filter((use) => !contains(site, use) && follows(later, use));
  const replaced = uses.findIndex(isWritten);
  return replaced < 0 ? uses : uses.slice(0, replaced);
}

/** A later use of the value that a site has changed, which reads as if it had not been. */
export function readAgain(
  resolver: Resolver,
  site: ts.Node,
  subject: ts.Expression,
  operation: Operation,
): ts.Node | undefined {
  if (!isPlace(subject)) return undefined;
  const read = laterReads(site, subject).find((use) => !isIndifferent(operation, use));
  return read ?? (operation.material === "record" && isRepeated(resolver, site, subject) ? subject : undefined);
}
