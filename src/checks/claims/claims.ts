import ts from "typescript";
import type { FileAnalysis } from "../../analysis/analysis.ts";
import { distinctKinds, isKnown, type KnownEffect } from "../../analysis/facts/summary.ts";
import { walk } from "../../analysis/syntax/expressions.ts";
import {
  codeOf,
  hasModifier,
  holderOf,
  initializerOf,
  isFunctionLiteral,
  isFunctionNode,
} from "../../analysis/syntax/functions.ts";
import { kindsListedIn, mayHaveTags, tagsOf, type ImpureTag, type TagWord } from "../../analysis/syntax/tags.ts";
import type { Settings } from "../../settings/types.ts";
import { absentKinds } from "./absent-kinds.ts";
import { pureMemberNames, pureSignatureOf } from "./pure-members.ts";

type Effects = readonly [KnownEffect, ...KnownEffect[]];

export type BrokenClaim = { readonly declaration: ts.Node } & (
  | { readonly fault: "impure"; readonly effects: Effects; readonly signature: ts.Node | undefined }
  | { readonly fault: "missing"; readonly effects: Effects; readonly tag: ImpureTag }
  | { readonly fault: "misspelt" | "stale"; readonly words: readonly TagWord[]; readonly tag: ImpureTag }
);

function checkSpelling({ kinds }: Settings, declaration: ts.Node): BrokenClaim[] {
  const tag = tagsOf(declaration).impure;
  const words = tag?.words.filter(({ text }) => !kinds.has(text)) ?? [];
  return tag && words.length > 0 ? [{ fault: "misspelt", declaration, words, tag }] : [];
}

function checkList(analysis: FileAnalysis, declaration: ts.Node, tag: ImpureTag, withObjects: boolean): BrokenClaim[] {
  const { settings } = analysis.resolver;
  const { kinds } = settings;
  const listed = kindsListedIn(tag, kinds);
  if (tag.words.length === 0 || tag.words.length > listed.length) return checkSpelling(settings, declaration);
  const isAllowed = (effect: KnownEffect): boolean =>
    kinds.covers(listed, kinds.refine(listed, effect)) || settings.allowsIn(analysis.file.fileName, effect);
  const known = analysis.program.outcomeOf(declaration, { withObjects }).effects.filter(isKnown);
  const effects = distinctKinds(known.filter((effect) => !isAllowed(effect)));
  const absent = absentKinds(analysis, declaration, listed);
  const stale = tag.words.filter(({ text }) => absent.includes(text));
  return [
    ...(effects ? [{ fault: "missing", declaration, effects, tag } as const] : []),
    ...(stale.length > 0 ? [{ fault: "stale", declaration, words: stale, tag } as const] : []),
  ];
}

function check(analysis: FileAnalysis, declaration: ts.Node, withObjects: boolean): BrokenClaim[] {
  const { pure, impure, assumePure } = tagsOf(declaration);
  if (assumePure) return [];
  const holder = holderOf(declaration);
  const signature = pure
    ? undefined
    : (pureSignatureOf(analysis.resolver, holder) ??
      (holder === declaration ? undefined : pureSignatureOf(analysis.resolver, declaration)));
  const known =
    (pure ?? signature)
      ? analysis.program.outcomeOf(declaration, { withDefaults: true, withObjects }).effects.filter(isKnown)
      : undefined;
  const effects = known && distinctKinds(known);
  if (effects) return [{ fault: "impure", declaration, effects, signature }];
  return impure ? checkList(analysis, declaration, impure, withObjects) : [];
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
export function brokenClaims(analysis: FileAnalysis, withObjects: boolean): BrokenClaim[] {
  const { file, resolver } = analysis;
  const claims: BrokenClaim[] = [];
  if (!mayHaveTags(file) && pureMemberNames(resolver.program).size === 0) return claims;
  walk(file, (node) => {
    if (canClaim(node)) claims.push(...check(analysis, node, withObjects));
    else if (isBodiless(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node))
      claims.push(...checkSpelling(resolver.settings, node));
    return true;
  });
  return claims;
}
