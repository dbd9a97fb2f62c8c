// What a bundler may lose when `sideEffects` in package.json leaves a file out.
import type { Place } from "./types.ts";

/** Output and timers are left out: a warning or the upkeep of a module's own values is not missed when it goes. */
export const LEFT_OUT: Place = {
  sort: "sideEffects",
  deny: ["dom", "storage", "fs", "network", "process", "state"],
  where: "on loading a file that `sideEffects` in package.json leaves out",
  outcome: "A bundler drops the file wherever none of its own exports is used, and this is then never done.",
  wayOut: "List the file in `sideEffects`, or do this in a function that its users call.",
  source: "https://webpack.js.org/guides/tree-shaking/",
};

export const IMPORT_LEFT_OUT: Place = { ...LEFT_OUT, does: "imports a package for its effects" };

export const STYLES_LEFT_OUT: Place = {
  ...LEFT_OUT,
  does: "imports a stylesheet",
  where: "that `sideEffects` in package.json leaves out",
  outcome: "In its users' builds, webpack drops the styles.",
  wayOut: "List stylesheets in `sideEffects`, as `*.css` does.",
};

export const STYLESHEETS = /\.(css|s[ac]ss|less|styl|pcss)$/;

/** A bare import of these does nothing when it runs. */
export const MARKERS = /^(server-only|client-only|@types\/.*|.*\/(types|globals?|client))$/;

/** What others find by a name, and so without the value that the call gives. */
export const REGISTRATIONS: ReadonlySet<string> = new Set(["CustomElementRegistry.define"]);

/** The methods that give a node, or a part of one, that is on no page yet. */
export const DOM_MAKERS = /^(create[A-Z]\w*|cloneNode|getContext)$/;

/** Together, these only test whether storage works. */
export const STORAGE_PROBE = ["setItem", "removeItem"];

/** Decorators that register their class as a custom element, by the packages that export them. */
export const REGISTERING_DECORATORS: Readonly<Record<string, readonly string[]>> = {
  customElement: ["lit", "lit-element", "@lit/reactive-element", "@microsoft/fast-element"],
};

/** The extensions of patterns that can name no script. */
export const ASSETS = /\.(css|s[ac]ss|less|styl|pcss|json|svg|png|html|wasm|woff2?|\{[^}]*css[^}]*\})$/;
