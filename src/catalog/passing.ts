// What `purity fix` has to know of the world outside the program.
import { Vocabulary } from "./conventions.ts";
import type { Kind } from "./kinds.ts";

/** The kinds of reading that can be passed in. */
export const PASSED_KINDS: readonly Kind[] = ["time", "random", "process"];

/** Bundlers replace these variables where `process.env.NAME` is spelt out, and leave `process.env` itself empty. */
export const INLINED_VARIABLES =
  /^(NEXT_PUBLIC|REACT_APP|EXPO_PUBLIC|GATSBY|VUE_APP|PLASMO_PUBLIC|NX_PUBLIC|STORYBOOK)_/;

/** Methods that need no receiver, and so can be passed as they are. */
export const UNBOUND_METHODS: ReadonlySet<string> = new Set(["Date.now", "Math.random"]);

/** Methods that the language calls by itself. */
export const IMPLICIT_METHODS: ReadonlySet<string> = new Set(["toString", "toJSON", "valueOf", "then", "next"]);

/** Exports that a platform calls by their names, with arguments of its own. */
export const ENTRY_NAMES = new Vocabulary("default handler");

/** Calls that find a function by its identity, and would miss a wrapper of it. */
export const IDENTITY_TAKERS = new Vocabulary(
  "delete expect has includes index mocked off remove unbind unlisten unsubscribe",
);

/** Matchers that call the function which `expect` was given. */
export const THROW_TESTS = new Vocabulary("rejects throw throws");
