import type { Kind } from "../catalog/kinds.ts";

/** Names functions or types. A bare name matches wherever it is declared; no `names` matches every export. */
export type Specifier =
  | { readonly from: "anywhere" | "lib"; readonly names?: readonly string[] }
  | { readonly from: "package"; readonly package: string; readonly names?: readonly string[] }
  | {
      readonly from: "file";
      /** A file, folder or glob: absolute, with forward slashes. Without it, any file of the project matches. */
      readonly path?: string;
      readonly names?: readonly string[];
    };

/** What a setting or a tag says that a function does. */
export interface Claim {
  /** All its kinds. Those in neither of the other lists may be read or written. */
  readonly effects: readonly Kind[];
  readonly reads?: readonly Kind[];
  readonly writes?: readonly Kind[];
}

export interface FunctionDescription extends Claim {
  readonly specifier: Specifier;
}

/** `settings.purity`, validated, with its defaults filled in and its paths resolved. */
export interface Settings {
  /** The folder that globs and paths are relative to: absolute, with forward slashes. */
  readonly root: string;
  readonly boundaries: readonly string[];
  readonly isBoundaryFile: (fileName: string) => boolean;
  /** Whether a file is a boundary, and is named as tests and the configs of tools are. */
  readonly isTestFile: (fileName: string) => boolean;
  readonly allow: readonly Kind[];
  readonly effectTypes: readonly Specifier[];
  readonly effectCallbacks: readonly Specifier[];
  readonly resultTypes: readonly Specifier[];
  readonly functions: readonly FunctionDescription[];
  readonly reportAt: "callers" | "cause";
}
