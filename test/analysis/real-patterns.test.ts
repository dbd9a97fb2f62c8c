import { it } from "vitest";
import { expectReports } from "../support/lint.ts";

const DUAL = `export const dual = (takesData: (all: IArguments) => boolean, body: (...all: any[]) => unknown): any =>
  function (this: unknown) {
    const all: any = arguments;
    if (takesData(arguments)) return body.apply(this, all);
    return (self: unknown) => body(self, ...all);
  };
export const append = dual((all) => all.length === 2, (list: unknown[], item: unknown) => list.push(item));`;

it("tells the data-last call of a dual function from the data-first one", () => {
  expectReports(
    "no-shared-mutation",
    `import { append } from "./dual";
     export const a = (item: string[]) => append(item)([]);
     export const b = (item: string[]) => append([], item);
     export const c = (list: string[]) => append("x")(list); // report: list
     export const d = (list: string[]) => append(list, "x"); // report: list`,
    { files: { "dual.ts": DUAL } },
  );
});

it("does not take a promise's executor to escape with its resolver", () => {
  expectReports(
    "no-shared-mutation",
    `export function deferred() {
       let resolve: unknown;
       const promise = new Promise((settle) => { resolve = settle; });
       return { promise, resolve };
     }
     export function lazily() {
       let resolve: unknown;
       return () => new Promise((settle) => { resolve = settle; }); // report: resolve
     }`,
  );
});

it("lets a method change what its own interface calls readonly", () => {
  expectReports(
    "no-readonly-mutation",
    `import { Counter, type View } from "./counter";
     const shared: View = new Counter();
     export const a = () => shared.increment();
     export const b = (counter: Readonly<Counter>) => counter.increment(); // report: count`,
    {
      files: {
        "counter.ts": `export interface View { readonly count: number; increment(): void }
          export class Counter implements View { count = 0; increment() { this.count++; } }`,
      },
    },
  );
});

it("counts a value as frozen only where it is on every path", () => {
  expectReports(
    "no-readonly-mutation",
    `export function a(row: { n: number }, isDone: boolean) { if (isDone) Object.freeze(row); row.n = 1; }
     export function b(row: { n: number }) { Object.freeze(row); row.n = 1; } // report: frozen`,
  );
});

it("allows a hidden property under a symbol, and repeats no callee's own report", () => {
  expectReports(
    "no-readonly-mutation",
    `import { number, type Item } from "./items";
     const HASH = Symbol();
     export const a = (item: Item) => ((item as any)[HASH] = 1);
     export const b = (item: Item, key: string) => ((item as any)[key] = 1); // report
     export const c = (items: Item[]) => number(items);
     export const d = (lists: Item[][]) => lists.forEach((items) => number(items));`,
    {
      files: {
        "items.ts": `export interface Item { readonly id: number }
          export const number = (items: Item[]) => items.forEach((item, id) => ((item as any).id = id));`,
      },
    },
  );
});

it("spares a memoized function's warning that only development builds have", () => {
  expectReports(
    "no-impure-callbacks",
    `import memoizeOne from "memoize-one";
     export const a = memoizeOne((n: number) => { if (process.env.NODE_ENV !== "production") console.warn(n); return n; });
     export const b = memoizeOne((n: number) => { if (n > 1) console.warn(n); return n; }); // report: console`,
  );
});

it("does not take a call of a parent constructor function for a lost result", () => {
  expectReports(
    "no-discarded-result",
    `export function Failure(this: Error) { Error.call(this); }
     export function fail() { Error("lost"); } // report`,
  );
});

it("follows a method that a subclass declares again only for its type", () => {
  expectReports(
    "no-impure-calls",
    `import { Feed } from "./feed";
     export class Pages extends Feed {
       declare load: () => Promise<Response>;
       declare notify: () => void;
       next() { return this.load(); } // report: network
       done() { this.notify(); }
     }`,
    { files: { "feed.ts": `export class Feed { load(): Promise<unknown> { return fetch("/"); } }` } },
  );
});

it("sees a memo cache that is filled through a helper", () => {
  expectReports(
    "no-shared-mutation",
    `import { getOrCreate, put } from "./maps";
     const lengths = new Map<string, number>();
     const shouts = new Map<string, string>();
     const births = new Map<string, number>();
     const owners = new Map<string, string>();
     const names = new Map<string, number>();
     const shout = (text: string) => text.toUpperCase();
     export const a = (text: string) => getOrCreate(lengths, text, () => text.length);
     export const b = (text: string) => getOrCreate(shouts, text, shout);
     export const c = (text: string) => getOrCreate(births, text, Date.now); // report: births
     export const d = (text: string, user: string) => getOrCreate(owners, text, () => text + user); // report: owners
     export const e = (text: string) => put(names, text, () => text.length); // report: names`,
    {
      files: {
        "maps.ts": `export function getOrCreate<K, V>(map: Map<K, V>, key: K, make: (key: K) => V): V {
            if (!map.has(key)) map.set(key, make(key));
            return map.get(key)!;
          }
          export const put = <K, V>(map: Map<K, V>, key: K, make: () => V) => void map.set(key, make());`,
      },
    },
  );
});

it("runs the callback of any of the browser's `forEach` methods at once", () => {
  expectReports(
    "no-shared-mutation",
    `export function a(stats: RTCStatsReport) { let n = 0; stats.forEach(() => { n++; }); return n; }
     export function b(keys: MediaKeyStatusMap) { let n = 0; keys.forEach(() => { n++; }); return n; }
     export function c(locks: LockManager) { let n = 0; void locks.request("a", () => { n++; }); return n; } // report`,
  );
  expectReports(
    "no-impure-calls",
    `export const a = (stats: RTCStatsReport) => stats.forEach(() => undefined);
     export const b = (sender: RTCRtpSender) => sender.getStats(); // report: (network)`,
  );
});

it("takes untyped text that was read from the browser at load for a constant", () => {
  expectReports(
    "no-impure-calls",
    `function fromNavigator(field: string) { return (navigator as any)[field] || ""; } // report
     const agent = fromNavigator("userAgent");
     export const isChrome = () => agent.match(/Chrome/) !== null;`,
  );
});

it("settles a test of `typeof` by a union of primitives, or a type parameter that has one as its bound", () => {
  expectReports(
    "no-impure-calls",
    `import { hash } from "./hash.ts";
     export const a = (id: string | number) => hash(id);
     export const b = <Id extends number | bigint>(id: Id) => hash(id);
     export const c = (id: string | object) => hash(id); // report
     export const d = <Id>(id: Id) => hash(id); // report
     export const e = (id: string | symbol) => hash(id); // report`,
    {
      files: {
        "hash.ts": `export function hash(value: unknown): number {
            if (typeof value === "symbol") return Date.now();
            switch (typeof value) {
              case "object": return Math.random();
              default: return String(value).length;
            }
          }`,
      },
    },
  );
});
