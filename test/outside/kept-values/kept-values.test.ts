import { fileURLToPath } from "node:url";
import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const PACKAGES = fileURLToPath(new URL("node_modules/*", import.meta.url));

const expectMarked = (code: string, files = {}) => {
  const compilerOptions = { paths: { "*": [PACKAGES] }, experimentalDecorators: true };
  expectReports("no-accidental-mutation", code, { files, compilerOptions });
};

it("reports changes to the results of TanStack Query and SWR", () => {
  expectMarked(
    `import { useQuery, useQueryClient } from "@tanstack/react-query";
     import useSWR from "swr";
     import { useTodos } from "./hooks";
     declare const load: () => Promise<string[]>;
     export function useAll() {
       const { data = [] } = useQuery({ queryKey: ["all"], queryFn: load });
       data.sort(); // report: the query cache
       useSWR("all", load).data?.reverse(); // report: the query cache
       for (const todo of useTodos()) todo.done = true; // report: the query cache
       useQuery({ queryKey: ["all"], queryFn: load, select: (all) => all.reverse() }); // report: the query cache
       const client = useQueryClient();
       client.getQueryData<string[]>(["all"])?.push(""); // report: the query cache
       client.setQueryData<string[]>(["all"], (old) => { old?.push(""); return old; }); // report: the query cache
       useQuery({ queryKey: ["all"], queryFn: async () => (await load()).sort(), select: (all) => [...all].reverse() });
       return [data.filter(Boolean).sort(), useTodos().map((todo) => ({ ...todo, done: true }))];
     }`,
    {
      "hooks.ts": `import { useQuery } from "@tanstack/react-query";
        export const useTodos = () => useQuery({ queryKey: [], queryFn: () => [{ done: false }] }).data ?? [];`,
    },
  );
});

it("reports changes to what is selected from a Redux or zustand store", () => {
  expectMarked(
    `import { createSlice, type Store } from "@reduxjs/toolkit";
     import { useSelector, type TypedUseSelectorHook } from "react-redux";
     import { create } from "zustand";
     interface State { tags: string[] }
     const useAppSelector = useSelector.withTypes<State>();
     const useOldSelector: TypedUseSelectorHook<State> = useSelector;
     const useShop = create<State>(() => ({ tags: [] }));
     export function useAll(store: Store<State>) {
       useSelector((state: State) => state.tags).sort(); // report: the store
       useAppSelector((state) => state.tags).push(""); // report: the store
       useOldSelector((state) => state.tags).pop(); // report: the store
       useAppSelector((state) => state.tags.reverse()); // report: the store
       store.getState().tags.shift(); // report: the store
       useShop((state) => state.tags).sort(); // report: the store
       useShop.getState().tags.push(""); // report: the store
       return [[...useShop().tags].sort(), useAppSelector((state) => state.tags.slice().reverse())];
     }
     export const slice = createSlice({ name: "", initialState: { tags: [""] }, reducers: { add(state) { state.tags.push(""); } } });`,
  );
});

it("reports changes to the state in a store's own actions, unless it is a draft", () => {
  expectMarked(
    `import { create } from "zustand";
     import { devtools } from "zustand/middleware";
     import { immer } from "zustand/middleware/immer";
     interface Shop { tags: string[]; add(): void; drop(): void; clear(): void }
     export const usePlain = create<Shop>((set, get) => ({
       tags: [],
       add: () => set((state) => { state.tags.push(""); return { tags: state.tags }; }), // report: the store
       drop() { const { tags } = get(); tags.pop(); set({ tags }); }, // report: the store
       clear() { const tags = [...get().tags]; tags.pop(); set((state) => ({ tags: [...state.tags, ...tags] })); },
     }));
     export const useDrafted = create<Shop>()(devtools(immer((set, get) => ({
       tags: [],
       add: () => set((state) => { state.tags.push(""); }),
       drop() { get().tags.pop(); }, // report: the store
       clear() { useDrafted.setState((state) => { state.tags.length = 0; }); },
     }))));
     usePlain.setState((state) => { state.tags.pop(); return state; }); // report: the store
     export const tagged = (lists: Map<string, string[]>) => lists.get("")?.push("");`,
  );
});

it("reports changes to a route's data, and to the values of nanostores and XState", () => {
  expectMarked(
    `import { useStore } from "@nanostores/react";
     import { useSelector } from "@xstate/react";
     import { atom } from "nanostores";
     import { useLoaderData, useOutletContext, useSearchParams } from "react-router";
     import { createActor, createMachine } from "xstate";
     const tags = atom([""]);
     const actor = createActor(createMachine({ context: { tags: [""] }, types: {} as { context: { tags: string[] } } }));
     export function useAll() {
       (useLoaderData() as string[]).sort(); // report: the route's data
       useOutletContext<string[]>().reverse(); // report: a context
       useStore(tags).pop(); // report: the store
       useSelector(actor, (state) => state.context.tags).sort(); // report: the store
       useSearchParams()[0].set("page", "2");
       return [...useStore(tags)].sort();
     }`,
  );
});

it("reports reactive state that writes through to the defaults that it was made of", () => {
  expectMarked(
    `import { reactive, ref } from "vue";
     const BLANK = { name: "", tags: [""] };
     export function useForm() {
       const copy = reactive({ ...BLANK });
       const same = ref(BLANK);
       const own = ref(structuredClone(BLANK));
       copy.name = "a";
       copy.tags.push("a"); // report: a shallow copy still shares
       same.value.name = "a"; // report: the same object
       same.value = { name: "", tags: [] };
       own.value.tags.push("a");
     }
     const initialState = { count: 0 };
     const state = reactive(initialState);
     export const count = () => { state.count++; };`,
  );
});

it("reports changes to Vue's props, and none to its reactive state", () => {
  expectMarked(
    `import { defineComponent, defineProps, reactive, ref, toRef, toRefs, withDefaults, type PropType, type Ref } from "vue";
     const props = defineProps<{ tags: string[]; draft: Ref<string[]> }>();
     const { rows } = withDefaults(defineProps<{ rows?: number[] }>(), { rows: () => [] });
     export const sorted = () => props.tags.sort(); // report: belongs to a prop
     export const add = () => { rows.push(1); }; // report: belongs to a prop
     export const edit = () => { props.draft.value.push(""); };
     export const List = defineComponent({
       props: { tags: { type: Array as PropType<string[]>, required: true } },
       setup(given) {
         given.tags.reverse(); // report: belongs to a prop
         toRefs(given).tags.value.sort(); // report: belongs to a prop
         toRef(given, "tags").value.pop(); // report: belongs to a prop
         const own = ref([...given.tags]);
         const form = reactive({ tags: [""] });
         return () => { own.value.sort(); form.tags.push(""); };
       },
     });`,
  );
});

it("reports changes to Angular's inputs", () => {
  expectMarked(
    `import { Component, computed, input, Input, Pipe, signal } from "@angular/core";
     @Pipe({ name: "backwards" })
     export class Backwards { transform(all: string[]) { return all.reverse(); } } // report: belongs to an input
     class Group { controls: string[] = []; reset() { this.controls.length = 0; } }
     @Component({ template: "" })
     export class Table {
       @Input() rows: number[] = [];
       @Input() copied: number[] = [];
       @Input() share: { name?: string; amount: number } = { amount: 0 };
       @Input() group = new Group();
       readonly tags = input.required<string[]>();
       names = input<string[]>([]);
       readonly long = computed(() => this.names().filter(Boolean));
       readonly picked = signal<string[]>([]);
       own: number[] = [];
       @Input() set sizes(given: number[]) { console.log(given.sort()); } // report: belongs to an input
       ngOnInit() { this.rows.sort(); } // report: belongs to an input
       sorted() { return this.tags().sort(); } // report: belongs to an input
       last() { return this.names().pop(); } // report: belongs to an input
       backwards() { return this.long().reverse(); } // report: a memoized value
       add() { this.rows.push(1); } // report: belongs to an input
       private scale() { this.share.amount *= 100; } // report: belongs to an input
       rename(name: string) { this.share.name = name; }
       set name(name: string) { this.share.name = name; }
       ngOnChanges() { this.copied = [...this.copied]; this.share.name ??= ""; this.scale(); }
       order() { this.copied.sort(); this.own.sort(); this.group.controls.push(""); return [...this.tags()].sort(); }
     }`,
  );
});

it("reports a moment that is changed where a copy was meant", () => {
  expectMarked(
    `import moment, { type Moment } from "moment";
     export const monthOf = (day: Moment) => day.startOf("month").add(1, "hour"); // report: the caller's own value
     export function range() { const now = moment(); const from = now.startOf("day"); return [from, now.endOf("day")]; } // report
     export function yesterday() { const now = moment(); return now.subtract(1, "day").format() + now.format(); } // report
     export function bounds() { const now = moment(); return [now.startOf("day").toDate(), now.endOf("day").toDate()]; }
     export const copied = (day: Moment) => [day.clone().startOf("month"), moment(day).add(1, "day"), day.hour()];
     export function days(end: Moment) { const day = moment(); const all = []; while (day.add(1, "day").isBefore(end)) all.push(day.format()); return all; }`,
  );
});
