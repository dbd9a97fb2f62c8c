// Caches without keys: variables or fields that one guarded region brings up to date, and that its test looks at.
// A lazy value, a flag beside a value, the last call's arguments and result, and a `dirty` field are all this.
import ts from "typescript";
import { placesBehind } from "../logic/aliases.ts";
import type { Guard } from "../logic/guards.ts";
import { isNothing, isPlace, termOf } from "../logic/places.ts";
import { isDeclaredIn, isWithin, lastNameOf, lengthTerm, RECEIVER, rootOf, type Term } from "../logic/terms.ts";
import { operandsIn, questionsIn, type Test } from "../logic/tests.ts";
import { findsFilled, guardsOfWrite, writeAt, writesIn, type Write } from "../logic/writes.ts";
import {
  contains,
  declaredKey,
  isAccess,
  isEmptyContainer,
  isPrimitiveLiteral,
  isWritten,
} from "../syntax/expressions.ts";
import { enclosingFunction, hasModifier, holderOf, initializerOf, type FunctionNode } from "../syntax/functions.ts";
import { someNode } from "../syntax/search.ts";
import { resultsOf } from "../syntax/statements.ts";
import { computationsOf, readsPlace, sliceOf, type Slice } from "./slices.ts";
import { isCacheWrite, type Cache, type Use } from "./uses.ts";

interface Slot {
  readonly place: Term;
  readonly value: Slice;
  /** It is given only a constant, to say that the others are up to date. */
  readonly isFlag: boolean;
}

export interface Recomputation {
  readonly host: FunctionNode;
  readonly guard: Guard;
  readonly slots: readonly Slot[];
  /** The code that has to be free of effects. */
  readonly parts: readonly ts.Node[];
  /** It is done again for other arguments. */
  readonly isKeyed: boolean;
}

function slotsIn({ region }: Guard, host: FunctionNode): Slot[] | undefined {
  const outer = writesIn(region).filter(({ place }) => !isDeclaredIn(rootOf(place), host));
  const places = outer
    .map(({ place }) => place)
    .filter((place) => !outer.some((other) => other.place !== place && isWithin(place, other.place)));
  const isKept = (place: Term): boolean => places.includes(place);
  const slots: Slot[] = [];
  for (const { node, place, value } of outer.filter((write) => isKept(write.place))) {
    if (!value) return undefined;
    const values = computationsOf(value, host, (each) => termOf(each) === place);
    const isLater = (each: ts.Node): boolean =>
      each.pos >= node.end && (isAccess(each) || ts.isIdentifier(each)) && termOf(each) === place;
    const isEmpty = values.every(isEmptyContainer);
    // An empty container is computed only where the region goes on to fill it.
    const isBuilt = isEmpty && region.some((part) => someNode(part, isLater));
    const slice = sliceOf(isBuilt ? region : values, host);
    if (!isBuilt && (isEmpty || readsPlace(slice, isKept))) return undefined;
    slots.push({ place, value: slice, isFlag: values.every(isPrimitiveLiteral) });
  }
  return slots;
}

/** Whether a test is of a place itself or its length, or compares a part of it with something. `!cursor.done` is neither. */
const asksAbout = (test: Test, place: Term): boolean =>
  questionsIn(test).some((question) =>
    operandsIn(question)
      .flatMap((each) => placesBehind(each))
      .some((each) => (question.kind === "equals" ? isWithin(each, place) : [place, lengthTerm(place)].includes(each))),
  );

function recomputationUnder(guard: Guard, host: FunctionNode, own: Term): Recomputation | undefined {
  const test = sliceOf(operandsIn(guard.test), host);
  const slots = readsPlace(test, (place) => !isDeclaredIn(rootOf(place), host)) ? slotsIn(guard, host) : undefined;
  const tested = slots?.filter((slot) => readsPlace(test, (place) => place === slot.place)) ?? [];
  const computed = slots?.filter(({ isFlag }) => !isFlag) ?? [];
  if (!slots?.some(({ place }) => place === own) || tested.length === 0 || computed.length === 0) return undefined;

  if (computed.some(({ place }) => findsFilled(guard.test, place))) return undefined;

  const isKeyed = computed.some(({ value }) => value.inputs.length > 0);
  const isKey = ({ value }: Slot): boolean => value.inputs.some((input) => test.variables.has(input));
  const isResult = ({ value }: Slot): boolean => value.inputs.length > 0 && value.calls.length > 0;
  if (isKeyed && !(tested.some(isKey) && computed.some(isResult))) return undefined;

  if (!isKeyed && !tested.some(({ place }) => asksAbout(guard.test, place))) return undefined;

  const hasFlag = computed.length < slots.length;
  const isKept = (result: ts.Expression): boolean =>
    readsPlace(sliceOf([result], host), (read) => computed.some(({ place }) => place === read));
  // Behind a flag, every call must give what the first did.
  if (hasFlag && !resultsOf(host).every(isKept)) return undefined;
  const parts = [...computed.flatMap(({ value }) => value.parts), ...(hasFlag ? guard.region : [])];
  return { host, guard, slots, parts, isKeyed };
}

/** The recomputation that a write is part of. */
export function recomputationOf(write: Write): Recomputation | undefined {
  const host = enclosingFunction(write.node);
  for (const guard of host ? guardsOfWrite(write) : []) {
    const found = host && recomputationUnder(guard, host, write.place);
    if (found) return found;
  }
  return undefined;
}

/** The sites of a variable or field that is only recomputed, or put back to how it started. */
export function slotCache(
  holder: ts.Declaration,
  mentions: readonly ts.Node[],
  uses: readonly Use[],
): Cache | undefined {
  const start = initializerOf(holder);
  const isReset = (value: ts.Expression): boolean =>
    isNothing(value) ||
    isEmptyContainer(value) ||
    (!!start && isPrimitiveLiteral(value) && termOf(value) === termOf(start));
  const sites = new Map<ts.Node, readonly ts.Node[]>();
  const regions: ts.Node[] = [];
  for (const { site, write } of uses.filter(isCacheWrite).filter(({ tier }) => tier === 0)) {
    const found = recomputationOf(write);
    if (!found && !isReset(write.value)) return undefined;
    sites.set(site, found?.parts ?? []);
    if (!found) continue;
    regions.push(...found.guard.region);
    // Which arguments came last, and whether a value is there yet, are state to anyone else who looks.
    const isSecret = found.isKeyed || found.slots.some(({ place, isFlag }) => isFlag && place === write.place);
    if (isSecret && !mentions.every((mention) => isWritten(mention) || contains(found.host, mention))) return undefined;
  }
  if (regions.length === 0) return undefined;
  for (const use of uses.filter(({ site }) => !sites.has(site))) {
    if (use.role === "evict" || regions.some((region) => contains(region, use.site))) sites.set(use.site, []);
    else if (use.role === "other" || (isCacheWrite(use) && use.tier === 1)) return undefined;
  }
  return sites;
}

function isHiddenField(owner: ts.ClassLikeDeclaration, place: Term): boolean {
  const key = place.kind === "member" && place.owner === RECEIVER ? lastNameOf(place) : undefined;
  const isClosed = (member: ts.ClassElement): boolean =>
    declaredKey(member.name) === key && hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return key !== undefined && (/^[_#]/.test(key) || owner.members.some(isClosed));
}

/**
 * For a write by which a method brings the hidden field that it returns up to date with the others, the code that has
 * to be free of effects. The rest of the class may do as it likes with such fields, as when it sets `dirty`.
 */
export function refreshAt(site: ts.Node): readonly ts.Node[] | undefined {
  const write = isAccess(site) && isPlace(site) && rootOf(termOf(site)) === RECEIVER ? writeAt(site) : undefined;
  const found = write && recomputationOf(write);
  const owner = found && holderOf(found.host).parent;
  if (!found || found.isKeyed || !owner || !ts.isClassLike(owner)) return undefined;
  const { host, guard, slots, parts } = found;
  // A test that counts, or that names a state, is not about being out of date.
  const asksIfStale = questionsIn(guard.test).every(
    (question) => question.kind !== "less" && !operandsIn(question).some((each) => ts.isLiteralExpression(each)),
  );
  const results = resultsOf(host);
  const isReturned = ({ place, isFlag }: Slot): boolean =>
    !isFlag && results.some((each) => placesBehind(each).includes(place));
  return asksIfStale && slots.some(isReturned) && slots.every(({ place }) => isHiddenField(owner, place))
    ? parts
    : undefined;
}
