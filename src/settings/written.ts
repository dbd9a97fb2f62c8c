import type { Kind } from "../catalog/kinds.ts";

type BuiltInKind = Kind | "database";

/** A built-in kind, or one that `kinds` declares. */
type AnyKind = BuiltInKind | (string & Record<never, never>);

type Names = string | readonly string[];

/** typescript-eslint's `TypeOrValueSpecifier`, where `name` may be left out to mean every export. */
export type WrittenSource =
  | { readonly from: "file"; readonly name?: Names; readonly path?: string }
  | { readonly from: "lib"; readonly name?: Names }
  | { readonly from: "package"; readonly name?: Names; readonly package: string };

export type WrittenSpecifier = string | WrittenSource;

export type WrittenFunction<KindName = AnyKind> = (
  WrittenSource | { readonly from?: undefined; readonly name: Names }
) & {
  /** Kinds that it has, where it does not matter which way. An empty list means pure. */
  readonly effects?: readonly KindName[];
  /** Kinds that it only reads. */
  readonly reads?: readonly KindName[];
  /** Kinds that it changes or sends: something is lost if the call is dropped. */
  readonly writes?: readonly KindName[];
};

export interface WrittenLayer<KindName = AnyKind> {
  readonly name: string;
  /** Globs, as in `boundaries`. A file belongs to the last layer that matches it. */
  readonly files: readonly string[];
  /** The kinds of effect that its code may have, in place of the global `allow`. */
  readonly allow?: readonly KindName[];
  /** Kinds that are taken back out of `allow`. */
  readonly deny?: readonly KindName[];
  /** The ways of reaching an effect that are let off. */
  readonly through?: readonly ("ports" | "deferred" | "handlers")[];
}

/** `settings.purity`, as a user writes it. */
export interface WrittenSettings<KindName = AnyKind> {
  /** Globs of the files where effects are allowed. */
  readonly boundaries?: readonly string[];
  /** Whether test files and `*.config.*` files are boundaries too. They are by default. */
  readonly defaultBoundaries?: boolean;
  /** Kinds of effect that are allowed everywhere, except under `@pure`. */
  readonly allow?: readonly KindName[];
  /** Parts of the project, each with the effects that it may have. */
  readonly layers?: readonly WrittenLayer<KindName>[];
  /** The team's own kinds of effect, each with the kind that it narrows. */
  readonly kinds?: Readonly<Record<string, KindName>>;
  /** Types whose values are deferred effects. */
  readonly effectTypes?: readonly WrittenSpecifier[];
  /** Functions whose callbacks may have effects. */
  readonly effectCallbacks?: readonly WrittenSpecifier[];
  /** Types whose values must not be ignored. */
  readonly resultTypes?: readonly WrittenSpecifier[];
  /** The effects of functions that have no source, or that the catalog has wrong. */
  readonly functions?: readonly WrittenFunction<KindName>[];
  /** Where an effect that passes through several files is reported: in each of them (the default), or where it starts. */
  readonly reportAt?: "callers" | "cause";
  /** The folder that globs and paths are relative to. By default, that of the nearest `eslint.config.*`. */
  readonly root?: string;
}

/** `settings.purity`. The compiler catches a misspelt kind, unless the team declares `kinds` of its own. */
export type PuritySettings =
  WrittenSettings<BuiltInKind> | (WrittenSettings & Required<Pick<WrittenSettings, "kinds">>);
