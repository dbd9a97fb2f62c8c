import ts from "typescript";
import { cached } from "../../cached.ts";
import { isDeclarationFile } from "../file-kinds.ts";

/** How the files of all projects are parsed and kept. */
interface ParsedFiles {
  /** Projects share their files, the libs above all. It counts their users. */
  readonly registry: ts.DocumentRegistry;
  readonly jsDocParsingMode: ts.JSDocParsingMode;
}

let shared: ParsedFiles | undefined;

/**
 * The compiler keeps a copy of each file for each set of options that bear on parsing, and for each folder that has
 * `paths`. Neither changes the tree of a declaration file, and `paths` changes no tree.
 */
function sharingMore(registry: ts.DocumentRegistry): ts.DocumentRegistry {
  // The registry joins and hashes a key for each file at each edit, and its own are long.
  const keys = new Map<string, string>();
  const keyOf = (options: ts.CompilerOptions): ts.DocumentRegistryBucketKey =>
    cached(keys, registry.getKeyForCompilationSettings(options), () =>
      String(keys.size),
    ) as ts.DocumentRegistryBucketKey;
  const keyOfAll = keyOf({});
  const keyFor = (name: string, key: ts.DocumentRegistryBucketKey): typeof key =>
    isDeclarationFile(name) ? keyOfAll : key;
  return {
    ...registry,
    getKeyForCompilationSettings: (options) => keyOf({ ...options, pathsBasePath: undefined }),
    acquireDocumentWithKey: (name, path, host, key, ...rest) =>
      registry.acquireDocumentWithKey(name, path, host, keyFor(path, key), ...rest),
    updateDocumentWithKey: (name, path, host, key, ...rest) =>
      registry.updateDocumentWithKey(name, path, host, keyFor(path, key), ...rest),
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- only the overload without a format is
    releaseDocumentWithKey: (
      path: ts.Path,
      key: ts.DocumentRegistryBucketKey,
      kind?: ts.ScriptKind,
      format?: ts.ResolutionMode,
    ) => {
      registry.releaseDocumentWithKey(path, keyFor(path, key), kind as ts.ScriptKind, format);
    },
  };
}

function parsedWith(jsDocParsingMode: ts.JSDocParsingMode): ParsedFiles {
  const registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, "", jsDocParsingMode);
  return { registry: sharingMore(registry), jsDocParsingMode };
}

export const parsedFiles = (): ParsedFiles => (shared ??= parsedWith(ts.JSDocParsingMode.ParseAll));

/** Saves a sixth of the time that a program takes to load. The analysis reads tags itself, but other plugins do not. */
export function skipDocComments(): void {
  shared ??= parsedWith(ts.JSDocParsingMode.ParseForTypeInfo);
}
