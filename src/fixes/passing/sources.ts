// A source is what is passed in place of a reading: `Date.now` for `Date.now()`, and `process.env` for its variables.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { dealiased } from "../../analysis/resolve/symbols.ts";
import { signaturesOf } from "../../analysis/syntax/exits.ts";
import { baseOf, dottedName, isPrimitiveLiteral, unwrap } from "../../analysis/syntax/expressions.ts";
import { isModuleLevel } from "../../analysis/syntax/variables.ts";
import { wordsIn } from "../../catalog/conventions.ts";
import { UNBOUND_METHODS } from "../../catalog/passing.ts";
import { camelCase } from "../names.ts";
import { portableText } from "./portable-types.ts";

export interface Source {
  /** Equal for sources that one parameter can stand for. */
  readonly key: string;
  /** Names for the parameter, the best first. */
  readonly names: readonly [...string[], string];
  /** The name that it starts from, where that is imported or is a module's own. */
  readonly root: ts.Identifier | undefined;
  /** `root` is given as the file at hand names it. */
  readonly type: (root: string) => string;
  readonly isTypedByRoot: boolean;
  /** One that `isKept` is called long after it was passed, when a test may have replaced the global. */
  readonly value: (root: string, isKept: boolean) => string;
}

export const CLOCK: Source = {
  key: "Date.now",
  names: ["now", "clock", "getNow"],
  root: undefined,
  type: () => "() => number",
  isTypedByRoot: false,
  value: (_, isKept) => (isKept ? "() => Date.now()" : "Date.now"),
};

/** A dotted name that means the same wherever its first part does. */
interface Path {
  readonly first: ts.Identifier;
  readonly rest: string;
  readonly isGlobal: boolean;
  /** The same for all imports of one thing. */
  readonly identity: string;
}

function pathOf({ checker }: Resolver, node: ts.Expression): Path | undefined {
  const first = baseOf(node);
  const dotted = dottedName(node);
  const symbol = ts.isIdentifier(first) ? checker.getSymbolAtLocation(first) : undefined;
  if (!symbol || !ts.isIdentifier(first) || dotted === undefined) return undefined;
  const isGlobal = checker.resolveName(first.text, undefined, ts.SymbolFlags.Value, false) === symbol;
  const own = symbol.valueDeclaration;
  if (!isGlobal && !(symbol.flags & ts.SymbolFlags.Alias) && !(own && isModuleLevel(own))) return undefined;
  const [declaration] = dealiased(checker, symbol).declarations ?? symbol.declarations ?? [];
  const rest = dotted.slice(first.text.length);
  const placeOf = (each: ts.Node | undefined): string => `${each?.getSourceFile().fileName ?? ""}:${each?.pos ?? 0}`;
  // A module's function is one, whether it is imported by name or taken from the module.
  const exported = dealiased(checker, checker.getSymbolAtLocation(node))?.declarations?.find(ts.isFunctionDeclaration);
  const identity = isGlobal ? dotted : exported ? placeOf(exported) : placeOf(declaration) + rest;
  return { first, rest, isGlobal, identity };
}

/** `uuid` for the `v4` of that package, and `performanceNow`, since `now` alone would be taken for the date's. */
function namesOf({ calls }: Resolver, node: ts.Expression, { first, rest }: Path): Source["names"] {
  const parts = (first.text + rest).split(".");
  const last = parts.at(-1) ?? "";
  const home = calls.namedBy(node).origins[0]?.package.replace(/^.*[/:]/, "");
  const own =
    /^v\d$/.test(last) && home !== undefined
      ? camelCase(wordsIn(home))
      : last.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  const whole = camelCase(parts.slice(-2).flatMap(wordsIn));
  const spare = `${own}Source`;
  return own === "now" && parts.length > 1 ? [whole, spare] : [own, spare];
}

/** A value that is read by name, such as `process.env`. */
export function valueSource(resolver: Resolver, node: ts.Expression): Source | undefined {
  const path = pathOf(resolver, node);
  if (!path) return undefined;
  const symbol = resolver.checker.getSymbolAtLocation(node);
  const text = symbol && portableText(resolver.checker, resolver.checker.getTypeOfSymbol(symbol));
  const value = (root: string): string => (path.isGlobal ? path.first.text : root) + path.rest;
  return {
    key: path.identity,
    names: namesOf(resolver, node, path),
    root: path.isGlobal ? undefined : path.first,
    type: (root) => text ?? `typeof ${value(root)}`,
    isTypedByRoot: text === undefined && !path.isGlobal,
    value,
  };
}

/** The parameters that a call fills, with their types as text. */
function parametersUsed(checker: ts.TypeChecker, signature: ts.Signature, count: number): string[][] | undefined {
  const parameters = signature.parameters.slice(0, count).map((parameter) => {
    const declaration = parameter.valueDeclaration;
    const isPlain =
      declaration && ts.isParameter(declaration) && !declaration.dotDotDotToken && ts.isIdentifier(declaration.name);
    const text = isPlain ? portableText(checker, checker.getTypeOfSymbol(parameter)) : undefined;
    return text === undefined ? [] : [parameter.name, text];
  });
  return parameters.length === count && parameters.every(({ length }) => length > 0) ? parameters : undefined;
}

/**
 * A function that is called for a reading, or is passed on to be. A package's has to take and give plain values, or else
 * take only constants: a client or a framework that happens to read the clock inside is no source of it.
 */
export function functionSource(
  resolver: Resolver,
  written: ts.Expression,
  call?: ts.CallExpression,
): Source | undefined {
  const { checker } = resolver;
  const node = unwrap(written);
  const path = pathOf(resolver, node);
  if (path?.identity === CLOCK.key) return CLOCK;
  const signature = call ? checker.getResolvedSignature(call) : checker.getTypeAtLocation(node).getCallSignatures()[0];
  if (
    !path ||
    !signature ||
    call?.arguments.some(ts.isSpreadElement) ||
    (call && signaturesOf(checker, call).length === 0)
  )
    return undefined;
  const parameters = parametersUsed(checker, signature, call?.arguments.length ?? signature.parameters.length);
  const result = portableText(checker, signature.getReturnType());
  const text = parameters && result && `(${parameters.map((each) => each.join(": ")).join(", ")}) => ${result}`;
  const isOwn = resolver.calls.namedBy(node).codes.length > 0;
  if (!text && !isOwn && !(call?.arguments.every(isPrimitiveLiteral) ?? true)) return undefined;

  const nameFrom = (root: string): string => (path.isGlobal ? path.first.text : root) + path.rest;
  const symbol = dealiased(checker, checker.getSymbolAtLocation(node));
  const needsReceiver = !!symbol && !!(symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Property));
  const isUnbound = UNBOUND_METHODS.has(path.identity);
  const names = text ? parameters.map(([name]) => name).join(", ") : "...args";
  return {
    key: `${path.identity} ${text ?? ""}`,
    names: namesOf(resolver, node, path),
    root: path.isGlobal ? undefined : path.first,
    type: (root) => text ?? `typeof ${nameFrom(root)}`,
    isTypedByRoot: !text && !path.isGlobal,
    value: (root, isKept) =>
      needsReceiver && (!isUnbound || isKept) ? `(${names}) => ${nameFrom(root)}(${names})` : nameFrom(root),
  };
}
