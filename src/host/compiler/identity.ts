import { createRequire } from "node:module";
import ts from "typescript";
import { cached } from "../../cached.ts";

const versions = new WeakMap<object, string | undefined>();

function sourceFilePrototypeOf(compiler: Partial<typeof ts>): unknown {
  const { createSourceFile, ScriptTarget } = compiler;
  return createSourceFile && ScriptTarget && Object.getPrototypeOf(createSourceFile("a.ts", "", ScriptTarget.Latest));
}

/** A tree does not say who made it, but each copy of the compiler has classes of its own. */
function versionBehind(prototype: object): string | undefined {
  if (prototype === sourceFilePrototypeOf(ts)) return ts.version;
  return Object.entries(createRequire(import.meta.url).cache)
    .filter(([fileName]) => /[/\\]typescript\.js$/.test(fileName))
    .map(([, module]) => Object(module?.exports) as Partial<typeof ts>)
    .find((compiler) => sourceFilePrototypeOf(compiler) === prototype)?.version;
}

/** Whether a tree's kinds and flags are numbered as the analysis reads them. They differ between releases. */
export function isFromOurCompiler(source: ts.SourceFile): boolean {
  const prototype = Object.getPrototypeOf(source) as object;
  return cached(versions, prototype, () => versionBehind(prototype)) === ts.version;
}
