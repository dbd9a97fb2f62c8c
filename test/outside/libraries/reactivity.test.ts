import { describe, it } from "vitest";
import { expectReports } from "../../support/lint.ts";
import { HOME, rulesOn } from "./support.ts";

describe("Vue", () => {
  const { knownCalls, callbacks, mutations, results } = rulesOn(`import { defineStore } from "pinia";
    import { computed, defineComponent, defineEmits, defineProps, withDefaults, toValue, onMounted, reactive, ref, watch, watchEffect, type Ref } from "vue";`);

  it("lets a computed value read the clock at each tick, where harmless effects are allowed", () => {
    rulesOn(`import { computed, type Ref } from "vue";`, { options: { harmless: "allow" } }).callbacks.expectBodies(
      "tick: Ref<number>, due: Ref<number>",
      `return computed(() => { void tick.value; return due.value < Date.now(); });
       return computed(() => { return due.value < Date.now(); }); // report: (time)
       return computed(() => { console.log(due.value); return due.value; });
       return computed(() => { document.title = ""; return due.value; }); // report: (dom)`,
    );
  });

  it("needs a computed value to be pure", () => {
    callbacks.expectBodies(
      "given: Ref<number[]>, onRead: () => void",
      `const list = ref([1]); return computed(() => list.value.sort()); // report: sets state
       const list = ref([1]); return computed(() => [...list.value].sort().map((n) => n + window.innerWidth));
       const list = ref([1]); return computed(() => { const same = list.value; return same.pop(); }); // report
       const state = reactive({ reads: 0 }); return computed(() => state.reads++); // report
       const all = computed(() => [1]); return computed(() => all.value.reverse()); // report
       return computed(() => given.value.sort()); // report: (mutation)
       return computed(() => Date.now()); // report: (time)
       return computed(() => given.value.some((due) => due < Date.now())); // report: (time)
       return computed(() => given.value.map((n) => ({ n, example: new Date() })));
       const pattern = () => new Date().toLocaleDateString(); return computed(() => pattern().length);
       return computed(() => "field-" + Math.random());
       return computed(() => localStorage.getItem("token")); // report: (storage)
       let reads = 0; return [computed(() => ++reads), () => reads]; // report: (state)
       return computed(() => { onRead(); return 1; }); // report: calls back
       const n = ref(0); return computed({ get: () => n.value, set: (value) => { n.value = value; console.log(value); } });
       const n = ref(0); return computed({ get: () => n.value++, set: () => undefined }); // report
       return computed(() => { const own = reactive({ n: 0 }); own.n = 1; return own; });
       const n = ref(0); return computed(() => ({ onClick: () => n.value++ }));`,
    );
  });

  it("checks the getters of options and of stores", () => {
    callbacks.expectModule(`
      defineComponent({
        props: { since: { type: Date, default: new Date() } }, // report: Pass a function
        data: () => ({ list: [1] }),
        computed: {
          sorted(): number[] { return this.list.sort(); }, // report
          copied(): number[] { return this.list.slice().sort(); },
        },
      });
      const useCart = defineStore("cart", {
        state: () => ({ list: [1] }),
        getters: {
          sorted: (state) => state.list.sort(), // report
          size: (state) => state.list.length,
        },
        actions: { add() { this.list.push(Date.now()); } },
      });
      export function useTop() {
        const cart = useCart();
        return computed(() => cart.list.reverse()); // report
      }
    `);
  });

  it("leaves alone a macro, and a read that only makes a dependency", () => {
    results.expectBodies(
      "given: Ref<string>",
      `defineEmits<{ close: [] }>(); withDefaults(defineProps<{ n?: number }>(), { n: 1 });
       watchEffect(() => { toValue(given); });
       given.value.trim(); // report`,
    );
  });

  it("takes hooks, watchers and actions for handlers", () => {
    const composable = `
      export function useClock() {
        const now = ref(0);
        onMounted(() => { now.value = Date.now(); });
        watch(now, (value) => console.log(value));
        watchEffect(() => { document.title = String(now.value); });
        return { now, reset: () => { now.value = 0; } };
      }
      export const useUser = defineStore("user", () => {
        const name = ref("");
        async function load() { name.value = await (await fetch("/me")).text(); }
        return { name, load };
      });`;
    knownCalls.expectModule(`${composable}\nexport const useStart = () => ref(Date.now()); // report`);
    mutations.expectModule(composable);
  });
});

describe("Angular", () => {
  const { knownCalls, callbacks, results } =
    rulesOn(`import { HttpHeaders, HttpParams, type HttpClient } from "@angular/common/http";
    import { computed, effect, input, output, signal, untracked } from "@angular/core";`);

  it("needs a computed signal to be pure", () => {
    callbacks.expectModule(`
      export class List {
        items = signal([1]);
        given = input<number[]>([]);
        picked = output<number>();
        reads = 0;
        sorted = computed(() => this.items().sort()); // report
        reversed = computed(() => this.sorted().reverse()); // report
        ofParent = computed(() => this.given().sort()); // report
        copied = computed(() => [...this.items(), ...this.given()].sort());
        counted = computed(() => this.reads++); // report
        cleared = computed(() => { this.items.set([]); return 0; }); // report: sets state
        told = computed(() => { this.picked.emit(1); return 0; }); // report: sets state
        meant = computed(() => { untracked(() => this.items.set([])); return 0; });
      }
    `);
  });

  it("takes an effect for a handler, and a request for a description", () => {
    knownCalls.expectBodies(
      "http: HttpClient",
      `effect(() => console.log(1));
       return http.get("/books");
       http.get("/books").subscribe(); // report: (network)`,
    );
  });

  it("reports dropped parameters, headers and requests", () => {
    results.expectBodies(
      "http: HttpClient, given: HttpHeaders",
      `const params = new HttpParams(); params.set("a", 1); return params; // report: gives a new \`HttpParams\`
       given.append("a", "b"); // report
       let headers = new HttpHeaders(); headers = headers.set("a", "b"); return headers;
       const n = signal(1); effect(() => { n(); });
       http.delete("/books"); // report`,
    );
  });
});

describe("Svelte", () => {
  const { knownCalls, callbacks } = rulesOn(`import { onMount } from "svelte";
    import { derived, writable } from "svelte/store";`);

  it("needs a derived value to be pure", () => {
    callbacks.expectBodies(
      "",
      `const list = $state([1]); const sorted = $derived(list.sort()); return sorted; // report
       const list = $state([1]); const sorted = $derived(list.toSorted()); list.push(2); return sorted;
       let reads = $state(0); const next = $derived.by(() => ++reads); return next; // report
       let n = $state(0); const twice = $derived(n * 2); return [twice, () => n++];
       const now = $derived(Date.now()); return now; // report: (time)
       return derived(writable([1]), (list) => list.sort()); // report
       return derived(writable(1), (n, set) => { setTimeout(() => set(n)); });`,
    );
  });

  it("takes effects and hooks for handlers", () => {
    knownCalls.expectBodies(
      "",
      `$effect(() => console.log(1)); $effect.pre(() => console.log(1)); onMount(() => console.log(1));
       const start = $state(Date.now()); return start; // report`,
    );
  });
});

it("checks the derived values of MobX, Solid, Preact and jotai", () => {
  rulesOn(`import * as preact from "@preact/signals-core";
    import { atom } from "jotai/vanilla";
    import * as mobx from "mobx";
    import { createMemo, createSignal } from "solid-js";`).callbacks.expectBodies(
    "",
    `const state = mobx.observable({ list: [1] }); return mobx.computed(() => state.list.sort()); // report
     const state = mobx.observable({ list: [1] }); return mobx.computed(() => state.list.slice().sort());
     const state = mobx.observable({ list: [1] }); mobx.autorun(() => state.list.push(Date.now()));
     class Cart { list = [1]; @mobx.computed get top() { return this.list.pop(); } } return Cart; // report
     const [list] = createSignal([1]); return createMemo(() => list().reverse()); // report
     const [n, setN] = createSignal(1); return createMemo(() => { setN(2); return n(); }); // report: sets state
     const [n, setN] = createSignal(1); return createMemo(() => () => setN(n() + 1));
     const n = preact.signal(1); return preact.computed(() => n.value++); // report
     const n = preact.signal(1); return preact.computed(() => n.value + 1);
     const list = atom([1]); return atom((get) => get(list).sort()); // report
     const id = atom(1); return atom((get) => fetch(\`/books/\${get(id)}\`), (_, set) => set(id, Math.random()));`,
  );
});

it("lets a store update the record behind a Vue prop, but not reorder a list", () => {
  expectReports(
    "no-accidental-mutation",
    `import { defineProps } from "vue";
     import { albums, type Album } from "./albums";
     export function setUp() {
       const props = defineProps<{ album: Album }>();
       albums.like(props.album);
       albums.order(props.album.songs); // report: the parent's own data changes
       props.album.liked = true; // report
     }`,
    {
      home: HOME,
      files: {
        "albums.ts": `export interface Album { liked: boolean; songs: string[] }
          export const albums = { like(album: Album) { album.liked = true; }, order(songs: string[]) { songs.sort(); } };`,
      },
    },
  );
});
