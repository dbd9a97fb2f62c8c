import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { once } from "../../src/cached.ts";

/** Projects exist in memory only, but inside the checkout, so that they resolve its `node_modules`. */
export const PROJECT_ROOT = fileURLToPath(new URL("../in-memory", import.meta.url)).replaceAll("\\", "/");

export type Files = Record<string, string>;

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2023", "dom", "dom.iterable"],
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

const parsedFromDisk = new Map<string, ts.SourceFile>();
const resolutionCacheFor = once<string, ts.ModuleResolutionCache>(() =>
  ts.createModuleResolutionCache(PROJECT_ROOT, String),
);
const isFileOnDisk = once((name: string) => ts.sys.fileExists(name));
const isFolderOnDisk = once((name: string) => ts.sys.directoryExists(name));
const realPathOf = once((name: string) => fs.realpathSync(name));
const textOnDisk = once((name: string) => ts.sys.readFile(name));

/** A real program over `files`, which import packages as from `home`. Libs and packages are parsed once per worker. */
export function createProgram(files: Files, compilerOptions: object = {}, home?: string): ts.Program {
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, ...compilerOptions }, PROJECT_ROOT);
  const texts = new Map(
    Object.entries(files).map(([name, text]) => [path.posix.join(PROJECT_ROOT, name), text.replace(/^\uFEFF/, "")]),
  );
  const isInMemory = (name: string) => `${name}/`.startsWith(`${PROJECT_ROOT}/`);
  const shared = resolutionCacheFor(JSON.stringify(compilerOptions));
  const hasManifests = [...texts.keys()].some((name) => /package\.json$|\/node_modules\//.test(name));
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options, true),
    getCurrentDirectory: () => PROJECT_ROOT,
    // It holds the manifests that were read, and those that were not there.
    getModuleResolutionCache: () => (hasManifests ? undefined : shared),
    fileExists: (name) => texts.has(name) || isFileOnDisk(name),
    readFile: (name) => texts.get(name) ?? textOnDisk(name),
    realpath: (name) => (isInMemory(name) ? name : realPathOf(name)),
    directoryExists: (name) =>
      isInMemory(name) ? [...texts.keys()].some((file) => file.startsWith(`${name}/`)) : isFolderOnDisk(name),
    getSourceFile(name, version) {
      const cached = parsedFromDisk.get(name);
      if (cached) return cached;
      const text = host.readFile(name);
      if (text === undefined) return undefined;
      const source = ts.createSourceFile(name, text, version, true);
      if (!isInMemory(name)) parsedFromDisk.set(name, source);
      return source;
    },
    resolveModuleNameLiterals(literals, from, _reference, _options, source) {
      const cache = isInMemory(from) ? undefined : shared;
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(source, literal, options);
        const isMoved = home !== undefined && isInMemory(from) && !literal.text.startsWith(".");
        return ts.resolveModuleName(
          literal.text,
          isMoved ? `${home}/main.ts` : from,
          options,
          host,
          cache,
          undefined,
          mode,
        );
      });
    },
  };
  const roots = [...texts.keys()].filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !name.includes("/node_modules/"));
  return ts.createProgram(roots, options, host);
}

export function compilerErrors(files: Files, name: string, compilerOptions: object = {}, home?: string): string[] {
  const UNUSED_EXPECT_ERROR = 2578;
  const program = createProgram(files, compilerOptions, home);
  const source = program.getSourceFile(path.posix.join(PROJECT_ROOT, name));
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
    .filter(({ code }) => code !== UNUSED_EXPECT_ERROR)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}
