import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("is silent on ordinary components", () => {
  check(
    `
    import { memo, useEffect, useMemo, useRef, useState } from "react";
    import { format, parseISO } from "date-fns";
    import { groupBy, orderBy } from "lodash";
    import { z } from "zod";
    interface Row { id: string; at: string; tags: string[] }
    const money = new Intl.NumberFormat();
    class Store { rows: Row[] = []; add(row: Row) { this.rows.push(row); return this; } save() { localStorage.clear(); } }
    export const Table = memo(function Table({ rows, search }: { rows: Row[]; search: URLSearchParams }) {
      const [picked, setPicked] = useState<Record<string, Row>>({});
      const [, setText] = useState("");
      const [, setHandler] = useState<() => void>();
      const cache = useRef(new Map<string, string>());
      useMemo(() => groupBy(orderBy(rows, "at"), (row) => format(parseISO(row.at), "y") + money.format(1)), [rows]);
      useMemo(() => rows.flatMap((row) => row.tags).sort(), [rows]);
      useMemo(() => Object.values(picked).sort().reverse(), [picked]);
      useMemo(() => rows.reduce((store, row) => store.add(row), new Store()), [rows]);
      useMemo(() => { const next = new URLSearchParams(search); next.delete("page"); return next; }, [search]);
      useMemo(() => z.object({ id: z.string() }).parse(rows[0]), [rows]);
      useMemo(() => rows.map((row) => <a key={row.id} onClick={() => console.log(row)} />), [rows]);
      useMemo(() => rows.map((row) => cache.current.get(row.id)), [rows]);
      useMemo(() => new AbortController(), []);
      useEffect(() => {
        let text = "";
        const onData = (chunk: string) => { text += chunk; setText(text); };
        onData("x");
        for (let page = 0; page < 3; page++) setText((before) => before + page);
        setPicked(({ gone, ...rest }) => rest);
        setPicked((before) => { const next = { ...before }; delete next.x; return next; });
        setHandler(() => () => console.log("x"));
        setText((before) => before.slice(0, window.innerWidth));
      }, []);
      return <input onChange={(event) => setText((before) => before + event.target.value)} />;
    }, (before, after) => before.rows === after.rows);
    `,
    { name: "main.tsx" },
  );
});

it("is silent on a comparator or memoizer that reads its function's own variables", () => {
  check(`
    import { memoize } from "lodash";
    export function a(points: number[]) {
      let from = 0;
      const route: number[] = [];
      const left = [...points];
      while (left.length) {
        left.sort((x, y) => Math.abs(x - from) - Math.abs(y - from));
        route.push((from = left.shift()!));
      }
      return route;
    }
    export function b(names: string[]) {
      const lengths = new Map<string, number>();
      const lengthOf = (name: string) => { if (!lengths.has(name)) lengths.set(name, [...name].length); return lengths.get(name)!; };
      return names.toSorted((x, y) => lengthOf(x) - lengthOf(y));
    }
    export function c(prefix?: string) {
      prefix ??= "x";
      return memoize((name: string) => prefix + name);
    }
    export class D {
      private readonly rate = 2;
      price = memoize((n: number) => n * this.rate);
      sort(all: number[]) { return all.sort((x, y) => this.price(x) - this.price(y)); }
    }
    export const e = memoize((name: string) => import(name));
    export const f = memoize((locale: string) => new Intl.DateTimeFormat(locale));
    export const g = memoize((n: number) => { if (process.env.NODE_ENV === "test") throw new Error("x"); return n; });
  `);
});

it("does not take a get-or-create helper or a registry for a memoizer", () => {
  check(`
    function getOrCreate<K, V>(map: Map<K, V>, key: K, create: () => V): V {
      if (!map.has(key)) map.set(key, create());
      return map.get(key)!;
    }
    class Container {
      private readonly instances = new Map<string, unknown>();
      singleton<T>(name: string, create: () => T): T {
        if (!this.instances.has(name)) this.instances.set(name, create());
        return this.instances.get(name) as T;
      }
    }
    const sessions = new Map<string, { startedAt: number }>();
    export const a = (user: string) => getOrCreate(sessions, user, () => ({ startedAt: Date.now() }));
    export const b = new Container().singleton("socket", () => new WebSocket("/x"));
  `);
});
