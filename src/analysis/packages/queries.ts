// What is asked about a package, and what reading it answers. All of it is plain data, since it is kept on disk.
import type { WorldKind } from "../../catalog/kinds.ts";

/** What a call's source shows of an argument. A function is numbered by its place among the call's callbacks. */
export type Shape =
  | { readonly is: "unknown" | "string" | "number" | "object" | "list" | "undefined" | "null" | "true" | "false" }
  /** An object of the platform that holds only data, such as a `Blob`. */
  | { readonly is: "data" }
  | { readonly is: "function"; readonly callback: number }
  /** An instance that the caller made of a package's class. */
  | { readonly is: "made"; readonly file: string; readonly steps: readonly Step[] }
  | { readonly is: "record"; readonly fields: Readonly<Record<string, Shape>> };

export interface Invocation {
  readonly step: "call" | "new";
  readonly args: readonly Shape[];
  /** More arguments may follow. */
  readonly isOpen: boolean;
  /** What more is asked: where its arguments are kept, or what it gives as a hook in React's first render. */
  readonly asks?: "kept" | "rendered";
}

/** A reading of the world that a hook's result holds: as a whole, or in one part. */
export interface Rendered {
  readonly kind: WorldKind;
  readonly key?: string;
}

/** An argument, or something made from it, that stays under a fixed name once the call is over. */
export interface Kept {
  readonly argument: number;
  /** The variable or property that it replaces the value of, and those below on the way to it. */
  readonly keys: readonly string[];
}

/** One step from a module to a call. `instance` gives an object of a class, however it was made. */
export type Step = Invocation | { readonly step: "get"; readonly key: string } | { readonly step: "instance" };

/** A use of the platform that a call may come to. */
export interface Contact {
  readonly kind: WorldKind;
  /** Absent where that is up to an argument which is not known. */
  readonly writes?: boolean;
  /** `fs.readFileSync`. */
  readonly api: string;
  /** The package's functions on the way. */
  readonly path: readonly string[];
  /** How likely the call is to get there. */
  readonly chance: number;
  /** Where what was read goes: into the call's result, into a decision or other code, or only into a record. */
  readonly use: "returned" | "used" | "noted";
}

/** A call that a runtime refuses while it loads, and whose error nothing catches. */
export interface Refusal {
  readonly kind: WorldKind;
  readonly api: string;
  /** The files that are loading, each for the one before it. */
  readonly files: readonly string[];
  /** The package's functions on the way. */
  readonly path: readonly string[];
}

/** What following the last of some steps showed. */
export interface Trace {
  readonly contacts: readonly Contact[];
  /** Only in a runtime that refuses something. */
  readonly refusal?: Refusal;
  /** How likely the call is to reach code that could not be followed. */
  readonly lost: number;
  /** Whether any such code is reached for more than the answer to a test. */
  readonly losesWork: boolean;
  /** How likely it is to call a method of one of the caller's objects: an adapter, a driver. */
  readonly delegates: number;
  /** The files whose functions it or the steps before it ran. */
  readonly files: readonly string[];
  /** Whether no branch was left out for being unlikely or repeated. */
  readonly isThorough: boolean;
  /** The callbacks of the call that it is seen to run, at once or later. */
  readonly runs: Readonly<Record<number, "now" | "later">>;
  /** Those that it stores in its receiver, for others to call. */
  readonly stores: readonly number[];
  /** These two are there only if they were asked for. */
  readonly kept?: readonly Kept[];
  readonly rendered?: readonly Rendered[];
  /** Whether it runs a function that an earlier step was given. */
  readonly runsEarlier: boolean;
  readonly changesInput: boolean;
  readonly changesPackage: boolean;
  readonly throws: boolean;
  /** Whether it gives a constant or its receiver, as a stand-in does that a compiler or another platform replaces. */
  readonly isStub: boolean;
  /** Whether it gives a new object of its receiver's class. */
  readonly derives: boolean;
}

/** What a module's code can get at, with all that it imports. */
export interface Reach {
  /** The first name that was found for each kind. `process` is for starting processes only. */
  readonly kinds: Readonly<Partial<Record<WorldKind, string>>>;
  /** Whether all of the code was read. */
  readonly isWhole: boolean;
  /** A dependency that is not installed. Most such are optional. */
  readonly missing?: string;
}
