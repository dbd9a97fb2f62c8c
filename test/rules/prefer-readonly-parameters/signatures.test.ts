import { it } from "vitest";
import { expectInsertions } from "./check.ts";

it("covers methods, constructors and private parameter properties", () => {
  expectInsertions(`
    declare const logged: MethodDecorator;
    export interface Sink { write(lines: string[]): number }
    export class A implements Sink {
      private readonly sizes: readonly number[];
      constructor(sizes: «readonly »number[], private names: «readonly »string[], private queue: string[], readonly tags: string[]) { this.sizes = sizes; }
      write(lines: «readonly »string[]) { return lines.length + this.names.length + this.queue.push("") + this.tags.length; }
      static of(lines: «readonly »string[]) { return lines.length; }
      #count = (lines: «readonly »string[]) => lines.length;
      set title(words: string[]) { this.#count([words[0]]); }
      @logged show(table: Map<string, string>) { return table.size; }
    }
    export class Keyed { constructor(private ids: number[]) {} add() { this["ids"].push(1); } }
    export class Base {
      read(xs: «readonly »number[]) { return xs.length; }
      drain(xs: number[]) { return xs.length; }
      mock(xs: number[]) { return xs.length; }
    }
    export class Derived extends Base {
      read(xs: «readonly »number[]) { return xs.length; }
      drain(xs: number[]) { return xs.push(1); }
    }
    export const fake: Partial<Base> = { mock: (xs) => xs.push(1) };
    export const tools = { size(xs: «readonly »number[]) { return xs.length; } };
    export const size = tools.size([]);
    export const defaults = { size: (xs: number[]) => xs.length };
    export const custom: typeof defaults = { size: (xs) => xs.push(1) };
  `);
});

it("leaves a signature that something else fixes", () => {
  expectInsertions(`
    export function first(xs: string[]): string;
    export function first(xs: number[]): number;
    export function first(xs: string[] | number[]) { return xs[0]; }
    export const annotated: (xs: number[]) => number = (xs: number[]) => xs.length;
    export const lengths = [[1]].map((row: number[]) => row.length);
    export const sink: { write(xs: number[]): number } = { write(xs: number[]) { return xs.length; } };
    export const curried = (n: number) => (xs: number[]) => xs[n];
    /** @impure mutation - one day */
    export const claimed = (xs: number[]) => xs.length;
    export function local() { const size = (xs: «readonly »number[]) => xs.length; return size([]); }
  `);
});

it("leaves a function that other code takes a type from", () => {
  const user = `
    import byDefault, { called, passed, mapped, queried as renamed, copied, inferred, folded, rejected, Shape } from "./main";
    import * as all from "./main";
    declare function on(handler: (xs: number[]) => number): void;
    declare function argumentOf<T>(run: (value: T) => number): T;
    called([1].map((n) => n));
    on(passed);
    [[1]].map(mapped);
    export const list: Parameters<typeof renamed>[0] = []; list.push(1);
    export const other: Parameters<typeof byDefault>[0] = []; other.push(1);
    export const third: Parameters<Shape["size"]>[0] = []; third.push(1);
    export const fourth: ConstructorParameters<typeof Shape>[0] = []; fourth.push(1);
    let variable = copied; variable = (xs) => xs.push(1);
    let { taken } = all; taken = (xs) => xs.push(1);
    argumentOf(inferred).push(1);
    argumentOf(all.qualified).push(1);
    folded([1].reduce((xs, n) => { xs.push(n); return xs; }, [] as number[]));
    // @ts-expect-error
    rejected([1] as readonly number[]);
  `;
  const unchanged = ["queried", "copied", "taken", "inferred", "qualified", "folded", "rejected"];
  expectInsertions(
    `
    ${["called", "passed", "mapped"].map((name) => `export const ${name} = (xs: «readonly »number[]) => xs.length;`).join("\n")}
    ${unchanged.map((name) => `export const ${name} = (xs: number[]) => xs.length;`).join("\n")}
    export default function (xs: number[]) { return xs.length; }
    export class Shape { constructor(xs: number[]) { void xs.length; } size(xs: number[]) { return xs.length; } }
  `,
    { files: { "user.ts": user } },
  );
});

it.each([
  [
    "a namespace import",
    `import * as lib from "./main"; export const mock: typeof lib = { total: (xs) => xs.push(1) };`,
  ],
  ["an import type", `export const mock: typeof import("./main") = { total: (xs: number[]) => xs.length };`],
  ["a member of one", `export const mock: typeof import("./main").total = (xs) => xs.push(1);`],
  [
    "a barrel",
    `import * as lib from "./barrel"; export const mock: Partial<typeof lib> = { total: (xs) => xs.push(1) };`,
  ],
  [
    "a re-exported namespace",
    `import { lib } from "./barrel"; export const mock: typeof lib = { total: (xs) => xs.push(1) };`,
  ],
  [
    "a dynamic import",
    `const lib = await import("./main"); export const mock: typeof lib = { total: (xs) => xs.push(1) };`,
  ],
  ["a spy", `import * as lib from "./main"; spy(lib, "total", (xs) => xs.push(1));`],
  ["nothing", `import * as lib from "./main"; export const n = lib.total([]) + (await import("./main")).total([]);`],
])("leaves a function whose module's type is taken by %s", (by, user) => {
  const files = {
    "user.ts": `${user} declare function spy<T, K extends keyof T>(owner: T, key: K, fake: T[K]): void;`,
    "barrel.ts": `export * from "./main"; export * as lib from "./main";`,
  };
  const inserted = by === "nothing" ? "«readonly »" : "";
  expectInsertions(`export const total = (xs: ${inserted}number[]) => xs.length;`, { files });
});

it("leaves a member whose owner's type is taken as a whole", () => {
  expectInsertions(`
    declare function spy<T, K extends keyof T>(owner: T, key: K, fake: T[K]): void;
    export namespace Maths { export const sum = (xs: number[]) => xs.length; }
    export const maths: typeof Maths = { sum: (xs) => xs.push(1) };
    export namespace Plain { export const count = (xs: «readonly »number[]) => xs.length; }
    export const counted = Plain.count([]);
    export class Spied { size(xs: number[]) { return xs.length; } other(xs: «readonly »number[]) { return xs.length; } }
    spy(new Spied(), "size", (xs) => xs.push(1));
    export class Keyed { first(xs: number[]) { return xs.length; } }
    export const given: Parameters<Keyed[keyof Keyed]>[0] = []; given.push(1);
    export class Arrows { width = (xs: number[]) => xs.length; }
    const alike = { width: (xs: number[]) => xs.push(1) };
    export const arrows: Arrows = alike;
    export class Statics { static depth = (xs: number[]) => xs.length; }
    export const statics: Omit<typeof Statics, "prototype"> = { ...{ ["dep" + "th"]: 1 }, ...Statics };
  `);
});

it("follows a parameter into an element's props", () => {
  expectInsertions(
    `
    declare global { namespace JSX { interface Element {} } }
    declare function Closed(props: { rows: readonly string[] }): JSX.Element;
    declare function Open(props: { rows: string[] }): JSX.Element;
    declare function Any<T>(props: { rows: T; show: (rows: T) => void }): JSX.Element;
    export const a = (rows: «readonly »string[]) => <Closed rows={rows} />;
    export const b = (rows: string[]) => <Open rows={rows} />;
    export const c = (rows: string[]) => <Any rows={rows} show={(all) => all.pop()} />;
  `,
    { name: "main.tsx", compilerOptions: { jsx: "preserve" } },
  );
});
