import ts from "typescript";
import { SELECTING_METHODS } from "../../catalog/partial-operations.ts";
import { termOf } from "../logic/places.ts";
import { isDeclaredIn, lengthTerm, memberTerm, type Term } from "../logic/terms.ts";
import { dottedName, methodCallOf, unwrap } from "../syntax/expressions.ts";
import { isFunctionLiteral, soleResultOf } from "../syntax/functions.ts";
import { atLeast, below, equal, isAbout, present, type Facts } from "./facts.ts";
import { forget } from "./knowledge.ts";
import { Measure } from "./measures.ts";
import type { Outcomes } from "./outcomes.ts";
import { aboutElements } from "./proof.ts";
import { unknown, valueOf } from "./sums.ts";
import { EACH, isTooWide, lookupTerm } from "./vocabulary.ts";

/** What a predicate's answers say about `EACH`. */
export type PredicateReader = (predicate: ts.Expression) => Outcomes;

export function isIndexInto(list: ts.Expression, index: Term): Facts {
  const measure = new Measure();
  const length = measure.lengthOf(list);
  return [...measure.notes, atLeast(unknown(index), 0), below(unknown(index), length)];
}

/** A key of a map or an index of a list, whichever the collection is. */
export function isKeyOf(collection: ts.Expression, key: Term): Facts {
  return [present(lookupTerm(termOf(collection), key)), ...isIndexInto(collection, key)];
}

function asLongAs(row: ts.Expression): Facts {
  const measure = new Measure();
  const length = measure.lengthOf(row);
  return [...measure.notes, ...equal(unknown(lengthTerm(EACH)), length)];
}

function madeBy(maker: ts.Expression): Facts {
  const node = unwrap(maker);
  const row = isFunctionLiteral(node) ? soleResultOf(node) : undefined;
  return row ? forget(asLongAs(row), (term) => isDeclaredIn(term, node)) : [];
}

function ofLiteral({ elements }: ts.ArrayLiteralExpression): Facts {
  const lengths = elements.map((element) => valueOf(new Measure().lengthOf(element)) ?? 0);
  const shortest = lengths.reduce((a, b) => Math.min(a, b), lengths[0] ?? 0);
  return shortest > 0 ? [atLeast(unknown(lengthTerm(EACH)), shortest)] : [];
}

/** Facts about `EACH` that hold for all that iterating over an expression gives. */
export function elementsOf(known: Facts, list: ts.Expression, readPredicate: PredicateReader): Facts {
  const node = unwrap(list);
  const from = (source: ts.Expression): Facts => elementsOf(known, source, readPredicate);
  const stated = aboutElements(known, termOf(node));
  if (ts.isArrayLiteralExpression(node)) {
    const [only, more] = node.elements;
    return only && !more && ts.isSpreadElement(only) ? from(only.expression) : ofLiteral(node);
  }
  if (!ts.isCallOrNewExpression(node)) return [...stated, present(lookupTerm(termOf(node), memberTerm(EACH, "0")))];
  const [first, second] = node.arguments ?? [];
  if (first && /^(Array\.from|Object\.freeze|Set)$/.test(dottedName(node.expression) ?? "")) {
    return second ? madeBy(second) : from(first);
  }
  const method = methodCallOf(node);
  if (!method || isTooWide(method.receiver)) return stated;
  const { name, receiver } = method;
  if (name === "keys" && !first) return isKeyOf(receiver, EACH);
  if (name === "entries" && !first) return isKeyOf(receiver, memberTerm(EACH, "0"));
  if (name === "map" && first) return madeBy(first);
  if (name === "fill" && first) return asLongAs(first);
  if (!SELECTING_METHODS.has(name) || (name === "values" && first)) return stated;
  const [passed] = name === "filter" && first ? readPredicate(first) : [[]];
  return [...stated, ...from(receiver), ...passed.filter((fact) => isAbout(fact, EACH))];
}
