// The `@exhaustive` tag: which place it is on, and which members that has to name.
import { forEachComment } from "ts-api-utils";
import ts from "typescript";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { dealiased } from "../../analysis/resolve/symbols.ts";
import { contains, unwrap, walk } from "../../analysis/syntax/expressions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { isDocComment, tagsNamedIn, type Span } from "../../analysis/syntax/tag-comments.ts";
import { cached } from "../../cached.ts";
import type { Member } from "../exhaustiveness/members.ts";
import { comparedIn } from "./branches.ts";
import { layersOf } from "./collections.ts";
import { distinct, hasAll, membersOrTagsOf, without, type FiniteType } from "./finite-types.ts";
import { questionsOf, type Ladder } from "./ladders.ts";
import { lookupsIn, tableOf } from "./lookups.ts";
import type { Coverage } from "./model.ts";
import { coveragesAt } from "./places.ts";

/** `@exhaustive Status except "draft", "void"`. Both parts are optional, and other words are prose. */
interface Tag extends Span {
  readonly host: ts.Node;
  readonly typeName: string | undefined;
  readonly exceptions: readonly string[];
}

export interface Tagged {
  readonly tag: Tag;
  /** Its type is missing where none could be found. */
  readonly place: Coverage;
  /** The members that it has to name, and does not. */
  readonly missing: readonly Member[];
  readonly excepted: readonly Member[];
}

const TYPE_NAME = /^\s*[{`]?\s*([A-Z][\w$]*)/;
const EXCEPTIONS = /(?:^|[\s(])except(?: for)?\b:?(.*)/is;
const WORD = /"([^"]*)"|'([^']*)'|`([^`]*)`|([^\s,;()]*[^\s,;().])/g;

/** The outermost node that starts in a stretch of the file. */
function nodeStartingIn(file: ts.SourceFile, from: number, to: number): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(file, (node) => {
    if (found || node.end <= from || node.pos > to) return false;
    const start = node.getStart(file);
    if (node !== file && start >= from && start <= to && !ts.isJsxText(node)) found = node;
    return !found;
  });
  return found;
}

/** A comment is about what follows it. One that ends a line of code is about that line. */
function hostOf(file: ts.SourceFile, comment: ts.CommentRange): ts.Node | undefined {
  const { text } = file;
  const lineStart = text.lastIndexOf("\n", comment.pos) + 1;
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(comment.end, comment.end + 200));
  if (
    endsLine &&
    /[^\s=(]\s*$/.test(text.slice(lineStart, comment.pos)) &&
    !(isDocComment(text, comment) && /[;,]\s*$/.test(text.slice(lineStart, comment.pos)))
  )
    return nodeStartingIn(file, lineStart, comment.pos);
  const next = nodeStartingIn(file, comment.end, file.end);
  return next && next.pos <= comment.pos ? next : undefined;
}

function tagsIn(file: ts.SourceFile): Tag[] {
  const tags: Tag[] = [];
  if (!/@exhaustive/i.test(file.text)) return tags;
  forEachComment(file, (text, comment) => {
    for (const { name, start, end, textEnd } of tagsNamedIn(text, comment, ["exhaustive"])) {
      const host = name && hostOf(file, comment);
      const words = text.slice(end, textEnd);
      const listed = EXCEPTIONS.exec(words)?.[1] ?? "";
      const exceptions = Array.from(listed.matchAll(WORD), ([, ...forms]) => forms.join(""));
      if (host) tags.push({ start, end, host, typeName: TYPE_NAME.exec(words)?.[1], exceptions });
    }
  });
  return tags;
}

/** Of the outermost places in a tag's host, the one that names most. One whose type is known comes first. */
function placeUnder(resolver: Resolver, host: ts.Node): Coverage | undefined {
  const places: Coverage[] = [];
  const sieve = { ladder: () => true, literal: () => true };
  const isOn = ({ hosts, rungs }: Ladder): boolean =>
    hosts.includes(host) || questionsOf(rungs[0]).some(({ node }) => contains(host, node));
  const ladders = coveragesAt(resolver, host.parent, sieve).filter(
    (each) => each.form === "chain" && isOn(each.ladder),
  );
  // The tag on a function is about what it does, and not about the objects that it returns.
  const isReturned = (node: ts.Node): boolean =>
    ts.findAncestor(node, (each) => (each === host.parent ? "quit" : ts.isFunctionLike(each))) !== undefined;
  walk(host, (node) => {
    if (ladders.length > 0 || ts.isTypeNode(node)) return false;
    const found = coveragesAt(resolver, node, sieve);
    places.push(...found.filter((each) => each.type !== undefined || !("written" in each) || !isReturned(node)));
    return (
      !(ts.isExpression(node) || ts.isSwitchStatement(node)) ||
      (found.length === 0 && !ts.isArrayLiteralExpression(node) && !ts.isObjectLiteralExpression(node))
    );
  });
  const all = [...ladders, ...places];
  const spans = (outer: Coverage, inner: Coverage): boolean =>
    outer.form === "chain" &&
    outer !== inner &&
    outer.ladder.rungs.some(({ body }) => body.some((each) => contains(each, inner.node)));
  return all
    .filter((inner) => !all.some((outer) => spans(outer, inner)))
    .sort(
      (a, b) =>
        Number(!!b.type) - Number(!!a.type) ||
        b.named.length - a.named.length ||
        Number(!!b.type?.symbol) - Number(!!a.type?.symbol),
    )[0];
}

function typeOfSymbol(checker: ts.TypeChecker, named: ts.Symbol | undefined): FiniteType | undefined {
  const symbol = dealiased(checker, named && checker.getExportSymbolOfSymbol(named));
  const isType = symbol && symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum);
  return isType ? membersOrTagsOf(checker, checker.getDeclaredTypeOfSymbol(symbol)) : undefined;
}

/** For a collection that has no finite type of its own: that of a key that looks it up, or the one in scope that fits. */
function likelyTypeOf(resolver: Resolver, place: Coverage): FiniteType | undefined {
  const { checker } = resolver;
  const file = place.node.getSourceFile();
  const keys = lookupsIn(file).flatMap((lookup) => {
    const table = place.form === "table" ? tableOf(resolver, lookup) : undefined;
    return table?.node === place.node ? table.type : [];
  });
  if (keys.length > 0) return { members: distinct(keys.flatMap(({ members }) => members)), symbol: keys[0]?.symbol };
  const fitting = checker
    .getSymbolsInScope(place.node, ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum | ts.SymbolFlags.Alias)
    .filter(({ declarations }) => declarations?.[0]?.getSourceFile() === file)
    .flatMap((symbol) => typeOfSymbol(checker, symbol) ?? [])
    .filter((type) => place.named.length > 0 && hasAll(type, place.named))
    .sort((a, b) => a.members.length - b.members.length);
  const [narrowest] = fitting;
  return narrowest && fitting.every((type) => hasAll(type, narrowest.members)) ? narrowest : undefined;
}

function isExcepted({ exceptions }: Tag, { value, symbol }: Member): boolean {
  return (
    exceptions.some((word) => (symbol && word.split(".").at(-1) === symbol.name) ?? false) ||
    (typeof value !== "object" && exceptions.includes(String(value)))
  );
}

/** An import that does not resolve is no fault of the tag's. */
function isUntyped({ checker }: Resolver, place: Coverage): boolean {
  if ("subject" in place) return (checker.getTypeAtLocation(unwrap(place.subject)).flags & ts.TypeFlags.Any) !== 0;
  const isUnresolved = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node) && (checker.getTypeFromTypeNode(node).flags & ts.TypeFlags.Any) !== 0;
  const holder = layersOf(place.written.literal).at(-1)?.parent;
  return !!holder && someNode(holder, isUnresolved);
}

function judge(resolver: Resolver, tag: Tag): Tagged | undefined {
  const { checker } = resolver;
  const found = placeUnder(resolver, tag.host);
  if (!found || ("written" in found && found.mayHaveMore)) return undefined;
  const named =
    tag.typeName === undefined ? undefined : checker.resolveName(tag.typeName, tag.host, ts.SymbolFlags.Type, false);
  const own =
    "subject" in found || found.type?.symbol || (found.type && found.type.members.length > found.named.length)
      ? found.type
      : undefined;
  const type =
    ("subject" in found ? own : undefined) ??
    typeOfSymbol(checker, named) ??
    own ??
    likelyTypeOf(resolver, found) ??
    found.type;
  if (!type && isUntyped(resolver, found)) return undefined;
  const later = "subject" in found ? comparedIn(resolver, found.rest, found.subject) : [];
  const unnamed = without(type?.members ?? [], [...found.named, ...later]);
  const excepted = unnamed.filter((member) => isExcepted(tag, member));
  return { tag, place: { ...found, type }, missing: without(unnamed, excepted), excepted };
}

const judged = new WeakMap<Resolver, WeakMap<ts.SourceFile, readonly Tagged[]>>();

/** The tagged places of a file, each once. */
export function taggedIn(resolver: Resolver, file: ts.SourceFile): readonly Tagged[] {
  return cached(
    cached(judged, resolver, () => new WeakMap()),
    file,
    () => {
      const all = tagsIn(file).flatMap((tag) => judge(resolver, tag) ?? []);
      return [...new Map(all.map((each) => [each.place.node, each])).values()];
    },
  );
}
