import { unionConstituents } from "ts-api-utils";
import ts from "typescript";

type Primitive = string | number | boolean | null | undefined;

/** What is certain about a value. Unless it is a literal, it is neither `null` nor `undefined`. */
export interface Known {
  readonly literal?: { readonly value: Primitive };
  /** What `typeof` gives. */
  readonly type?: string;
  /** Where it is one of several kinds of primitive, all that `typeof` may give. */
  readonly types?: readonly string[];
  /** All that it may be, where it is what `typeof` gives for such a value. */
  readonly among?: readonly Primitive[];
  readonly isTruthy?: boolean;
  readonly member?: (key: string) => Known | undefined;
  /** All the properties that it has. */
  readonly keys?: readonly string[];
}

export const literal = (value: Primitive): Known => ({ literal: { value }, type: typeof value, isTruthy: !!value });

export const UNDEFINED = literal(undefined);
export const FUNCTION: Known = { type: "function", isTruthy: true };
export const OBJECT: Known = { type: "object", isTruthy: true };

export const isNullish = (known: Known): boolean =>
  known.literal !== undefined && (known.literal.value ?? null) === null;

export function areEqual(a: Known, b: Known, isStrict: boolean): boolean | undefined {
  if (!isStrict && (isNullish(a) || isNullish(b))) return isNullish(a) === isNullish(b);
  if (a.literal && b.literal && (isStrict || a.type === b.type)) return a.literal.value === b.literal.value;
  const excludes = ({ among }: Known, { literal: other }: Known): boolean =>
    !!among && !!other && !among.includes(other.value);
  if (excludes(a, b) || excludes(b, a)) return false;
  const areApart = isNullish(a) !== isNullish(b) || (isStrict && !!a.type && !!b.type && a.type !== b.type);
  return areApart ? false : undefined;
}

const { TypeFlags } = ts;
const MAY_BE_MISSING = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable | TypeFlags.VoidLike | TypeFlags.Null;
const PRIMITIVES = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  boolean: TypeFlags.BooleanLike,
  bigint: TypeFlags.BigIntLike,
  symbol: TypeFlags.ESSymbolLike,
};

/** What a type makes certain. It never shows that a property is absent. */
export function knownByType(checker: ts.TypeChecker, type: ts.Type): Known | undefined {
  const parts = unionConstituents(type.isTypeParameter() ? (checker.getBaseConstraintOfType(type) ?? type) : type);
  if (parts.some(({ flags }) => flags & MAY_BE_MISSING)) return undefined;
  const names = new Set(parts.map(({ flags }) => Object.entries(PRIMITIVES).find(([, mask]) => flags & mask)?.[0]));
  const types = [...names].filter((name) => name !== undefined);
  if (types.length === names.size) return types.length === 1 ? { type: types[0] } : { types };
  if (type.isTypeParameter()) return undefined;
  const member = (key: string): Known | undefined => {
    const property = checker.getPropertyOfType(type, key);
    const isRequired = property && !(property.flags & ts.SymbolFlags.Optional);
    return isRequired ? knownByType(checker, checker.getTypeOfSymbol(property)) : undefined;
  };
  return parts.every(({ flags }) => flags & TypeFlags.Object) ? { isTruthy: true, member } : {};
}

/**
 * The little that is kept of a value which a function only hands on, and a spelling that tells such values apart.
 * Numbers and strings are dropped, or each call would need a summary of its own.
 */
export function outlineOf(known: Known | undefined, isInner = false): { known: Known | undefined; text: string } {
  if (!known) return { known, text: "?" };
  if (isNullish(known) || (known.literal && known.type === "boolean"))
    return { known, text: String(known.literal?.value) };
  const { keys, member } = known;
  if (!keys || isInner) return { known: {}, text: "+" };
  const members = new Map(keys.toSorted().map((key) => [key, outlineOf(member?.(key), true)]));
  return {
    known: { ...OBJECT, keys, member: (key) => (members.has(key) ? members.get(key)?.known : member?.(key)) },
    text: JSON.stringify([...members].map(([key, { text }]) => [key, text])),
  };
}
