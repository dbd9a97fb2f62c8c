import ts from "typescript";
import { isKind, type Kind } from "../../catalog/kinds.ts";
import { declaredKey, isAssignment } from "./expressions.ts";
import { constructorOf, holderOf } from "./functions.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TagWord extends Span {
  readonly text: string;
}

export interface ImpureTag extends Span {
  /** The listed words, valid or not. A bare tag has none. */
  readonly words: readonly TagWord[];
  readonly kinds: readonly Kind[];
  /** Where the tag's free text ends. */
  readonly textEnd: number;
  readonly comment: Span;
}

export interface Tags {
  readonly pure?: true;
  readonly assumePure?: true;
  readonly noSideEffects?: true;
  readonly impure?: ImpureTag;
}

const NO_TAGS: Tags = {};
const ANY_TAG = /@(?:pure|impure|assumePure)|[@#]__(?:PURE|NO_SIDE_EFFECTS)__/;
const TAG = /(?<=[\s*])@(pure|impure|assumePure)(?![\w-])(.*?)(?=\s@|\*+\/$|$)/gmu;
const FREE_TEXT = /(?:^|\s)[-–—](?:\s|$)/u;

const taggedFiles = new WeakMap<ts.SourceFile, boolean>();
const tagsByNode = new WeakMap<ts.Node, Tags>();

export function mayHaveTags(file: ts.SourceFile): boolean {
  let tagged = taggedFiles.get(file);
  if (tagged === undefined) taggedFiles.set(file, (tagged = ANY_TAG.test(file.text)));
  return tagged;
}

/** The comments between a node and the token before it. */
export function commentsBefore(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const leading = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  return node.pos === 0 ? leading : [...(ts.getTrailingCommentRanges(text, node.pos) ?? []), ...leading];
}

function parseImpure(start: number, rest: string, comment: Span): ImpureTag {
  const listStart = start + "@impure".length;
  const list = rest.slice(0, FREE_TEXT.exec(rest)?.index);
  const words = Array.from(list.matchAll(/[^\s,]+/gu), ({ 0: text, index }) => ({
    text,
    start: listStart + index,
    end: listStart + index + text.length,
  }));
  const kinds = words.map(({ text }) => text).filter(isKind);
  const textEnd = listStart + rest.trimEnd().length;
  return { start, end: words.at(-1)?.end ?? listStart, words, kinds, textEnd, comment };
}

function parseComment(source: string, { pos, end }: ts.CommentRange): Tags {
  // A tag that is only mentioned, in backticks, claims nothing.
  const text = source.slice(pos, end).replace(/`[^`\n]*`/g, (code) => "`".repeat(code.length));
  let tags: Tags = /[@#]__NO_SIDE_EFFECTS__/.test(text) ? { noSideEffects: true } : NO_TAGS;
  if (!text.startsWith("/**")) return tags;
  for (const { 1: name, 2: rest = "", index } of text.matchAll(TAG)) {
    if (name === "impure") tags = { ...tags, impure: parseImpure(pos + index, rest, { start: pos, end }) };
    else if (name === "assumePure") tags = { ...tags, assumePure: true };
    else if (!/^\s*false\b/.test(rest)) tags = { ...tags, pure: true };
  }
  return tags;
}

/** The node that a declaration's doc comment stands before. */
export function docHostOf(declaration: ts.Node): ts.Node {
  const holder = holderOf(declaration);
  if (isAssignment(holder) && ts.isExpressionStatement(holder.parent)) return holder.parent;
  const isFirstVariable =
    ts.isVariableDeclaration(holder) &&
    ts.isVariableDeclarationList(holder.parent) &&
    holder.parent.declarations[0] === holder;
  return isFirstVariable && ts.isVariableStatement(holder.parent.parent) ? holder.parent.parent : holder;
}

/** The signatures above an implementation, where its doc comment usually is. */
function overloadsOf(node: ts.Node): readonly ts.Node[] {
  if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node) && !ts.isConstructorDeclaration(node)) return [];
  const { statements, members } = node.parent as { statements?: readonly ts.Node[]; members?: readonly ts.Node[] };
  const siblings = statements ?? members ?? [];
  const end = siblings.indexOf(node);
  const isOverload = (other: ts.Node | undefined): boolean =>
    other?.kind === node.kind &&
    (other as typeof node).body === undefined &&
    declaredKey((other as typeof node).name) === declaredKey(node.name);
  let start = end;
  while (isOverload(siblings[start - 1])) start -= 1;
  return siblings.slice(start, end);
}

/** The tags on a declaration. Those of a class are those of its constructor. */
export function tagsOf(declaration: ts.Node): Tags {
  const file = declaration.getSourceFile();
  if (!mayHaveTags(file)) return NO_TAGS;
  let tags = tagsByNode.get(declaration);
  if (!tags) {
    const constructor = ts.isClassLike(declaration) ? constructorOf(declaration) : undefined;
    const hosts = new Set([...overloadsOf(declaration), docHostOf(declaration), declaration]);
    tags = [...hosts]
      .flatMap(commentsBefore)
      .reduce<Tags>((all, comment) => ({ ...all, ...parseComment(file.text, comment) }), NO_TAGS);
    if (constructor) tags = { ...tags, ...tagsOf(constructor) };
    tagsByNode.set(declaration, tags);
  }
  return tags;
}

export function isImpureModule(file: ts.SourceFile): boolean {
  const comments = ts.getLeadingCommentRanges(file.text, 0) ?? [];
  return comments.some(({ pos, end }) => /(?<=[\s*/])@impureModule(?![\w-])/.test(file.text.slice(pos, end)));
}

/** Whether a bundler is told that it may drop this call. */
export function isMarkedDroppable(call: ts.Node): boolean {
  const { text } = call.getSourceFile();
  return commentsBefore(call).some(({ pos, end }) => /^\/[*/]+\s*[@#]__PURE__/.test(text.slice(pos, end)));
}
