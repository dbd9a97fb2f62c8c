import { describe, it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const files = {
  "helpers.ts": `export const action = (label: string) => ({ id: crypto.randomUUID(), label });
    export const usage = { count: 0 };
    export function count() { usage.count++; }
    export function measure(text: string) { count(); return text.length; }
    let ids = 0;
    export const nextId = () => String(ids++);
    export function persist(rows: string[]) { localStorage.setItem("rows", rows.join()); }
    function expire() { localStorage.removeItem("rows"); }
    export function load() { expire(); }
    export function save(rows: string[]) { persist(rows); }
    export const dayOf = (text: string) => Date.parse(text + new Date().getFullYear());
    const now = () => new Date();
    export const week = () => ({ from: now().getDate(), days: 7 });
    export const token = () => Date.now().toString(36) + Math.random();
    export class Session { openedAt = Date.now(); }
    export const session = () => ({ openedAt: now(), close() {} });
    function mark(row: { done: boolean }) { row.done = true; }
    export function markAll(rows: { done: boolean }[]) { for (const row of rows) mark(row); return rows; }
    export const finish = (rows: { done: boolean }[]) => markAll([...rows]);`,
};

/** Lines that end in `// harmless` are reported by default, and those in `// report` always. */
function check(body: string) {
  const code = `import { useMemo, useReducer, useState } from "react";
    import { memoize } from "lodash";
    import { action, count, dayOf, finish, load, measure, nextId, save, Session, session, token, week } from "./helpers";
    export function Panel({ rows, due, onChange }: { rows: string[]; due: number; onChange: () => void }) {
      const [, setRows] = useState(rows);
      ${body}
    }`;
  const setup = { name: "main.tsx", files };
  expectReports("no-impure-callbacks", code.replaceAll("// harmless", "// report"), setup);
  expectReports("no-impure-callbacks", code, { ...setup, options: { harmless: "allow" } });
}

describe("`harmless`", () => {
  it("lets a memo keep a reading, unless its answer goes stale", () => {
    check(`useMemo(() => rows.map(action), [rows]); // harmless
      useMemo(() => Math.random() * due, [due]); // harmless
      useMemo(() => Date.now(), []); // report: (time)
      useMemo(() => ({ rows, madeAt: Date.now() }), [rows]); // harmless
      useMemo(() => rows[0] ?? \`row \${Date.now()}\`, [rows]); // harmless
      useMemo(() => window.location.origin, [due]); // harmless
      useMemo(() => Date.now() > due, [due]); // report: (time)
      useMemo(() => localStorage.getItem("rows") ?? rows[0], [rows]); // report: (storage)`);
  });

  it("lets a memo with no dependencies make an id or an instance, but not keep the time or a stored value", () => {
    check(`useMemo(() => dayOf(new Date().toDateString()), []); // report: (time)
      useMemo(() => ({ rows, today: new Date() }), []); // report: (time)
      useMemo(() => week(), []); // report: (time)
      useMemo(week, []); // report: (time)
      useMemo(() => JSON.parse(localStorage.getItem("rows") ?? "[]"), []); // report: (storage)
      useMemo(() => Math.random(), []); // harmless
      useMemo(() => token(), []); // harmless
      useMemo(() => new Session(), []); // harmless
      useMemo(() => session(), []); // harmless
      useMemo(() => window.location.origin, []); // harmless`);
  });

  it("does not let an updater change the old state, at any distance", () => {
    check(`const [, setTasks] = useState([{ done: false }]);
      const finishAll = (old: { done: boolean }[]) => finish(old);
      setTasks((old) => finish(old)); // report: (mutation)
      setTasks(finish); // report: (mutation)
      setTasks(finishAll); // report: (mutation)
      setTasks((old) => (measure(""), finish(old))); // report: (mutation)
      setTasks((old) => finish(old.map((task) => ({ ...task }))));
      setTasks((old) => (measure(""), old)); // harmless`);
  });

  it("lets an updater read, log, store and let go, but not send", () => {
    check(`setRows((old) => [...old, crypto.randomUUID()]); // harmless
      setRows((old) => { console.log(old); return old; }); // harmless
      setRows((old) => { old.forEach((url) => URL.revokeObjectURL(url)); return []; }); // harmless
      setRows((old) => { save(old); return old; }); // harmless
      setRows((old) => { void fetch("/rows"); return old; }); // report: (network)
      setRows((old) => { setTimeout(onChange); return old; }); // report: (timer)
      setRows((old) => { old.push(""); return old; }); // report: (mutation)`);
  });

  it("leaves a distant change to its helper, unless it lasts", () => {
    check(`useMemo(() => rows.map((row) => measure(row)), [rows]); // harmless
      useMemo(() => rows.map(() => count()), [rows]); // report: (state)
      useMemo(() => load(), [rows]); // harmless
      useMemo(() => save(rows), [rows]); // report: (storage)`);
  });

  it("lets a memo change what nobody else sees", () => {
    check(`useMemo(() => { const box = document.createElement("p"); box.innerHTML = rows.join(); return box.textContent; }, [rows]); // harmless
      useMemo(() => { document.title = rows.join(); }, [rows]); // report: (dom)`);
  });

  it("still finds a call back behind a harmless effect", () => {
    check(`setRows((old) => { console.log(old); onChange(); return old; }); // report`);
  });

  it("lets a comparator read the clock, but not shuffle", () => {
    check(`rows.toSorted((a, b) => dayOf(a) - dayOf(b)); // harmless
      rows.toSorted(() => Math.random() - 0.5); // report: (random)`);
  });

  it("lets an updater take an id from a counter", () => {
    check(`setRows((old) => [...old, nextId()]); // harmless
      setRows((old) => { count(); return old; }); // report: (state)`);
  });

  it("lets a memoizer read the process, and set up once", () => {
    check(`memoize((name: string) => process.env[name]); // harmless
      memoize(() => save(rows)); // harmless
      memoize((text: string) => (console.warn(text), text)); // harmless
      memoize((text: string) => (performance.mark(text), measure(text))); // harmless
      memoize((text: string) => (document.title = text)); // report: (dom)
      memoize(() => Date.now()); // report: (time)
      memoize((all: string[]) => save(all)); // report: (storage)`);
  });

  it("leaves a distant change in a comparator to its helper", () => {
    check(`rows.toSorted((a, b) => measure(a) - measure(b)); // harmless
      rows.toSorted((a, b) => (count(), a.length - b.length)); // report: (state)`);
  });

  it("lets a reducer log, and no more", () => {
    check(`useReducer((old: string[]) => (console.warn(old), old), rows); // harmless
      useReducer((old: string[]) => [...old, crypto.randomUUID()], rows); // report: (random)`);
  });
});

it("lets a memo take an id from a library's counter, but not a memoizer", () => {
  expectReports(
    "no-impure-callbacks",
    `import { memoize, uniqueId } from "lodash";
     import { useMemo } from "react";
     export const useId = () => useMemo(() => uniqueId("tab-"), []);
     export const idOf = memoize((prefix: string) => uniqueId(prefix)); // report`,
  );
});

it("takes a listener on a kept value for no memoized function", () => {
  expectReports(
    "no-impure-callbacks",
    `declare class Feed { constructor(name: string); listen(listener: () => void): void; add(item: unknown): void }
     class Feeds {
       private feeds = new Map<string, Feed>();
       constructor(private changed: (name: string) => void, private first: (name: string) => unknown) {}
       get(name: string) {
         let feed = this.feeds.get(name);
         if (!feed) {
           feed = new Feed(name);
           feed.listen(() => this.changed(name));
           feed.add(this.first(name));
           this.feeds.set(name, feed);
         }
         return feed;
       }
     }
     export const feeds = new Feeds(
       (name) => localStorage.setItem(name, ""),
       (name) => localStorage.getItem(name), // report
     );`,
  );
});

it("takes a list that is filled while it is empty for a cache", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useMemo } from "react";
     class Route {
       private names: string[] = [];
       private asked: string[] = [];
       constructor(private stops: { name: string }[]) {}
       getNames() {
         if (this.names.length > 0) return this.names;
         const names: string[] = [];
         this.stops.forEach(({ name }) => { names.push(name); });
         this.names = names;
         return names;
       }
       firstAsked(given: string[]) {
         if (this.asked.length > 0) return this.asked;
         const names: string[] = [];
         given.forEach((name) => { names.push(name); });
         this.asked = names;
         return names;
       }
     }
     export const useNames = (route: Route) => useMemo(() => route.getNames(), [route]);
     export const useAsked = (route: Route) => useMemo(() => route.firstAsked([""]), [route]); // report`,
  );
});

it("takes a walk over a hook's collection for no call back", () => {
  expectReports(
    "no-impure-callbacks",
    `import { useMemo } from "react";
     declare function useFields(): { forEach(visit: (name: string) => void): void; reset(): void };
     export function useNames() {
       const fields = useFields();
       useMemo(() => { fields.reset(); return 0; }, [fields]); // report
       return useMemo(() => { const names: string[] = []; fields.forEach((name) => names.push(name)); return names; }, [fields]);
     }`,
  );
});
