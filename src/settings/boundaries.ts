import picomatch from "picomatch";
import { relative } from "./paths.ts";

const DEFAULT_BOUNDARY = /\.(test|spec|config)\.[^/]+$|(^|\/)__tests__\//;

/** A backslash before a bracket or the like escapes it. Any other is a Windows separator. */
const SEPARATOR = /\\(?![()[\]{}!+@])/g;

function matcherOf(root: string, written: string): (name: string) => boolean {
  const escapes: string[] = [];
  const hidden = written.replace(SEPARATOR, "/").replace(/\\./g, (escape) => `\0${String(escapes.push(escape) - 1)}\0`);
  const glob = relative(root, hidden).replace(/\0(\d+)\0/g, (_, index: string) => escapes[Number(index)] ?? "");
  if (glob === "") return (name) => !name.startsWith("../");
  // Parentheses name route groups far more often than regex groups.
  const literal = glob.replace(/(?<![\\!?*+@])\(([^()|]*)\)/g, "\\($1\\)");
  const mayBeFolder = !/\*[^/]*$/.test(glob);
  const matches = picomatch(mayBeFolder ? [literal, `${literal}/**`] : literal, { dot: true, windows: false });
  // Linked packages lie outside the root, where a leading `**` should find them too.
  return (name) => matches(glob.startsWith("**") ? name.replace(/^(\.\.\/)+/, "") : name);
}

/** Tells boundary files. The last glob that matches decides, and one that starts with `!` takes files back out. */
export function boundaryTest(
  root: string,
  globs: readonly string[],
  withDefaults: boolean,
): (fileName: string) => boolean {
  const entries = globs.map((glob) => {
    const isNegated = /^!(?!\()/.test(glob);
    return { isNegated, matches: matcherOf(root, isNegated ? glob.slice(1) : glob) };
  });
  const answers = new Map<string, boolean>();
  function decide(name: string): boolean {
    const entry = entries.findLast(({ matches }) => matches(name));
    return entry ? !entry.isNegated : withDefaults && DEFAULT_BOUNDARY.test(name);
  }
  return (fileName) => {
    const answer = answers.get(fileName) ?? decide(relative(root, fileName));
    answers.set(fileName, answer);
    return answer;
  };
}
