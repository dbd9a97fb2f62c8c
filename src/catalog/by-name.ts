// What is taken from a member's name alone, where its declaration is costly to find or no longer at hand.
import type { Origin } from "./types.ts";

/** Methods that compute a primitive on every built-in type that has them, so that the type need not be asked for. */
export const QUERY_METHODS: ReadonlySet<string> = new Set(
  `charAt charCodeAt codePointAt endsWith getTime includes indexOf lastIndexOf localeCompare padEnd padStart startsWith
   substring toFixed toISOString toLowerCase toUpperCase trim trimEnd trimStart`.split(/\s+/),
);

/** What a mutating method of a built-in collection does to the places of its elements. Any other may reorder them. */
export const PLACEMENTS: ReadonlyMap<string, "last" | "first" | "at-index" | "clears"> = new Map([
  ["push", "last"],
  ["unshift", "first"],
  ["splice", "at-index"],
  ["clear", "clears"],
] as const);

/** Effects that let go of something, and do nothing more when they are repeated. */
export const RELEASES: ReadonlySet<string> = new Set(
  "abort cancelAnimationFrame cancelIdleCallback clearImmediate clearInterval clearTimeout revokeObjectURL".split(" "),
);

/** What makes nodes of the DOM that are in no document yet. */
export const NODE_MAKER = /^(createElement(NS)?|createDocumentFragment|cloneNode|DOMParser|OffscreenCanvas)$/;

/** Effects that only take the next number of a library's own counter. */
export const ID_COUNTERS: ReadonlySet<string> = new Set(["uniqueId"]);

/** Built-in classes of which no array is an instance. */
export const NO_LISTS: ReadonlySet<string> = new Set("Date Error Map Promise RegExp Set WeakMap WeakSet".split(" "));

/** Properties that hold the progress of a search, which is no effect. */
export const CURSORS: ReadonlySet<string> = new Set(["lastIndex"]);

/** Methods of a text that leave a global pattern at the start. Of the parts that `split` gives, every other one does. */
export const REWINDING_SEARCHES: ReadonlySet<string> = new Set(["match", "replace", "replaceAll", "split"]);

/** Limits of the runtime that code lowers for a moment, as to make one error cheaply, and then puts back. */
export const PASSING_LIMITS: ReadonlySet<string> = new Set(["stackTraceLimit"]);

export const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["globalThis", "global", "self", "window"]);

/** Types of the platform that hold only data, so that no method of theirs leads into a package or to the world. */
export const DATA_TYPES: ReadonlySet<string> = new Set(
  "Blob File FormData Headers ReadableStream Request Response URL URLSearchParams".split(" "),
);

/** The globals that are the one instance of a type, and members of them that are. */
export const GLOBAL_INSTANCES: ReadonlyMap<string, string> = new Map([
  ["console", "Console"],
  ["crypto", "Crypto"],
  ["performance", "Performance"],
  ["process", "Process"],
  ["hrtime", "HRTime"],
  ["subtle", "SubtleCrypto"],
  ["webcrypto", "Crypto"],
]);

/** The namespace in which a package declares what its module exports. */
export const MODULE_NAMESPACES: ReadonlyMap<string, string> = new Map([["react", "React"]]);

/** Where the catalog has the globals that belong to one runtime. */
export const RUNTIME_GLOBALS: ReadonlyMap<string, Pick<Origin, "package" | "module">> = new Map([
  ["Buffer", { package: "node", module: "buffer" }],
  ["Bun", { package: "bun-types", module: "bun" }],
  ["Deno", { package: "deno", module: "" }],
  ["process", { package: "node", module: "process" }],
]);
