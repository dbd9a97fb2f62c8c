import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";

const RULE = "no-shared-mutation";
const TYPES = `interface Task { title: string; done: boolean } interface Plan { tasks: Task[]; meta: { owner: string } }`;

describe("drafts", () => {
  it("are owned in Immer", () => {
    const { expectModule } = casesFor(
      RULE,
      `import { produce, produce as edit, createDraft, finishDraft, type Draft } from "immer"; ${TYPES}`,
    );
    expectModule(`
      export const a = (plan: Plan) => edit(plan, (next) => { next.tasks.find((task) => !task.done)!.done = true; });
      export const b = (plan: Plan) => produce(plan, ({ meta }) => { meta.owner = ""; });
      export const c = produce((plan: Plan, title: string) => { plan.tasks.push({ title, done: false }); });
      function clear(plan: Plan) { plan.tasks = []; }
      export const d = (plan: Plan) => produce(plan, clear);
      export const e = (plan: Plan) => produce(plan, (draft) => { clear(draft); });
      export function f(plan: Draft<Plan>) { plan.tasks.pop(); }
      export function g(plan: Plan) { const draft = createDraft(plan); draft.tasks.pop(); return finishDraft(draft); }
      export const h = (plan: Plan, task: Task) => produce(plan, (draft) => { draft.tasks.push(task); draft.tasks[0].done = true; });
      export const i = (plan: Plan, task: Task) => produce(plan, () => { task.done = true; }); // report
      export const j = (set: (recipe: (plan: Plan) => Plan) => void) => set(produce((draft: Plan) => { draft.tasks.pop(); }));`);
  });

  it("are owned in Redux Toolkit, and not in a plain reducer", () => {
    const { expectModule } = casesFor(
      RULE,
      `import * as rtk from "@reduxjs/toolkit"; ${TYPES} declare const initialState: Plan;`,
    );
    expectModule(`
      const added = rtk.createAction<Task>("added");
      const adapter = rtk.createEntityAdapter<Task & { id: string }>();
      function emptied(plan: Plan) { plan.tasks = []; }
      export const slice = rtk.createSlice({
        name: "plan",
        initialState,
        reducers: {
          emptied,
          owned: { reducer(plan, action: rtk.PayloadAction<string>) { plan.meta.owner = action.payload; }, prepare: (payload: string) => ({ payload }) },
          spoilt(_plan, action: rtk.PayloadAction<Task>) { action.payload.done = true; }, // report
        },
        extraReducers: (builder) => {
          builder
            .addCase(added, (plan, { payload }) => { plan.tasks.push(payload); })
            .addMatcher(added.match, (plan) => { plan.tasks.sort(); })
            .addDefaultCase((plan) => { plan.meta.owner = ""; });
        },
        selectors: { last: (plan) => plan.tasks.pop() }, // report
      });
      export const other = rtk.createSlice({ name: "b", initialState, reducers: (create) => ({ popped: create.reducer((plan) => { plan.tasks.pop(); }) }) });
      export const entities = rtk.createSlice({ name: "c", initialState: adapter.getInitialState(), reducers: { cleared(state) { adapter.removeAll(state); } } });
      export const reducer = rtk.createReducer(initialState, (builder) => builder.addCase(added, (plan) => { plan.tasks.pop(); }));
      export const typed: rtk.CaseReducer<Plan> = (plan) => { plan.tasks.pop(); };
      export function plain(state = initialState) { state.tasks.pop(); return state; } // report`);
  });
});

it("owns React's refs, and not its props or state", () => {
  const { expectModule } = casesFor(
    RULE,
    `import React, { useCallback, useEffect, useMemo, useRef, useState } from "react"; ${TYPES}`,
  );
  expectModule(
    `export function useHistory(task: Task, outer: React.RefObject<number>) {
       const history = React.useRef<Task[]>([]);
       const renders = useRef(0);
       renders.current++;
       history.current.push(task);
       outer.current = 1;
       const reset = useCallback(() => { renders.current = 0; history.current.length = 0; }, []);
       useEffect(() => { let live = true; return () => { live = false; }; }, []);
       return { reset, bump: () => renders.current++ };
     }
     export function List({ plan }: { plan: Plan }) {
       const [tasks, setTasks] = useState<Task[]>([]);
       const a = useMemo(() => plan.tasks.sort(), [plan]); // report
       const b = useMemo(() => { const all = [...plan.tasks]; all.sort(); return all; }, [plan]);
       const add = () => setTasks((old) => { const next = [...old]; next.push(a[0]); return next; });
       const rows: React.ReactNode[] = [];
       b.forEach((task) => rows.push(<li>{task.title}</li>));
       let n = 0;
       return <ul onClick={add}>{rows}{b.map(() => <li key={n++} />)}</ul>;
     }
     List.displayName = "List";
     export const Theme = React.createContext("");
     Theme.displayName = "Theme";
     export const Field = React.forwardRef<HTMLElement>((_props, ref) => <p ref={(node) => { if (ref && "current" in ref) ref.current = node; }} />);
     Field.displayName = "Field";`,
    { name: "main.tsx" },
  );
});

it("knows which utilities change, share or copy their argument", () => {
  const { expectBodies } = casesFor(
    RULE,
    `import _ from "lodash"; import fp from "lodash/fp"; import set from "lodash/set"; import * as es from "es-toolkit";
     import * as R from "remeda"; import { List } from "immutable"; import { pipe } from "fp-ts/function"; ${TYPES}`,
  );
  expectBodies(
    "plan: Plan, list: List<number>",
    `_.remove(plan.tasks, "done"); // report: remove
     _.remove([...plan.tasks], "done");
     _.defaults(plan.meta, { owner: "" }); // report
     _.defaults({}, plan.meta, { owner: "" });
     set(plan, "meta.owner", ""); // report
     set({ ...plan }, "meta.owner", ""); // report
     set({ ...plan }, "tasks", []);
     set(_.cloneDeep(plan), "meta.owner", "");
     _.merge({ ...plan }, { meta: { owner: "" } }); // report
     _.merge({}, plan).meta.owner = "";
     fp.set("meta.owner", "", plan);
     _.clone(plan).tasks = [];
     _.clone(plan).tasks.pop(); // report
     _.sortBy(plan.tasks, "title").reverse();
     _.sortBy(plan.tasks, "title")[0].done = true; // report
     _.groupBy(plan.tasks, "title").a.pop();
     _.chunk(plan.tasks, 2)[0].pop();
     _.forEach(plan.tasks, (task) => { task.done = true; }); // report
     let n = 0; _.times(3, () => n++); _.forOwn(plan, () => { n++; });
     _.transform(plan.tasks, (all: Task[], task) => { all.push(task); }, []);
     es.pull(plan.tasks, []); // report
     es.merge(plan, { meta: { owner: "" } }); // report
     es.toMerged(plan, {}).meta.owner = "";
     R.clone(plan).tasks.pop();
     R.pipe(plan.tasks, R.filter((task) => task.done), (tasks) => tasks.sort());
     pipe(plan.tasks, (tasks) => tasks.sort()); // report
     pipe(plan.tasks, (tasks) => [...tasks], (tasks) => tasks.sort());
     list.push(1).sort().toArray().pop();
     list.withMutations((draft) => { draft.push(1); });`,
  );
});
