// What workerd refuses while a Worker loads. test/outside/loading holds every name here to workerd itself.
import { each, table } from "../behaviours.ts";
import type { WorldKind } from "../kinds.ts";
import type { Place } from "./types.ts";

export interface Refused {
  readonly kind: WorldKind;
  /** It is refused only where its first argument is text. A stream or nothing will do. */
  readonly needsText?: true;
}

/** A runtime other than Node, as a bundle that is built for it sees it. */
export interface Runtime {
  readonly name: string;
  /** Of `exports` and `imports`. */
  readonly conditions: readonly string[];
  /** Where there are no `exports`, the first of these fields that names a file is the entry. */
  readonly mainFields: readonly string[];
  /** The globals that it has of those which Node may lack. */
  readonly globals: ReadonlySet<string>;
  /** Globals by which code tells that it runs somewhere else. */
  readonly lacks: ReadonlySet<string>;
  /** By the path from the global object or from one of Node's modules, or by type and member. */
  readonly refusedAtLoad: Readonly<Record<string, Refused>>;
}

const within = (owners: string, members: string): string =>
  owners
    .split(" ")
    .flatMap((owner) => members.split(" ").map((member) => `${owner}.${member}`))
    .join(" ");

const TIMERS = "setTimeout setInterval setImmediate";

/** `Math.random`, the clock, `AbortController`, plain streams and the virtual file system are all allowed. */
export const WORKERD: Runtime = {
  name: "workerd",
  conditions: ["workerd", "worker", "browser"],
  mainFields: ["browser", "module", "main"],
  globals: new Set(
    `self crypto navigator caches scheduler performance fetch Request Response Headers AbortController AbortSignal
     WebSocket WebSocketPair CompressionStream DecompressionStream IdentityTransformStream FixedLengthStream
     TextEncoder TextDecoder URL URLSearchParams addEventListener setImmediate`.split(/\s+/),
  ),
  lacks: new Set(
    `window document location history screen localStorage sessionStorage indexedDB matchMedia requestAnimationFrame
     requestIdleCallback importScripts customElements HTMLElement MutationObserver Worker XMLHttpRequest Deno Bun`.split(
      /\s+/,
    ),
  ),
  refusedAtLoad: table<Refused>(
    each(within("crypto Crypto crypto.webcrypto", "getRandomValues randomUUID"), { kind: "random" }),
    each(within("crypto", "randomBytes randomFillSync randomInt generateKeySync"), { kind: "random" }),
    each(within("crypto.subtle SubtleCrypto", "generateKey"), { kind: "random" }),
    each(`${TIMERS} ${within("timers", TIMERS)} timers/promises.setTimeout`, { kind: "timer" }),
    each("AbortSignal.timeout scheduler.wait Scheduler.wait", { kind: "timer" }),
    each("fetch WebSocket WebSocketPair", { kind: "network" }),
    each("CompressionStream DecompressionStream IdentityTransformStream FixedLengthStream", { kind: "io" }),
    each("Response.json Response.redirect", { kind: "io" }),
    { Response: { kind: "io", needsText: true } },
  ),
};

export const refusalOf = ({ refusedAtLoad }: Runtime, api: string): Refused | undefined =>
  Object.hasOwn(refusedAtLoad, api) ? refusedAtLoad[api] : undefined;

/** The types whose members are globals. */
export const GLOBAL_SCOPES: ReadonlySet<string> = new Set([
  "Window",
  "WindowOrWorkerGlobalScope",
  "ServiceWorkerGlobalScope",
]);

/** Any other call of these kinds is refused if it gives a promise, as those of bindings and clients do. */
export const AWAITED_KINDS: readonly WorldKind[] = ["network", "storage"];
/** It only makes a handle. */
export const ALLOWED_AT_LOAD: ReadonlySet<string> = new Set(["CacheStorage.open"]);

/** A framework's build, such as `.open-next/worker.js`, which mirrors no source. */
export const FRAMEWORK_OUTPUT = /(^|\/)(\.\w|_worker\.js)/;

export const WRANGLER_CONFIGS = ["wrangler.json", "wrangler.jsonc", "wrangler.toml"];

/** The type that marks a default export as a Worker's, whatever names it as an entry. */
export const HANDLER_TYPE = "ExportedHandler";

/** Pages makes one Worker of the files in a folder, in a package that depends on one of Cloudflare's tools. */
export const PAGES_FUNCTIONS = {
  path: /\/functions\//,
  exports: /^onRequest([A-Z][a-z]+)?$/,
  tools: ["wrangler", "@cloudflare/workers-types"],
};

/** Wrangler's bundle runs an `import()` as a part of its caller. This one keeps it, and workerd loads it in no handler. */
export const SPLITTING_BUNDLER = "@cloudflare/vite-plugin";

/** A module that a framework generates, as `main` or its imports name it, and the project's files that it loads. */
export const GENERATED_ENTRIES: readonly { readonly specifier: RegExp; readonly loads: RegExp }[] = [
  { specifier: /^@tanstack\/\w+-start\/server-entry$/, loads: /^src\/(router\.|start\.|routes\/)/ },
  {
    specifier: /^virtual:(react-router|remix)\/server-build$|\/build\/server(\/|$)/,
    loads: /^app\/(root\.|entry\.server\.|routes\/)/,
  },
];

/** Those frameworks leave these out of the server's build. */
export const CLIENT_ONLY = /\.client[./]/;

export const WORKER_LOAD: Place = {
  sort: "workers",
  deny: ["random", "timer", "network", "storage", "io"],
  where: "while the Worker loads",
  outcome: "Outside a handler, workerd refuses that with an error.",
  wayOut: "Do it in a handler, or on first use.",
  source: "https://developers.cloudflare.com/workers/runtime-apis/handlers/",
};

export const WORKER_IMPORT: Place = {
  ...WORKER_LOAD,
  wayOut: "Have that module do it on first use, in a handler.",
};
