import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const TOOLS = `
  export interface Crate { label: string; parts: string[]; lid: { open: boolean } }
  export const empty = (): Crate => ({ label: "", parts: [], lid: { open: false } });
  export function relabel(crate: Crate) { crate.label = "x"; }
  export function open({ lid }: Crate) { lid.open = true; }
  export function prepare(crate: Crate) { relabel(crate); }
  export function move(from: string[], to: string[]) { to.push(...from); }
  export function relabelAll(...crates: Crate[]) { crates.forEach(relabel); }
  export function fill(options: { into: string[]; from: string[] }) { move(options.from, options.into); }
  export function listed(crate: Crate, out: string[] = []) { out.push(crate.label); return out; }
  export function odd(n: number, log: number[]) { if (n > 0) even(n - 1, log); }
  export function even(n: number, log: number[]) { log.push(n); odd(n - 1, log); }
  export const same = <T>(value: T) => value;
  export const copy = <T>(value: T): T => ({ ...value });
  export const wrap = <T>(value: T) => ({ value, uses: 0 });
  export const toArray = <T>(value: T | T[]) => (Array.isArray(value) ? value : [value]);
  export const lidOf = (crate: Crate) => crate.lid;
  export const load = async (crate: Crate) => ({ ...crate });
  export function* partsOf(crates: Crate[]) { for (const crate of crates) yield crate.parts; }
  export function keep<T>(shelf: T[], value: T) { shelf.push(value); }
  export function each<T>(values: T[], visit: (value: T) => void) { for (const value of values) visit(value); }
  export function edit<T>(value: T, change: (draft: T) => void) { const draft = { ...value }; change(draft); return draft; }
  export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V) { if (!map.has(key)) map.set(key, make()); return map.get(key)!; }
  export function put<T, K extends keyof T>(target: T, key: K, value: T[K]) { target[key] = value; }
  export function reset(crate: Crate) { crate.parts = []; crate.parts.push("new"); }
  export function unshare(crate: Crate) { crate.parts = [...crate.parts]; }`;

const files = {
  "tools.ts": TOOLS,
  "index.ts": `export * from "./tools"; export { relabel as rename } from "./tools";`,
};
const { expectBodies, expectModule } = casesFor(
  "no-shared-mutation",
  `import * as t from "./tools"; import { rename, type Crate } from "./index";`,
  { files },
);

describe("a callee in another file", () => {
  it("changes the argument, at the path, that its source says", () => {
    expectBodies(
      "crate: Crate, crates: Crate[]",
      `t.relabel(crate); // report: relabel
       t.prepare(crate); // report: prepare
       rename(crate); // report
       t.prepare({ ...crate });
       t.open({ ...crate }); // report
       t.open({ ...crate, lid: { open: false } });
       t.move(crate.parts, []);
       t.move([], crate.parts); // report
       t.fill({ from: crate.parts, into: [] });
       t.fill({ from: [], into: crate.parts }); // report
       t.relabelAll(t.empty(), crate); // report
       t.relabelAll(...crates); // report
       t.relabelAll(...crates.map(t.copy));
       t.listed(crate).pop();
       t.listed(crate, crate.parts); // report
       t.odd(3, []);
       t.put(crate, "label", ""); // report
       t.put({ ...crate }, "parts", crate.parts);
       t.reset({ ...crate });
       const copy = crates.slice(); t.put(copy, crates.length - 1, t.empty()); copy.forEach(t.relabel); // report
       const copy = { ...crate }; t.unshare(copy); copy.parts.pop();`,
    );
  });

  it("is followed however it is called", () => {
    expectBodies(
      "crate: Crate, crates: Crate[]",
      `crates.forEach(t.relabel); // report
       crates.map(t.copy).forEach(t.relabel);
       t.relabel.call(undefined, crate); // report
       t.relabel.apply(undefined, [crate]); // report
       t.relabel.bind(undefined, crate)(); // report
       const { relabel } = t; relabel(crate); // report
       const steps = { relabel: t.relabel }; steps.relabel(crate); // report
       t.each(crates, t.relabel); // report
       t.each([t.empty()], t.relabel);
       t.edit(crate, t.relabel);
       t.edit(crate, t.open); // report
       return t.relabel;`,
    );
  });

  it("returns or keeps what its source says", () => {
    expectBodies(
      "crate: Crate, crates: Crate[], part: string",
      `t.same(crate).label = ""; // report
       t.same(t.empty()).label = "";
       t.copy(crate).label = "";
       t.copy(crate).parts.pop(); // report
       t.wrap(crate).uses++;
       t.wrap(crate).value.label = ""; // report
       t.lidOf(crate).open = true; // report
       t.lidOf(t.empty()).open = true;
       t.toArray(crates).pop(); // report
       t.toArray(part).pop();
       (await t.load(crate)).label = "";
       (await t.load(crate)).parts.pop(); // report
       for (const parts of t.partsOf(crates)) parts.pop(); // report
       [...t.partsOf(crates)].pop();
       const shelf: Crate[] = []; t.keep(shelf, crate); shelf.pop();
       const shelf: Crate[] = []; t.keep(shelf, crate); shelf[0].label = ""; // report
       const by = new Map<string, Crate[]>(); for (const each of crates) t.getOrAdd(by, each.label, () => []).push(each);
       const a = t.wrap(crate), b = t.wrap(t.empty()); b.value.label = a.value.label;`,
    );
  });

  it("hands its callback what its source says", () => {
    expectBodies(
      "crate: Crate, crates: Crate[]",
      `let n = 0; t.each(crates, () => n++); return n;
       t.each(crates, (each) => { each.label = ""; }); // report
       return t.edit(crate, (draft) => { draft.label = ""; });
       return t.edit(crate, (draft) => { draft.parts.pop(); }); // report`,
    );
  });

  it("is not assumed to change anything where it is injected", () => {
    expectBodies(
      "crate: Crate, visit: (crate: Crate) => void, store: { add(crate: Crate): void; sort(): void; clear: () => void }",
      `visit(crate);
       store.add(crate); store.sort(); store.clear();`,
    );
  });
});

describe("a helper that fills a parameter", () => {
  it("is allowed where it is unexported and every caller owns the value", () => {
    expectModule(`
      function swap(list: string[], a: number, b: number) { [list[a], list[b]] = [list[b], list[a]]; }
      const rotate = (list: string[]) => { for (let i = 1; i < list.length; i++) swap(list, 0, i); };
      export function rotated(crate: Crate) { const parts = [...crate.parts]; rotate(parts); return parts; }

      interface Cursor { text: string[]; at: number }
      function take(cursor: Cursor) { return cursor.text[cursor.at++]; }
      function list(cursor: Cursor): unknown[] { return take(cursor) === "(" ? [item(cursor)] : []; }
      function item(cursor: Cursor): unknown { cursor.at++; return list(cursor); }
      export const parse = (text: string[]) => list({ text, at: 0 });

      function count(totals: Map<string, number>, part: string) { return totals.set(part, (totals.get(part) ?? 0) + 1); }
      export const counted = (crate: Crate) => crate.parts.reduce(count, new Map<string, number>());

      function walk(depth: number, seen = new Set<number>()) { seen.add(depth); if (depth) walk(depth - 1, seen); return seen; }
      export const walked = () => walk(3);

      function seal(crate: Crate) { crate.label = "sealed"; }
      export const sealed = (crates: Crate[]) => { const copies = crates.map(t.copy); copies.forEach(seal); return copies; };

      function note({ errors }: { errors: string[] }, text: string) { errors.push(text); }
      export function check(crate: Crate) { const context = { crate, errors: [] }; crate.parts.forEach((part) => note(context, part)); return context.errors; }`);
  });

  it("is reported, once, where it is exported or a caller does not own the value", () => {
    expectModule(`
      export function a(list: string[]) { list.pop(); } // report
      export const callsA = (crate: Crate) => a(crate.parts);
      function b(list: string[]) { list.pop(); } // report
      export { b };
      function c(list: string[]) { list.pop(); } // report
      export const ownsC = () => c([]);
      export const sharesC = (crate: Crate) => c(crate.parts);
      function d(list: string[]) { list.pop(); } // report
      export const table = { d };
      function e(crate: Crate) {
        crate.label = "";
        crate.parts.pop(); // report
      }
      export const copiesForE = (crate: Crate) => e({ ...crate });`);
  });

  it("may be a private method", () => {
    expectModule(`
      export class Printer {
        print(crate: Crate) { const out: string[] = []; this.head(out); this.#body(crate, out); Printer.foot(out); return out; }
        private head(out: string[]) { out.push("<"); }
        #body(crate: Crate, out: string[]) { out.push(crate.label); }
        private static foot(out: string[]) { out.push(">"); }
        append(out: string[]) { out.push("!"); } // report
      }`);
  });
});

describe("a closure", () => {
  it("shares its parent's ownership while it does not escape", () => {
    expectBodies(
      "crate: Crate",
      `let n = 0; const next = () => ++n; return next() + next();
       const out: string[] = []; function emit(text: string) { out.push(text); } crate.parts.forEach(emit); return out;
       let n = 0; return crate.label.replace(/x/g, () => String(n++));
       let n = 0; return Array.from({ length: 3 }, () => n++);
       const seen = new Set<string>(); return crate.parts.filter((part) => !seen.has(part) && seen.add(part));
       const seen = new Set<unknown>(); return JSON.stringify(crate, (_key, value) => (seen.add(value), value));
       let n = 0; const on = { up: () => n++, down() { n--; } }; on.up(); on.down(); return n;
       let n = 0; const on: Record<string, () => void> = { up: () => n++ }; for (const part of crate.parts) on[part](); return n;
       const out: string[] = []; await Promise.all(crate.parts.map(async (part) => { out.push(await part); })); return out;
       let n = 0; function* ids() { while (n < 3) yield n++; } return [...ids()];
       let n = 0; return new Promise((resolve) => resolve(++n));
       const add = (list: string[]) => list.push(""); add([]);
       const drop = () => crate.parts.pop(); drop(); // report
       (() => { crate.label = ""; })(); // report`,
    );
  });

  it("changes captured state once it escapes", () => {
    expectBodies(
      "listeners: { on(listener: () => void): void }",
      `let n = 0; return () => n++; // report: \`n\`
       let n = 0; return { next() { return n++; } }; // report
       const log: string[] = []; const add = (line: string) => log.push(line); return { add }; // report
       let n = 0; setTimeout(() => n++); // report
       return () => { let n = 0; return ++n; };
       const base = [1]; return () => [...base].reverse();
       return (list: string[]) => list.pop(); // report`,
    );
  });
});

it("goes by an argument's type to tell whether a helper gives it back or makes something new", () => {
  casesFor(
    "no-shared-mutation",
    `const toList = <T,>(given: T | T[]) => (Array.isArray(given) ? given : [given]);
     const toMap = <K, V>(given: Map<K, V> | [K, V][]) => (given instanceof Map ? given : new Map(given));
     const listed = <T,>(given: Iterable<T>): T[] => (Array.isArray(given) ? given : [...given]);
     const isPlain = (value: unknown): value is object => Object.getPrototypeOf(value) === Object.prototype;
     function copy<T>(value: T): T { if (Array.isArray(value)) return [...value] as T; if (isPlain(value)) return { ...value }; return value; }
     function thawed<T>(list: T[]) { if (Object.isFrozen(list)) return [...list]; return list; }`,
  ).expectBodies(
    "item: { id: number }, items: number[], pairs: [string, number][], map: Map<string, number>, any: Iterable<number>",
    `toList(item).push(item);
     toList(items).push(1); // report
     toMap(pairs).set("a", 1);
     toMap(map).set("a", 1); // report
     listed(any).push(1); // report
     copy(item).id = 1; copy(items).push(1);
     thawed(items).push(1); // report`,
  );
});
