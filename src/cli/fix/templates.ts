// Templates are in no program, so a call in one can be neither mended nor compiled.
import ts from "typescript";
import { once } from "../../cached.ts";
import { COMPONENT_EXTENSIONS } from "../../host/file-kinds.ts";
import { outputFolderOf, sourceFilesBelow } from "../project/files.ts";

const EXTENSIONS = [...COMPONENT_EXTENSIONS, ".astro", ".mdx"];
const CODE = /<(script|style)\b[^]*?<\/\1>/g;

const DIRECTIVE = /(?:[:@#]|\bv-)[^\s=]*=\s*(?:"[^"]*"|'[^']*')/g;

/** What stands between braces, or in one of Vue's directives. The rest of the markup is prose. */
function expressionsIn(markup: string): string {
  let depth = 0;
  const braced = markup.split(/([{}])/).filter((part) => {
    depth = Math.max(0, depth + Number(part === "{") - Number(part === "}"));
    return depth > 0;
  });
  return [...braced, ...(markup.match(DIRECTIVE) ?? [])].join(" ");
}

/** The words of a file's template, and the names that it imports under one of those. */
function namesIn(fileName: string): ReadonlySet<string> {
  const text = ts.sys.readFile(fileName) ?? "";
  const words = new Set(expressionsIn(text.replace(CODE, "")).match(/[\p{ID_Continue}$]+/gu));
  for (const [, name = "", local = ""] of text.matchAll(/([\w$]+)\s+as\s+([\w$]+)/g))
    if (words.has(local)) words.add(name);
  return words;
}

/** Finds a file below a folder whose template may use a name. */
export function templatesBelow(folder: string): (name: string) => string | undefined {
  const files = sourceFilesBelow(folder, (name) => EXTENSIONS.some((extension) => name.endsWith(extension)));
  const own = files.filter((name) => outputFolderOf(folder, name) === undefined);
  const namesOf = once(namesIn);
  return (name) => own.find((fileName) => namesOf(fileName).has(name));
}
