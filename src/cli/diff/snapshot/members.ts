// The finite types of some files and the places that go through them, as plain data.
import ts from "typescript";
import type { Resolver } from "../../../analysis/resolve/resolver.ts";
import { declaredKey, unwrap } from "../../../analysis/syntax/expressions.ts";
import { cached, once } from "../../../cached.ts";
import { placesIn, typesIn, type Counted, type DeclaredType } from "../../../checks/coverage/census.ts";
import { keyOf as keyOfMember, type FiniteType } from "../../../checks/coverage/finite-types.ts";
import { isEnumeration } from "../../../checks/coverage/ladders.ts";
import type { Member } from "../../../checks/exhaustiveness/members.ts";
import { memberName } from "../../../checks/exhaustiveness/naming.ts";
import { meta } from "../../../host/meta.ts";
import { excerptOf, holderNameOf, spanOfPlace } from "../../../wording/members.ts";
import { silenceIn } from "../../init/directives.ts";
import type { Policy } from "../../project/project.ts";
import { shownPath } from "../../terminal.ts";
import { LEAST_UNTYPED, type Census, type Listing, type MemberName, type NamedType } from "./model.ts";
import { keyOf, nameOfUnit, unitOf } from "./units.ts";

const MEMBERS_RULE = "exhaustive-cases";

/** A place that leaves more was not whole a moment ago, and would only make the snapshot large. */
const MOST_LEFT = 64;

function valueOf(member: Member): string {
  const key = keyOfMember(member);
  return typeof key === "string" ? key : key.name;
}

const nameOf = (member: Member): MemberName => ({
  id: member.symbol?.name ?? valueOf(member),
  value: valueOf(member),
  text: memberName(member),
});

/** A workspace package's build is today's on both sides. */
const isBuilt = ({ symbol }: FiniteType): boolean =>
  symbol?.declarations?.some(
    (each) => each.getSourceFile().isDeclarationFile && !each.getSourceFile().fileName.includes("/node_modules/"),
  ) === true;

function nameOfType({ name, parent }: DeclaredType["node"]): string {
  const owner = ts.findAncestor(
    parent,
    (each) => ts.isClassLike(each) || ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each),
  );
  return [declaredKey(owner && ts.getNameOfDeclaration(owner)), declaredKey(name)].filter(Boolean).join(".");
}

const names = new WeakMap<FiniteType, readonly MemberName[]>();

const namesIn = (type: FiniteType): readonly MemberName[] => cached(names, type, () => type.members.map(nameOf));

function listingOf(
  { place, declared, later, exceptions, hasFields }: Counted,
  position: number,
  isDisabled: boolean,
): Listing {
  const { node, type, named } = place;
  const form = place.form === "chain" && isEnumeration(place.ladder) ? "list" : place.form;
  const source = node.getSourceFile();
  const unit = unitOf(node);
  const subject = "written" in place ? holderNameOf(place) : form === "list" ? undefined : unwrap(place.subject);
  return {
    file: shownPath(source.fileName),
    line: source.getLineAndCharacterOfPosition(position).line + 1,
    position,
    unit: keyOf(unit),
    name: nameOfUnit(unit),
    form,
    subject: subject && excerptOf(subject),
    type: (type?.symbol ?? declared?.symbol)?.name,
    named: named.map(valueOf),
    excused: [...later.map(valueOf), ...exceptions],
    members: type && namesIn(type),
    declared: declared && namesIn(declared),
    hasRest: "rest" in place && place.rest.length > 0,
    hasFields,
    isBuilt: type !== undefined && isBuilt(type),
    isDisabled,
  };
}

/** Many lookups go to one table. */
function distinct(listings: readonly Listing[]): Listing[] {
  const keyOfListing = ({ file, position, named, members }: Listing): string =>
    JSON.stringify([file, position, named, members?.map(({ id }) => id)]);
  return [...new Map(listings.map((each) => [keyOfListing(each), each])).values()];
}

export function censusOf(resolver: Resolver, source: ts.SourceFile, policy: Policy): Census {
  const file = shownPath(source.fileName);
  const types = typesIn(resolver, source).map(({ node, type }): NamedType => ({
    file,
    name: nameOfType(node),
    members: namesIn(type),
  }));
  const silenceOf = once((home: ts.SourceFile) => silenceIn(home, policy.linter));
  const ids = [
    `${meta.namespace}/${MEMBERS_RULE}`,
    ...Object.keys(policy.rules).filter((id) => id.endsWith(`/${MEMBERS_RULE}`)),
  ];
  const listings = placesIn(resolver, source).flatMap((counted) => {
    const { node, named, type } = counted.place;
    if (type ? type.members.length - named.length > MOST_LEFT : named.length < LEAST_UNTYPED) return [];
    const { start } = spanOfPlace(counted.place);
    const isDisabled = ids.some((id) => silenceOf(node.getSourceFile())(id, start));
    return listingOf(counted, start, isDisabled);
  });
  return { types, listings: distinct(listings) };
}

export function joinCensuses(parts: readonly Census[]): Census {
  const types = parts.flatMap((part) => part.types);
  const values = new Set(types.flatMap(({ members }) => members.flatMap(({ id, value }) => [id, value])));
  // Few objects of an interface have members for keys, and the rest would only make the snapshot large.
  const listings = distinct(parts.flatMap((part) => part.listings)).filter(
    ({ hasFields, named }) => !hasFields || named.filter((each) => values.has(each)).length >= LEAST_UNTYPED,
  );
  return { types, listings };
}
