import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("verify-annotations", code, setup);
};

it("accepts imperative algorithms over their own values", () => {
  check(`
    interface Tree { value: number; children: Tree[] }
    const EMPTY: readonly number[] = Object.freeze([]);
    const DEFAULTS = { tags: [] as string[], size: 1 };
    const encoder = new TextEncoder();
    class Heap { items: number[] = []; push(n: number) { this.items.push(n); this.items.sort(); } pop() { return this.items.shift(); } }
    function swap(all: number[], i: number, j: number) { [all[i], all[j]] = [all[j]!, all[i]!]; }
    function collect(tree: Tree, into: number[] = []) { into.push(tree.value); for (const child of tree.children) collect(child, into); return into; }
    const counter = () => { let n = 0; return () => n++; };
    const seeded = (seed: number) => () => (seed = (seed * 16807) % 2147483647);
    /** @pure */ export function a(root: Tree) { const queue = [root]; let sum = 0; while (queue.length) { const next = queue.shift()!; sum += next.value; queue.push(...next.children); } return sum; }
    /** @pure */ export function b(x: string, y: string) { const rows = Array.from(x, () => new Array<number>(y.length).fill(0)); for (const row of rows) row[0] = 1; rows[0]![0]!++; return rows; }
    /** @pure */ export function c(all: number[]) { const heap = new Heap(); all.forEach((n) => heap.push(n)); return heap.pop(); }
    /** @pure */ export function d(all: number[]) { const copy = all.slice(); swap(copy, 0, 1); return copy; }
    /** @pure */ export const e = (tree: Tree) => collect(tree);
    /** @pure */ export function f(all: string[]) { const next = counter(); return all.map((name) => name + next()); }
    /** @pure */ export function g(seed: number) { const random = seeded(seed); return [random(), random()]; }
    /** @pure */ export function h(trees: Tree[]) { const by = new Map<number, Tree[]>(); for (const tree of trees) { const group = by.get(tree.value); if (group) group.push(tree); else by.set(tree.value, [tree]); } return by; }
    /** @pure */ export function i(href: string) { const url = new URL(href); url.searchParams.set("a", "b"); url.hash = ""; return url.href; }
    /** @pure */ export function j(tree: Tree): Tree { const copy = structuredClone(tree); copy.children[0]!.value = 1; return copy; }
    /** @pure */ export const k = (size: number) => Object.assign({}, DEFAULTS, { size, all: EMPTY.concat(1).sort() }); // report: reads state
    /** @pure */ export function l(text: string) { const bytes = encoder.encode(text); new DataView(bytes.buffer).setUint8(0, 1); return bytes.reverse(); }
    /** @pure */ export function m(message: string) { const error = new Error(message); error.name = "M"; return Object.assign(error, { code: 1 }); }
    /** @pure */ export function n(words: string[]) { type Trie = { [key: string]: Trie }; const root: Trie = {}; for (const word of words) { let node = root; for (const ch of word) node = node[ch] ??= {}; } return root; }
    /** @pure */ export function o({ value, ...rest }: Tree & { extra?: number }) { delete rest.extra; value++; return { value, ...rest }; }
    /** @pure */ export const p = (table: Record<string, number>) => Object.entries(table).sort().map((pair) => pair.reverse());
    /** @pure */ export function q(json: string) { const data = JSON.parse(json); data.items.push(1); return data; }
    /** @pure */ export function r(rows: { id: string; parent?: string }[]) { const nodes = new Map(rows.map((row) => [row.id, { ...row, kids: [] as unknown[] }])); for (const node of nodes.values()) nodes.get(node.parent ?? "")?.kids.push(node); return nodes; }
    /** @pure */ export function s(n: number) { const memo = new Map<number, number>(); const go = (k: number): number => { if (!memo.has(k)) memo.set(k, k < 2 ? k : go(k - 1) + go(k - 2)); return memo.get(k)!; }; return go(n); }
    /** @pure */ export function t() { const options = { ...DEFAULTS }; options.tags.push("x"); return options; } // report: (state)
    /** @pure */ export const u = (tree: Tree, into: number[]) => collect(tree, into); // report: (mutation)
    const shared = counter();
    /** @pure */ export const v = () => shared(); // report: (state)
  `);
});

it("counts a read of a module's object that some function changes, and not one of the receiver", () => {
  check(`
    const flags = { debug: false };
    const names = new Set<string>();
    export function enable(name: string) { flags.debug = true; names.add(name); }
    /** @pure */ export const a = () => flags.debug; // report: (state)
    /** @pure */ export const b = (name: string) => names.has(name); // report: (state)
    export class Account {
      private cents = 0;
      add(cents: number) { this.cents += cents; }
      /** @pure */ balance() { return this.cents; }
    }
  `);
});

it("accepts lists on ordinary shell code", () => {
  check(`
    import { execFile } from "node:child_process";
    import { createReadStream } from "node:fs";
    import { mkdir, readFile, writeFile } from "node:fs/promises";
    import { createServer, type ServerResponse } from "node:http";
    import path from "node:path";
    import { promisify } from "node:util";
    import axios from "axios";
    import { Effect } from "effect";
    import { debounce } from "lodash";
    import { v4 } from "uuid";
    const run = promisify(execFile);
    const read = promisify((file: string, done: (error: null) => void) => void readFile(file).then(() => done(null)));
    /** @impure fs */ export async function a(file: string) { await mkdir(path.dirname(file)); await writeFile(file, await readFile(file)); }
    /** @impure fs */ export const b = (file: string) => new Promise((done) => createReadStream(file).on("end", () => done(1)));
    /** @impure process */ export const c = () => run("git");
    /** @impure network */ export const d = () => createServer((_, response) => response.end()).listen(0);
    /** @impure network */ export const e = (response: ServerResponse) => { response.setHeader("a", "b"); response.end(); };
    /** @impure network */ export const f = async () => (await axios.get("/x")).data;
    /** @impure random */ export const g = () => v4();
    /** @impure console */ export const h = () => process.stdout.write("x");
    /** @impure storage */ export const i = () => window.localStorage.getItem("x") ?? document.cookie;
    /** @impure timer */ export const j = () => window.setTimeout(() => {});
    /** @impure time */ export const k = () => window.performance.now() + Number(process.hrtime.bigint());
    /** @impure dom */ export const l = (node: HTMLElement, on: () => void) => { node.dataset.x = "1"; node.style.color = "red"; node.addEventListener("click", on); };
    /** @impure dom */ export const m = (context: CanvasRenderingContext2D) => { context.fillStyle = "red"; context.fillRect(0, 0, 1, 1); };
    /** @impure io */ export const n = () => Effect.runSync(Effect.sync(() => Date.now()));
    /** @impure time */ export const o = () => Effect.runSync(Effect.sync(() => Date.now()));
    /** @impure timer */ export function p(run: () => void) { let id: number; return () => { clearTimeout(id); id = window.setTimeout(run); }; }
    /** @impure timer, storage */ export const q = debounce(() => localStorage.clear(), 5);
    /** @impure network, timer */ export async function r() { const stop = new AbortController(); const id = setTimeout(() => stop.abort()); try { return await fetch("/x", { signal: stop.signal }); } finally { clearTimeout(id); } }
    /** @impure random */ export const s = () => crypto.getRandomValues(new Uint8Array(1));
    /** @impure fs */ export const t = () => read("x");
    /** @impure process */ export const u = () => import("node:os").then((os) => os.cpus());
  `);
});
