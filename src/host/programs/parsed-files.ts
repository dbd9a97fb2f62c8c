import ts from "typescript";

/** How the files of all projects are parsed and kept. */
interface ParsedFiles {
  /** Projects with like options share their files, the libs above all. It counts their users. */
  readonly registry: ts.DocumentRegistry;
  readonly jsDocParsingMode: ts.JSDocParsingMode;
}

let shared: ParsedFiles | undefined;

function parsedWith(jsDocParsingMode: ts.JSDocParsingMode): ParsedFiles {
  return {
    registry: ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, "", jsDocParsingMode),
    jsDocParsingMode,
  };
}

export const parsedFiles = (): ParsedFiles => (shared ??= parsedWith(ts.JSDocParsingMode.ParseAll));

/** Saves a sixth of the time that a program takes to load. The analysis reads tags itself, but other plugins do not. */
export function skipDocComments(): void {
  shared ??= parsedWith(ts.JSDocParsingMode.ParseForTypeInfo);
}
