import type ts from "typescript";

/** Names that a scan of the text finds without parsing. They filter questions, so a stray match only costs time. */
export interface TextIndex {
  readonly accessors: readonly string[];
  readonly extended: readonly string[];
}

const ACCESSOR = /\b[gs]et\s+(#?[\p{ID_Continue}$]+)\s*\(/gu;
const BASE_CLASS = /\bclass\b[^{;]{0,400}?\bextends\s+([^{;]{1,400})/gu;
const WORD = /[\p{ID_Continue}$]+/gu;

const indexes = new WeakMap<ts.SourceFile, TextIndex>();

function captured(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? match[0]);
}

export function textIndexOf(file: ts.SourceFile): TextIndex {
  let index = indexes.get(file);
  if (!index) {
    const extended = captured(file.text, BASE_CLASS).flatMap((clause) => captured(clause, WORD));
    indexes.set(file, (index = { accessors: captured(file.text, ACCESSOR), extended }));
  }
  return index;
}
