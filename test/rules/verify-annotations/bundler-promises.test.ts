import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("verify-annotations", code, setup);
};

const files = {
  "lib.ts": `
    const registry = new Map<string, object>();
    const plugins: object[] = [];
    const byName: Record<string, object> = {};
    const patterns = new Map<string, RegExp>();
    let nextId = 0;
    export const all = () => [registry, plugins, byName];
    export const register = (name: string) => { const made = {}; registry.set(name, made); return made; };
    export const plug = () => plugins.push({});
    export const name = (key: string) => (byName[key] = {});
    export const id = () => nextId++;
    export function compile(source: string) {
      if (!patterns.has(source)) patterns.set(source, new RegExp(source));
      return patterns.get(source);
    }
    export class Banner { constructor() { console.log("x"); } }
    export const make = (value: unknown) => ({ value, show: () => console.log(value) });`,
};

it("reports a marked call that would be missed", () => {
  check(
    `
    import { readFileSync, writeFileSync } from "node:fs";
    import { Banner, compile, id, make, name, plug, register } from "./lib";
    export const a = /*#__PURE__*/ register("a"); // report: A bundler may drop it
    export const b = /* @__PURE__ */ plug(); // report: (state)
    export const c = /*#__PURE__*/ name("c"); // report: (state)
    export const d = /*#__PURE__*/ new Banner(); // report: (console)
    export const e = /*#__PURE__*/ writeFileSync("x", ""); // report: (fs)
    export const f = /*#__PURE__*/ (() => { localStorage.setItem("x", "y"); })(); // report: (storage)
    export const g = /*#__PURE__*/ fetch("/x", { method: "POST" }); // report: (network)
    export const h = /*#__PURE__*/ readFileSync("x");
    export const i = /*#__PURE__*/ localStorage.getItem("x");
    export const j = /*#__PURE__*/ document.createElement("div");
    export const k = [/*#__PURE__*/ id(), /*#__PURE__*/ compile("x"), /*#__PURE__*/ Math.random()];
    export const l = /*#__PURE__*/ make(register("kept by the bundler"));
    export const m = /*#__PURE__*/ (() => { const own = new Map(); own.set(1, 2); return own; })();
    export const n = /*#__PURE__*/ Object.assign(() => 1, { label: "n" });
    export const o = /*#__PURE__*/ Object.freeze([Symbol.for("o")]);
    export const p = register("unmarked");
    export const q = /*#__PURE__*/ (() => { class Q { static all = 1; } Q.all = 2; return Q; })();
    export const r = /*#__PURE__*/ (() => { const node = document.createElement("a"); node.href = "/"; return node; })();
    export const s = /*#__PURE__*/ (() => document.body.append("x"))(); // report: (dom)
    `,
    { files },
  );
});

it("reports a marked function whose calls would be missed", () => {
  check(
    `
    import { compile, id, make, register } from "./lib";
    /*#__NO_SIDE_EFFECTS__*/ export function a() { return register("a"); } // report: \`a\` is marked \`@__NO_SIDE_EFFECTS__\`
    /** Warns. @__NO_SIDE_EFFECTS__ */ export const b = () => console.warn("x"); // report: (console)
    export const c = /* @__NO_SIDE_EFFECTS__ */ () => void (document.title = "x"); // report: (dom)
    // @__NO_SIDE_EFFECTS__
    export function d() { process.env.TZ = "UTC"; } // report: (process)
    /*#__NO_SIDE_EFFECTS__*/ export const e = () => make([id(), compile("x"), Date.now(), process.env.HOME]);
    /*#__NO_SIDE_EFFECTS__*/ export const f = (options: { name?: string }) => Object.assign(options, { name: "f" });
    /*#__NO_SIDE_EFFECTS__*/ export const g = (setUp: () => void) => setUp();
    /*#__NO_SIDE_EFFECTS__*/ export function h(n: number) { if (n < 0) throw new RangeError("negative"); return n; }
    `,
    { files },
  );
});

it("does not take a table of what is made on demand for a registry", () => {
  expectReports(
    "verify-annotations",
    `export const contexts = new Map<string, object>();
     function contextFor(name: string) { let found = contexts.get(name); if (!found) contexts.set(name, (found = { name })); return found; }
     function register(name: string) { const taken = contexts.get(name); if (taken) throw new Error(); contexts.set(name, {}); return name; }
     export const a = /*#__PURE__*/ contextFor("a");
     export const b = /*#__PURE__*/ register("b"); // report`,
  );
});
