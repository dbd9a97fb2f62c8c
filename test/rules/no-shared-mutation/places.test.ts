import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectModule } = casesFor(
  "no-shared-mutation",
  `type Row = { id: string; tags: string[]; n: number };
   interface Item { id: string; parent?: string; children?: Item[]; meta: Record<string, string> }`,
);

describe("a copy that holds both new and shared values", () => {
  it("knows the place of a new element, and when the old ones are gone", () => {
    expectModule(`
    export function a(rows: Row[]) { const out = [...rows]; out.push({ id: "", tags: [], n: 0 }); out.at(-1)!.n = 1; return out; }
    export function a2(rows: Row[]) { const out = [...rows]; out.at(-1)!.n = 1; return out; } // report
    export function b(rows: Row[]) { const out = [...rows]; out.length = 0; out.push({ id: "", tags: [], n: 0 }); out[0].n = 1; return out; }
    export function e(rows: Row[]) { const out = rows.slice(); out.unshift({ id: "", tags: [], n: 0 }); out[0].n = 1; return out; }
    export function h(rows: Row[]) { const m = new Map(rows.map((r) => [r.id, r])); m.clear(); m.set("a", { id: "", tags: [], n: 0 }); for (const r of m.values()) r.n++; }
    export function k(rows: Row[], id: string) { const out = [...rows]; const at = out.findIndex((r) => r.id === id); out.splice(at, 1, { ...out[at] }); out[at].n++; return out; }
    export function second(rows: Row[]) { const out = [...rows]; out.unshift({ id: "", tags: [], n: 0 }); out[1].n = 1; } // report
    export function cut(rows: Row[]) { const out = [...rows]; out.length = 1; out[0].n = 1; } // report`);
  });

  it("follows a condition that is tested twice", () => {
    expectModule(`
    export function m(input: Row | string) { const row = typeof input === "string" ? { id: input, tags: [], n: 0 } : input; if (typeof input === "string") row.n = 1; return row; }
    export function a(rows: Row[], copy: boolean) { let out = rows; if (copy) out = [...rows]; if (copy) out.reverse(); return out; }
    export function b(rows: Row[], copy: boolean) { let out = rows; if (copy) out = [...rows]; if (!copy) out.reverse(); return out; } // report
    export function c(rows: Row[], copy: boolean) { const out = !copy ? rows : [...rows]; if (!copy) return out; out.reverse(); return out; }`);
  });

  it("copies each entry once", () => {
    expectModule(`
    export function cow2(s: Record<string, Item[]>, xs: Item[]) { const n = { ...s }; const touched = new Set<string>(); for (const x of xs) { if (!touched.has(x.id)) { n[x.id] = [...(n[x.id] ?? [])]; touched.add(x.id); } n[x.id].push(x); } return n; }
    export function cow4(s: Record<string, Item[]>, x: Item) { const n = { ...s }; if (n[x.id] === s[x.id]) n[x.id] = [...s[x.id]]; n[x.id].push(x); return n; }
    export function never(s: Record<string, Item[]>, x: Item) { const n = { ...s }; if (!n[x.id]) n[x.id] = []; n[x.id].push(x); return n; } // report`);
  });

  it("builds a tree around shared leaves", () => {
    expectModule(`
    function mergeInto(t: any, s: any) { for (const k in s) { if (s[k] && typeof s[k] === "object") { t[k] ??= {}; mergeInto(t[k], s[k]); } else t[k] = s[k]; } return t; }
    export const mergeAll = (...xs: object[]) => xs.reduce((acc, x) => mergeInto(acc, x), {});
    export function unflatten2(flat: Record<string, unknown>) { const root: any = {}; for (const [k, v] of Object.entries(flat)) { let cur = root; const ps = k.split("."); ps.forEach((p, i) => { if (i === ps.length - 1) cur[p] = v; else cur = cur[p] ??= {}; }); } return root; }
    export function leaf(flat: Record<string, Row>) { const root: Record<string, Row> = {}; for (const k in flat) { root[k] = flat[k]; root[k].n++; } } // report`);
  });

  it("is not taken for a member of a union that a callee never gets", () => {
    const files = {
      "result.ts": `
        export type Result<T> = { ok: true; value: T } | { ok: false; value: { reason: string } };
        export const map = <A, B>(r: Result<A>, f: (a: A) => B) => (r.ok ? { ok: true, value: f(r.value) } : r) as Result<B>;
        export function bump(box: { hits: number }) { box.hits++; }`,
    };
    expectModule(
      `import { bump, map, type Result } from "./result";
       export const fresh = (r: Result<string>) => map(map(r, () => ({ hits: 0 })), bump);
       export const shared = (r: Result<{ hits: number }>) => map(r, bump); // report`,
      { files },
    );
  });
});
