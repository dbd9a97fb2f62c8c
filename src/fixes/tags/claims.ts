import ts from "typescript";
import { declaredKey } from "../../analysis/syntax/expressions.ts";
import type { StrayTag } from "../../analysis/syntax/stray-tags.ts";
import { docHostOf, type ImpureTag, type TagWord } from "../../analysis/syntax/tags.ts";
import type { BrokenClaim } from "../../checks/claims/claims.ts";
import type { Kinds } from "../../settings/kinds.ts";
import { nearest } from "../../settings/nearest.ts";
import type { Edit } from "../edit.ts";
import type { Repair } from "../repair.ts";
import { replacePure, WIDENING_MESSAGES, widenTag } from "./allow.ts";
import { removeTag } from "./doc-comments.ts";

export const CLAIM_MESSAGES = {
  ...WIDENING_MESSAGES,
  dropKinds: "Drop what no longer occurs from the `@impure` tag.",
  respell: "Change the list to `{{kinds}}`.",
  respellTag: "Change it to `{{meant}}`.",
  markFreeText: "Make the words from `{{word}}` on free text.",
} as const;

type ClaimRepair = Repair<keyof typeof CLAIM_MESSAGES>;

/** What closes a list of kinds, and sets free text apart from it. */
const END_OF_LIST = /^[)\]}"'`]*(?:[\s,.:;–—-]|\/\/)*/u;

/** Rewrites a tag's list, with the separator that it has. */
function relist(source: ts.SourceFile, { words, end }: ImpureTag, kinds: readonly string[]): Edit {
  const [first, second] = words;
  const separator = first && second ? source.text.slice(first.end, second.start) : ", ";
  return { start: first?.start ?? end, end, text: kinds.join(separator) };
}

/** Removes a tag, and keeps its free text: as it stands, or as a remark where it would run on from another tag. */
function dropTag(source: ts.SourceFile, { start, end, textEnd, comment }: ImpureTag): Edit {
  const gap = END_OF_LIST.exec(source.text.slice(end, textEnd))?.[0].length ?? 0;
  if (end + gap >= textEnd) return removeTag(source, comment, { start, end: textEnd });
  const followsTag = /[\s*]@\w/.test(source.text.slice(comment.start, start));
  return { start, end: end + gap, text: followsTag ? "@remarks " : "" };
}

/** Whether a second `@impure`, which this one overrides, may come into force when this one goes. */
function hidesAnotherTag(declaration: ts.Node, { start }: ImpureTag): boolean {
  const host = docHostOf(declaration);
  const name = declaredKey(ts.getNameOfDeclaration(host as ts.Declaration));
  const isOverload = (other: ts.Node): boolean =>
    name !== undefined && ts.isFunctionLike(other) && declaredKey(other.name) === name;
  const first = ts.forEachChild(host.parent, (other) => (isOverload(other) ? other : undefined)) ?? host;
  return /@impure(?![\w-])/i.test(host.getSourceFile().text.slice(first.pos, start));
}

function dropKinds(
  declaration: ts.Node,
  tag: ImpureTag,
  stale: readonly TagWord[],
  isIncomplete: boolean,
): ClaimRepair {
  const source = declaration.getSourceFile();
  const kept = tag.words.filter((word) => !stale.includes(word)).map(({ text }) => text);
  if (kept.length > 0) return { messageId: "dropKinds", edits: [relist(source, tag, kept)], isAutomatic: true };
  return {
    messageId: "dropKinds",
    edits: [dropTag(source, tag)],
    // With the tag would go the report of what it leaves out.
    isAutomatic: !isIncomplete && !hidesAnotherTag(declaration, tag),
  };
}

function respell(source: ts.SourceFile, tag: ImpureTag, misspelt: readonly TagWord[], known: Kinds): ClaimRepair[] {
  const kinds = [...new Set(tag.words.map(({ text }) => nearest(text, known.names) ?? text))];
  const respelt: ClaimRepair = {
    messageId: "respell",
    data: { kinds: kinds.join(", ") },
    edits: [relist(source, tag, kinds)],
  };
  const respellings = kinds.every((kind) => known.has(kind)) ? [respelt] : [];
  const [first] = misspelt;
  const gaps = tag.words.slice(1).map((word, index) => source.text.slice(tag.words[index]?.end, word.start));
  if (!first || gaps.every((gap) => gap.includes(","))) return respellings;
  const start = tag.words[tag.words.indexOf(first) - 1]?.end ?? tag.start + "@impure".length;
  const freed: ClaimRepair = {
    messageId: "markFreeText",
    data: { word: first.text },
    edits: [{ start, end: first.start, text: " - " }],
  };
  // Several unknown words with only spaces between them are a sentence.
  return misspelt.length > 1 ? [freed] : [...respellings, freed];
}

export function strayTagRepair(tag: StrayTag): ClaimRepair | undefined {
  if (tag.fault !== "misspelt") return undefined;
  const { start, end, meant } = tag;
  return { messageId: "respellTag", data: { meant }, edits: [{ start, end, text: meant }] };
}

/** The repairs of one among the broken claims of a file. */
export function claimRepairs(
  claim: BrokenClaim,
  all: readonly BrokenClaim[],
  known: Kinds,
): (ClaimRepair | undefined)[] {
  const { declaration } = claim;
  const kinds = "effects" in claim ? claim.effects.map(({ kind }) => kind) : [];
  switch (claim.fault) {
    case "impure":
      return claim.signature ? [] : [replacePure(declaration, kinds)];
    case "missing":
      return [widenTag(claim.tag, kinds)];
    case "misspelt":
      return respell(declaration.getSourceFile(), claim.tag, claim.words, known);
    case "stale": {
      const isIncomplete = all.some((other) => other.fault === "missing" && other.declaration === declaration);
      return [dropKinds(declaration, claim.tag, claim.words, isIncomplete)];
    }
  }
}
