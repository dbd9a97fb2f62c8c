// A read whose result is dropped still subscribes a reaction.
import { expect, it } from "vitest";
import { linesOf, resultOf } from "../../support/running.ts";
import { familyOn, HOME } from "./support.ts";

/** Each framework has a `read` that is pure and a `write`. In its reactions, `BODY` stands for their statements. */
const FRAMEWORKS = {
  Vue: {
    prelude: `import { computed, effect, reactive, watch, watchEffect, watchSyncEffect } from "vue";
      const state = reactive({ tags: ["a"] });`,
    read: "state.tags.join();",
    write: `state.tags.push("b");`,
    reactions: `watchEffect(() => { BODY });
      watchSyncEffect(() => { BODY });
      effect(() => { BODY });
      watch(() => { BODY return 1; }, () => undefined);
      watch([() => { BODY return 1; }], () => undefined);
      const sum = computed(() => { BODY return 1; }); effect(() => sum.value);
      function follow() { BODY } watchEffect(follow);
      const follow = () => { BODY }; watchEffect(() => { follow(); });
      watchEffect(() => { [1].forEach(() => { BODY }); });
      watch(() => 1, () => { BODY }, { immediate: true });`,
  },
  MobX: {
    prelude: `import { autorun, computed, observable, reaction, runInAction, when } from "mobx";
      const state = observable({ count: 0 });`,
    read: "Object.values(state);",
    write: "runInAction(() => state.count++);",
    reactions: `autorun(() => { BODY });
      reaction(() => { BODY return 1; }, () => undefined);
      when(() => { BODY return false; }, () => undefined);
      const sum = computed(() => { BODY return 1; }); autorun(() => sum.get());
      reaction(() => 1, () => { BODY }, { fireImmediately: true });`,
  },
  Preact: {
    prelude: `import { batch, computed, effect, signal } from "@preact/signals-core";
      const name = signal("a");`,
    read: "name.value.trim();",
    write: `name.value += "b";`,
    reactions: `effect(() => { BODY });
      const sum = computed(() => { BODY return 1; }); effect(() => void sum.value);
      batch(() => { BODY });`,
  },
  Solid: {
    prelude: `import { createComputed, createEffect, createMemo, createRenderEffect, createRoot, createSignal, on, onMount } from "solid-js";
      const [name, setName] = createSignal("a");
      const props = { get name() { return name(); } } as unknown as Record<string, string>;`,
    read: "Object.values(props);",
    write: `setName(name() + "b");`,
    reactions: `createRoot(() => createEffect(() => { BODY }));
      createRoot(() => createRenderEffect(() => { BODY }));
      createRoot(() => createComputed(() => { BODY }));
      createRoot(() => createMemo(() => { BODY }));
      createRoot(() => createEffect(on(() => { BODY }, () => undefined)));
      createRoot(() => createEffect(on(() => 1, () => { BODY })));
      createRoot(() => onMount(() => { BODY }));`,
  },
};

it.each(Object.entries(FRAMEWORKS))("leaves a read alone where %s tracks it", async (_name, framework) => {
  const { prelude, read, write, reactions } = framework;
  const lines = linesOf(reactions);
  const starts = lines.map((line, index) => `{ ${line.replace("BODY", `${read} runs[${index}]++;`)} }`);
  const runs = (await resultOf(
    // Under Node, Solid's own name gives its server, where nothing reacts.
    `${prelude.replace(`"solid-js"`, `"solid-js/dist/solid.cjs"`)}
     const runs = Array(${lines.length}).fill(0);
     ${starts.join("\n")}
     ${write}
     export default new Promise((resolve) => setImmediate(resolve, runs));`,
    HOME,
  )) as number[];
  expect(new Set(runs)).toEqual(new Set([1, 2]));
  // Through a signal a read is never idle, so the linter is shown a record.
  const shown = prelude.replace(/const props = .*/, "declare const props: Record<string, string>;");
  const marked = lines.map((line, index) => line.replace("BODY", read) + (runs[index] === 1 ? " // report" : ""));
  familyOn(shown).results.expectBodies("", marked.join("\n"));
});

it("does so in Angular's and Svelte's effects, and in an observer", () => {
  familyOn(`import "svelte";
    import { afterNextRender, afterRenderEffect, computed, effect, resource } from "@angular/core";
    import { observer } from "mobx-react-lite";`).results.expectBodies(
    "state: { tags: string[] }",
    `effect(() => { state.tags.join(); });
     afterRenderEffect({ read: () => { state.tags.join(); } });
     return computed(() => { state.tags.join(); return 1; });
     return resource({ params: () => { state.tags.join(); return 1; }, loader: async () => 1 });
     return resource({ params: () => 1, loader: async () => { state.tags.join(); return 1; } }); // report
     afterNextRender(() => { state.tags.join(); }); // report
     $effect(() => { state.tags.join(); });
     $effect.pre(() => { state.tags.join(); });
     return $derived.by(() => { state.tags.join(); return 1; });
     $effect.root(() => { state.tags.join(); }); // report
     return observer(() => { state.tags.join(); return null; });
     return observer(() => ({ onClick() { state.tags.join(); } }) as never); // report`,
  );
});

it("still reports a call in a reaction that reads nothing reactive", () => {
  familyOn(`import { watchEffect } from "vue";`).results.expectBodies(
    "state: { name: string; tags: string[] }, label: string",
    `watchEffect(() => { const { name } = state; name.trim(); }); // report
     watchEffect(() => { label.trim(); }); // report
     watchEffect(() => { Math.max(1, 2); }); // report
     watchEffect(() => { const { tags } = state; tags.join(); });
     watchEffect(() => { label.concat(state.name); });`,
  );
});
