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

/** The names from elsewhere that a file's template uses, each with whether it only ever calls that. */
function namesIn(fileName: string): ReadonlyMap<string, boolean> {
  const text = ts.sys.readFile(fileName) ?? "";
  const names = new Map<string, boolean>();
  for (const [, name = "", call] of expressionsIn(text.replace(CODE, "")).matchAll(/([\p{ID_Continue}$]+)(\s*\()?/gu))
    names.set(name, names.get(name) !== false && call !== undefined);
  const used = new Map(names);
  for (const [, name = ""] of text.matchAll(/\bfunction\s+([\w$]+)/g)) names.delete(name);
  for (const [, name = "", local = ""] of text.matchAll(/([\w$]+)\s+as\s+([\w$]+)/g))
    if (used.has(local)) names.set(name, used.get(local) === true);
  return names;
}

/** Finds a file below a folder whose template may use a name. One that `allowsCalls` may be called as it is. */
export function templatesBelow(folder: string): (name: string, allowsCalls: boolean) => string | undefined {
  const files = sourceFilesBelow(folder, (name) => EXTENSIONS.some((extension) => name.endsWith(extension)));
  const own = files.filter((name) => outputFolderOf(folder, name) === undefined);
  const namesOf = once(namesIn);
  return (name, allowsCalls) =>
    own.find((fileName) => namesOf(fileName).has(name) && !(allowsCalls && namesOf(fileName).get(name)));
}
