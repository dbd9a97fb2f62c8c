// The binder's symbols last as long as their file. A checker makes others, above all by merging those of a global, and
// they mean nothing to the next checker. An anchor finds such a symbol again.
import ts from "typescript";
import { once } from "../../cached.ts";
import { dealiased } from "./symbols.ts";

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

/** `named` is the symbol of the name that led to it, which may be an import. */
export function anchorOf(checker: ts.TypeChecker, symbol: ts.Symbol, named: ts.Symbol): Anchor | undefined {
  const declared = (symbol.declarations?.[0] as { symbol?: ts.Symbol } | undefined)?.symbol;
  const bound = [symbol, declared, named].flatMap((each) =>
    each && !(each.flags & ts.SymbolFlags.Transient) ? each : [],
  );
  const anchors = symbol.declarations?.length ? bound.map(anchorAt) : [anchorOfGlobal(symbol.name)];
  return anchors.find(({ within }) => within(checker) === symbol);
}
