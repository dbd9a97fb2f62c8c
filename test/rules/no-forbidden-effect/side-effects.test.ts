import { describe, expect, it } from "vitest";
import { installed, type Files } from "../../analysis/packages/support.ts";
import { projectsOnDisk } from "./on-disk.ts";

const project = projectsOnDisk();
const manifest = (sideEffects: unknown, more: object = {}) => JSON.stringify({ name: "kit", sideEffects, ...more });
const library = (code: string, files: Files = {}) =>
  project({ "package.json": manifest(false, { main: "dist/index.js" }), "src/index.ts": code, ...files });

const DEFINES = `customElements.define("x-a", class extends HTMLElement {});`;

describe("a bare import", () => {
  it("of a package is lost with an index that has no exports of its own", () => {
    library(
      `import "reflect-metadata"; // report: This imports a package for its effects
      import "server-only";
      export * from "./fold";`,
      { "src/fold.ts": `import "x-fold";\nexport const fold = "x-fold";` },
    ).check();
  });

  it("shows that what its file asks of a package is meant", () => {
    const code = `import { extend } from "dates";\nextend("utc");`;
    library(`import "./zones";\nexport * from "./unused";`, {
      "src/zones.ts": `${code} // report: \`dates\``,
      "src/unused.ts": code,
    }).check();
  });

  it("is not needed for what completes an export, though that is a package's value", () => {
    const code = `import { Base } from "parts";\nconst Tabs = Base;\nTabs.Item = 1;`;
    library(`${code}\nexport { Tabs };`).check();
    library(
      `${code}\nexport { Tabs };`,
      installed("parts", "exports.Base = {};", "export const Base: { Item?: 1 };"),
    ).check();
    library(`${code} // report`).check();
  });

  it("of a stylesheet is lost in a published package that lists none", () => {
    const code = `export const name = "card";\nimport "./card.css";`;
    library(`${code} // report: This imports a stylesheet`).check();
    library(code, { "package.json": manifest(["*.css"], { main: "dist/index.js" }) }).check();
    library(code, { "package.json": manifest(false, { main: "dist/index.js", private: true }) }).check();
  });
});

describe("a file that is left out", () => {
  it("may not change the world, though it may read it", () => {
    library(`
      const define = (name: string) => { customElements.define(name, class extends HTMLElement {}); return name; };
      ${DEFINES} // report: changes the DOM (dom) on loading a file that \`sideEffects\` in package.json leaves out
      export const TAG = define("x-b"); // report: customElements.define
      document.documentElement.classList.add("js"); // report: dom
      localStorage.setItem("seen", "1"); // report: storage
      process.env.TZ = "UTC"; // report: process
      const template = document.createElement("template");
      template.innerHTML = "<b></b>";
      document.head.append(template); // report: dom
      const canvas = typeof document === "undefined" ? undefined : document.createElement("canvas");
      if (canvas) canvas.width = 1;
      try { localStorage.setItem("probe", ""); localStorage.removeItem("probe"); } catch {}
      export const width = window.innerWidth, theme = localStorage.getItem("theme"), started = Date.now();
      console.warn("This entry is deprecated.");
      /* @__PURE__ */ define("x-c");
      export const install = () => define("x-d");`).check();
  });

  it("may not change a global or another module's value, though it may set up its own", () => {
    library(
      `
      import { handlers, Menu, nextId, register } from "./registry";
      declare global { var version: string; interface Array<T> { last(): T } }
      globalThis.version = "1"; // report: version
      Array.prototype.last = function () { return this.at(-1); }; // report: Array.prototype
      handlers.set("a", 1); // report: \`handlers\`
      register("b"); // report: register (registry.ts
      ["c", "d"].forEach((name) => { register(name); }); // report: \`handlers\`
      handlers.set("e", 1).set("f", 1); // report: \`handlers\`
      Menu.item = "item"; // report: \`Menu\`
      export const id = nextId();
      export const own = new Map<string, number>();
      own.set("a", 1);
      let count = 0;
      const bump = () => { count++; own.clear(); };
      bump();
      export function Button() {}
      Button.displayName = "Button";
      export class Tabs { static all: string[] = []; }
      Tabs.all.push("a");
      export enum Size { Small }
      export namespace Size { export const all = [Size.Small]; }`,
      {
        "src/registry.ts": `
          export const handlers = new Map<string, number>();
          export const register = (name: string) => { handlers.set(name, 0); };
          export const Menu = { item: "" };
          let last = 0;
          export const nextId = () => ++last;
          register("own");`,
      },
    ).check();
  });

  it("may complete a value that it exports as its own, and not one that it passes on", () => {
    const completes = `import { Menu } from "./menu";\nMenu.item = "item";`;
    library(`export { default } from "./own"; export * from "./passed";`, {
      "src/menu.ts": `export const Menu = { item: "" };`,
      "src/own.ts": `${completes}\nexport default Menu;`,
      "src/passed.ts": `${completes} // report: Menu\nexport { Menu };`,
    }).check();
    const renames = `import { Menu } from "./menu";\nconst Full = Menu as typeof Menu;\nFull.item = "item";`;
    library(`export * from "./own"; export * from "./kept";`, {
      "src/menu.ts": `export const Menu = { item: "" };`,
      "src/own.ts": `${renames}\nexport { Full };`,
      "src/kept.ts": `${renames} // report: Menu\nexport const other = 1;`,
    }).check();
  });

  it("may set a package up only for exports of its own", () => {
    const code =
      "const plugins = []; exports.extend = (plugin) => { plugins.push(plugin); }; exports.check = (ok) => { if (!ok) throw new Error(); };";
    const uses = `import { check, extend } from "dates";\ncheck(true);\nextend("utc");`;
    library(`import "./set-up"; export * from "./format";`, {
      ...installed(
        "dates",
        code,
        "export function extend(plugin: string): void; export function check(ok: boolean): void;",
      ),
      "src/set-up.ts": `${uses} // report: This changes \`dates\``,
      "src/format.ts": `${uses}\nexport const format = String;`,
    }).check();
  });

  it("has no use for its exports where it is only imported for its effects", () => {
    const setUp = `import { extend } from "dates";\nextend("utc");`;
    library(`import "./bare"; import "./both"; export { zone } from "./both";`, {
      ...installed(
        "dates",
        "const plugins = []; exports.extend = (plugin) => { plugins.push(plugin); };",
        "export function extend(plugin: string): void;",
      ),
      "src/bare.ts": `${setUp} // report\nexport const zone = "utc";`,
      "src/both.ts": `${setUp}\nexport const zone = "utc";`,
    }).check();
  });

  it("may listen for the sake of its own values alone", () => {
    library(`
      let width = 0;
      window.addEventListener("resize", () => { width = window.innerWidth; });
      window.addEventListener("click", () => { document.body.dataset.input = "mouse"; }); // report: dom
      export const getWidth = () => width;`).check();
  });

  it("takes with it the listed files that it imports", () => {
    project({
      "package.json": manifest(["./src/define.ts"], { exports: { "./all": "./src/all.ts", "./a": "./src/a.ts" } }),
      "src/define.ts": DEFINES,
      "src/all.ts": `import "./define"; // report: ./define → customElements.define (define.ts:1)`,
      "src/a.ts": `import "./define"; export const tag = "x-a";`,
    }).check();
  });

  it("is allowed by the option", () => {
    const { lint } = library(DEFINES);
    expect([lint().length, lint({ sideEffects: "allow" }).length]).toEqual([1, 0]);
  });
});

describe("the field", () => {
  /** The files that are reported, of a package that publishes them all. */
  function reportedUnder(sideEffects: unknown) {
    const files = {
      "package.json": manifest(sideEffects, { exports: { "./*": "./dist/*.js" } }),
      "src/a.ts": `${DEFINES} export {};`,
      "src/b.ts": `import { part } from "./part"; ${DEFINES} export const b = part;`,
      "src/part.ts": `${DEFINES} export const part = 1;`,
      "src/define/c.ts": `${DEFINES} export {};`,
    };
    return project(files)
      .lint()
      .map(({ name }) => name.slice("src/".length, -".ts".length))
      .join(" ");
  }

  it.each([
    [false, "a b part define/c"],
    [["*.css"], "a b part define/c"],
    [true, ""],
    [undefined, ""],
    [["a.ts", "./src/define/**"], "b part"],
    [["./src/{a,b}.ts"], "part define/c"],
    [["./dist/esm/a.mjs", "lib/define/*.js"], "b part"],
    // It may be a bundle of all that its source imports.
    [["dist/b.js"], "a define/c"],
    // It may be a bundle of anything.
    [["dist/bundle.js"], ""],
    [["dist/bundle.js", "src/a.ts"], "b part define/c"],
    [["dist/**"], ""],
    [[3, ""], ""],
    [[""], ""],
  ])("%j leaves out: %s", (sideEffects, expected) => {
    expect(reportedUnder(sideEffects)).toBe(expected);
  });

  it("puts only those files at risk that can be imported without being used", () => {
    project({
      "lib/package.json": manifest(false, { main: "dist/index.js" }),
      "lib/src/index.ts": `export * from "./shipped"; export * from "./inner/own";`,
      "lib/src/shipped.ts": `${DEFINES} export const a = 1; // report`,
      "lib/src/inner/package.json": "{}",
      "lib/src/inner/own.ts": `${DEFINES} export const b = 1;`,
      "lib/src/second-entry.ts": `export class A {} ${DEFINES} // report`,
      "lib/src/index.test.ts": `import "./index"; ${DEFINES}`,
      "lib/scripts/build.ts": `import "../src/index"; process.env.MODE = "build";`,
      "app/package.json": manifest(false, { private: true }),
      "app/main.ts": `import "./polyfill"; import { used } from "./used"; document.title = used;`,
      "app/polyfill.ts": `${DEFINES} export {}; // report`,
      "app/used.ts": `${DEFINES} export const used = "";`,
    }).check();
  });
});

describe("shipped bugs", () => {
  const lit = installed(
    "lit",
    { "decorators.js": "", "decorators.d.ts": "export const customElement: any, property: any;" },
    "",
  );
  const decorated = (mark: string) => `
    import { customElement as element, property } from "lit/decorators.js";
    @element("x-provider")${mark}
    export class Provider extends HTMLElement { @property() accessor user = ""; }`;

  it("one-platform left out a class that Lit's decorator registers", () => {
    project({
      ...lit,
      "bug/package.json": manifest(false, { main: "dist/provider.js" }),
      "bug/src/provider/index.ts": decorated(" // report: element → customElements.define"),
      "fixed/package.json": manifest(["dist/provider.js"], { main: "dist/provider.js" }),
      "fixed/src/provider/index.ts": decorated(""),
    }).check();
  });

  it("FAST left out the classes that its own decorator registers", () => {
    const code = (mark: string) => `import { customElement } from "@microsoft/fast-element";
      @customElement("x-chip")${mark}
      export class Chip extends HTMLElement {}`;
    project({
      "bug/package.json": manifest(false, { main: "dist/chip.js" }),
      "bug/src/chip.ts": code(" // report"),
      "fixed/package.json": manifest(["./dist/chip.js"], { main: "dist/chip.js" }),
      "fixed/src/chip.ts": code(""),
    }).check();
  });

  it("recharts left out its polyfills", () => {
    const entry = `import "./shim"; export const area = (w, h) => w * h;`;
    const shim = "if (!Object.is) Object.is = (a, b) => a === b;";
    project({
      "bug/package.json": manifest(false, { main: "dist/index.js" }),
      "bug/src/index.js": entry,
      "bug/src/shim.js": `${shim} // report: Object`,
      "fixed/package.json": manifest(["./*/index.js", "./*/shim.js"], { main: "dist/index.js" }),
      "fixed/src/index.js": entry,
      "fixed/src/shim.js": shim,
    }).check();
  });

  it("lion listed one of the files that define its buttons", () => {
    const exports = { "./define": "./button.js", "./define-reset": "./button-reset.js" };
    project({
      "bug/package.json": manifest(["button.js"], { exports }),
      "bug/button.js": `${DEFINES} export {};`,
      "bug/button-reset.js": `${DEFINES} export {}; // report`,
      "fixed/package.json": manifest(["button.js", "button-reset.js"], { exports }),
      "fixed/button.js": `${DEFINES} export {};`,
      "fixed/button-reset.js": `${DEFINES} export {};`,
    }).check();
  });

  it("css-color-component declared its one element free of effects", () => {
    const code = `export class Input extends HTMLElement {}\nif (!customElements.get("x-in")) customElements.define("x-in", Input);`;
    project({
      "bug/package.json": manifest(false, { module: "dist/input.js" }),
      "bug/src/input.ts": `${code} // report`,
      "fixed/package.json": manifest(undefined, { module: "dist/input.js" }),
      "fixed/src/input.ts": code,
    }).check();
  });
});
