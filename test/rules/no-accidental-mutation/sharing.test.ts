import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const expectMarked = (code: string, files = {}) => {
  expectReports("no-accidental-mutation", code, { files });
};

it("reports a write that reaches module-level defaults under another name", () => {
  expectMarked(
    `import { merge } from "lodash";
     import { make, STOCK } from "./stock";
     const DEFAULTS = { tries: 1, headers: {} as Record<string, string> };
     export function spread() { const own = { ...STOCK }; own.tags.push(""); return own; } // report: a shallow copy still shares with \`STOCK\`
     export function assigned() { const own = Object.assign({}, STOCK); own.limits.max = 1; return own; } // report
     export function made() { const { tags } = make(); tags.push(""); } // report
     export function merged(more: { limits: { max: number } }) { return merge({ ...STOCK }, more); } // report
     export function aliased(given?: typeof DEFAULTS) { const own = given ?? DEFAULTS; own.tries++; } // report: \`DEFAULTS\`
     export function top() { const own = { ...STOCK }; own.name = ""; return own; }
     export function renewed() { const own = { ...STOCK, tags: [] as string[] }; own.tags.push(""); return own; }
     export function deep() { const own = structuredClone(STOCK); own.tags.push(""); return own; }
     const ROWS = [{ n: 0 }];
     export function rows() { const own = ROWS.slice(); for (const row of own) row.n++; return own; } // report: \`ROWS\`
     const USERS = [{ active: true }];
     export function retire() { USERS.filter((user) => user.active).forEach((user) => { user.active = false; }); }
     let session = { ...STOCK };
     export function tag() { session.tags.push(""); } // report
     export function reset() { session = { ...STOCK }; }
     const registry = { names: [] as string[] };
     export function register() { registry.names.push(""); const view = { ...registry }; view.names.push(""); }
     export class Form {
       private values = { ...STOCK };
       private own = { ...STOCK, tags: [] as string[] };
       private late!: typeof STOCK;
       open() { this.late = { ...STOCK }; }
       tag() { this.values.tags.push(""); } // report
       tagLate() { this.late.tags.push(""); } // report
       tagOwn() { this.own.tags.push(""); this.values.name = ""; }
     }`,
    {
      "stock.ts": `export const STOCK = { name: "", tags: [] as string[], limits: { max: 0 } };
        export const make = () => ({ ...STOCK });`,
    },
  );
});

it("reports a fill whose one object is then written to", () => {
  expectMarked(
    `export function buckets(xs: number[]) {
       const all: number[][] = Array(4).fill([]); // report: the write at main.ts:3
       for (const x of xs) all[x % 4].push(x);
       return all;
     }
     export function totals() { const all = new Array<{ n: number }>(4).fill({ n: 0 }); all.forEach((each, at) => { each.n = at; }); return all; } // report
     export class Board {
       private cells: number[][] = Array(3).fill(Array(3).fill(0)); // report
       mark(x: number, y: number) { this.cells[x][y] = 1; }
     }
     export function replaced() { const all: number[][] = Array(4).fill([]); all[0] = [1]; all[0].push(2); return all; }
     export function mapped() { const all = Array(4).fill([]).map((): number[] => []); all[0].push(1); return all; }
     export function flat(n: number, at: number) { const all = Array(n).fill(0); all[at] = 1; return all; }
     export const blank = (): string[][] => Array(4).fill(Array(4).fill(""));
     export function read() { const all: number[][] = Array(4).fill([]); return all[0].length; }
     export function named() { const row = [0]; const all = Array(4).fill(row); row.push(1); return all; }`,
  );
});

it("reports a list that loses elements inside its own forward loop", () => {
  expectMarked(
    `import { forEach, pull } from "lodash";
     export function each(xs: number[]) { xs.forEach((x, at) => { if (x) xs.splice(at, 1); }); } // report: skips the next one
     export function of(xs: number[]) { for (const x of xs) if (x) pull(xs, x); } // report
     export function entries(xs: number[]) { for (const [at, x] of xs.entries()) if (x) xs.splice(at, 1); } // report
     export function counted(xs: number[]) { for (let at = 0; at < xs.length; at++) if (xs[at]) xs.splice(at, 1); } // report
     export function untyped(xs: any) { xs.forEach((x: number, at: number) => { if (x) xs.splice(at, 1); }); } // report
     export function library(xs: number[]) { forEach(xs, (x, at) => { if (x) xs.splice(at, 1); }); } // report
     export function keys(xs: number[]) { for (const at in xs) if (xs[at]) xs.splice(Number(at), 1); } // report
     export function stepped(xs: number[]) { let at = 0; while (at < xs.length) { if (xs[at]) xs.splice(at, 1); at++; } } // report
     export function query(all: URLSearchParams) { for (const name of all.keys()) if (name) all.delete(name); } // report
     export function waits(xs: number[]) { let at = 0; while (at < xs.length) { if (xs[at]) { xs.splice(at, 1); continue; } at++; } }
     export function stepsBack(xs: number[]) { for (let at = 0; at < xs.length; at++) if (xs[at]) xs.splice(at--, 1); }
     export function backwards(xs: number[]) { for (let at = xs.length - 1; at >= 0; at--) if (xs[at]) xs.splice(at, 1); }
     export function stops(xs: number[]) { for (const x of xs) if (x) { xs.splice(xs.indexOf(x), 1); break; } }
     export function finds(xs: number[]) { let found; for (const x of xs) { if (x) found = xs.splice(0, 1); if (found) break; } }
     export function byId(xs: { id: number }[], id: number) { xs.forEach((x, at) => { if (x.id === id) xs.splice(at, 1); }); }
     export function butId(xs: { id: number }[], id: number) { xs.forEach((x, at) => { if (x.id !== id) xs.splice(at, 1); }); } // report
     export function swaps(xs: number[]) { xs.forEach((x, at) => { xs.splice(at, 1, x + 1); }); }
     export function copy(xs: number[]) { for (const x of [...xs]) pull(xs, x); }
     export function other(xs: number[], ys: number[]) { for (const x of xs) pull(ys, x); }
     export function set(xs: Set<number>) { for (const x of xs) xs.delete(x); }
     export function afterwards(xs: number[]) { xs.forEach((x) => { setTimeout(() => pull(xs, x)); }); }
     export class Tabs {
       private open: string[] = [];
       close(tab: string) { this.open.splice(this.open.indexOf(tab), 1); }
       closeAll() { this.open.forEach((tab) => this.close(tab)); } // report
     }
     export function pool() {
       const jobs: string[] = [];
       const drop = (job: string) => { jobs.splice(jobs.indexOf(job), 1); };
       for (const job of jobs) drop(job); // report
     }`,
  );
});

it("leaves listeners alone that only a component's clean-up takes out", () => {
  expectMarked(
    `import { useCallback, useEffect, useState } from "react";
     const setters: ((count: number) => void)[] = [];
     export const publish = (count: number) => { setters.forEach((set) => set(count)); };
     export function useCount() {
       const [count, setCount] = useState(0);
       useEffect(() => { setters.push(setCount); return () => { setters.splice(setters.indexOf(setCount), 1); }; }, []);
       return count;
     }
     const watchers: (() => void)[] = [];
     export const tell = () => { watchers.forEach((watcher) => watcher()); }; // report
     export const useUnwatch = () => useCallback((gone: () => void) => { watchers.splice(watchers.indexOf(gone), 1); }, []);`,
  );
});

it("reports listeners that are called from a list which they can leave", () => {
  expectMarked(
    `export function store() {
       const listeners: (() => void)[] = [];
       return {
         subscribe(listener: () => void) { listeners.push(listener); return () => { listeners.splice(listeners.indexOf(listener), 1); }; },
         emit() { for (const listener of listeners) listener(); }, // report: main.ts:4
         emitCounted() { for (let at = 0, count = listeners.length; at < count; at++) listeners[at](); }, // report
         emitCopy() { for (const listener of [...listeners]) listener(); },
         names() { listeners.forEach((listener) => console.log(listener.name)); },
       };
     }
     export class Bus {
       private topics: Record<string, (() => void)[]> = {};
       private kept: (() => void)[] = [];
       off(topic: string, at: number) { this.topics[topic].splice(at, 1); }
       emit(name: string) { this.topics[name]?.forEach((each) => each()); } // report
       emitAll(name: string) { for (const each of this.topics[name] ?? []) each(); } // report
       forget(gone: () => void) { this.kept = this.kept.filter((each) => each !== gone); }
       tell() { this.kept.forEach((each) => each()); }
     }`,
  );
});

it("lets a loop take out what lies ahead of it", () => {
  expectReports(
    "no-accidental-mutation",
    `export function pair(tags: string[]) {
      tags.forEach((tag, at) => { if (tag === "dt") tags.splice(at + 1, 1); });
      for (let at = 0; at < tags.length; at++) if (tags[at] === "dt") tags.splice(1 + at, 1);
      tags.forEach((tag, at) => { if (tag === "dd") tags.splice(at - 1, 1); }); // report
      tags.forEach((tag, at) => { if (tag === "dd") tags.splice(at, 1); }); // report
    }`,
  );
});

it("reports a write into a parameter whose default is the module's defaults", () => {
  expectMarked(
    `const DEFAULTS = { headers: {} as Record<string, string> };
     const log: string[] = [];
     export function signed(token: string, options = DEFAULTS) { options.headers.auth = token; } // report: DEFAULTS
     export function fresh(token: string, options = { headers: { auth: "" } }) { options.headers.auth = token; }
     export function copied(token: string, options = DEFAULTS) { return { ...options.headers, auth: token }; }
     export function note(line: string, into = log) { into.push(line); }`,
  );
});

it("reports a loop that collects the one date that it steps on", () => {
  expectMarked(
    `export function days(start: Date, end: Date, names: string[]) {
      const all: unknown[] = [];
      for (const day = new Date(start); day < end; day.setDate(day.getDate() + 1)) all.push(day); // report: its last value
      const due = new Date(start);
      names.forEach((name) => { due.setMonth(due.getMonth() + 1); all.push({ name, due }); }); // report
      for (const day = new Date(start); day < end; day.setDate(day.getDate() + 1)) all.push(new Date(day), day.getDay());
      for (let day = new Date(start); day < end; day = new Date(day), day.setDate(day.getDate() + 1)) all.push(day);
      for (const name of names) { const day = new Date(name); day.setHours(0); all.push(day); }
      for (const day of names.map((name) => new Date(name))) { day.setHours(0); all.push(day); }
      names.map((name) => new Date(name)).forEach((day) => { day.setHours(0); all.push(day); });
      return all;
    }`,
  );
});

it("reports a constant that a helper changes below its own shallow copy", () => {
  expectMarked(
    `interface Kit { tools: string[] }
     const STARTER: Kit = { tools: [] }, SPARE: Kit = { tools: [] }, defaultKit: Kit = { tools: [] };
     function withTool(kit: Kit) { const own = { ...kit }; own.tools.push("saw"); return own; }
     function withNewTools(kit: Kit) { const own = { ...kit, tools: [...kit.tools] }; own.tools.push("saw"); return own; }
     function stock(kit: Kit) { return kit.tools.push("saw"); }
     export const first = () => withTool(STARTER); // report: a shallow copy still shares with \`STARTER\`
     export const second = () => withNewTools(SPARE);
     export const third = () => stock(defaultKit);`,
  );
});

it("reports a merge at the top level into a constant that is still needed", () => {
  expectMarked(
    `import { merge } from "lodash";
     export const light = { ink: 1 };
     export const dark = merge(light, { ink: 2 }); // report: the module-level \`light\`
     const plain = { ink: 1 };
     export const plainInk = () => plain.ink;
     export const bold = Object.assign(plain, { ink: 2 }); // report
     const day = { ink: 1 };
     export const themes = { day, night: merge(day, { ink: 2 }) }; // report
     const page = { margin: { top: 1 } };
     export const wide = merge({ ...page }, { margin: { top: 2 } }); // report: a shallow copy
     export const narrow = merge({}, page, { margin: { top: 0 } });
     const draft: { ink?: number } = {};
     draft.ink = 1;
     export const finished = merge(draft, { paper: 1 });
     export const filled = { ink: 1 };
     Object.assign(filled, { ink: 2 });
     export const Menu = () => null;
     export const WithItems = Object.assign(Menu, { size: 1 });
     const once = { margin: { top: 1 } };
     export const only = merge({ ...once }, { margin: { top: 2 } });`,
  );
});

it("reports a test of a shared global pattern that nothing rewinds", () => {
  expectMarked(
    `import { MARK, unmarked } from "./marks";
     const WORD = /\\w+/g, BUILT = new RegExp("a", "gi"), PLAIN = /a/i, STICKY = /a/gy;
     export const hasWord = (text: string) => WORD.test(text); // report: moves the \`lastIndex\` of \`WORD\`
     export const hasA = (text: string) => BUILT.test(text); // report
     export const isMarked = (text: string) => MARK.test(text); // report
     export class Filter {
       private readonly digits = /\\d/g;
       accepts(text: string) { return this.digits.test(text); } // report
     }
     export function found(texts: string[], source: string) { const sought = new RegExp(source, "g"); return texts.filter((text) => sought.test(text)); } // report
     export function all(texts: string[]) { const sought = /a/g; return texts.every((text) => sought.test(text)); } // report
     export function first(texts: string[]) { const sought = /a/g; return texts.find((text) => sought.test(text)); }
     export function own(text: string) { const sought = /a/g; return sought.test(text) || /b/g.test(text); }
     export const others = (text: string) => PLAIN.test(text) || STICKY.test(text) || new RegExp(WORD).test(text);
     export function rewound(text: string) { WORD.lastIndex = 0; return WORD.test(text); }
     export const replaced = (text: string) => (WORD.test(text) ? text.replace(WORD, "") : text);
     export const byHelper = (text: string) => (MARK.test(text) ? unmarked(text) : text);
     export const parts = (text: string) => text.split(MARK).map((part) => MARK.test(part));
     export function count(text: string) { let words = 0; while (WORD.test(text)) words++; return words; }`,
    {
      "marks.ts": `export const MARK: RegExp = /(#\\w+)/g; export const unmarked = (text: string) => text.replace(MARK, "");`,
    },
  );
});
