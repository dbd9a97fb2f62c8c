import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const { expectBodies, expectModule } = casesFor(
  "no-shared-mutation",
  `interface Item { id: string; parent?: string; size: number; tags: string[] }
   interface Tree { value: number; children: Tree[]; seen?: boolean }
   interface Link { value: number; next: Link | null }`,
);

describe("accumulators", () => {
  it("are owned where the seed is fresh", () => {
    expectBodies(
      "items: Item[], start: Item[]",
      `return items.reduce<Item[]>((all, item) => (all.push(item), all), []);
       return items.reduce((all, item) => (all.push(item), all), start); // report
       return items.reduce((all, item) => (all.push(item), all), [...start]);
       return items.reduceRight((all, item) => all.set(item.id, item), new Map<string, Item>());
       return items.reduce((all, item) => Object.assign(all, { [item.id]: item }), {});
       return items.reduce((all, item) => Object.assign(all, item)); // report
       return items.map((item) => ({ ...item })).reduce((all, item) => Object.assign(all, item));
       return items.reduce<Record<string, Item[]>>((by, item) => { (by[item.id] ??= []).push(item); return by; }, {});
       return items.reduce<[Item[], Item[]]>((two, item) => { two[item.size > 0 ? 0 : 1].push(item); return two; }, [[], []]);
       return items.reduce(({ all, n }, item) => { all.push(item); return { all, n: n + 1 }; }, { all: [] as Item[], n: 0 });
       return items.reduce((sum, item) => { item.size = sum; return sum + 1; }, 0); // report
       return items.reduce<Item[][]>((rows, item, i) => { if (i % 3) rows.at(-1)!.push(item); else rows.push([item]); return rows; }, []);
       return items.reduce<Item[]>((all, item) => { const last = all.at(-1); if (last) last.size++; else all.push(item); return all; }, []); // report
       return items.reduce<Item[]>((all, item) => { const last = all.at(-1); if (last) last.size++; else all.push({ ...item }); return all; }, []);
       return items.reduce<Item[]>((all, item) => (all.push(item), all), []).sort();`,
    );
  });

  it("may group and index the caller's values", () => {
    expectBodies(
      "items: Item[]",
      `const by = new Map<string, Item[]>(); for (const item of items) { if (!by.has(item.id)) by.set(item.id, []); by.get(item.id)!.push(item); }
       const by: Record<string, Item[]> = {}; for (const item of items) by[item.id] ? by[item.id].push(item) : (by[item.id] = [item]);
       const by: Record<string, Set<Item>> = Object.create(null); for (const item of items) (by[item.id] ||= new Set()).add(item);
       const by: Record<string, string[]> = {}; for (const { id, tags } of items) id in by ? by[id].push(...tags) : (by[id] = tags); // report
       const by: Record<string, string[]> = {}; for (const { id, tags } of items) id in by ? by[id].push(...tags) : (by[id] = [...tags]);
       const by = new Map<string, Item>(); for (const item of items) { const old = by.get(item.id); if (old) old.size++; else by.set(item.id, item); } // report
       const by = new Map<string, { first: Item; n: number }>(); for (const first of items) { const entry = by.get(first.id) ?? { first, n: 0 }; entry.n++; by.set(first.id, entry); }
       const by = new Map<string, Map<number, Item[]>>(); for (const item of items) { let inner = by.get(item.id); if (!inner) by.set(item.id, (inner = new Map())); inner.set(item.size, [item]); }
       const pages: Item[][] = []; let page: Item[] = []; for (const item of items) { page.push(item); if (page.length > 9) { pages.push(page); page = []; } }
       const buckets = Array.from({ length: 9 }, (): Item[] => []); for (const item of items) buckets[item.size].push(item); buckets.forEach((each) => each.sort());`,
    );
  });
});

describe("graphs and trees", () => {
  it("may be walked with a list of the function's own", () => {
    expectBodies(
      "root: Tree, edges: Map<string, string[]>",
      `const stack = [root]; while (stack.length) stack.push(...stack.pop()!.children);
       const stack = [root]; while (stack.length) stack.push(...stack.pop()!.children.reverse()); // report
       const stack = [root]; while (stack.length) { const node = stack.pop()!; node.seen = true; } // report
       const queue = root.children; while (queue.length) queue.shift(); // report
       let level = [root]; while (level.length) { const next: Tree[] = []; for (const node of level) next.push(...node.children); level = next.reverse(); }
       const frames = [{ node: root, at: 0 }]; while (frames.length) { const top = frames.at(-1)!; const node = top.node.children[top.at++]; if (node) frames.push({ node, at: 0 }); else frames.pop(); }
       const queue: [Tree, Tree[]][] = [[root, []]]; for (const [node, path] of queue) { path.push(node); for (const child of node.children) queue.push([child, [...path]]); }
       const seen = new Set<string>(), order: string[] = []; const visit = (id: string) => { if (seen.has(id)) return; seen.add(id); edges.get(id)?.forEach(visit); order.push(id); }; visit("a"); return order.reverse();
       const left = new Map([...edges].map(([id, to]) => [id, new Set(to)])); for (const to of left.values()) to.delete("a");
       const left = new Map(edges); for (const to of left.values()) to.pop(); // report
       const back = new Map<string, string[]>([...edges.keys()].map((id) => [id, []])); edges.forEach((to, from) => to.forEach((id) => back.get(id)!.push(from)));`,
    );
  });

  it("may be built from the caller's values", () => {
    expectBodies(
      "items: Item[], words: string[], head: Link | null",
      `type N = Item & { kids: N[] }; const by = new Map<string, N>(items.map((item) => [item.id, { ...item, kids: [] }])); for (const node of by.values()) by.get(node.parent!)?.kids.push(node);
       type N = { item: Item; kids: N[]; up?: N }; const nodes = items.map((item): N => ({ item, kids: [] })); for (const node of nodes) { node.up = nodes[0]; node.up.kids.push(node); }
       type T = { next: Record<string, T>; end?: true }; const trie: T = { next: {} }; for (const word of words) { let at = trie; for (const c of word) at = at.next[c] ??= { next: {} }; at.end = true; }
       const out: any = {}; let at = out; for (const key of words) at = at[key] ??= {}; at.leaf = items;
       const start: Link = { value: 0, next: null }; let tail = start; for (let at = head; at; at = at.next) tail = tail.next = { value: at.value, next: null };
       let out: Link | null = null; for (let at = head; at; at = at.next) out = { value: at.value, next: out }; if (out) out.value = 0;
       let previous: Link | null = null; while (head) { const next: Link | null = head.next; head.next = previous; previous = head; head = next; } // report
       const start: Link = { value: 0, next: null }; let tail = start; tail.next = { value: 1, next: null }; tail = tail.next; tail.next = head;`,
    );
  });

  it("may be copied by recursion, and the copy changed", () => {
    expectModule(`
      const copyOf = (tree: Tree): Tree => ({ ...tree, children: tree.children.map(copyOf) });
      const pruned = (tree: Tree): Tree => (tree.seen ? tree : { ...tree, children: tree.children.map(pruned) });
      function flatten(tree: Tree): Tree[] {
        const all = tree.children.flatMap(flatten);
        all.unshift(tree);
        return all;
      }
      function clone<T>(value: T): T {
        if (Array.isArray(value)) return value.map(clone) as T;
        if (typeof value !== "object" || value === null) return value;
        const copy = {} as T;
        for (const key in value) copy[key] = clone(value[key]);
        return copy;
      }
      export const a = (tree: Tree) => copyOf(tree).children[0].children.pop();
      export const b = (tree: Tree) => pruned(tree).children.pop(); // report
      export const c = (tree: Tree) => flatten(tree).reverse();
      export const d = (tree: Tree) => flatten(tree)[0].value++; // report
      export const e = (tree: Tree) => clone(tree).children[0].value++;`);
  });
});

describe("classic algorithms", () => {
  it("are silent on the function's own tables", () => {
    expectModule(`
      export function distance(a: string[], b: string[]) {
        let above = Array.from({ length: b.length + 1 }, (_, i) => i);
        let row = new Array<number>(b.length + 1).fill(0);
        for (let i = 0; i < a.length; i++) {
          row[0] = i + 1;
          for (let j = 0; j < b.length; j++) row[j + 1] = Math.min(row[j], above[j + 1], above[j]) + 1;
          [above, row] = [row, above];
        }
        return above.pop();
      }
      export function permutations<T>(values: T[]): T[][] {
        const all: T[][] = [];
        const chosen: T[] = [];
        (function extend(rest: T[]) {
          if (rest.length === 0) all.push([...chosen]);
          rest.forEach((value, i) => {
            chosen.push(value);
            extend(rest.toSpliced(i, 1));
            chosen.pop();
          });
        })(values);
        return all;
      }
      export function components(size: number, pairs: [number, number][]) {
        const parent = [...Array(size).keys()];
        const find = (x: number): number => (parent[x] === x ? x : (parent[x] = find(parent[x])));
        for (const [a, b] of pairs) parent[find(a)] = find(b);
        return parent;
      }
      function merge(left: number[], right: number[]) {
        const out: number[] = [];
        while (left.length && right.length) out.push(left[0] < right[0] ? left.shift()! : right.shift()!);
        return out.concat(left, right);
      }
      export function mergeSort(values: number[]): number[] {
        if (values.length < 2) return values;
        return merge(mergeSort(values.slice(0, values.length >> 1)), mergeSort(values.slice(values.length >> 1)));
      }
      export function setIn(root: Record<string, any>, path: string[], value: unknown) {
        const copy = { ...root };
        let at = copy;
        for (const key of path.slice(0, -1)) {
          at[key] = { ...at[key] };
          at = at[key];
        }
        at[path.at(-1)!] = value;
        return copy;
      }
      export function unflatten(flat: Record<string, string>) {
        const root: Record<string, any> = {};
        for (const [path, text] of Object.entries(flat)) {
          const keys = path.split(".");
          const last = keys.pop()!;
          keys.reduce((at, key) => (at[key] ??= {}), root)[last] = text;
        }
        return root;
      }
      export function deepMerge(base: Record<string, any>, patch: Record<string, any>) {
        const out = { ...base };
        for (const key of Object.keys(patch)) {
          out[key] = typeof patch[key] === "object" ? deepMerge(out[key], patch[key]) : patch[key];
        }
        return out;
      }`);
  });

  it("finds the slip in merging intervals", () => {
    const merging = (first: string) =>
      `const out: [number, number][] = []; for (const span of spans.toSorted()) { const last = out.at(-1); if (last && span[0] <= last[1]) last[1] = span[1]; else out.push(${first}); }`;
    expectBodies("spans: [number, number][]", `${merging("span")} // report\n${merging("[...span]")}`);
  });
});
