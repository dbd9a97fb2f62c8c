import ts from "typescript";
import { SUCCESS_CONSTRUCTOR } from "../../catalog/partial-operations.ts";
import { declaredKey, dottedName, isPrimitiveLiteral, unwrap } from "../syntax/expressions.ts";
import { isFunctionLiteral } from "../syntax/functions.ts";
import { elementsOf, type PredicateReader } from "./elements.ts";
import { atLeast, either, equal, every, flag, isAbout, present, renamed, renamedAll } from "./facts.ts";
import type { Fact, Facts } from "./facts.ts";
import { lookupTerm, Measure, methodCallOf } from "./measures.ts";
import { isReference } from "./places.ts";
import { unknown, type Sum } from "./sums.ts";
import { EACH, isTooWide, lengthTerm, memberTerm, namesIn, soleResultOf, termOf, type Term } from "./terms.ts";
import { isLookup, presenceOf } from "./tests.ts";

/** A test that the vocabulary of sides reads as "is a success". */
export const successFlag = (term: Term): Fact => flag(`isSome(${term})`);

export function makesSuccess(node: ts.Expression): boolean {
  return ts.isCallOrNewExpression(node) && SUCCESS_CONSTRUCTOR.test(dottedName(node.expression) ?? "");
}

/** Ties a name to a sum. Where the sum is only the expression itself, the notes on that go to the name. */
function measured(name: Term, self: Term, read: (measure: Measure) => Sum): Facts {
  const measure = new Measure();
  const sum = read(measure);
  const isOpaque = sum.factors.size === 1 && sum.factors.get(self) === 1 && sum.constant === 0;
  return isOpaque ? renamed(measure.notes, self, name) : [...measure.notes, ...equal(unknown(name), sum)];
}

function keyOfPair(pair: ts.Expression | undefined): Term | undefined {
  const node = pair && unwrap(pair);
  const key = node && ts.isArrayLiteralExpression(node) ? node.elements[0] : undefined;
  return key && termOf(key);
}

/** The keys that `new Map(entries)` has. */
function keysOf(name: Term, entries: ts.Expression, known: Facts): Facts {
  const has = (key: Term | undefined): Fact[] => (key === undefined ? [] : [present(lookupTerm(name, key))]);
  if (ts.isArrayLiteralExpression(entries)) return entries.elements.flatMap((pair) => has(keyOfPair(pair)));
  if (isReference(entries)) {
    const lookup = `${termOf(entries)}.get(`;
    const found = known.filter((fact) => fact.kind !== "alias" && isAbout(fact, lookup));
    return renamed(found, lookup, `${name}.get(`);
  }
  const method = methodCallOf(entries);
  const maker = method?.name === "map" && method.args[0] ? unwrap(method.args[0]) : undefined;
  if (!method || !maker || !isFunctionLiteral(maker) || !maker.parameters[0]) return [];
  const parts = namesIn(maker.parameters[0].name, EACH).map(([{ text }, part]) => [text, part] as const);
  return every(termOf(method.receiver), renamedAll(has(keyOfPair(soleResultOf(maker))), parts));
}

/** What is known of `name` once it holds the value of an expression. */
export function definitionOf(name: Term, value: ts.Expression, known: Facts, read: PredicateReader): Facts {
  const node = unwrap(value);
  const term = termOf(node);
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return [];
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((property) => {
      const key = declaredKey(property.name);
      const initializer = ts.isPropertyAssignment(property) ? property.initializer : undefined;
      const part = ts.isShorthandPropertyAssignment(property) ? property.name : initializer;
      const isWorthKnowing = part && key !== undefined && !ts.isStringLiteralLike(part) && !isTooWide(node);
      return isWorthKnowing ? definitionOf(memberTerm(name, key), part, known, read) : [];
    });
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) {
    return [flag(name, node.kind === ts.SyntaxKind.TrueKeyword)];
  }
  if (/^(null|undefined)$/.test(term)) return [flag(name, false), present(name, false)];

  const facts: Fact[] = [];
  if (isLookup(node) || ts.isOptionalChain(node)) {
    const measure = new Measure();
    const found = presenceOf(node, measure);
    facts.push(...measure.notes, ...either([present(name), ...found], [present(name, false)]));
  }
  if (isReference(node) && !term.endsWith(".length")) {
    return [
      ...facts,
      { kind: "alias", name, term },
      ...(ts.isIdentifier(node) ? equal(unknown(name), unknown(term)) : []),
    ];
  }
  // A length stays the length of its list, so it needs the equation.
  facts.push(...measured(name, term.endsWith(".length") ? name : term, (measure) => measure.of(node)));
  if (isPrimitiveLiteral(node) && !ts.isStringLiteralLike(node)) return facts;
  facts.push(...measured(lengthTerm(name), lengthTerm(term), (measure) => measure.lengthOf(node)));
  if (makesSuccess(node)) facts.push(successFlag(name));
  if (ts.isNewExpression(node) && node.arguments?.[0] && dottedName(node.expression) === "Map") {
    facts.push(...keysOf(name, unwrap(node.arguments[0]), known));
  }
  if (ts.isArrayLiteralExpression(node) || ts.isCallOrNewExpression(node)) {
    facts.push(
      ...every(
        name,
        elementsOf(known, node, read).filter((fact) => isAbout(fact, EACH)),
      ),
    );
  }
  return facts;
}

/** What is known of the names in a pattern that takes `value` apart. */
export function partsOf(pattern: ts.BindingName, value: Term): Facts {
  const parts = namesIn(pattern, value).filter(([, part]) => !part.startsWith("§at"));
  const facts = parts.flatMap(([{ text: name }, term]): Facts => {
    if (term.endsWith(".length")) return equal(unknown(name), unknown(term));
    const index = ts.isArrayBindingPattern(pattern) ? /^\[(\d+)\]$/.exec(term.slice(value.length))?.[1] : undefined;
    const found = index === undefined ? [] : [present(name), atLeast(unknown(lengthTerm(value)), Number(index) + 1)];
    return [{ kind: "alias", name, term }, ...either(found, [present(name, false)])];
  });
  const rest = ts.isArrayBindingPattern(pattern) ? pattern.elements.at(-1) : undefined;
  if (!rest || ts.isOmittedExpression(rest) || !rest.dotDotDotToken || !ts.isIdentifier(rest.name)) return facts;
  const taken = rest.parent.elements.length - 1;
  const left = { ...unknown(lengthTerm(value)), constant: -taken };
  return [...facts, atLeast(unknown(lengthTerm(rest.name.text)), left)];
}
