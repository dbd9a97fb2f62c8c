import type { Kinds, Sort } from "./kinds.ts";
import type { Layer } from "./layers.ts";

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
  readonly effects: readonly string[];
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
}

export interface FunctionDescription extends Claim {
  readonly specifier: Specifier;
}

/** `settings.purity`, validated, with its defaults filled in and its paths resolved. */
export interface Settings {
  /** All that they were made from, as JSON. */
  readonly key: string;
  /** The folder that globs and paths are relative to: absolute, with forward slashes. */
  readonly root: string;
  readonly boundaries: readonly string[];
  readonly isBoundaryFile: (fileName: string) => boolean;
  /** Whether a file is a boundary, and is named as tests and the configs of tools are. */
  readonly isTestFile: (fileName: string) => boolean;
  readonly kinds: Kinds;
  readonly allow: readonly string[];
  readonly layers: readonly Layer[];
  /** The last layer that matches a file. */
  readonly layerOf: (fileName: string) => Layer | undefined;
  /** Whether all the code of a file may have an effect: by its layer, or in none by `allow`. */
  readonly allowsIn: (fileName: string, sort: Sort) => boolean;
  readonly effectTypes: readonly Specifier[];
  readonly effectCallbacks: readonly Specifier[];
  readonly resultTypes: readonly Specifier[];
  readonly functions: readonly FunctionDescription[];
  readonly reportAt: "callers" | "cause";
}
