// What is taken from a member's name alone, where its declaration is costly to find or no longer at hand.
import type { Origin } from "./types.ts";

/** Methods that compute a primitive on every built-in type that has them, so that the type need not be asked for. */
export const QUERY_METHODS: ReadonlySet<string> = new Set(
  `charAt charCodeAt codePointAt endsWith getTime includes indexOf lastIndexOf localeCompare padEnd padStart startsWith
   substring toFixed toISOString toLowerCase toUpperCase trim trimEnd trimStart`.split(/\s+/),
);

/** Effects that let go of something, and do nothing more when they are repeated. */
export const RELEASES: ReadonlySet<string> = new Set(
  "abort cancelAnimationFrame cancelIdleCallback clearImmediate clearInterval clearTimeout revokeObjectURL".split(" "),
);

/** What makes nodes of the DOM that are in no document yet. */
export const NODE_MAKERS: ReadonlySet<string> = new Set(
  "cloneNode createDocumentFragment createElement createElementNS DOMParser OffscreenCanvas".split(" "),
);

/** The methods that may put a function into a collection or an emitter. */
export const STORING_METHODS: ReadonlySet<string> = new Set(
  "add addEventListener addListener on once prependListener prependOnceListener push set unshift".split(" "),
);

/** Methods of a collection that give an iterator over it. */
export const VIEWS: ReadonlySet<string> = new Set(["entries", "keys", "values"]);

/** Built-in classes of which no array is an instance. */
export const NO_LISTS: ReadonlySet<string> = new Set("Date Error Map Promise RegExp Set WeakMap WeakSet".split(" "));

/** Properties that hold the progress of a search, which is no effect. */
export const CURSORS: ReadonlySet<string> = new Set(["lastIndex"]);

/** Methods of a text that leave a global pattern at the start. Of the parts that `split` gives, every other one does. */
export const REWINDING_SEARCHES: ReadonlySet<string> = new Set(["match", "replace", "replaceAll", "split"]);

/** Limits of the runtime that code lowers for a moment, as to make one error cheaply, and then puts back. */
export const PASSING_LIMITS: ReadonlySet<string> = new Set(["stackTraceLimit"]);

/** What bundlers replace, to tell a development build from the others. */
export const BUILD_FLAGS = ["NODE_ENV", "__DEV__", ...["DEV", "PROD", "MODE"].map((name) => `import.meta.env.${name}`)];

/** They leave their groups in `RegExp.$1` and its like. */
export const MATCHERS: ReadonlySet<string> = new Set(["RegExp.exec", "RegExp.test", "String.match"]);

/** What nobody calls by accident, unlike `Object.assign`. */
export const REDEFINERS: ReadonlySet<string> = new Set([
  ...["defineProperties", "defineProperty", "setPrototypeOf"].map((name) => `Object.${name}`),
  ...["defineProperty", "deleteProperty", "set", "setPrototypeOf"].map((name) => `Reflect.${name}`),
]);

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
