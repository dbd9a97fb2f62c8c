import picomatch from "picomatch";
import { relative } from "./paths.ts";

/** Takes a path that is relative to the root. */
export type Matcher = (name: string) => boolean;

/** A backslash before a bracket or the like escapes it. Any other is a Windows separator. */
const SEPARATOR = /\\(?![()[\]{}!+@])/g;
const BRACKET = /(?<!\\)[[\]]/g;
/** A name that is all in brackets, as routers write parameters: `[id]`, `[[...slug]]`, `[id].tsx`. Not `[a-z]`. */
const ROUTE_PARAMETER = /(?<=^|\/)(?!\[(?:[!^]|(?:\w-\w)+\]))\[+[^/\]]*\]+(?=[/.]|$)/g;

const withPlainBrackets = (glob: string): string => glob.replace(BRACKET, "\\$&");

function relativeGlob(root: string, written: string): string {
  const escapes: string[] = [];
  const hidden = written.replace(SEPARATOR, "/").replace(/\\./g, (escape) => `\0${String(escapes.push(escape) - 1)}\0`);
  return relative(root, hidden).replace(/\0(\d+)\0/g, (_, index: string) => escapes[Number(index)] ?? "");
}

/** The patterns that a glob may stand for. */
function readingsOf(glob: string): string[] {
  const tidy = glob
    // Parentheses name route groups far more often than regex groups.
    .replace(/(?<![\\!?*+@])\(([^()|]*)\)/g, "\\($1\\)")
    .replace(/(?<!\\)\{[^{}]*\}/g, (choices) => choices.replace(/\s*([{,}])\s*/g, "$1"))
    .replace(/(?<!\\)\{([\w-]+)\}/g, "{$1,\\{$1\\}}");
  const readings = [withPlainBrackets(tidy), tidy.replace(ROUTE_PARAMETER, withPlainBrackets)];
  const mayBeFolder = !/\*[^/]*$/.test(glob);
  return readings.flatMap((each) => (mayBeFolder ? [each, `${each}/**`] : each));
}

export function globMatcher(root: string, written: string): Matcher {
  const glob = relativeGlob(root, written.trim());
  if (glob === "") return (name) => !name.startsWith("../");
  // As in a .gitignore, `/src` may start from the root.
  const globs = written.startsWith("/") && glob.startsWith("../") ? [glob, written.replace(/^\/+|\/+$/g, "")] : [glob];
  const matches = picomatch(globs.filter(Boolean).flatMap(readingsOf), { dot: true, windows: false });
  // Linked packages lie outside the root, where a leading `**` should find them too.
  return (name) => matches(glob.startsWith("**") ? name.replace(/^(\.\.\/)+/, "") : name);
}

/** Takes an absolute `path` of a setting: a file with or without its extension, a folder or a glob. */
export function pathTest(path: string): (fileName: string) => boolean {
  const [, folder = "", glob] = /^([^*?{]*)\/([^/]*[*?{].*)$/.exec(path) ?? [];
  if (glob !== undefined) {
    const matches = globMatcher(`${folder}/`, glob);
    return (fileName) => fileName.startsWith(`${folder}/`) && matches(relative(`${folder}/`, fileName));
  }
  return (fileName) =>
    fileName.startsWith(`${path}/`) || fileName === path || fileName.replace(/(\.d)?\.\w+$/, "") === path;
}
