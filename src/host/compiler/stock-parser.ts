import Module, { createRequire } from "node:module";
import path from "node:path";
import type * as typescriptParser from "@typescript-eslint/parser";
import { parserCompiler } from "./choice.ts";

export type ParseResult = ReturnType<typeof typescriptParser.parseForESLint>;

const require = createRequire(import.meta.url);

export const stockParserVersion = (require("@typescript-eslint/parser/package.json") as { version: string }).version;

/**
 * Loads a package so that all its modules get one compiler. Package managers may put some of them beside the project's
 * TypeScript 7, which has no API, or beside the plugin's own compiler while the project's typed rules use another.
 */
function requireWithCompiler(name: string, compiler: string): unknown {
  const { prototype } = Module as unknown as { prototype: { require: (this: Module, id: string) => unknown } };
  const usual = prototype.require;
  function redirecting(this: Module, id: string): unknown {
    // The module keeps this for what it requires later.
    this.require = redirecting;
    const beside = id.replace(/^typescript\/lib\//, () => path.dirname(compiler) + path.sep);
    return usual.call(this, id === "typescript" ? compiler : beside);
  }
  prototype.require = redirecting;
  try {
    return require(name);
  } finally {
    prototype.require = usual;
  }
}

let loaded: typeof typescriptParser | undefined;

/** typescript-eslint's parser. It is loaded on first use, which never comes under oxlint. */
export function stockParser(): typeof typescriptParser {
  return (loaded ??= requireWithCompiler("@typescript-eslint/parser", parserCompiler.main) as typeof typescriptParser);
}
