import ts from "typescript";
import { ODDS } from "../limits.ts";
import { behaviourOf, PROTOTYPE, spell } from "../platform.ts";
import { findCell, get, keyOf, lineageOf } from "./properties.ts";
import {
  chanceThat,
  derived,
  Host,
  isGiven,
  isPrimitive,
  mapped,
  maybe,
  mix,
  OTHER,
  Thing,
  truthOf,
  typeOf,
  Unknown,
  type Atom,
  type Primitive,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

/** What `typeof` gives for an unknown value that is there. */
const SOME_TYPE = new Unknown({ type: "string", chance: 1 });

const isNullish = (atom: Atom): boolean => atom === undefined || atom === null;

export function absenceOf(value: JsValue): number {
  return chanceThat(value, (atom) => {
    if (atom instanceof Host) return 1 - atom.chance;
    if (!(atom instanceof Unknown)) return Number(isNullish(atom));
    const { type, chance } = atom.traits;
    return type === undefined ? 1 - (chance ?? 1 - ODDS.equal) : 0;
  });
}

function atomEquality(a: Atom, b: Atom, isStrict: boolean): number {
  if (isNullish(a) && isNullish(b)) return Number(!isStrict || a === b);
  if (isNullish(a) || isNullish(b)) {
    const isNull = isStrict && (a === null || b === null);
    return absenceOf(isNullish(a) ? b : a) * (isNull ? ODDS.equal : 1);
  }
  if (a instanceof Host && b instanceof Host) return Number(spell(a.name) === spell(b.name));
  if (isPrimitive(a) && isPrimitive(b)) return Number(isStrict ? a === b : String(a) === String(b));
  if (a === SOME_TYPE || b === SOME_TYPE) {
    const name = a === SOME_TYPE ? b : a;
    return name === "undefined" ? 0 : name === "object" || name === "string" ? ODDS.equal : 1 - ODDS.usual;
  }
  const open = [a, b].filter((atom) => atom instanceof Unknown);
  if (open.length === 0)
    return a instanceof Host || b instanceof Host
      ? isPrimitive(a) || isPrimitive(b)
        ? ODDS.equal
        : 0
      : Number(a === b);
  const [first, second] = [typeOf(a), typeOf(b)];
  if (isStrict && first !== undefined && second !== undefined && first !== second) return 0;
  const flag = [a, b].find((atom) => typeof atom === "boolean");
  const truth = Math.min(...open.map(truthOf));
  if (flag !== undefined && first === second) return flag ? truth : 1 - truth;
  return Math.min(ODDS.equal, truth);
}

export const equalityOf = (a: JsValue, b: JsValue, isStrict = true): number =>
  chanceThat(a, (left) => chanceThat(b, (right) => atomEquality(left, right, isStrict)));

export function typeNameOf(value: JsValue): JsValue {
  return mapped(value, (atom) => {
    const type = atom instanceof Host && !atom.world ? hostType(atom) : typeOf(atom);
    const named = type === "list" ? "object" : (type ?? SOME_TYPE);
    const absence = isPrimitive(atom) ? 0 : absenceOf(atom);
    const present = atom instanceof Host && atom.world ? "object" : named;
    return mix([
      ["undefined", absence],
      [present, 1 - absence],
    ]);
  });
}

function hostType({ name }: Host): string | undefined {
  if (name.path[0] === "Symbol" && name.path.length > 1 && !behaviourOf(name)) return "symbol";
  if (name.path.at(-1) === PROTOTYPE) return "object";
  if (name.path.length > 0 && (behaviourOf(name) ?? behaviourOf(name, true))) return "function";
  return name.path.length <= 1 ? "object" : undefined;
}

function instanceChance(walk: Walk, atom: Atom, type: Atom): number {
  const name = type instanceof Host ? spell(type.name) : undefined;
  if (isPrimitive(atom) || ["string", "number", "boolean"].includes(typeOf(atom) ?? "")) return 0;
  if (name === "Object") return atom instanceof Unknown && typeOf(atom) === undefined ? ODDS.even : 1;
  if (typeOf(atom) === "list") return Number(name === "Array");
  if (!(atom instanceof Thing) || type instanceof Unknown) return ODDS.equal;
  const lineage = lineageOf(atom);
  if (name === atom.type || lineage.includes(get(walk, type, PROTOTYPE) as Atom)) return 1;
  return lineage.some((each) => each instanceof Unknown || (name !== undefined && each instanceof Host))
    ? ODDS.even
    : 0;
}

/** The chance that a value has a property: its own, or with `isInherited` any. */
export function presenceOf(walk: Walk, holder: JsValue, name: JsValue, isInherited: boolean): number {
  const key = keyOf(name);
  return chanceThat(holder, (atom) => {
    if (atom instanceof Host && key !== undefined) return truthOf(get(walk, atom, key));
    if (!(atom instanceof Thing) || key === undefined)
      return key === undefined || !isGiven(atom) ? ODDS.even : ODDS.equal;
    if (isInherited ? findCell(atom, key) : atom.cells.has(key)) return 1;
    if (isInherited) return 1 - absenceOf(get(walk, atom, key));
    return atom.cells.has(OTHER) ? ODDS.equal : 0;
  });
}

/** The arithmetic that builds names and counts through lists. Any other gives an unknown number. */
function folded(operator: ts.SyntaxKind, a: Primitive, b: Primitive): Primitive {
  const [x, y] = [a as number, b as number];
  switch (operator) {
    case ts.SyntaxKind.PlusToken:
      return String(a).length + String(b).length < 200 ? x + y : undefined;
    case ts.SyntaxKind.MinusToken:
      return x - y;
    case ts.SyntaxKind.AmpersandToken:
      return x & y;
    case ts.SyntaxKind.BarToken:
      return x | y;
    case ts.SyntaxKind.LessThanToken:
      return x < y;
    case ts.SyntaxKind.LessThanEqualsToken:
      return x <= y;
    case ts.SyntaxKind.GreaterThanToken:
      return x > y;
    case ts.SyntaxKind.GreaterThanEqualsToken:
      return x >= y;
    default:
      return undefined;
  }
}

const ORDERINGS: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.LessThanToken,
  ts.SyntaxKind.LessThanEqualsToken,
  ts.SyntaxKind.GreaterThanToken,
  ts.SyntaxKind.GreaterThanEqualsToken,
]);

function computed(operator: ts.SyntaxKind, left: JsValue, right: JsValue): JsValue {
  const both = [left, right];
  if (ORDERINGS.has(operator)) {
    // Minifiers write `typeof x < "u"` for `typeof x !== "undefined"`.
    const spelt = (atom: Atom): Atom => (atom === SOME_TYPE ? "object" : atom);
    const order = (a: Atom, b: Atom): number =>
      isPrimitive(a) && isPrimitive(b)
        ? Number(folded(operator, a, b))
        : a === undefined || b === undefined
          ? 0
          : ODDS.even;
    return maybe(
      chanceThat(left, (a) => chanceThat(right, (b) => order(spelt(a), b))),
      both,
    );
  }
  const known = isPrimitive(left) && isPrimitive(right) ? folded(operator, left, right) : undefined;
  if (known !== undefined) return known;
  const isAll = (value: JsValue, type: string): boolean =>
    chanceThat(value, (atom) => Number(typeOf(atom) === type)) === 1;
  if (operator !== ts.SyntaxKind.PlusToken || both.every((each) => isAll(each, "number")))
    return derived(both, "number");
  return both.some((each) => isAll(each, "string")) ? derived(both, "string") : derived(both, undefined, ODDS.usual);
}

/** What an operator gives that evaluates both of its sides. */
export function operate(walk: Walk, operator: ts.SyntaxKind, left: JsValue, right: JsValue): JsValue {
  switch (operator) {
    case ts.SyntaxKind.CommaToken:
      return right;
    case ts.SyntaxKind.EqualsEqualsEqualsToken:
    case ts.SyntaxKind.EqualsEqualsToken:
      return maybe(equalityOf(left, right, operator === ts.SyntaxKind.EqualsEqualsEqualsToken), [left, right]);
    case ts.SyntaxKind.ExclamationEqualsEqualsToken:
    case ts.SyntaxKind.ExclamationEqualsToken:
      return maybe(1 - equalityOf(left, right, operator === ts.SyntaxKind.ExclamationEqualsEqualsToken), [left, right]);
    case ts.SyntaxKind.InstanceOfKeyword:
      return maybe(chanceThat(left, (atom) => chanceThat(right, (type) => instanceChance(walk, atom, type))));
    case ts.SyntaxKind.InKeyword:
      return maybe(presenceOf(walk, right, left, true));
    default:
      return computed(operator, left, right);
  }
}
