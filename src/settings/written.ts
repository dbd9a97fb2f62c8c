import type { Kind } from "../catalog/kinds.ts";

type Names = string | readonly string[];

/** typescript-eslint's `TypeOrValueSpecifier`, where `name` may be left out to mean every export. */
export type WrittenSource =
  | { readonly from: "file"; readonly name?: Names; readonly path?: string }
  | { readonly from: "lib"; readonly name?: Names }
  | { readonly from: "package"; readonly name?: Names; readonly package: string };

export type WrittenSpecifier = string | WrittenSource;

export type WrittenFunction = (WrittenSource | { readonly from?: undefined; readonly name: Names }) & {
  /** Kinds that it has, where it does not matter which way. An empty list means pure. */
  readonly effects?: readonly Kind[];
  /** Kinds that it only reads. */
  readonly reads?: readonly Kind[];
  /** Kinds that it changes or sends: something is lost if the call is dropped. */
  readonly writes?: readonly Kind[];
};

/** `settings.purity`, as a user writes it. */
export interface WrittenSettings {
  /** Globs of the files where effects are allowed. */
  readonly boundaries?: readonly string[];
  /** Whether test files and `*.config.*` files are boundaries too. They are by default. */
  readonly defaultBoundaries?: boolean;
  /** Kinds of effect that are allowed everywhere, except under `@pure`. */
  readonly allow?: readonly Kind[];
  /** Types whose values are deferred effects. */
  readonly effectTypes?: readonly WrittenSpecifier[];
  /** Functions whose callbacks may have effects. */
  readonly effectCallbacks?: readonly WrittenSpecifier[];
  /** Types whose values must not be ignored. */
  readonly resultTypes?: readonly WrittenSpecifier[];
  /** The effects of functions that have no source, or that the catalog has wrong. */
  readonly functions?: readonly WrittenFunction[];
  /** Where an effect that passes through several files is reported: in each of them (the default), or where it starts. */
  readonly reportAt?: "callers" | "cause";
  /** The folder that globs and paths are relative to. By default, that of the nearest `eslint.config.*`. */
  readonly root?: string;
}
