import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import type { Change } from "../../analysis/facts/findings.ts";
import { standsFor } from "../../analysis/logic/aliases.ts";
import { isPlace, termOf } from "../../analysis/logic/places.ts";
import { accessedKey, accessOn, unwrap } from "../../analysis/syntax/expressions.ts";
import { indexOf, namesWithin } from "../../analysis/syntax/file-index.ts";
import { declarationOf } from "../../analysis/syntax/scopes.ts";
import { containerOf, type Variable } from "../../analysis/syntax/variables.ts";
import { cached } from "../../cached.ts";
import { INTENT } from "../../catalog/conventions.ts";
import type { Accident } from "./accident.ts";
import { operationAt } from "./operations.ts";
import { changesPlainData } from "./plain-data.ts";
import { laterReads } from "./read-again.ts";

/** A read that expects the old value, and the constant that was taken for a second value. */
interface Confusion {
  readonly alias: Variable;
  readonly read: ts.Expression;
}

/** Whether a use of a value may see a change to one of its properties, or to its contents. */
function sees(use: ts.Expression, { key }: Change): boolean {
  const access = accessOn(use);
  return key === undefined || !access || accessedKey(access) === key;
}

/** `const end = start`, a change to `end`, and then a use of `start`. */
function changedCopy(analysis: FileAnalysis, change: Change, alias: ts.Expression): Confusion | undefined {
  const { site } = change.witness;
  const original = ts.isIdentifier(alias) ? standsFor(alias) : undefined;
  if (!ts.isIdentifier(alias) || !original || !isPlace(original)) return undefined;
  const isDate = ts.isIdentifier(original) && operationAt(analysis.resolver, site)?.material === "value";
  const read =
    isDate || INTENT.copies.occursIn(alias.text)
      ? laterReads(site, original).find((use) => sees(use, change))
      : undefined;
  const declaration = declarationOf(alias);
  return read && declaration && laterReads(site, alias).length > 0 ? { alias: declaration, read } : undefined;
}

type Snapshot = ts.VariableDeclaration & { readonly name: ts.Identifier; readonly initializer: ts.Expression };

const snapshots = new WeakMap<ts.SourceFile, readonly Snapshot[]>();

/** The variables of a file that are named as earlier values, and are given a place as it is. */
function snapshotsIn(file: ts.SourceFile): readonly Snapshot[] {
  const isSnapshot = (variable: Variable | undefined): variable is Snapshot =>
    !!variable && ts.isVariableDeclaration(variable) && !!variable.initializer && isPlace(variable.initializer);
  return cached(snapshots, file, () => {
    const uses = [...indexOf(file).names].flatMap(([name, all]) => (INTENT.snapshots.occursIn(name) ? all : []));
    return [...new Set(uses.map(declarationOf))].filter(isSnapshot).sort((a, b) => a.pos - b.pos);
  });
}

/** `const before = cart`, a change to `cart`, and then a use of `before`. */
function changedSnapshot(change: Change, original: ts.Expression): Confusion | undefined {
  const { site } = change.witness;
  for (const declaration of snapshotsIn(site.getSourceFile())) {
    const { name, initializer } = declaration;
    if (declaration.end > site.pos || termOf(initializer) !== termOf(original)) continue;
    const [use] = namesWithin(containerOf(declaration), name.text).filter((each) => each.pos >= declaration.end);
    const read = use && laterReads(site, use).find((each) => sees(each, change));
    const held = read && standsFor(read);
    if (held && termOf(held) === termOf(original)) return { alias: declaration, read };
  }
  return undefined;
}

/** A second name for a value, which the code goes on to treat as a second value. */
export function aliasForCopy(analysis: FileAnalysis, change: Change): Accident | undefined {
  const { subject, path, targets, witness } = change;
  const [target] = targets;
  if (!target || !subject || !ts.isExpression(subject) || !isPlace(subject) || path.length > 0) return undefined;
  const confusion = changedCopy(analysis, change, unwrap(subject)) ?? changedSnapshot(change, subject);
  return confusion && changesPlainData(analysis.resolver, change)
    ? { site: witness.site, change, target, reason: "aliased", ...confusion }
    : undefined;
}
