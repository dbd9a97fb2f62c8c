import type ts from "typescript";
import { cached } from "../../cached.ts";
import { dependOn } from "../../tracking.ts";
import { hasSource } from "./bindings.ts";
import { filesOf, queryOfWord } from "./queries.ts";

const sources = new WeakMap<ts.Program, readonly ts.SourceFile[]>();

/** The files whose code is read. Whoever goes through them has to note a query that stands for what was found. */
export const sourcesIn = (program: ts.Program): readonly ts.SourceFile[] =>
  cached(sources, program, () => program.getSourceFiles().filter(hasSource));

/** A search of every source file. What is made of its finds rests on the files that have any. */
export function searchOf<Found extends ts.Node>(
  kind: string,
  find: (file: ts.SourceFile, word: string) => readonly Found[],
): (program: ts.Program, word?: string) => readonly Found[] {
  const all = (program: ts.Program, word: string): Found[] => sourcesIn(program).flatMap((file) => find(file, word));
  const query = queryOfWord(kind, ({ program }, word) => filesOf(all(program, word)));
  return (program, word = "") => {
    dependOn(query(word));
    return all(program, word);
  };
}
