import { createProgram, type Files } from "../project.ts";
import { laidOut } from "./layout.ts";
import { isRespelt, renamed } from "./renames.ts";
import { rewritten } from "./rewrites.ts";

interface Context {
  options?: object;
  settings?: object;
  compilerOptions?: object;
  home?: string;
}

/** The same program in other words, and for a line of its file `name` the line that it came from. */
export function respelt(rule: string, original: Files, name: string, context: Context = {}) {
  const program = createProgram(original, context.compilerOptions, context.home);
  const named = renamed(rule, program, original, JSON.stringify([context.options, context.settings]));
  const layouts = Object.entries(named)
    .filter(([file]) => isRespelt(file))
    .map(([file, text]) => [file, laidOut(file, rewritten(file, text))] as const);
  const origins = new Map(layouts).get(name)?.origins;
  return {
    files: { ...named, ...Object.fromEntries(layouts.map(([file, { text }]) => [file, text])) },
    originOf: (line: number) => origins?.[line - 1] ?? line,
  };
}
