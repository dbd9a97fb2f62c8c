// What `purity diff` needs in order to tell that a type has grown: a file's finite types, and the places that go through one.
import ts from "typescript";
import { termOf } from "../../analysis/logic/places.ts";
import { fixedness } from "../../analysis/logic/tests.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { siblingsOf } from "../../analysis/syntax/exits.ts";
import { isUndefined, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { comparedIn, declaredTypeOf } from "./branches.ts";
import { layersOf } from "./collections.ts";
import { finiteTypeOf, membersOrTagsOf, type FiniteType } from "./finite-types.ts";
import { isEnumeration, leaves, questionsOf, sortedBy, type Ladder } from "./ladders.ts";
import { filledOut, lookupsIn, tableOf } from "./lookups.ts";
import type { Coverage } from "./model.ts";
import { coveragesAt } from "./places.ts";
import { taggedIn } from "./tagged.ts";
import type { Written } from "./written.ts";

export interface Counted {
  readonly place: Coverage;
  /** Its type before any narrowing. */
  readonly declared: FiniteType | undefined;
  /** The members that the code after it or its tag deals with. */
  readonly excused: readonly Member[];
}

/** One test is a choice between two members where each side gives an answer. Before a throw or a bare `return`, it is a guard. */
function isChoice({ rungs: [rung], rest, subject }: Ladder): boolean {
  const [question, more] = questionsOf(rung);
  const sorted = question?.kind === "equals" && !more ? sortedBy(question) : undefined;
  if (!sorted || termOf(sorted) !== termOf(subject))
    return questionsOf(rung).length > 1 && rest.length > 0 && questionsOf(rung).every((each) => each.kind === "equals");
  const isEmpty = (node: ts.Expression | undefined): boolean =>
    !node || isUndefined(node) || unwrap(node).kind === ts.SyntaxKind.NullKeyword;
  const answers = (code: readonly ts.Node[]): boolean => {
    const last = code.at(-1);
    if (!last || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last)) return false;
    return !(ts.isReturnStatement(last) ? isEmpty(last.expression) : ts.isExpression(last) && isEmpty(last));
  };
  const isElse = !ts.isIfStatement(rung.node) || rung.node.elseStatement !== undefined;
  return answers(rung.body) && answers(rest) && (isElse || (leaves(rung) && rest.length === 1));
}

function mayListMembers(literal: Written["literal"]): boolean {
  if (ts.isArrayLiteralExpression(literal)) {
    const mayName = (node: ts.Expression): boolean =>
      fixedness(node) > 0 ||
      ts.isSpreadElement(node) ||
      ts.isIdentifier(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node);
    return literal.elements.length > 1 && literal.elements.map(unwrap).every(mayName);
  }
  const layers = layersOf(literal);
  const holder = layers.at(-1)?.parent;
  const isKept =
    holder &&
    (ts.isVariableDeclaration(holder) ||
      ts.isPropertyDeclaration(holder) ||
      ts.isExportAssignment(holder) ||
      ts.isPropertyAssignment(holder) ||
      ts.isReturnStatement(holder));
  const isKeyed = literal.properties.some(({ name }) => name && ts.isComputedPropertyName(name));
  return literal.properties.length > 1 && (isKept === true || isKeyed || layers.some(ts.isAssertionExpression));
}

/** An object that is expected to be of some interface has fields, whatever their names. */
function hasFields({ checker }: Resolver, { form, node, type }: Coverage): boolean {
  if (form !== "table" || type || !ts.isObjectLiteralExpression(node)) return false;
  const expected = checker.getContextualType(node)?.getNonNullableType();
  const isOwn = expected
    ?.getProperties()
    .every(({ declarations }) => declarations?.every(({ parent }) => parent === node));
  return expected !== undefined && !expected.getStringIndexType() && !isOwn;
}

function counted(resolver: Resolver, place: Coverage): Counted {
  const excepted =
    taggedIn(resolver, place.node.getSourceFile()).find((each) => each.place.node === place.node)?.excepted ?? [];
  if (!("subject" in place)) return { place, declared: undefined, excused: excepted };
  const last = place.form === "chain" ? (place.ladder.hosts.at(-1) ?? place.node) : place.node;
  const after = siblingsOf(last)?.filter(({ pos }) => pos >= last.end) ?? [];
  const leavesAll = place.form === "chain" && place.ladder.rungs.every(leaves);
  const later = comparedIn(
    resolver,
    [...place.rest, ...(leavesAll || place.rest.length > 0 ? [] : after)],
    place.subject,
  );
  const declared =
    place.form === "match" && place.path.length > 0 ? undefined : declaredTypeOf(resolver.checker, place.subject);
  return { place, declared, excused: [...excepted, ...later] };
}

/** The places of a file, and the tables, in any file, that it looks up by a finite key. */
export function placesIn(resolver: Resolver, file: ts.SourceFile): Counted[] {
  const sieve = {
    ladder: (each: Ladder) => each.rungs.length > 1 || isEnumeration(each) || isChoice(each),
    literal: mayListMembers,
  };
  const places: Coverage[] = [];
  walk(file, (node) => {
    places.push(...coveragesAt(resolver, node, sieve));
    return !ts.isTypeNode(node);
  });
  for (const lookup of lookupsIn(file)) {
    const table = tableOf(resolver, lookup);
    if (table) places.push(filledOut(resolver, table) ?? { ...table, named: [] });
  }
  return places
    .filter((place) => place.named.length > 0 && !("repeats" in place && place.repeats) && !hasFields(resolver, place))
    .map((place) => counted(resolver, place));
}

export interface DeclaredType {
  readonly node: ts.TypeAliasDeclaration | ts.EnumDeclaration | ts.PropertySignature | ts.PropertyDeclaration;
  readonly type: FiniteType;
}

const isLiteralUnion = (type: ts.TypeNode | undefined): type is ts.UnionTypeNode =>
  type !== undefined && ts.isUnionTypeNode(type) && type.types.some(ts.isLiteralTypeNode);

/** Its aliases and enums that are finite, and the unions that are written in place for a property. */
export function typesIn({ checker }: Resolver, file: ts.SourceFile): DeclaredType[] {
  const types: DeclaredType[] = [];
  const note = (node: DeclaredType["node"], type: FiniteType | undefined): void => {
    if (type && type.members.length > 1) types.push({ node, type });
  };
  walk(file, (node) => {
    const isAlias =
      ts.isTypeAliasDeclaration(node) &&
      !node.typeParameters &&
      !ts.isTypeLiteralNode(node.type) &&
      !ts.isFunctionTypeNode(node.type);
    if (isAlias || ts.isEnumDeclaration(node))
      note(node, membersOrTagsOf(checker, checker.getTypeAtLocation(node.name)));
    else if ((ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) && isLiteralUnion(node.type))
      note(node, finiteTypeOf(checker, checker.getTypeFromTypeNode(node.type)));
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return types;
}
