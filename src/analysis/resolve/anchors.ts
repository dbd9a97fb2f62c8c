// The binder's symbols last as long as their file. A checker makes others, above all by merging those of a global, and
// they mean nothing to the next checker. An anchor finds such a symbol again.
import ts from "typescript";
import { once } from "../../cached.ts";
import type { Declared } from "../model/values.ts";
import { dealiased } from "./symbols.ts";
import { alternativesOf, soleMemberOf } from "./type-paths.ts";

export interface Anchor {
  /** The same in every program that has the symbol. */
  readonly key: object;
  readonly within: (checker: ts.TypeChecker) => ts.Symbol;
}

// These closures stand apart, so that they capture no checker.
const anchorAt = (bound: ts.Symbol): Anchor => ({
  key: bound,
  within: (checker) => dealiased(checker, checker.getMergedSymbol(bound)),
});

/** `globalThis` and `undefined` are declared nowhere. */
const anchorOfGlobal = once((name: string): Anchor => {
  const within: Anchor["within"] = (checker) =>
    checker.resolveName(name, undefined, ts.SymbolFlags.All, false) as ts.Symbol;
  return { key: within, within };
});

/** What a module has by `export =` or `module.exports` is a member of a type, which the checker may have made. */
export const anchorOfExport = (module: Declared, name: string, key: object): Anchor => ({
  key,
  within(checker) {
    const types = alternativesOf(checker, checker.getTypeOfSymbol(module.within(checker)));
    return dealiased(checker, soleMemberOf(checker, types, name)) as ts.Symbol;
  },
});

export const isBound = (symbol: ts.Symbol): boolean => !(symbol.flags & ts.SymbolFlags.Transient);

/**
 * Where its declaration does not lead to a symbol, the way that led here has to: `named`, which may be an import, or
 * `route`. Such an anchor holds only as long as that way does, so it must not serve code that came by another.
 */
export function anchorOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  named: ts.Symbol,
  route: Anchor | undefined,
): Anchor | undefined {
  const declared = (symbol.declarations?.[0] as { symbol?: ts.Symbol } | undefined)?.symbol;
  const bound = [symbol, declared, named].flatMap((each) => (each && isBound(each) ? anchorAt(each) : []));
  const anchors = symbol.declarations?.length ? bound : [anchorOfGlobal(symbol.name), ...bound];
  return [...anchors, ...(route ? [route] : [])].find(({ within }) => within(checker) === symbol);
}
