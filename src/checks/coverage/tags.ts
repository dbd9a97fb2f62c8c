// Reads `@exhaustive` tags. `tagged.ts` judges them.
import { forEachComment } from "ts-api-utils";
import ts from "typescript";
import { walk } from "../../analysis/syntax/expressions.ts";
import { isDocComment, tagsNamedIn } from "../../analysis/syntax/tag-comments.ts";
import { cached } from "../../cached.ts";

/** `@exhaustive Status except "draft", "void"`. Both parts are optional, and other words are prose. */
export interface Tag {
  readonly host: ts.Node;
  readonly typeName: string | undefined;
  /** `Plan.Team` is there as `Team` too. */
  readonly exceptions: readonly string[];
}

const MAX_BLANKS = 200;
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
  const before = text.slice(lineStart, comment.pos);
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(comment.end, comment.end + MAX_BLANKS));
  const documentsNext = isDocComment(text, comment) && /[;,]\s*$/.test(before);
  if (endsLine && /[^\s=(]\s*$/.test(before) && !documentsNext) return nodeStartingIn(file, lineStart, comment.pos);
  const next = nodeStartingIn(file, comment.end, file.end);
  return next && next.pos <= comment.pos ? next : undefined;
}

function readTags(file: ts.SourceFile): Tag[] {
  const tags: Tag[] = [];
  if (!/@exhaustive/i.test(file.text)) return tags;
  forEachComment(file, (text, comment) => {
    for (const { name, end, textEnd } of tagsNamedIn(text, comment, ["exhaustive"])) {
      const host = name && hostOf(file, comment);
      const words = text.slice(end, textEnd);
      const listed = EXCEPTIONS.exec(words)?.[1] ?? "";
      const exceptions = Array.from(listed.matchAll(WORD), ([, ...forms]) => forms.join("")).flatMap((word) => [
        word,
        word.slice(word.lastIndexOf(".") + 1),
      ]);
      if (host) tags.push({ host, typeName: TYPE_NAME.exec(words)?.[1], exceptions });
    }
  });
  return tags;
}

const byFile = new WeakMap<ts.SourceFile, readonly Tag[]>();

export const tagsIn = (file: ts.SourceFile): readonly Tag[] => cached(byFile, file, () => readTags(file));
