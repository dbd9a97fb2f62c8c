import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import { PROJECT_ROOT } from "./project.ts";

/** Runs a module with the real packages that are found from `home`, and gives its default export. */
export function resultOf(code: string, home = PROJECT_ROOT): unknown {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, esModuleInterop: true };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const exports: { default?: unknown } = {};
  const load = runInThisContext(`(exports, require) => {${outputText}\n}`) as (...args: unknown[]) => void;
  load(exports, createRequire(`${home}/main.js`));
  return exports.default;
}

export const linesOf = (text: string) => text.trim().split(/\s*\n\s*/);
