import type { AnyContext } from "../pass.ts";
import { readMarkup, type ScriptElement } from "./markup.ts";

interface Tag {
  readonly range: readonly [start: number, end: number];
}

/** What the trees of vue-eslint-parser and svelte-eslint-parser have in common. */
interface Element {
  readonly type: string;
  readonly name?: unknown;
  readonly startTag: Tag;
  readonly endTag?: Tag | null;
}

/** A host that parses nothing has only the text. */
interface Parsed {
  readonly ast?: { readonly body: readonly Element[] };
  readonly parserServices?: { readonly getDocumentFragment?: () => { readonly children: readonly Element[] } | null };
}

const isScript = ({ type, name }: Element): boolean =>
  type === "SvelteScriptElement" || (type === "VElement" && name === "script");

/** The scripts that a framework's parser has found in the linted component, if it has found any. */
export function parsedScriptsOf(sourceCode: AnyContext["sourceCode"]): ScriptElement[] | undefined {
  const { ast, parserServices } = sourceCode as unknown as Parsed;
  const elements = parserServices?.getDocumentFragment?.()?.children ?? ast?.body ?? [];
  const scripts = elements.filter(isScript).flatMap(({ startTag, endTag }) => {
    const [tag] = readMarkup(sourceCode.text.slice(...startTag.range), "vue").scripts;
    return tag && endTag ? { start: startTag.range[1], end: endTag.range[0], attributes: tag.attributes } : [];
  });
  return scripts.length > 0 ? scripts : undefined;
}
