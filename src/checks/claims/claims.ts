import ts from "typescript";
import { covers, isKind, isWorldKind, type Kind } from "../../catalog/kinds.ts";
import type { FileAnalysis } from "../file-analysis.ts";
import { outcomeOfCode, outcomeOfExpression } from "../../analysis/effects/outcomes.ts";
import type { Outcome } from "../../analysis/model/findings.ts";
import { firstOfEachKind, isKnown, type KnownEffect } from "../../analysis/model/summary.ts";
import { isObj } from "../../analysis/model/values.ts";
import { contains, walk } from "../../analysis/syntax/expressions.ts";
import { indexOf } from "../../analysis/syntax/file-index.ts";
import {
  codeOf,
  enclosingFunction,
  hasModifier,
  holderOf,
  initializerOf,
  isFunctionLiteral,
  isFunctionNode,
  type Code,
} from "../../analysis/syntax/functions.ts";
import { mayHaveTags, tagsOf, type ImpureTag, type TagWord } from "../../analysis/syntax/tags.ts";
import { pureMemberNames, pureSignatureOf } from "./pure-members.ts";

type Effects = readonly [KnownEffect, ...KnownEffect[]];

export type BrokenClaim = { readonly declaration: ts.Node } & (
  | { readonly fault: "impure"; readonly effects: Effects; readonly signature: ts.Node | undefined }
  | { readonly fault: "missing"; readonly effects: Effects; readonly tag: ImpureTag }
  | { readonly fault: "misspelt" | "stale"; readonly words: readonly TagWord[]; readonly tag: ImpureTag }
);

/** One effect for each kind, the one with the shortest path first. */
export function distinctKinds(effects: readonly KnownEffect[]): Effects | undefined {
  return firstOfEachKind(effects.toSorted((a, b) => a.witness.length - b.witness.length));
}

function outcomeOf({ engine }: FileAnalysis, declaration: ts.Node, withDefaults: boolean): Outcome | undefined {
  const code = codeOf(declaration);
  if (code) return outcomeOfCode(engine, code, withDefaults);
  const initializer = initializerOf(declaration);
  return initializer && outcomeOfExpression(engine, initializer);
}

/** Whether a function's result holds a function or an effect value from elsewhere, which its tag may be about. */
function handsOutFunction({ engine: { solver }, resolver: { declaredTypes } }: FileAnalysis, code: ts.Node): boolean {
  const atoms = new Set(solver.summaryOf(code).result);
  for (const atom of atoms) {
    if (isObj(atom)) {
      if (atom.isCallable && !(atom.shape.code && contains(code, atom.shape.code))) return true;
      for (const { value } of atom.fields.values()) for (const each of value) atoms.add(each);
    } else if (!atom.isSymbolic && declaredTypes.inferred(atom).some((type) => type.getCallSignatures().length > 0))
      return true;
  }
  return false;
}

/** Every kind that occurs in a function or in what is nested in it. Nothing, where some call cannot be followed. */
function kindsWithin(analysis: FileAnalysis, declaration: ts.Node): Kind[] | undefined {
  const { file, findings, engine, resolver } = analysis;
  if (!codeOf(declaration)) return undefined;
  // A closure that only runs in place is part of its parent, whose arguments and variables it uses.
  const runsApart = (code: Code): boolean =>
    code === declaration || findings.escaping.has(code) || !findings.callers.has(code) || !enclosingFunction(code);
  const outcomes = indexOf(file)
    .code.filter((code) => contains(declaration, code) && !ts.isConstructorDeclaration(code) && runsApart(code))
    .map((code) => outcomeOfCode(engine, code, true));
  const effects = [
    ...[...findings.effects].flatMap(([site, each]) => (contains(declaration, site) ? each : [])),
    ...outcomes.flatMap((outcome) => outcome.effects),
  ];
  const callsOverridable = [...findings.callers].some(
    ([code, sites]) => resolver.members.isOverridable(code) && [...sites].some((site) => contains(declaration, site)),
  );
  const isOpen =
    callsOverridable ||
    handsOutFunction(analysis, codeOf(declaration) ?? declaration) ||
    outcomes.some(({ callsInjected }) => callsInjected);
  return !isOpen && effects.every(isKnown) ? effects.map(({ kind }) => kind) : undefined;
}

function checkSpelling(declaration: ts.Node): BrokenClaim[] {
  const tag = tagsOf(declaration).impure;
  const words = tag?.words.filter(({ text }) => !isKind(text)) ?? [];
  return tag && words.length > 0 ? [{ fault: "misspelt", declaration, words, tag }] : [];
}

function checkList(analysis: FileAnalysis, declaration: ts.Node, tag: ImpureTag): BrokenClaim[] {
  if (tag.words.length === 0 || tag.words.length > tag.kinds.length) return checkSpelling(declaration);
  const allowed = [...tag.kinds, ...analysis.resolver.settings.allow];
  const known = outcomeOf(analysis, declaration, false)?.effects.filter(isKnown) ?? [];
  const effects = distinctKinds(known.filter(({ kind }) => !covers(allowed, kind)));
  const kinds = kindsWithin(analysis, declaration);
  // What is only known as `io` may be any contact with the world.
  const occurs = (word: Kind): boolean =>
    !kinds || kinds.some((kind) => covers([word], kind) || (kind === "io" && isWorldKind(word)));
  const stale = tag.words.filter(({ text }) => isKind(text) && !occurs(text));
  return [
    ...(effects ? [{ fault: "missing", declaration, effects, tag } as const] : []),
    ...(stale.length > 0 ? [{ fault: "stale", declaration, words: stale, tag } as const] : []),
  ];
}

function check(analysis: FileAnalysis, declaration: ts.Node): BrokenClaim[] {
  const { pure, impure, assumePure } = tagsOf(declaration);
  if (assumePure) return [];
  const holder = holderOf(declaration);
  const signature = pure
    ? undefined
    : (pureSignatureOf(analysis.resolver, holder) ??
      (holder === declaration ? undefined : pureSignatureOf(analysis.resolver, declaration)));
  const known = (pure ?? signature) ? outcomeOf(analysis, declaration, true)?.effects.filter(isKnown) : undefined;
  const effects = known && distinctKinds(known);
  if (effects) return [{ fault: "impure", declaration, effects, signature }];
  return impure ? checkList(analysis, declaration, impure) : [];
}

/** Functions, classes, and the names that may be given a function made elsewhere. */
function canClaim(node: ts.Node): boolean {
  if (isFunctionNode(node) || ts.isClassLike(node)) return !ts.isConstructorDeclaration(node);
  const isNamed =
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node);
  const initializer = isNamed ? initializerOf(node) : undefined;
  return initializer !== undefined && !isFunctionLiteral(initializer) && !codeOf(node);
}

function isBodiless(node: ts.Node): boolean {
  const isDeclared = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isVariableDeclaration(node);
  const modifiers = ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract;
  return ts.isMethodSignature(node) || ts.isPropertySignature(node) || (isDeclared && hasModifier(node, modifiers));
}

/** The `@pure` and `@impure` tags in a file, or on the types that it implements, that are not true. */
export function brokenClaims(analysis: FileAnalysis): BrokenClaim[] {
  const { file, resolver } = analysis;
  const claims: BrokenClaim[] = [];
  if (!/@(im)?pure/.test(mayHaveTags(file) ? file.text : "") && pureMemberNames(resolver.program).size === 0)
    return claims;
  walk(file, (node) => {
    if (canClaim(node)) claims.push(...check(analysis, node));
    else if (isBodiless(node)) claims.push(...checkSpelling(node));
    return true;
  });
  return claims;
}
