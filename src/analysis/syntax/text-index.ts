import type ts from "typescript";

/** Names that a scan of the text finds without parsing. They filter questions, so a stray match only costs time. */
export interface TextIndex {
  readonly accessors: readonly string[];
  /** The accessors whose first lines name a part of the world. */
  readonly worldlyAccessors: readonly string[];
  readonly methods: readonly string[];
  readonly extended: readonly string[];
  /** The well-known symbols that methods stand under: `iterator`, `dispose`. */
  readonly symbols: readonly string[];
}

const ACCESSOR = /\b[gs]et\s+(#?[\p{ID_Continue}$]+)\s*\(/gu;
const METHOD = /(?:^|[{};,])[ \t]*(?:(?:public|private|protected|static|async|override) )*(\w+)(?:<.*>)?\(.*\{/gm;
const WORLD =
  /\b(Date|random|now|process|performance|\w+Storage|document|window|navigator|fetch|crypto|console|\w+Sync)\b/;
const BASE_CLASS = /\bclass\b[^{;]{0,400}?\bextends\s+([^{;]{1,400})/gu;
const SYMBOL = /\[Symbol\.(\w+)\]\s*[(<:]/g;
const WORD = /[\p{ID_Continue}$]+/gu;

const indexes = new WeakMap<ts.SourceFile, TextIndex>();

function captured(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? match[0]);
}

export function textIndexOf(file: ts.SourceFile): TextIndex {
  let index = indexes.get(file);
  if (!index) {
    const extended = captured(file.text, BASE_CLASS).flatMap((clause) => captured(clause, WORD));
    const accessors = [...file.text.matchAll(ACCESSOR)];
    const isWorldly = ({ index: start }: RegExpExecArray): boolean =>
      WORLD.test(/^[^]*?\n\s*\}/.exec(file.text.slice(start, start + 600))?.[0] ?? file.text.slice(start, start + 600));
    const nameIn = (match: RegExpExecArray): string => match[1] ?? "";
    index = {
      accessors: accessors.map(nameIn),
      worldlyAccessors: accessors.filter(isWorldly).map(nameIn),
      methods: captured(file.text, METHOD),
      symbols: captured(file.text, SYMBOL),
      extended,
    };
    indexes.set(file, index);
  }
  return index;
}
