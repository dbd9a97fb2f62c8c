import { describe, it } from "vitest";
import { bodiesWith } from "./bodies.ts";

const expectBodies = bodiesWith(
  "xs: number[], ys: number[], s: string, i: number, n: number, use: (...all: unknown[]) => void",
);

describe("taking a value from a map", () => {
  it("needs that key in that map", () => {
    expectBodies(
      `
      return m.get(s)!; // report: Nothing here shows that \`m\` has the key \`s\`
      return m.get(s) as number[]; // report
      return weak.get(xs)!; // report
      return m.has(s) ? m.get(s)! : [];
      return m.has(s) ? [] : m.get(s)!; // report
      if (other.has(s)) return m.get(s)!; // report
      if (m.size > 0) return m.get(s)!; // report
      if (m.get(s)) return m.get(s)!;
      if (m.get(s)?.length) return m.get(s)![0]!;
      const key = s; if (m.has(key)) return m.get(s)!;
      if (m.has(\`a \${s}\`)) return m.get(\`a \${s}\`)!;
      if (m.has(s)) { s = s.trim(); return m.get(s)!; } // report
      if (m.has(s)) { m.clear(); return m.get(s)!; } // report
      if (m.has(s)) { m.set("a", []); m.get(s)!.pop(); return m.get(s)!; }
      if (m.has(s)) { evict(m, s); return m.get(s)!; } // report
      m.set(s, []); return m.get(s)!;
      if (n) m.set(s, []); return m.get(s)!; // report
      return m.set(s, []).get(s)!;
      return m.set("a", []).get(s)!; // report
      m.has(s) || m.set(s, []); return m.get(s)!;
      if (!m.get(s)) m.set(s, []); return m.get(s)!;
      const old = m.get(s); if (old === undefined) m.set(s, []); return m.get(s)!;
      ensure(m, s); return m.get(s)!;
      for (const key of m.keys()) use(m.get(key)!);
      for (const key of other.keys()) use(m.get(key)!); // report
      for (const [key] of m) use(m.get(key)!);
      const keys = [...m.keys()].sort(); return keys.map((key) => m.get(key)!);
      return Array.from(m.keys()).sort((a, b) => m.get(a)!.length - m.get(b)!.length);
      m.forEach((_, key) => use(m.get(key)!));
      return names.filter((name) => m.has(name)).map((name) => m.get(name)!);
      return names.map((name) => m.get(name)!); // report
      if (names.every((name) => m.has(name))) return names.map((name) => m.get(name)!);
      for (const name of names) m.set(name, []); for (const each of names) m.get(each)!.push(1);
      for (const name of names) if (n) m.set(name, []); for (const each of names) m.get(each)!.push(1); // report
      names.forEach((name) => m.set(name, [])); return names.map((name) => m.get(name)!);
      for (const a of names) { grid.set(a, new Map()); for (const b of names) grid.get(a)!.set(b, 0); } for (const a of names) for (const b of names) use(grid.get(b)!.get(a)!);
      for (const a of names) { grid.set(a, new Map()); grid.get(a)!.set(a, 0); } for (const a of names) for (const b of names) use(grid.get(b)!.get(a)!); // report
      const sizes = new Map(names.map((name) => [name, 1])); return names.map((name) => sizes.get(name)!);
      return RATES.get("eur")! + RATES.get(currency)!;
      return RATES.get(s)!; // report
      if (frozen.has(s)) { frozen.delete(s); return frozen.get(s)!; }`,
      `import type * as Immutable from "immutable";
      declare const m: Map<string, number[]>, other: typeof m, weak: WeakMap<object, number>, names: string[];
      declare const grid: Map<string, Map<string, number>>, currency: "eur" | "usd", frozen: Immutable.Map<string, number>;
      const RATES = new Map([["eur", 1], ["usd", 2]]);
      function evict(from: typeof m, key: string) { from.delete(key); }
      function ensure(into: typeof m, key: string) { if (!into.has(key)) into.set(key, []); }`,
    );
  });
});

it("follows keys into a copy of their map, and into a list that collects them", () => {
  bodiesWith("m: Map<string, number>, s: string, names: string[]")(`
    const copy = new Map(m); if (!m.has(s)) copy.set(s, 0); return copy.get(s)!;
    const copy = new Map(m); if (m.has(s)) copy.set(s, 0); return copy.get(s)!; // report
    const copy = new Map(m); m.set(s, 0); return copy.get(s)!; // report
    const copy = new Map(m); copy.delete(s); return m.has(s) ? copy.get(s)! : 0; // report
    const keys: string[] = []; for (const key of m.keys()) if (key) keys.push(key); return keys.map((key) => m.get(key)!);
    const keys = [s]; for (const key of m.keys()) keys.push(key); return keys.map((key) => m.get(key)!); // report
    const keys: string[] = []; for (const key of m.keys()) keys.push(key, s); return keys.map((key) => m.get(key)!); // report
    const keys: string[] = []; for (const key of m.keys()) { keys.push(key); m.delete(key); } return keys.map((key) => m.get(key)!); // report
    const keys: string[] = []; for (const key of names) keys.push(key); return keys.map((key) => m.get(key)!); // report`);
});
