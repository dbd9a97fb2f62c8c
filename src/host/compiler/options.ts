import path from "node:path";
import ts from "typescript";
import { isOlder, type Compiler } from "./choice.ts";

const UNKNOWN_VALUE = 6046;

type Versioned = Pick<Compiler, "version">;

export const hasNewDefaults = (compiler: Versioned): boolean => !isOlder(compiler, "6.0.0");

/** Before 6, CommonJS was resolved as by Node 10, which knows no `exports`. */
function oldDefaultsFor({ module }: ts.CompilerOptions): ts.CompilerOptions {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is the default that those compilers have
  const moduleResolution = module === ts.ModuleKind.CommonJS ? ts.ModuleResolutionKind.Node10 : undefined;
  return { types: ["*"], strict: false, libReplacement: true, moduleResolution };
}

/** TypeScript 6 changed some defaults. Those of the project's compiler hold, and JavaScript gets all its `@types`. */
function defaultsFor({ options }: ts.ParsedCommandLine, fileName: string, compiler: Versioned): ts.CompilerOptions {
  const wantsNew = hasNewDefaults(compiler);
  if (hasNewDefaults(ts)) {
    if (!wantsNew) return oldDefaultsFor(options);
    return path.basename(fileName) === "jsconfig.json" ? { types: ["*"] } : {};
  }
  // A lockfile keeps the plugin's own compiler at 5 when the project moves on to 7.
  if (!wantsNew) return {};
  const { module = ts.ModuleKind.ESNext } = options;
  const isForNode = module >= ts.ModuleKind.Node16 && module < ts.ModuleKind.Preserve;
  const moduleResolution = isForNode ? undefined : ts.ModuleResolutionKind.Bundler;
  return { strict: true, target: ts.ScriptTarget.ESNext, module, moduleResolution };
}

/** A newer compiler knows newer editions of the language. To drop one from `lib` would leave no `Array` or `Date`. */
function withKnownEditions(parsed: ts.ParsedCommandLine): ts.CompilerOptions {
  const { lib } = parsed.options;
  const hasUnknownLib = parsed.errors.some(
    ({ code, messageText }) =>
      code === UNKNOWN_VALUE && typeof messageText === "string" && messageText.includes("'--lib'"),
  );
  return lib && hasUnknownLib ? { lib: [...lib.filter(Boolean), "lib.esnext.d.ts"] } : {};
}

/** Makes a config mean to the analysis's compiler what it means to the project's. */
export function adaptOptions(parsed: ts.ParsedCommandLine, fileName: string, compiler: Versioned): void {
  for (const [name, value] of Object.entries(defaultsFor(parsed, fileName, compiler))) parsed.options[name] ??= value;
  Object.assign(parsed.options, withKnownEditions(parsed));
}
