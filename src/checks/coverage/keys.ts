// Which members the key of a lookup can really be. Its type is only an upper bound.
import ts from "typescript";
import { standsFor } from "../../analysis/logic/aliases.ts";
import { decide, type Answer } from "../../analysis/logic/answers.ts";
import { guardsOf } from "../../analysis/logic/guards.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { isWithin, type Term } from "../../analysis/logic/terms.ts";
import { caseTest, isTest, questionsIn, readTest, type Question, type Test } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import {
  baseOf,
  calledName,
  dottedName,
  isAccess,
  isWritten,
  methodCallOf,
  unwrap,
  withWrappers,
} from "../../analysis/syntax/expressions.ts";
import { enclosingFunction, initializerOf, isFunctionLiteral } from "../../analysis/syntax/functions.ts";
import { usesOf } from "../../analysis/syntax/scopes.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { rootDeclarationOf } from "../../analysis/syntax/variables.ts";
import { EXHAUSTIVENESS } from "../../catalog/conventions.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { subjectOf } from "../exhaustiveness/questions.ts";
import { isMention } from "../exhaustiveness/subject.ts";
import { askedFor, finiteTypeAt } from "./branches.ts";
import { namesInCollection } from "./collections.ts";
import { hasAll, keyOf, without, type FiniteType } from "./finite-types.ts";
import { ownerOf } from "./ladders.ts";
import { writtenAs } from "./written.ts";

const MAX_HOPS = 8;

/** `status as keyof typeof TABLE` only quiets the compiler, while a cast to some members is a claim about the value. */
export function typeOfKey(resolver: Resolver, key: ts.Expression): FiniteType | undefined {
  const { checker } = resolver;
  const isKeyOf = (type: ts.TypeNode): boolean => {
    const alias = ts.isTypeReferenceNode(type)
      ? checker.getTypeFromTypeNode(type).aliasSymbol?.declarations?.[0]
      : undefined;
    const written = alias && ts.isTypeAliasDeclaration(alias) ? alias.type : type;
    return ts.isTypeOperatorNode(written) && written.operator === ts.SyntaxKind.KeyOfKeyword;
  };
  const isQuieted = ts.isAssertionExpression(key) && isKeyOf(key.type);
  if (isQuieted) return finiteTypeAt(resolver, unwrap(key));
  return finiteTypeAt(resolver, key) ?? (unwrap(key) === key ? undefined : finiteTypeAt(resolver, unwrap(key)));
}

/** The key as it is written, and the places that it is a copy of. */
function placesOf(key: ts.Expression): ts.Expression[] {
  const places = [unwrap(key)];
  for (const place of places) {
    const value = places.length < MAX_HOPS ? standsFor(place) : undefined;
    if (value && isPlace(value)) places.push(value);
  }
  return places;
}

/** The tests that have passed on the way to a node, also in the functions around its own, and those that were asserted. */
function testsBefore(start: ts.Node): { tests: Test[]; checks: ts.Expression[] } {
  const tests: Test[] = [];
  const checks: ts.Expression[] = [];
  for (let node: ts.Node | undefined = start; node; node = enclosingFunction(node))
    tests.push(...guardsOf(node === start ? node : node.parent).map(({ test }) => test));
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isCaseClause(node))
      checks.push(
        ...questionsIn(caseTest(node)).flatMap((each) =>
          each.kind === "equals" && enclosingFunction(node) === enclosingFunction(start) ? [] : each.subject,
        ),
      );
    for (const earlier of siblingsOf(node)?.filter(({ end }) => end <= node.pos) ?? []) {
      const statement = ts.isExpressionStatement(earlier) ? unwrap(earlier.expression) : undefined;
      const call = statement && ts.isAwaitExpression(statement) ? unwrap(statement.expression) : statement;
      if (
        call &&
        ts.isCallExpression(call) &&
        (EXHAUSTIVENESS.checks.occursIn(calledName(call)) || call.arguments.some(isTest))
      )
        checks.push(call);
      // It may leave by a call, or put something else in the key's place.
      if (ts.isIfStatement(earlier))
        checks.push(
          ...questionsIn(readTest(earlier.expression)).flatMap((each) =>
            each.kind === "equals" || each.kind === "nullish" || (isPlace(each.node) && !isAccess(each.node))
              ? []
              : each.node,
          ),
        );
    }
  }
  return { tests, checks };
}

/** Those of some members that get past the tests before a lookup. None, where a test may know more than the types do. */
export function reaching(resolver: Resolver, key: ts.Expression, members: readonly Member[]): readonly Member[] {
  const places = placesOf(key);
  const terms = places.map(termOf);
  const owners = places
    .flatMap((place) => ownerOf(place) ?? [])
    .filter((owner) => owner.kind !== ts.SyntaxKind.ThisKeyword)
    .map(termOf);
  const mentionsAny = (node: ts.Node, sought: readonly Term[]): boolean =>
    someNode(node, (each) => isMention(each) && sought.includes(termOf(each)));
  const concerns = (node: ts.Node): boolean => mentionsAny(node, [...terms, ...owners]);
  const { tests, checks } = testsBefore(key);
  if (checks.some(concerns)) return [];

  const asked = new Map<Question, readonly Member[]>();
  for (const question of tests.flatMap(questionsIn)) {
    const subject = subjectOf(question);
    const isPresence = question.kind === "nullish" || (question.kind === "truthy" && isPlace(question.node));
    if (isPresence && subject && terms.some((term) => isWithin(term, termOf(subject)))) continue;
    const listed = subject && terms.includes(termOf(subject)) ? askedFor(resolver, question) : undefined;
    if (listed) asked.set(question, listed);
    else if (concerns(question.node) || (isPlace(question.node) && concerns(standsFor(question.node) ?? question.node)))
      return [];
  }
  const answerFor =
    (member: Member) =>
    (question: Question): Answer =>
      asked.get(question)?.some((each) => keyOf(each) === keyOf(member));
  return members.filter((member) => tests.every((test) => decide(test, answerFor(member)) !== false));
}

/** Where a variable gets its value: its initialiser, or the collection that a loop or a callback goes through. */
function sourceOf({ bindings }: Resolver, name: ts.Identifier): ts.Expression | undefined {
  const variable = bindings.variableOf(name);
  const root = variable && rootDeclarationOf(variable);
  if (!root) return undefined;
  if (!ts.isParameter(root)) {
    const loop = root.parent.parent;
    return ts.isVariableDeclaration(root) && (ts.isForOfStatement(loop) || ts.isForInStatement(loop))
      ? loop.expression
      : initializerOf(root);
  }
  const { parent: call } = withWrappers(root.parent);
  if (!isFunctionLiteral(root.parent) || !ts.isCallExpression(call)) return undefined;
  const [first] = call.arguments;
  return first && unwrap(first) !== root.parent ? first : methodCallOf(call)?.receiver;
}

/**
 * Those of some members that the key's source may hold. A loop over `["paid", "void"]` or over a table's own keys meets
 * no others, whatever its type says, and one over what a filter has left may not.
 */
export function drawn(
  resolver: Resolver,
  key: ts.Expression,
  type: FiniteType,
  members: readonly Member[],
): readonly Member[] {
  let node: ts.Expression | undefined = key;
  for (let hops = 0; node && hops < MAX_HOPS; hops++) {
    const written = hops > 0 ? writtenAs(resolver, node) : undefined;
    const [reading] = (written ? namesInCollection(resolver, written) : []).filter(
      ({ named }) => named.length > 0 && hasAll(type, named),
    );
    if (reading) return without(members, without(members, reading.named));
    const inner: ts.Expression = baseOf(ts.isAwaitExpression(node) ? node.expression : node);
    if (ts.isIdentifier(inner)) {
      const variable = resolver.bindings.variableOf(inner);
      if (variable && inner === unwrap(key) && usesOf(variable).some(isWritten)) return [];
      node = sourceOf(resolver, inner);
    } else if (ts.isCallExpression(inner)) {
      const name = dottedName(inner.expression) ?? "";
      const [first] = inner.arguments;
      if (resolver.calls.traversalAt(inner) === "select" || EXHAUSTIVENESS.selections.occursIn(calledName(inner)))
        return [];
      if (EXHAUSTIVENESS.keyLists.ends(calledName(inner))) {
        const table = writtenAs(resolver, first ?? methodCallOf(inner)?.receiver ?? inner);
        const [keys] = table?.isTable ? namesInCollection(resolver, table) : [];
        return keys ? without(members, without(members, keys.named)) : [];
      }
      node = name === "Array.from" ? first : name.startsWith("Object.") ? undefined : methodCallOf(inner)?.receiver;
    } else {
      const [only, more] = ts.isArrayLiteralExpression(inner) ? inner.elements : [];
      node = only && !more && ts.isSpreadElement(only) ? only.expression : undefined;
    }
  }
  return members;
}
