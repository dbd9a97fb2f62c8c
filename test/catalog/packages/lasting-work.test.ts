// Calls that look as if they only computed a result. Where it can be, each is run to see what it leaves behind.
import { describe, expect, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { linesOf, resultOf } from "../../support/running.ts";

const familyFor = (rule: string, prelude: string, setup = {}) =>
  casesFor(rule, prelude, { skipsRepairs: true, ...setup });

describe("what a memoizer gives", () => {
  const prelude = `import _ from "lodash";
    import fp from "lodash/fp";
    import * as toolkit from "es-toolkit";
    import memoizeOne from "memoize-one";
    import * as R from "ramda";
    import * as Remeda from "remeda";
    import { lruMemoize, weakMapMemoize } from "reselect";
    const make = () => ({ seen: new Set<string>(), all: [] as string[] });
    function lazy<T>(first: () => T) { let value: T | undefined; return () => (value ??= first()); }
    function keyed<T>(first: (key: string) => T) {
      const known = new Map<string, T>();
      return (key = "") => { if (!known.has(key)) known.set(key, first(key)); return known.get(key)!; };
    }`;
  const WRAPPERS = linesOf(`_.once(make)
    _.memoize(make)
    _.memoize(make, () => 1)
    fp.once(make)
    fp.memoize(make)
    toolkit.once(make)
    toolkit.memoize(make)
    memoizeOne(make)
    R.once(make)
    R.memoizeWith(() => "", make)
    Remeda.once(make)
    lruMemoize(make)
    weakMapMemoize(make)
    make`);
  const shares = resultOf(
    `${prelude}\nexport default [${WRAPPERS.join(", ")}].map((get) => get() === get());`,
  ) as boolean[];
  const uses = (statement: string, isReported: (isShared: boolean) => boolean) =>
    WRAPPERS.map(
      (wrapper, index) =>
        `const get${index} = ${wrapper}; export function use${index}() { ${statement.replace("get", `get${index}`)} }` +
        (isReported(shares[index]!) ? " // report" : ""),
    ).join("\n");
  const results = familyFor("no-discarded-result", prelude);
  const mutations = familyFor("no-shared-mutation", prelude);

  it("is the same each time, so that a write to it is no dropped result", () => {
    expect(new Set(shares).size).toBe(2);
    results.expectModule(uses(`get().seen.add("a");`, (isShared) => !isShared));
    results.expectModule(uses(`get().seen.has("a");`, () => true));
  });

  it("is shared state", () => {
    mutations.expectModule(uses(`get().all.push("a");`, (isShared) => isShared));
    mutations.expectModule(
      `import { note } from "./note";
      const get = _.once(make);
      const parsed = _.once(() => JSON.parse("{}") as { all: string[] });
      export const a = () => { note(get().all); }; // report: \`get\`
      export const b = () => { parsed().all.push("a"); }; // report: \`parsed\`
      export const c = () => [...get().all].sort();
      export const d = () => { const copy = { ...get() }; copy.all = []; return copy; };
      export const e = () => { const own = _.once(make); own().all.push("a"); return own(); };
      get().all.push("set-up");`,
      { files: { "note.ts": `export const note = (list: string[]) => list.push("a");` } },
    );
  });

  it("lasts for a request's cache, a field, and a memoizer of the project's own", () => {
    results.expectModule(`import { cache } from "react";
      const [a, b, c] = [cache(make), lazy(make), keyed(make)];
      export function use() { a().all.push("a"); b().all.push("a"); c("key").seen.add("a"); }
      export function local() { const own = _.once(make); own().all.push("a"); return own(); }
      export class Log { #get = _.once(make); add() { this.#get().all.push("a"); } }`);
  });
});

it("reports a write to what an Immer draft was made from", () => {
  const prelude = `import { original, original as base, produce } from "immer";`;
  const lines = linesOf(`original(draft)!.xs.push(1);
    const before = base(draft.owner)!; before.name = "b";
    draft.xs = original(draft.xs)!.sort();
    draft.xs = [...original(draft.xs)!].sort();
    const copy = { ...original(draft.owner)! }; copy.name = "b"; draft.owner = copy;
    draft.xs.push(1);`).map((line) => `return produce(state, (draft) => { ${line} });`);
  const changes = resultOf(`${prelude}
    export default [${lines.map((line) => `(state) => { ${line} }`).join(", ")}].map((call) => {
      const state = { xs: [2, 1], owner: { name: "a" } };
      const before = JSON.stringify(state);
      call(state);
      return JSON.stringify(state) !== before;
    });`) as boolean[];
  expect(new Set(changes).size).toBe(2);
  familyFor("no-accidental-mutation", prelude).expectBodies(
    "state: { xs: number[]; owner: { name: string } }",
    lines.map((line, index) => (changes[index] ? `${line} // report: the draft was made from` : line)).join("\n"),
  );
});

describe("Redux Toolkit's action creators", () => {
  const prelude = `import { bindActionCreators, createAction, createSlice, type Dispatch, type PayloadAction } from "@reduxjs/toolkit";
    const slice = createSlice({ name: "count", initialState: { total: 0 }, reducers: {
      add(state, { payload }: PayloadAction<number>) { state.total += payload; },
      reset: () => ({ total: 0 }),
      set: { prepare: (total: number) => ({ payload: total }), reducer(state, { payload }: PayloadAction<number>) { state.total = payload; } },
    } });
    const { actions } = slice;
    const { add } = slice.actions;
    const cleared = createAction("cleared");
    const all = { ...actions, cleared };`;
  const { expectBodies } = familyFor("no-discarded-result", prelude);

  it("dispatch nothing, however they are reached, unless they are bound", () => {
    const lines = linesOf(`add(1);
      slice.actions.add(1);
      actions.reset();
      actions.set(1);
      all.add(1);
      all.cleared();
      dispatch(actions.add(1));
      bindActionCreators(cleared, dispatch)();
      bindActionCreators(actions, dispatch).reset();
      const { add: bound } = bindActionCreators(all, dispatch); bound(1);`);
    const sent = resultOf(`${prelude}
      export default [${lines.map((line) => `(dispatch) => { ${line} }`).join(", ")}].map((call) => {
        let isSent = false;
        call(() => (isSent = true));
        return isSent;
      });`) as boolean[];
    expect(new Set(sent).size).toBe(2);
    expectBodies(
      "dispatch: Dispatch",
      lines.map((line, index) => (sent[index] ? line : `${line} // report`)).join("\n"),
    );
  });

  it("may be bound where they are handed in", () => {
    expectBodies(
      "props: typeof all, own: typeof actions, clear: typeof cleared",
      "props.add(1); own.reset(); clear();",
    );
  });

  it("do not run their reducers", () => {
    familyFor("no-shared-mutation", prelude).expectBodies(
      "state: { total: number }, own: typeof actions",
      `return [slice.actions.add(1), own.add(1)];
       state.total += 1; // report`,
    );
  });
});

it("leaves a call alone that drains what may be lazy", () => {
  const prelude = `import type { Readable } from "node:stream";
    class Pages { size = 1; *[Symbol.iterator]() { yield 1; } }
    const collect = <T>(items: Iterable<T>) => [...items];`;
  familyFor("no-discarded-result", prelude, { compilerOptions: { lib: ["esnext"], types: ["node"] } }).expectBodies(
    `any: Iterable<number>, steps: IterableIterator<number>, later: AsyncIterable<number>, stream: Readable, pages: Pages,
     jobs: Promise<number>[], list: number[], table: Map<number, number>`.replace(/\s+/g, " "),
    `await Array.fromAsync(later);
     await Array.fromAsync(later, String);
     await Array.fromAsync(jobs);
     await Array.fromAsync(stream);
     await stream.toArray();
     Array.from(any);
     Array.from(steps);
     Array.from(pages);
     Math.max(...steps);
     Object.groupBy(steps, String);
     Iterator.from(steps).toArray();
     collect(steps);
     collect(list); // report
     Math.max(...list); // report
     Array.from(table); // report
     Array.from(table.keys()); // report`,
  );
});

describe("React's actions", () => {
  const prelude = `import { useActionState, useOptimistic } from "react";`;

  it("need an optimistic updater to be pure, and take no action for one", () => {
    familyFor("no-impure-callbacks", prelude).expectBodies(
      "saved: string[]",
      `const [, show] = useOptimistic(saved); return () => show((tags) => (tags.push("a"), tags)); // report: (mutation)
       const [, show] = useOptimistic(saved); return () => show((tags) => [...tags, "a"]);
       const [, show] = useOptimistic(saved, (tags, _done: () => void) => tags); return () => show(() => console.log("a"));
       return useActionState(async () => Date.now(), 0);`,
    );
  });

  it("give an action the current state", () => {
    familyFor("no-accidental-mutation", prelude).expectBodies(
      "",
      `return useActionState(async (before: string[]) => { before.push("a"); return before; }, []); // report: state
       return useActionState(async (before: string[]) => [...before, "a"], []);
       return useActionState(async (before: string[], given: string[]) => { given.push("a"); return before; }, []);
       const [sent, send] = useActionState(async (before: string[]) => before, []); sent.push("a"); send(); // report: state`,
    );
  });
});
