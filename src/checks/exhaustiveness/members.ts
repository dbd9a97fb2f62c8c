import { intersectionConstituents, unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { constantValueOf } from "../../analysis/logic/aliases.ts";
import { unwrap } from "../../analysis/syntax/expressions.ts";
import { isBitFlags } from "./bit-flags.ts";

export type Literal = string | number | bigint | boolean | null | undefined;

/** What `===` compares. Unique symbols and computed enum members are known only by their declaration. */
export type LabelValue = Literal | ts.Symbol;

/** A type with exactly one value. */
export interface Member {
  readonly value: LabelValue;
  /** The enum member or unique symbol that names it. */
  readonly symbol?: ts.Symbol;
  /** It stands for one alternative of a union that has no tag, and its value is the text of that type. */
  readonly isType?: boolean;
}

/** The values that an expression can have. */
export interface Domain {
  readonly members: readonly Member[];
  /** It has other values too, which no list of cases could name. */
  readonly isOpen: boolean;
}

const WIDE_OPEN: Domain = { members: [], isOpen: true };

export const isNullish = (value: LabelValue): value is null | undefined => value === null || value === undefined;

/** The members of a union, `null` and `undefined` too, with each type parameter replaced by its constraint. */
export function constituentsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.flags & ts.TypeFlags.Never ? [] : unionConstituents(bound);
}

function ownMember(checker: ts.TypeChecker, type: ts.Type): Member | undefined {
  const { flags } = type;
  const symbol = flags & (ts.TypeFlags.EnumLike | ts.TypeFlags.UniqueESSymbol) ? type.symbol : undefined;
  if (type.isLiteral()) {
    const { value } = type;
    if (typeof value !== "object") return { value, symbol };
    return { value: BigInt(value.base10Value) * (value.negative ? -1n : 1n) };
  }
  if (flags & ts.TypeFlags.BooleanLiteral) return { value: checker.typeToString(type) === "true" };
  if (flags & ts.TypeFlags.Null) return { value: null };
  if (flags & ts.TypeFlags.VoidLike) return { value: undefined };
  return symbol && !(symbol.flags & ts.SymbolFlags.Enum) ? { value: symbol, symbol } : undefined;
}

/** The one value of a type, also under a brand. */
export function memberOf(checker: ts.TypeChecker, type: ts.Type): Member | undefined {
  for (const part of intersectionConstituents(type)) {
    const member = ownMember(checker, part);
    if (member) return member;
  }
  return undefined;
}

export function domainOfType(checker: ts.TypeChecker, type: ts.Type): Domain {
  const members = new Map<LabelValue, Member>();
  let isOpen = false;
  for (const alternative of constituentsOf(checker, type)) {
    const member = memberOf(checker, alternative);
    if (!member || isBitFlags(checker, member.symbol)) isOpen = true;
    else if (!members.has(member.value)) members.set(member.value, member);
  }
  return { members: [...members.values()], isOpen };
}

const TYPEOF_NAMES: readonly (readonly [ts.TypeFlags, string])[] = [
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.VoidLike, "undefined"],
  [ts.TypeFlags.Null, "object"],
];

/** What `typeof` gives for one alternative; nothing for `unknown`, `{}` and the like, where it could give anything. */
export function typeofName(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  const parts = intersectionConstituents(type);
  const primitive = TYPEOF_NAMES.find(([flags]) => parts.some((part) => part.flags & flags));
  if (primitive) return primitive[1];
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  if (isCallable || (type.getProperty("bind") && type.getProperty("apply"))) return "function";
  if (!parts.some((part) => part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive))) return undefined;
  return checker.isTypeAssignableTo(checker.getNumberType(), type) ? undefined : "object";
}

function typeofDomain(checker: ts.TypeChecker, operand: ts.Expression): Domain {
  const names = new Set(
    constituentsOf(checker, checker.getTypeAtLocation(operand)).map((type) => typeofName(checker, type)),
  );
  return names.has(undefined) ? WIDE_OPEN : { members: [...names].map((value) => ({ value })), isOpen: false };
}

/** The values of an expression where it stands, so narrowing counts. */
export function domainOf(checker: ts.TypeChecker, node: ts.Expression): Domain {
  const inner = unwrap(node);
  if (ts.isTypeOfExpression(inner)) return typeofDomain(checker, inner.expression);
  const domain = domainOfType(checker, checker.getTypeAtLocation(node));
  // `const kind = typeof x` has all eight names for its type, whatever `x` is.
  const isTypeName = ({ value }: Member): boolean => value === "function" || value === "bigint" || value === "symbol";
  const stored = domain.members.some(isTypeName) ? constantValueOf(inner) : undefined;
  if (!stored || !ts.isTypeOfExpression(stored)) return domain;
  const { members, isOpen } = typeofDomain(checker, stored.expression);
  return { members: members.filter(({ value }) => domain.members.some((each) => each.value === value)), isOpen };
}

/** The values that a case label or a compared operand may have. Plain literals need no checker. */
export function labelDomain(checker: ts.TypeChecker, label: ts.Expression): Domain {
  const inner = unwrap(label);
  if (ts.isStringLiteralLike(inner)) return { members: [{ value: inner.text }], isOpen: false };
  if (ts.isNumericLiteral(inner)) return { members: [{ value: Number(inner.text) }], isOpen: false };
  return domainOfType(checker, checker.getTypeAtLocation(label));
}
