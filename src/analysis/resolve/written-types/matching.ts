import { isTypeReference } from "ts-api-utils";
import ts from "typescript";
import { sole } from "../../model/values.ts";
import { builtInNameOf } from "../type-paths.ts";
import { allOf, elementOf, expand, isOpen, type Term, type Terms } from "./terms.ts";

const MAX_DEPTH = 6;
const SEQUENCE = /^(Array|ReadonlyArray|ArrayLike|Iterable)$/;

/** One search for what a type parameter stands for. */
export interface Search {
  readonly checker: ts.TypeChecker;
  readonly wanted: ts.Type;
  /** Whether the parameters of function types count. They do in what is expected, and not in what is passed. */
  readonly readsParameters: boolean;
}

export const signatureOf = (type: ts.Type): ts.Signature | undefined =>
  type.flags & ts.TypeFlags.Object ? sole(type.getCallSignatures()) : undefined;

/** Whether a declared type has the wanted type parameter in it, as far as a match would look. */
export function holds(search: Search, pattern: ts.Type, depth = 0): boolean {
  if (pattern === search.wanted) return true;
  if (depth > MAX_DEPTH) return false;
  const inner = (part: ts.Type): boolean => holds(search, part, depth + 1);
  if (pattern.aliasTypeArguments) return pattern.aliasTypeArguments.some(inner);
  if (pattern.isUnionOrIntersection()) return pattern.types.some(inner);
  if (isTypeReference(pattern)) return search.checker.getTypeArguments(pattern).some(inner);
  const signature = signatureOf(pattern);
  if (!signature) return false;
  const parameters = search.readsParameters ? signature.parameters : [];
  return inner(signature.getReturnType()) || parameters.some((each) => inner(search.checker.getTypeOfSymbol(each)));
}

/** A term as an instance of one of the generic types that it extends. */
function seenAs(checker: ts.TypeChecker, term: Term, target: ts.Type, depth = 0): Term | undefined {
  const { type, solution } = term;
  const declared = isTypeReference(type) ? type.target : type;
  if (declared === target) return term;
  if (!declared.isClassOrInterface() || depth > MAX_DEPTH) return undefined;
  const given = isTypeReference(type) ? checker.getTypeArguments(type) : [];
  const inherited = {
    parameters: declared.typeParameters ?? [],
    solve: (index: number): Terms => given[index] && expand(checker, given[index], solution),
    outer: undefined,
  };
  return checker
    .getBaseTypes(declared)
    .map((base) => seenAs(checker, { type: base, solution: inherited }, target, depth + 1))
    .find((each) => each);
}

function matchPairs(search: Search, patterns: readonly ts.Type[], given: readonly ts.Type[], term: Term): Terms {
  const index = patterns.findIndex((pattern) => holds(search, pattern));
  const [pattern, type] = [patterns[index], given[index]];
  return pattern && type && match(search, pattern, expand(search.checker, type, term.solution));
}

function matchSignatures(search: Search, pattern: ts.Signature, term: Term): Terms {
  const given = signatureOf(term.type);
  if (!given) return undefined;
  const typesOf = (signature: ts.Signature): ts.Type[] => [
    signature.getReturnType(),
    ...(search.readsParameters ? signature.parameters.map((each) => search.checker.getTypeOfSymbol(each)) : []),
  ];
  const solution = { parameters: given.typeParameters ?? [], solve: (): Terms => undefined, outer: term.solution };
  return matchPairs(search, typesOf(pattern).reverse(), typesOf(given).reverse(), { type: term.type, solution });
}

function matchOne(search: Search, pattern: ts.Type, term: Term): Terms {
  const { checker } = search;
  const { type } = term;
  if (isOpen(type)) return undefined;
  if (pattern.aliasTypeArguments && pattern.aliasSymbol === type.aliasSymbol) {
    return matchPairs(search, pattern.aliasTypeArguments, type.aliasTypeArguments ?? [], term);
  }
  if (!isTypeReference(pattern)) {
    const signature = signatureOf(pattern);
    return signature && matchSignatures(search, signature, term);
  }
  const patterns = checker.getTypeArguments(pattern);
  if (patterns[0] && SEQUENCE.test(pattern.getSymbol()?.name ?? "") && builtInNameOf(checker, type)) {
    return match(search, patterns[0], elementOf(checker, [term]));
  }
  const instance = seenAs(checker, term, pattern.target);
  const given = instance && isTypeReference(instance.type) ? checker.getTypeArguments(instance.type) : [];
  return instance && matchPairs(search, patterns, given, instance);
}

/** What the wanted type parameter must be for a declared type to fit some terms. */
export function match(search: Search, declared: ts.Type, terms: Terms): Terms {
  if (declared === search.wanted) return terms;
  const pattern = declared.isUnion() ? search.checker.getNonNullableType(declared) : declared;
  // Which member of a union a value is meant for, only the checker knows.
  if (pattern.isUnionOrIntersection()) return undefined;
  return allOf(terms, (term) => matchOne(search, pattern, term));
}
