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
