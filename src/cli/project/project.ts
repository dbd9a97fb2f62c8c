import type { TypedFile } from "../../host/typed-file.ts";
import type { Settings } from "../../settings/types.ts";
import type { Progress } from "../terminal.ts";

export type ReadFile = Omit<TypedFile, "locate">;

/** What a config says about a file, as plain data. */
export interface Policy {
  readonly linter: "eslint" | "oxlint";
  /** `settings.purity`, as written. */
  readonly written: unknown;
  /** The options of each purity rule that is on, by its id in the config. */
  readonly rules: Readonly<Record<string, readonly unknown[]>>;
  /** The tsconfigs that the parser's options name. */
  readonly tsconfigs: readonly string[];
}

export interface Covered {
  readonly fileName: string;
  readonly settings: Settings;
  readonly policy: Policy;
}

/** A file that the user's paths match, with its settings if the rules apply to it. */
export type Candidate = Covered | { readonly fileName: string; readonly leftOut: string };

export interface Unread {
  readonly fileName: string;
  readonly reason: string;
  /** The rules, too, pass over a boundary that has no types. */
  readonly isExcused: boolean;
  /** No tsconfig includes it. One that a broken tsconfig would include is no stray. */
  readonly isStray?: boolean;
}

/** The files that some paths match, as the project's linter would give them to the rules. */
export interface Project {
  readonly candidates: readonly Candidate[];
  /** What the config would say about files that do not exist. */
  readonly consider: (fileNames: readonly string[]) => Promise<Candidate[]>;
  /** What the user should know about where the settings come from. */
  readonly notice?: string;
  readonly read: (files: readonly Covered[], progress: Progress, read: (file: ReadFile) => void) => Promise<Unread[]>;
}

export const NO_RULE = "no purity rule is on for it";
export const UNTYPED_BOUNDARY = "it is a boundary with no types";

export const ADD_A_PRESET =
  "Add `purity.configs.recommended` to the linter's config (`purity init` prints the lines), and check which files it covers.";
