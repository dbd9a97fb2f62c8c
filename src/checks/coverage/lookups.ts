// Lookups by a finite key in a table that is written out.
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { callOf, declaredKey, isPrimitiveLiteral, isWritten, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import { leavesMost } from "../exhaustiveness/endings.ts";
import { namesInCollection } from "./collections.ts";
import { keysAddedLater } from "./fills.ts";
import { distinct, without, type FiniteType } from "./finite-types.ts";
import { reaching } from "./key-guards.ts";
import { drawn, passed, typeOfKey } from "./keys.ts";
import type { CollectionCoverage, Gap } from "./model.ts";
import { copesWithAbsence, isUsedAsPresent, isVariableUsedAsPresent } from "./reliance.ts";
import { contentsOf, writtenAs } from "./written.ts";

export interface Lookup {
  /** `table[key]`, `table.get(key)`, or the element in `const { [key]: value } = table`. */
  readonly node: ts.Expression | ts.BindingElement;
  readonly table: ts.Expression;
  readonly key: ts.Expression;
}

/** The place is the table, with the type of the key. */
export interface Miss extends Gap<CollectionCoverage> {
  readonly lookup: Lookup;
}

export function lookupsIn(file: ts.SourceFile): Lookup[] {
  const { lookups, accesses } = indexOf(file);
  const all: Lookup[] = lookups
    .filter((node) => !isWritten(node))
    .map((node) => ({ node, table: node.expression, key: node.argumentExpression }));
  for (const access of accesses.get("get") ?? []) {
    const node = callOf(access);
    const [key, more] = node?.arguments ?? [];
    if (node && key && !more) all.push({ node, table: access.expression, key });
  }
  const takeApart = (node: ts.Node): boolean => {
    if (!ts.isBindingElement(node) || !node.propertyName || !ts.isComputedPropertyName(node.propertyName)) return true;
    const { parent: holder } = node.parent;
    const table = ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
    if (table && declaredKey(node.propertyName) === undefined)
      all.push({ node, table, key: node.propertyName.expression });
    return true;
  };
  if (/\]\s*:/.test(file.text)) walk(file, takeApart);
  return all.filter(({ key }) => !isPrimitiveLiteral(key));
}

/** The table that a lookup goes to, with all the keys that it ever has. Nothing, unless both those and the key are finite. */
export function tableOf(
  resolver: Resolver,
  { node, table, key }: Lookup,
): (CollectionCoverage & { type: FiniteType }) | undefined {
  const written = writtenAs(resolver, table);
  if (!written?.isTable) return undefined;
  const isMap = (): boolean =>
    /^(Readonly)?Map$/.test(resolver.checker.getTypeAtLocation(unwrap(table)).getSymbol()?.name ?? "");
  const [reading] = ts.isCallExpression(node) && !isMap() ? [] : namesInCollection(resolver, written);
  const type = reading && reading.named.length > 0 ? typeOfKey(resolver, key) : undefined;
  // A table that has none of the members is not about them.
  if (!reading || !type || without(type.members, reading.named).length === type.members.length) return undefined;
  return { ...reading, type };
}

/** With the keys that are written later. Nothing, where it may get any. */
export function filledOut<Table extends CollectionCoverage>(resolver: Resolver, table: Table): Table | undefined {
  const added = keysAddedLater(resolver, contentsOf(resolver, table.written).holders);
  return added && { ...table, named: distinct([...table.named, ...added]) };
}

function missOf(resolver: Resolver, lookup: Lookup): Miss | undefined {
  const { node, key } = lookup;
  const written = (ts.isBindingElement(node) ? node.initializer : copesWithAbsence(node))
    ? undefined
    : tableOf(resolver, lookup);
  if (!written || without(written.type.members, written.named).length === 0) return undefined;
  if (!(ts.isBindingElement(node) ? isVariableUsedAsPresent(resolver, node) : isUsedAsPresent(resolver, node)))
    return undefined;
  const place = filledOut(resolver, written);
  const absent = place ? without(place.type.members, place.named) : [];
  if (!place || leavesMost(absent.length, place.type.members.length)) return undefined;
  const missing = passed(resolver, key, drawn(resolver, key, place.type, reaching(resolver, key, absent)));
  return missing.length > 0 ? { lookup, place, missing } : undefined;
}

export const missesIn = (resolver: Resolver, file: ts.SourceFile): Miss[] =>
  lookupsIn(file).flatMap((lookup) => missOf(resolver, lookup) ?? []);
