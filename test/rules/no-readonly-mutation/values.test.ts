import { describe, expect, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { lint } from "../../support/lint.ts";

const { expectBodies, expectModule } = casesFor(
  "no-readonly-mutation",
  `type Writable<T> = { -readonly [K in keyof T]: T[K] };
   type Deep<T> = { readonly [K in keyof T]: Deep<T[K]> };
   interface Team { name: string; players: { goals: number }[]; founded: Date }
   interface Badge { readonly id: string; readonly colours: readonly string[]; readonly owner?: Badge }`,
);

describe("`readonly` is as deep as the type says", () => {
  it("stops at the first level of `Readonly`", () => {
    expectBodies(
      "team: Readonly<Team>, teams: readonly Team[], by: ReadonlyMap<string, Team>, grid: readonly number[][]",
      `(team as Team).name = ""; // report
       team.players.pop(); team.founded.setFullYear(1);
       (team as Team).players.length = 0;
       Object.assign(teams[0], { name: "" });
       (teams as Team[])[0].name = "";
       by.get("a")!.players.sort();
       grid[0][0] = 1; grid.forEach((row) => row.reverse());
       (grid as number[][])[0] = []; // report`,
    );
  });

  it("goes all the way down a deep type", () => {
    expectBodies(
      "team: Deep<Team>, grid: readonly (readonly number[])[], by: ReadonlyMap<string, readonly string[]>",
      `(team as Team).players.pop(); // report
       (team as Team).players[0].goals++; // report
       Object.assign(team.players[0], { goals: 1 }); // report
       (grid as number[][]).slice()[0][0] = 1; // report
       grid.map((row) => [...row])[0][0] = 1;
       (by.get("a") as string[]).pop(); // report
       for (const list of by.values()) (list as string[]).sort(); // report`,
    );
  });

  it("is read from constraints, subtypes, results and fields", () => {
    expectModule(`
      interface Names extends ReadonlyArray<string> { label: string }
      declare function load(): readonly string[];
      export function a<T extends readonly unknown[]>(xs: T) { (xs as unknown as unknown[]).pop(); } // report
      export function b<T extends unknown[]>(xs: T) { xs.pop(); }
      export function c<T>(value: Readonly<T>, patch: Partial<T>) { Object.assign(value, patch); } // report
      export function d<T extends object>(value: T, patch: Partial<T>) { Object.assign(value, patch); }
      export function e(names: Names) { (names as unknown as string[]).pop(); } // report
      export function f(names: Names) { names.label = ""; }
      export function g() { (load() as string[]).pop(); } // report
      export async function h(api: { get(): Promise<Badge> }) { Object.assign(await api.get(), { id: "" }); } // report
      export function i(...xs: readonly string[]) { (xs as string[]).pop(); }
      export class Roster {
        private readonly own: string[] = [];
        constructor(private readonly given: readonly string[]) {}
        get view(): readonly string[] { return this.own; }
        add(name: string) { this.own.push(name); }
        drop() { (this.given as string[]).pop(); } // report
      }
      export function j(roster: Roster) { (roster.view as string[]).pop(); } // report
      export function k(roster: Readonly<Roster>) { roster.add(""); }`);
  });
});

describe("constants", () => {
  it("are deeply readonly under `as const`, and shallowly when frozen", () => {
    expectModule(`
      const SIZES = { small: [1, 2], unit: { name: "px" } } as const;
      const shared = { hits: 0 };
      const HOLDER = { shared } as const;
      const FROZEN = Object.freeze({ n: 1, inner: { n: 1 } });
      const NONE = Object.freeze([]) as unknown as string[];
      const LOOSE: { n: number } = Object.freeze({ n: 1 });
      const LATER = { n: 1 };
      LATER.n = 2;
      Object.freeze(LATER);
      const SEALED = Object.seal({ n: 1 });
      export const a = () => (SIZES.small as unknown as number[]).reverse(); // report
      export const b = () => Object.assign(SIZES.unit, { name: "em" }); // report
      export const c = () => HOLDER.shared.hits++;
      export const d = () => Object.assign(FROZEN, { n: 2 }); // report
      export const e = () => FROZEN.inner.n++;
      export const f = () => NONE.push(""); // report: frozen
      export const g = () => LOOSE.n++; // report
      export const h = () => LATER.n++; // report
      export const i = () => SEALED.n++;
      export const k = () => Object.assign({ ...FROZEN }, { n: 2 });
      export const l = () => Object.values(SIZES).pop();`);
  });

  it("are frozen from the call onwards", () => {
    expectBodies(
      "team: Team, flag: boolean",
      `const own = { n: 1 }; own.n++; return Object.freeze(own);
       const own = { n: 1 }; Object.freeze(own); own.n++; // report
       const own = [1]; const same = own; Object.freeze(own); same.push(2); // report
       const own = { n: 1 }; Object.freeze({ ...own }); own.n++;
       const own = { n: 1 }; if (flag) return Object.freeze(own); own.n++;
       let own = { n: 1 }; Object.freeze(own); own = { n: 2 }; own.n++;
       for (const { goals } of team.players) { const own = { goals }; own.goals++; Object.freeze(own); }
       Object.freeze(team); team.name = ""; // report
       Object.freeze(team); team.players.pop();
       const own = [2, 1] as const; (own as unknown as number[]).sort(); // report`,
    );
  });
});

describe("building a fresh value of a readonly type", () => {
  it("is allowed in any way that the compiler accepts", () => {
    expectModule(`
      export function a(id: string): Badge { const badge = { id, colours: [] as string[] }; badge.colours.push(id); return badge; }
      export function b(id: string) { const badge: Badge = { id, colours: [] }; Object.assign(badge, { id: "" }); return badge; }
      export function c(id: string) { const badge = {} as Badge; (badge as Writable<Badge>).id = id; return badge; }
      export function d(from: Badge) { const badge: Badge = { ...from, colours: [] }; (badge.colours as string[]).push(""); return badge; }
      export function e(from: Badge) { const badge: Badge = { ...from }; (badge.colours as string[]).push(""); } // report
      export function f() { const by: ReadonlyMap<string, number> = new Map(); (by as Map<string, number>).set("a", 1); return by; }
      const make = (id: string): Badge => ({ id, colours: [] });
      export function g() { const badge: Writable<Badge> = make(""); badge.owner = badge; return badge; }
      export function h(ids: string[]) { const all = ids.map(make); for (const badge of all) (badge as Writable<Badge>).owner = all[0]; return all; }
      export function i(from: Badge): Badge { return Object.assign(Object.create(from) as Badge, { id: "" }); }
      export class Point {
        readonly x!: number;
        readonly history: readonly number[] = [];
        constructor(given: Partial<Point>) { (this.history as number[]).push(1); Object.assign(this, given); Object.defineProperty(this, "x", { enumerable: false }); }
        with(patch: Partial<Point>) { return Object.assign(new Point(this), patch); }
        moved() { const next = new Point(this); (next as Writable<Point>).x = 1; return next; }
        move() { (this as Writable<Point>).x = 1; } // report
      }
      export const INDEX: ReadonlyMap<string, number> = new Map();
      (INDEX as Map<string, number>).set("a", 1);
      export const late = () => (INDEX as Map<string, number>).set("b", 2); // report`);
  });

  it("may go through a helper of the same file", () => {
    expectModule(`
      function link(child: Badge, owner: Badge) { (child as Writable<Badge>).owner = owner; }
      export function owned(id: string, owner: Badge) { const badge: Badge = { id, colours: [] }; link(badge, owner); return badge; }`);
  });
});

it("leaves the owner of a mutable value alone, whoever has a readonly view of it", () => {
  expectModule(`
    const names: string[] = [];
    export const NAMES: readonly string[] = names;
    export const add = (name: string) => names.push(name);
    interface View { readonly count: number; readonly items: readonly string[]; bump(): void }
    export class Store implements View {
      count = 0;
      items: string[] = [];
      bump() { this.count++; this.items.push(""); }
    }
    export const a = (view: View) => view.bump();
    export function b(view: View) { if (view instanceof Store) view.bump(); }
    export class Clock { #ticks = 0; get ticks() { return this.#ticks; } tick() { this.#ticks++; } }
    export const c = (clock: Readonly<Clock>) => clock.tick();
    export function d(url: URL, element: HTMLElement, bytes: Uint8Array) { url.searchParams.set("a", ""); element.classList.add("a"); Object.assign(element.style, { color: "" }); bytes.fill(0); }
    export function e(element: HTMLInputElement, props: Partial<HTMLInputElement>) { Object.assign(element, props); }
    export function f(error: Error & { readonly code: string }, extra: Record<string, unknown>) { return Object.assign(error, { extra }); }`);
});

it("judges a value by what it is at the change", () => {
  expectModule(`
    export function a(xs: readonly string[] | string[], own: boolean) { const list = own ? [...xs] : xs.slice(); list.pop(); }
    export function b(xs: readonly string[]) { xs = [...xs]; (xs as string[]).pop(); }
    export function c(xs: readonly string[], extra: string[]) { let out = xs; for (const x of extra) { if (out === xs) out = [...xs]; (out as string[]).push(x); } }
    export function d(xs: readonly string[], extra: string[]) { for (const list of [xs, extra]) if (list === extra) extra.pop(); }
    export function e(value: Badge | Team) { if ("players" in value) value.name = ""; }
    class Draft { id = ""; } class Final { readonly id = ""; readonly at = 0; }
    export function f(value: Draft | Final) { if (!(value instanceof Final)) value.id = ""; }
    const isOpen = (value: Badge): value is Writable<Badge> => !Object.isFrozen(value);
    export function g(value: Badge) { if (isOpen(value)) value.id = ""; } // report
    export function h(badges: readonly Badge[]) { const by = new Map<Badge, string[]>(); for (const badge of badges) { by.set(badge, [...badge.colours]); by.get(badge)!.sort(); } }
    export function i(badges: readonly Badge[]) { return badges.flatMap((badge) => badge.colours).sort(); }
    export function j(pairs: ReadonlyMap<string, number>) { for (const pair of pairs) pair[1]++; return [...pairs].sort(); }
    export function k(keys: readonly string[]) { return keys.map((key) => [key, 0] as const).sort().reverse(); }
    export function l(strings: TemplateStringsArray) { const parts = [...strings.raw]; parts.shift(); }
    export function m(text: string) { const badge = JSON.parse(text) as Badge; (badge as Writable<Badge>).id = ""; return badge; }
    export function n(box: { badge: Badge; colours: readonly string[] }, badge: Badge) { box.badge = badge; box.colours = []; Object.assign(box, { badge }); }
    export function o(state: { readonly ref: { current: readonly string[] } }) { state.ref.current = [...state.ref.current].sort(); }
    export class Log { private lines: readonly string[] = []; add(line: string) { this.lines = [...this.lines, line]; } }
    export const p = (log: Log) => log.add("");
    export class Lazy { #size?: number; get size() { return (this.#size ??= 1); } }
    export const q = (lazy: Deep<Lazy>) => lazy.size;
    export const SHARED = Object.freeze(new Lazy());
    export const r = () => SHARED.size;`);
});

it("takes a CommonJS module's exports for its own", () => {
  const code = `function Day() {}\nDay.prototype.next = function () {};\nmodule.exports = Day;`;
  expect(lint("no-readonly-mutation", code, { name: "day.js", compilerOptions: { allowJs: true, types: [] } })).toEqual(
    [],
  );
});
