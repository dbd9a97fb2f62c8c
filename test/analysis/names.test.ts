// Each verdict here turns on a fact. Beside it is a twin with the telling name, comment or layout, and without the fact.
import { describe, it } from "vitest";
import { casesFor } from "../support/bodies.ts";

const calls = casesFor("no-impure-calls");
const shared = casesFor("no-shared-mutation");
const callbacks = casesFor("no-impure-callbacks");
const results = casesFor("no-discarded-result");
const accidents = casesFor("no-accidental-mutation");
const claims = casesFor("verify-annotations");

describe("members", () => {
  it("are found however they are written", () => {
    claims.expectModule(`const clock = () => Date.now();
      export class Wrapped {
        getTime(
          offset: number,
        ): number { return clock() + offset; }
        trim = () => Math.random();
        get age() { return clock(); }
        get isOld() { return this.age > 9; }
        get size() { /* Date.now() */ return 1; }
      }
      /** @pure */ export const a = (it: Wrapped) => it.getTime(0); // report: (time)
      /** @pure */ export const b = (it: Wrapped) => it.trim(); // report: (random)
      /** @pure */ export const c = (load: () => Wrapped) => load().age; // report: (time)
      /** @pure */ export const d = (load: () => Wrapped) => load().isOld; // report: (time)
      /** @pure */ export const e = (load: () => Wrapped, date: Date) => load().size + date.getTime();`);
  });

  it("may be overridden by a subclass under any name, and not by a comment", () => {
    results.expectModule(
      `import { Base, Lone, Mixed } from "./bases";
       export function run(base: Base, mixed: Mixed, lone: Lone) {
         base.size();
         mixed.size();
         lone.size(); // report
       }`,
      {
        files: {
          "bases.ts": ["Base", "Mixed", "Lone"]
            .map((name) => `export class ${name} { n = 1; size() { return this.n + 1; } }`)
            .join("\n"),
          "more.ts": `import { Base as Parent, Mixed } from "./bases";
            // class Fake extends Lone {}
            const logged = <T extends new (...all: any[]) => object>(Inner: T) => class extends Inner {};
            export class Child extends Parent {}
            export class Other extends logged(Mixed) {}`,
        },
      },
    );
  });

  it("are a capability where a type lists them, however many", () => {
    calls.expectModule(`type Many = "log" | "info" | "warn" | "error" | "debug" | "trace" | "table" | "dir" | "group";
      class Clock { now() { return 1; } tell() { console.log(); } } // report
      type Rest = Omit<Console, Exclude<keyof Console, "log">>;
      export const a = (out: Pick<Console, Many>) => out.log("");
      export const b = (out: Rest) => out.log(""); // report
      export const c = (clock: Pick<Clock, "tell">) => clock.tell();`);
  });
});

it("follows a pipeline by the direction of its loop", () => {
  shared.expectModule(`type Step = (xs: number[]) => number[];
    function pipe(seed: number[], ...steps: Step[]) { let value = seed; for (const reverseProxy of steps) value = reverseProxy(value); return value; }
    function rewind(seed: number[], ...steps: Step[]) { let value = seed; for (let at = steps.length - 1; at >= 0; at -= 1) value = steps[at](value); return value; }
    const fold = (seed: number[], ...steps: Step[]) => steps.reduceRight((value, step) => step(value), seed);
    export const a = (xs: number[]) => pipe(xs, (ys) => ys.sort(), (ys) => ys.slice(1)); // report
    export const b = (xs: number[]) => pipe(xs, (ys) => ys.slice(1), (ys) => ys.sort());
    export const c = (xs: number[]) => rewind(xs, (ys) => ys.sort(), (ys) => ys.slice(1));
    export const d = (xs: number[]) => fold(xs, (ys) => ys.sort(), (ys) => ys.slice(1));`);
});

it("hands an argument on to the callee that tests it", () => {
  claims.expectModule(`type Loud = boolean;
    function say(text: string, flags: { verbose: boolean }) { if (flags.verbose) console.log(text); return text; }
    const greet = (name: string, how: { verbose: boolean }) => say(name, how);
    const welcome = (manner: { verbose: boolean }) => greet("", manner);
    const shout = (loud: Loud) => { if (loud) console.log(); };
    const cheer = (loud: Loud) => shout(loud);
    /** @pure */ export const a = () => welcome({ verbose: false });
    /** @pure */ export const b = () => welcome({ verbose: true }); // report
    /** @pure */ export const c = () => cheer(false);
    /** @pure */ export const d = () => cheer(true); // report`);
});

it("takes a memoizer to expire where its test reads the clock, or a timer evicts", () => {
  const memoizer = (
    name: string,
    body: string,
    more = "",
  ) => `const ${name} = (compute: (day: Date) => number${more}) => {
      const known = new Map<Date, { at: number; value: number }>();
      return (day: Date) => { const ttl = 9, hit = known.get(day); ${body} const value = compute(day); known.set(day, { at: ttl, value }); return value; };
    };`;
  callbacks.expectModule(`const stale = (at: number) => at < Date.now();
    ${memoizer("forever", "if (hit) return hit.value;")}
    ${memoizer("byHelper", "if (hit && !stale(hit.at)) return hit.value;")}
    ${memoizer("byTimer", "if (hit) return hit.value; setInterval(() => known.clear(), 9);")}
    ${memoizer("bySupplied", "if (hit && hit.at > tick()) return hit.value;", ", tick: () => number")}
    export const a = forever(() => Math.random()); // report
    export const b = byHelper(() => Math.random());
    export const c = byTimer(() => Math.random());
    export const d = bySupplied(() => Math.random(), () => 0);`);
});

it("finds a memoized function by the assignment of its field", () => {
  callbacks.expectModule(`class Memo {
      private readonly work: (key: string) => number;
      private readonly known = new Map<string, number>();
      constructor(compute: (key: string) => number) { this.work = compute; }
      get(key: string) { if (!this.known.has(key)) this.known.set(key, this.work(key)); return this.known.get(key); }
    }
    export const a = new Memo(() => Date.now()); // report
    export const b = new Memo((key) => key.length);`);
});

it("knows a library's function under another name", () => {
  casesFor("no-readonly-mutation").expectModule(`const { freeze: lock } = Object;
    const A = { most: 3 }, B = { most: 3 };
    const freeze = (value: object) => value;
    lock(A);
    freeze(B);
    export function a() { A.most = 4; } // report
    export function b() { B.most = 4; }`);
  accidents.expectModule(`import { useContext as read, type Context } from "react";
    const { assign: merge } = Object;
    const DEFAULTS = { size: 1 };
    export const a = (given: object) => merge(DEFAULTS, given); // report
    export const b = (given: object) => merge({}, DEFAULTS, given);
    export function useRows(rows: Context<number[]>) { read(rows).sort(); } // report`);
});

it("narrows an argument by what a predicate's source or type says", () => {
  shared.expectModule(`import { isObject } from "lodash";
    const isLeaf = (value: unknown) => value === null || typeof value !== "object";
    function isBranch(value: unknown) { if (isLeaf(value)) return false; return true; }
    const isShort = (value: unknown) => String(value).length < 9;
    const first = <T>(value: T): T => (isLeaf(value) ? value : { ...value });
    const second = <T>(value: T): T => (isBranch(value) ? { ...value } : value);
    const third = <T>(value: T): T => { if (!isObject(value)) return value; return { ...value }; };
    const fourth = <T>(value: T): T => (isShort(value) ? value : { ...value });
    type User = { name: string };
    export function a(user: User) { first(user).name = ""; }
    export function b(user: User) { second(user).name = ""; }
    export function c(user: User) { third(user).name = ""; }
    export function d(user: User) { fourth(user).name = ""; } // report`);
});

it("tells a clone by what it does", () => {
  shared.expectModule(`type Item = { kind: "folder"; items: Item[] } | { kind: "file" };
    type Tree = { meta: { n: number }; children: Tree[] };
    const again = (all: Item[]): Item[] => all.map((item) => (item.kind === "folder" ? { kind: item.kind, items: again(item.items) } : { ...item }));
    const deepCopy = (tree: Tree): Tree => ({ ...tree, children: tree.children.map(deepCopy) });
    export function a(items: Item[]) { for (const item of again(items)) if (item.kind === "folder") item.items.pop(); }
    export function b(tree: Tree) { deepCopy(tree).meta.n++; } // report`);
});

it("matches the words of a name whole", () => {
  results.expectModule(`import { err, ok, type Result } from "neverthrow";
    const saveCommittee = (name: string): Result<string, string> => (console.log(name), name ? ok(name) : err(""));
    const logError = saveCommittee;
    declare function measure(work: () => void): void;
    export function run(name: string, measurements: string[], tell: (why: string) => void) {
      saveCommittee(name); // report
      logError(name); // report
      saveCommittee(name).mapErr(tell);
      measurements.forEach((each) => {
        each.trim(); // report
      });
      measure(() => {
        name.trim();
      });
    }`);
  callbacks.expectModule(`import { z } from "zod";
    const uploadedAt = new Date(), loadedAt = new Date();
    export const a = z.date().max(uploadedAt); // report
    export const b = z.date().max(loadedAt);`);
});

it("takes a copy for published where its call notifies, or goes to a prop", () => {
  accidents.expectModule(
    `import { useState } from "react";
     const setAside = (ids: number[]) => console.log(ids);
     export function Picker({ picked, done }: { picked: number[]; done: (ids: number[]) => void }) {
       const [ids, updateIds] = useState<number[]>([]);
       const a = () => { ids.push(1); updateIds([...ids]); };
       const b = () => { picked.push(1); done([...picked]); };
       const c = () => { ids.push(1); setAside([...ids]); }; // report
       return <p onClick={a} onBlur={b} onFocus={c} />;
     }`,
    { name: "main.tsx", options: { harmless: "allow" } },
  );
});

it("leaves alone what a memo finds in a table", () => {
  accidents.expectModule(
    `import { useMemo } from "react";
     const table: Record<string, { ids: number[] }> = {};
     const byId = new Map<string, { ids: number[] }>();
     const entryFor = (id: string) => (table[id] ??= { ids: [] });
     function slotFor(id: string) { const made = { ids: [1] }; byId.set(id, made); return made; }
     export function Row({ id }: { id: string }) {
       const a = useMemo(() => entryFor(id), [id]), b = useMemo(() => slotFor(id), [id]), c = useMemo(() => ({ ids: [id.length] }), [id]);
       const add = () => {
         a.ids.push(1);
         b.ids.push(1);
         c.ids.push(1); // report
       };
       return <p onClick={add} />;
     }`,
    { name: "main.tsx" },
  );
});

it("knows a loop by the catalog, or by its helper's source", () => {
  accidents.expectModule(`import { forEachRight, each as visit } from "lodash";
    function through<T>(list: T[], act: (item: T, at: number) => void) { for (let at = 0; at < list.length; at++) act(list[at], at); }
    function each<T>(list: T[], act: (item: T, at: number) => void) { for (let at = list.length - 1; at >= 0; at--) act(list[at], at); }
    export function a(xs: number[]) { visit(xs, (x, at) => { if (x) xs.splice(at, 1); }); } // report
    export function b(xs: number[]) { forEachRight(xs, (x, at) => { if (x) xs.splice(at, 1); }); }
    export function c(xs: number[]) { through(xs, (x, at) => { if (x) xs.splice(at, 1); }); } // report
    export function d(xs: number[]) { each(xs, (x, at) => { if (x) xs.splice(at, 1); }); }`);
});

it("finds an assertion of `never` by its parameter", () => {
  casesFor("exhaustive-switch").expectModule(`type Side = "left" | "right";
    function bail(value: never): never { throw new Error(String(value)); }
    const note = (value: unknown) => String(value);
    export function a(side: Side) { if (side === "left") return ""; return bail(side as never); } // report
    export function b(side: Side) { if (side === "left") return ""; return note(side); }`);
});
