// Left to itself, a language service reads every package's manifest again for each edit.
import ts from "typescript";
import { keyOf } from "./disk.ts";

/** The last two are what tsserver uses, and no compiler declares. */
interface Resolution extends Required<Pick<ts.LanguageServiceHost, "resolveModuleNameLiterals">> {
  readonly getModuleResolutionCache: () => ts.ModuleResolutionCache;
  readonly setCompilerHost: (host: ts.CompilerHost) => void;
}

/** The compiler's own way to resolve imports, with one cache for as long as the service's host lives. */
export function lastingResolution(folder: string, options: ts.CompilerOptions): Resolution {
  const cache = ts.createModuleResolutionCache(folder, keyOf, options);
  // That of each new program remembers what it has seen of the disk.
  let host: ts.ModuleResolutionHost = ts.sys;
  return {
    getModuleResolutionCache: () => cache,
    setCompilerHost(next) {
      host = next;
    },
    resolveModuleNameLiterals: (literals, from, reference, given, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? given);
        return ts.resolveModuleName(literal.text, from, given, host, cache, reference, mode);
      }),
  };
}
