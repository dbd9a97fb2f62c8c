// Which state a store's callbacks are handed, and who owns a component's model.
import { describe, expect, it } from "vitest";
import { linesOf, resultOf } from "../../support/running.ts";
import { familyOn, HOME } from "./support.ts";

/** Runs each statement with a new `first`, and marks those that change it. */
function markingChanges(prelude: string, statements: string, marker: string) {
  const lines = linesOf(statements);
  const changes = resultOf(
    `import "@angular/compiler";
     ${prelude}
     export default [${lines.map((line) => `(first) => { ${line} }`).join(", ")}].map((call) => {
       const first = { xs: [2, 1] };
       call(first);
       return String(first.xs) !== "2,1";
     });`,
    HOME,
  ) as boolean[];
  expect(new Set(changes).size).toBe(2);
  return lines.map((line, index) => (changes[index] ? `${line} // report: ${marker}` : line)).join("\n");
}

const STATE = "interface State { xs: number[] }";

describe("NgRx", () => {
  const prelude = `import { ComponentStore } from "@ngrx/component-store";
    import { createEntityAdapter } from "@ngrx/entity";
    import { getState, patchState, signalState } from "@ngrx/signals";
    import * as events from "@ngrx/signals/events";
    import { combineReducers, createAction, createActionGroup, createFeature, createReducer, createSelector, emptyProps, on, props, provideState, provideStore, StoreModule, type Store } from "@ngrx/store";
    ${STATE}
    const added = createAction("added");`;
  const { callbacks, accidents, results } = familyOn(prelude);

  it("hands its reducers and selectors the state itself", () => {
    const statements = `createReducer(first, on(added, (state) => { state.xs.push(1); return state; }))(first, added());
      createReducer(first, on(added, added, (state) => ({ xs: state.xs.sort() })))(first, added());
      createReducer(first, on(added, (state) => ({ xs: [...state.xs].sort() })))(first, added());
      combineReducers({ xs: (xs: number[] = []) => xs.sort() })(first, added());
      createSelector((state: State) => state.xs, (xs) => xs.sort())(first);
      createSelector((state: State) => state.xs, (xs) => xs.slice().sort())(first);`;
    callbacks.expectBodies("first: State", markingChanges(prelude, statements, "(mutation)"));
  });

  it("needs a reducer to be pure wherever it is registered", () => {
    callbacks.expectModule(`const stamp = (state = 0) => state + Date.now();
      const count = (state = 0) => state + 1;
      provideStore({ stamp }); // report: (time)
      provideState("stamp", stamp); // report: (time)
      provideState("all", { stamp }); // report: (time)
      provideState({ name: "stamp", reducer: stamp }); // report: (time)
      StoreModule.forRoot({ stamp }); // report: (time)
      StoreModule.forFeature("stamp", stamp); // report: (time)
      createFeature({ name: "stamp", reducer: stamp }); // report: (time)
      events.on(events.event("tick"), () => ({ at: Date.now() })); // report: (time)
      provideStore({ count });
      provideState("count", count);
      createAction("stamped", () => ({ at: Date.now() }));
      patchState(signalState({ at: 0 }), () => ({ at: Date.now() }));
      new ComponentStore({ at: 0 }).updater(() => ({ at: Date.now() }));`);
  });

  it("hands the updaters of component and signal stores the state itself", () => {
    const statements = `new ComponentStore(first).updater((state) => ({ xs: state.xs.sort() }))();
      new ComponentStore(first).updater((state) => ({ xs: [...state.xs].sort() }))();
      new ComponentStore(first).setState((state) => { state.xs.push(1); return state; });
      new ComponentStore(first).patchState((state) => ({ xs: state.xs.reverse() }));
      new (class extends ComponentStore<State> { add() { this.get().xs.push(1); } })(first).add();
      new (class extends ComponentStore<State> { add() { this.get(({ xs }) => [...xs]).push(1); } })(first).add();
      patchState(signalState(first), (state) => ({ xs: state.xs.sort() }));
      patchState(signalState(first), ({ xs }) => ({ xs: [...xs, 1] }));
      getState(signalState(first)).xs.pop();`;
    accidents.expectBodies("first: State", markingChanges(prelude, statements, "the store"));
  });

  it("reports an action or a new state that is dropped", () => {
    results.expectModule(`const cart = createActionGroup({ source: "Cart", events: { Emptied: emptyProps(), "Line Added": props<{ id: number }>() } });
      const adapter = createEntityAdapter<{ id: number }>();
      export function click(store: Store, state = adapter.getInitialState()) {
        added(); // report
        cart.emptied(); // report
        cart.lineAdded({ id: 1 }); // report
        adapter.addOne({ id: 1 }, state); // report
        store.dispatch(cart.emptied());
        return adapter.addOne({ id: 1 }, state);
      }`);
  });
});

it("knows when zustand hands over a draft, however the parameter is annotated", () => {
  const prelude = `import { createStore, type StateCreator } from "zustand/vanilla";
    import { devtools } from "zustand/middleware";
    import { immer } from "zustand/middleware/immer";
    ${STATE}
    type Shelf = State & { add: () => void };`;
  const add = "(state: State) => { state.xs.push(1); return {}; }";
  const fill = "(state: State) => { state.xs.push(1); }";
  const statements = `createStore<Shelf>()((set) => ({ ...first, add: () => set(${add}) })).getState().add();
    createStore<State>()(() => first).setState(${add});
    createStore<Shelf>()(immer((set) => ({ ...first, add: () => set(${fill}) }))).getState().add();
    createStore<Shelf>()(devtools(immer((set) => ({ ...first, add: () => set(${fill}) })))).getState().add();
    createStore<State>()(immer(() => first)).setState(${fill});
    const slice: StateCreator<Shelf, [["zustand/immer", never]]> = (set) => ({ ...first, add: () => set(${fill}) }); createStore<Shelf>()(immer(slice)).getState().add();`;
  familyOn(prelude).accidents.expectBodies("first: State", markingChanges(prelude, statements, "the store"));
});

it("knows that what a Vue model holds is the parent's", () => {
  const prelude = `import { createSSRApp, defineModel, useModel } from "vue";
    import { renderToString } from "vue/server-renderer";
    ${STATE}
    const mount = (modelValue: State, setup: (props: { modelValue: State }) => void) =>
      renderToString(createSSRApp({ props: ["modelValue"], setup: (props) => setup(props as never), render: () => null }, { modelValue }));`;
  const statements = linesOf(`model.value.xs.push(1);
    model.value.xs = [];
    const { xs } = model.value; xs.sort();
    model.value = { xs: [...model.value.xs].sort() };`).map(
    (line) => `mount(first, (props) => { const model = useModel(props, "modelValue"); ${line} });`,
  );
  const { accidents } = familyOn(prelude);
  accidents.expectBodies("first: State", markingChanges(prelude, statements.join("\n"), "a prop"));
  accidents.expectModule(`const tags = defineModel<string[]>({ required: true });
    const [names] = defineModel<string[]>("names", { required: true });
    export const add = () => tags.value.push("a"); // report: a prop
    export const drop = () => names.value.pop(); // report: a prop
    export const replace = () => { tags.value = [...tags.value, "a"]; };`);
});

it("takes transform for Angular's only in a pipe, and a model for an input", () => {
  familyOn(`import { Component, Injectable, model, Pipe, Pipe as Filter, signal } from "@angular/core";`, {
    compilerOptions: { experimentalDecorators: true },
  }).accidents.expectModule(`
    @Pipe({ name: "a" }) export class A { transform(xs: number[]) { xs.push(1); } } // report: an input
    @Filter({ name: "b" }) export class B { transform(xs: number[]) { xs.push(1); } } // report: an input
    @Injectable() export class C { transform(xs: number[]) { xs.push(1); } }
    @Component({}) export class D { transform(xs: number[]) { xs.push(1); } }
    @Component({}) export class E { xs = model<number[]>([]); add() { this.xs().push(1); } } // report: an input
    @Component({}) export class F { xs = signal<number[]>([]); add() { this.xs().push(1); } }`);
});
