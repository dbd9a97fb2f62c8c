import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectModule } = casesFor("no-shared-mutation");

describe("a memo cache", () => {
  it("may have tiers, grow as a list, or drop its oldest entries, unlike a tally or a registry", () => {
    expectModule(`
    const two = new Map<string, Map<string, number>>();
    export function dist(a: string, b: string): number {
      let inner = two.get(a);
      if (!inner) { inner = new Map(); two.set(a, inner); }
      let d = inner.get(b);
      if (d === undefined) { d = a.length + b.length; inner.set(b, d); }
      return d;
    }
    const nested: Record<string, Record<string, string>> = {};
    export function fmt(l: string, c: string) {
      nested[l] ??= {};
      return (nested[l][c] ??= l + c);
    }
    const wk = new WeakMap<object, Map<string, string>>();
    export function path(o: object, k: string) {
      if (!wk.has(o)) wk.set(o, new Map());
      const m = wk.get(o)!;
      if (!m.has(k)) m.set(k, JSON.stringify(o) + k);
      return m.get(k)!;
    }
    const reg = new Map<string, Map<string, number>>();
    export function count(a: string, b: string) {
      let inner = reg.get(a);
      if (!inner) { inner = new Map(); reg.set(a, inner); } // report
      inner.set(b, (inner.get(b) ?? 0) + 1); // report
    }
    const groups = new Map<string, string[]>();
    export function addTo(a: string, b: string) {
      if (!groups.has(a)) groups.set(a, []); // report
      groups.get(a)!.push(b); // report
    }
    const fibs = [0, 1];
    export function fib(n: number): number {
      while (fibs.length <= n) fibs.push(fibs[fibs.length - 1] + fibs[fibs.length - 2]);
      return fibs[n];
    }
    const lru = new Map<string, RegExp>();
    export function re(p: string) {
      const hit = lru.get(p);
      if (hit) { lru.delete(p); lru.set(p, hit); return hit; }
      const made = new RegExp(p);
      if (lru.size > 100) lru.delete(lru.keys().next().value!);
      lru.set(p, made);
      return made;
    }
    export class Geo { #c = new Map<string, number>(); area(k: string) { let v = this.#c.get(k); if (v === undefined) { v = k.length; this.#c.set(k, v); } return v; } }
    export const useGeo = (g: Geo) => g.area("x");
    const seen: string[] = [];
    export function e(n: number, s: string) { while (seen.length < n) seen.push(s); return seen[0]; } // report`);
  });

  it("may be kept by the receiver", () => {
    expectModule(`
    const areas = new WeakMap<object, number>();
    const stamps = new WeakMap<object, number>();
    export class Plot {
      side = 2;
      area() { let area = areas.get(this); if (!area) { area = this.side ** 2; areas.set(this, area); } return area; }
      stamp(at: number) { if (!stamps.has(this)) stamps.set(this, at + this.side); return stamps.get(this); } // report
    }`);
  });

  it("may be guarded by a flag, unless it keeps the first call's arguments", () => {
    expectModule(`
    export function lazy<T>(f: () => T) { let done = false, v: T; return () => { if (!done) { v = f(); done = true; } return v; }; }
    export function once<A extends unknown[], T>(f: (...a: A) => T) { let r: { v: T } | undefined; return (...a: A) => (r ??= { v: f(...a) }).v; } // report
    let ready = false;
    export function start() { if (!ready) { ready = true; return 1; } return 0; } // report`);
  });

  it("may be protected, but not public", () => {
    expectModule(`
    class Kinds {
      protected known: Record<string, Record<string, boolean | undefined>> = {};
      open: Record<string, boolean | undefined> = {};
      isSubtype(kind: string, base: string): boolean {
        let nested = this.known[kind];
        if (!nested) nested = this.known[kind] = {};
        const existing = nested[base];
        if (existing !== undefined) return existing;
        const result = kind.startsWith(base);
        nested[base] = result;
        return result;
      }
      isLong(kind: string) { return (this.open[kind] ??= kind.length > 9); }
    }
    const kinds = new Kinds();
    export const a = (kind: string) => kinds.isSubtype(kind, "node");
    export const b = (kind: string) => kinds.isLong(kind); // report`);
  });

  it("may leave early on its flag or keep a failure, if every call gives the same", () => {
    expectModule(`
    export function a<T>(f: () => T) { let done = false, v: T; return () => { if (done) return v; v = f(); done = true; return v; }; }
    export function b<T>(f: () => T) { let done = false, v: T; return () => { if (done) { return v; } done = true; return (v = f()); }; }
    export function c<T>(f: () => T) { let done = false, v: T; return () => { if (!done) { try { v = f(); } finally { done = true; } } return v; }; }
    export function d<T>(f: () => T) { let done = false, v: T, failure: unknown; return () => { if (!done) { try { v = f(); } catch (e) { failure = e; } done = true; } if (failure) throw failure; return v; }; }
    export function e<T>(f: () => T) {
      let done = false, v: T;
      return () => {
        if (done) return undefined;
        done = true; // report
        v = f(); // report
        return v;
      };
    }`);
  });

  it("is not spoilt by a stack trace limit that is put back", () => {
    expectModule(`
    export function trace() { const old = Error.stackTraceLimit; Error.stackTraceLimit = 0; const e = new Error(); Error.stackTraceLimit = old; return e; }
    export function deepen() { Error.stackTraceLimit = Infinity; } // report`);
  });
});

it("knows a cache by another name, or filled through a private helper", () => {
  expectModule(`
    const lengths = new Map<string, number>();
    export function measure(key: string) { const known = lengths; if (!known.has(key)) known.set(key, key.length); return known.get(key); }
    const seen = new Map<string, number>();
    export function count(key: string) { const known = seen; known.set(key, (known.get(key) ?? 0) + 1); } // report
    const patterns = new Map<string, RegExp>();
    function remember(key: string, value: RegExp) { patterns.set(key, value); return value; }
    export const compile = (key: string) => patterns.get(key) ?? remember(key, new RegExp(key));
    const owners = new Map<string, string>();
    function assign(key: string, value: string) { owners.set(key, value); return value; } // report
    export const claim = (key: string, who: string) => owners.get(key) ?? assign(key, who.trim());
    const squares = [0];
    export function square(n: number) { for (let i = 1; squares.length <= n; i++) squares.push(squares.length ** 2); return squares[n]; }`);
});

it("lets a reader bring a hidden field up to date, but not advance it", () => {
  expectModule(`
    export class Disc {
      radius = 1;
      total = 0;
      private dirty = true;
      private cached = 0;
      private _outline: { radius: number } | undefined;
      private _turn = 0;
      private _ids = [1];
      private _id: number | undefined;
      grow() { this.radius++; this.dirty = true; this._outline = this._id = undefined; this.cached = 0; }
      get area() { if (this.dirty) { this.cached = Math.PI * this.radius ** 2; this.dirty = false; } return this.cached; }
      size() { if (!this.dirty) return this.cached; this.cached = Math.sqrt(this.radius); this.dirty = false; return this.cached; }
      get outline() { const last = this._outline; if (last?.radius !== this.radius) this._outline = { radius: this.radius }; return this._outline; }
      scaled(by: number) { if (this.dirty) { this.cached = this.radius * by; this.dirty = false; } return this.cached; }
      shown() { if (this.dirty) { this.total = this.radius * 2; this.dirty = false; } return this.total; }
      turn() { if (this._turn) this._turn = this._turn + 1; return this._turn; }
      id() { if (!this._id) this._id = this._ids.pop(); return this._id; }
    }
    export const a = (disc: Disc) => [disc.area, disc.size(), disc.outline];
    export const b = (disc: Disc) => disc.scaled(2); // report
    export const c = (disc: Disc) => disc.shown(); // report
    export const d = (disc: Disc) => disc.turn(); // report
    export const e = (disc: Disc) => disc.id(); // report`);
});

it("knows a table that is built in place on first use, one of two that a flag picks, and one that checks its entries", () => {
  expectModule(`
    let codes: Map<string, number> | undefined;
    export function codeOf(name: string) { if (!codes) { codes = new Map(); for (const each of "abc") codes.set(each, 1); } return codes.get(name); }
    let firsts: Map<string, number> | undefined;
    export function first(name: string) { if (!firsts) { firsts = new Map(); // report
      firsts.set(name, 1); } return firsts.get(name); } // report
    export class Team {
      private byName: Map<string, number> | undefined;
      constructor(private readonly names: string[]) {}
      index() { if (!this.byName) { this.byName = new Map(); this.names.forEach((name, at) => this.byName?.set(name, at)); } return this.byName; }
    }
    export const size = (team: Team) => team.index().size;
    const upper = new Map<string, string>(), lower = new Map<string, string>();
    export function cased(key: string, up: boolean) { const known = up ? upper : lower; if (!known.has(key)) known.set(key, up ? key.toUpperCase() : key); return known.get(key); }
    const padded = new Map<string, { width: number; text: string }>();
    export function pad(key: string, width: number) { const hit = padded.get(key); if (hit?.width === width) return hit.text; const text = key.padEnd(width); padded.set(key, { width, text }); return text; }
    const stale = new Map<string, { width: number; text: string }>();
    export function cut(key: string, width: number) { const hit = stale.get(key); if (hit) return hit.text; const text = key.slice(width); stale.set(key, { width, text }); return text; } // report`);
});

it("knows a table that is emptied when its stamp changes, also where one record holds both", () => {
  expectModule(`
    let lastText: string | undefined;
    const counts = new Map<string, number>();
    export function count(text: string, word: string) {
      if (text !== lastText) { counts.clear(); lastText = text; }
      if (!counts.has(word)) counts.set(word, text.split(word).length);
      return counts.get(word);
    }
    export class Board {
      private rows: readonly string[] = [];
      private kept: { rows: readonly string[] | null; hits: Map<string, string[]> } = { rows: null, hits: new Map() };
      find(word: string) {
        if (this.kept.rows === this.rows) { const hit = this.kept.hits.get(word); if (hit) return hit; }
        else this.kept.hits.clear();
        const found = this.rows.filter((row) => row.includes(word));
        this.kept.rows = this.rows;
        this.kept.hits.set(word, found);
        return found;
      }
    }
    export const search = (board: Board) => board.find("a");
    let lastSeen: string | undefined;
    const sizes = new Map<string, number>();
    export const seen = () => lastSeen;
    export function size(text: string, word: string) {
      if (text !== lastSeen) { sizes.clear(); lastSeen = text; } // report
      if (!sizes.has(word)) sizes.set(word, word.length);
      return sizes.get(word);
    }`);
});
