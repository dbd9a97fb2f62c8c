import ts from "typescript";
import { constantTerm, lastNameOf, otherOperand, type Term } from "../../analysis/logic/terms.ts";
import { flag, termsIn, type Fact, type Facts } from "../../analysis/proofs/facts.ts";
import { proves, resolved, rulesOut } from "../../analysis/proofs/proof.ts";
import { valueBehind } from "../../analysis/proofs/vocabulary.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { UNWRAPS, wordsIn } from "../../catalog/conventions.ts";
import { SIDE_WORDS, type Side } from "../../catalog/partial-operations.ts";
import { memberOf } from "../exhaustiveness/members.ts";

export const opposite = (side: Side): Side => (side === "success" ? "failure" : "success");

/** The side that a name speaks of: `isOk`, `hasValue`, `Left`, `isNotEmpty`. */
export function sideNamed(name: string): Side | undefined {
  const words = wordsIn(name.split(".").at(-1) ?? "");
  const side = words.map((word) => SIDE_WORDS.get(word)).find((each) => each !== undefined);
  return side && words.some((word) => UNWRAPS.negations.is(word)) ? opposite(side) : side;
}

/** The side that one member of a union stands for, by its tag or else its name. */
export function sideOfType(checker: ts.TypeChecker, type: ts.Type): Side | undefined {
  for (const property of type.getProperties()) {
    if (property.flags & ts.SymbolFlags.Method) continue;
    const { value } = memberOf(checker, checker.getTypeOfSymbol(property)) ?? {};
    const side = sideNamed(typeof value === "string" ? value : typeof value === "boolean" ? property.name : "");
    if (side) return value === false ? opposite(side) : side;
  }
  return sideNamed((type.aliasSymbol ?? type.getSymbol())?.name ?? "");
}

function typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
  return type.aliasTypeArguments ?? (type as Partial<ts.TypeReference>).typeArguments ?? [];
}

/** Whether a type is a union of one success and one failure that wraps some value, unlike `Left | Right` on a screen. */
export function isContainer(checker: ts.TypeChecker, type: ts.Type): boolean {
  const alternatives = alternativesOf(checker, type);
  if (
    alternatives.length !== 2 ||
    !alternatives.every((each) => each.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
  )
    return false;
  const sides = new Set(alternatives.map((each) => sideOfType(checker, each)));
  const isGeneric = [type.getNonNullableType(), ...alternatives].some((each) => typeArgumentsOf(each).length > 0);
  const isNamedSo = UNWRAPS.containers.ends(type.getNonNullableType().aliasSymbol?.name);
  return sides.has("success") && sides.has("failure") && (isGeneric || isNamedSo);
}

/** `Either<never, A>` has no left to hold. */
function isUninhabited(checker: ts.TypeChecker, type: ts.Type): boolean {
  return type.getProperties().some((property) => {
    const isPayload =
      !(property.flags & (ts.SymbolFlags.Optional | ts.SymbolFlags.Method)) && !property.name.startsWith("__@");
    return isPayload && (checker.getTypeOfSymbol(property).flags & ts.TypeFlags.Never) !== 0;
  });
}

/** Whether the type alone leaves no other side. */
export function isSurelyOn(checker: ts.TypeChecker, type: ts.Type, side: Side): boolean {
  const possible = alternativesOf(checker, type).filter((each) => !isUninhabited(checker, each));
  return possible.every((each) => sideOfType(checker, each) === side);
}

const wordOf = (term: Term): string => (term.kind === "constant" ? String(term.value) : (lastNameOf(term) ?? ""));

/** The name, tag or field by which a term tests the subject. */
function testedWord(written: Term, subject: Term): string | undefined {
  const fieldIn = (each: Term): string | undefined =>
    each.kind === "member" && each.owner === subject ? lastNameOf(each) : undefined;
  const term = valueBehind(written);
  if (term.kind === "call") {
    const isAsked = term === written && term.args.length === 1 && term.args[0] === subject;
    return isAsked ? lastNameOf(term.callee) : term.args.length === 0 ? fieldIn(term.callee) : undefined;
  }
  if (term.kind !== "operation") return fieldIn(term);
  const isComparison = [
    ts.SyntaxKind.EqualsEqualsEqualsToken,
    ts.SyntaxKind.InstanceOfKeyword,
    ts.SyntaxKind.InKeyword,
  ].includes(term.operator);
  const tested = isComparison ? term.parts.find((part) => part === subject || fieldIn(part) !== undefined) : undefined;
  const other = tested && otherOperand(term, tested);
  return other && other !== constantTerm(null) && other !== constantTerm(undefined) ? wordOf(other) : undefined;
}

/** Whether the tests that came before put a container on one side. `trustsAny` takes a test in unknown words as enough. */
export function isTestedFor(known: Facts, container: Term, side: Side, trustsAny: boolean): boolean {
  const { facts, resolve } = resolved(known);
  const subject = resolve(container);
  const otherwise: Fact[] = [];
  let hasUnknownTest = false;
  for (const term of new Set(facts.flatMap(termsIn))) {
    const word = testedWord(term, subject);
    const tested = word === undefined ? undefined : sideNamed(word);
    if (tested) otherwise.push(flag(term, tested !== side));
    else if (word !== undefined) hasUnknownTest ||= [true, false].some((truth) => proves(known, flag(term, truth)));
  }
  return otherwise.length > 0 ? rulesOut(known, otherwise) : trustsAny && hasUnknownTest;
}
