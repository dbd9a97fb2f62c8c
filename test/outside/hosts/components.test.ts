import fs from "node:fs";
import { describe, expect, it } from "vitest";
import type { Report } from "../../../src/cli/report/model.ts";
import { scriptsOf } from "../../../src/host/components/component.ts";
import { LIGHTS } from "../../e2e/support/samples.ts";
import { brief, consumer, documented, marked, purityCommand, underEslint, underOxlint } from "./support.ts";

const SHARED = {
  "src/light.ts": LIGHTS["src/light.ts"],
  "src/shell/api.ts": `export const send = (body: string) => fetch("/", { body });`,
};

const VUE = {
  "src/Cart.vue": `<!-- <script>Date.now()</script> é😀 -->
<template>
  <template v-if="count > 0">{{ label() }} {{ doubled }} {{ stamp() }}</template>
  <button v-focus :title="total > 1 ? 'a' : 'b'" @click="add(); save()" />
  <Dialog :on-close="close" :ranked="ranked(items)" />
</template>

<script lang="ts">
let instances = 0;
export const nextId = () => {
  instances += 1; // purity/no-shared-mutation
};
</script>

<script setup lang="ts" generic="T extends Array<string>">
import { computed, onMounted, ref, watch } from "vue";
import type { Light } from "./light";
import { send } from "./shell/api";

const props = defineProps<{ items: string[]; light: Light }>();
const count = ref(0);
const doubled = computed(() => count.value * 2);
const seen: string[] = [];
let total = 0;
for (const item of props.items) total += item.length;
seen.push("set-up");
const createdAt = Date.now(); // purity/no-impure-calls
const vFocus = { mounted: (element: HTMLElement) => element.focus() };

const label = () => \`\${total} \${seen.length}\`;
function add() {
  count.value++;
  total += 1;
  seen.push("click");
}
function post() {
  return send(String(count.value));
}
const save = async () => {
  await post();
};
function close() {
  localStorage.clear();
}
function stamp() {
  return Date.now(); // purity/no-impure-calls
}
function ranked(names: string[]) {
  return names.sort().join(); // purity/no-shared-mutation
}
function spare(words: string[]) {
  return words.sort().join(); // purity/no-shared-mutation
}
function unused() {
  return Math.random(); // purity/no-impure-calls
}
function wait() {
  switch (props.light) { // purity/exhaustive-switch
    case "red":
      return 30;
  }
}
onMounted(() => console.log(createdAt));
watch(count, () => send("changed"));
</script>

<style>p::after { content: "<script>"; }</style>
`,
  "src/Plain.vue": `<script setup>\r\nconst total = Math.random(); // purity/no-impure-calls\r\n</script>\r\n`,
  "src/Docs.vue": `<template><code v-pre>{{</code></template>
<script setup lang="ts" generic="T extends { light: Light }, Extra">
import type { Light } from "./light";
const { row } = defineProps<{ row: T; extra: Extra }>();
const style = { a: { b: Math.random() }}; // purity/no-impure-calls
function wait() {
  switch (row.light) { // purity/exhaustive-switch
    case "red":
      return 30;
  }
}
</script>
`,
  "src/Empty.vue": `<template><p /></template>\n`,
};

const SVELTE = {
  "src/Cart.svelte": `<script module lang="ts">
  let instances = 0;
  export const nextId = () => {
    instances += 1; // purity/no-shared-mutation
  };
</script>

<script lang="ts">
  import { onMount } from "svelte";
  import type { Light } from "./light";
  import { roll } from "./dice.svelte";
  import { send } from "./shell/api";

  let { items, light }: { items: string[]; light: Light } = $props();
  let count = $state(0);
  const todos = $state<string[]>([]);
  const doubled = $derived(count * 2);
  const tripled = $derived.by(() => count * 3);
  const first = roll(); // purity/no-impure-calls

  const label = () => \`\${count} of \${todos.length}\`;
  function add() {
    count += 1;
    todos.push("é😀");
  }
  const save = () => send(String(count));
  function focus(node: HTMLElement) {
    node.focus();
  }
  function stamp() {
    return Date.now(); // purity/no-impure-calls
  }
  function ranked(names: string[]) {
    return names.sort().join(); // purity/no-shared-mutation
  }
  function spare(words: string[]) {
    return words.sort().join(); // purity/no-shared-mutation
  }
  function wait() {
    switch (light) { // purity/exhaustive-switch
      case "red":
        return 30;
    }
  }
  onMount(() => console.log(first));
  $effect(() => {
    document.title = String(count);
  });
</script>

<svelte:head><script>document.title = String(Date.now());</script></svelte:head>
{#if count < 3}<p title="at {stamp()}">{label()} {doubled} {tripled} {ranked(items)} {wait()}</p>{/if}
<button use:focus onclick={() => { add(); }} onblur={save}>Don't</button>
`,
  "src/Legacy.svelte": `<script>
  export let name = "";
  let clicks = 0;
  $: loud = name.toUpperCase();
  $: console.log(loud);
  const click = () => (clicks += 1);
</script>
<button on:click={click}>{loud} {clicks}</button>
`,
  "src/stores.ts": `import { writable } from "svelte/store";
import type { Light } from "./light";
export const light = writable<Light>("red");
export const state = writable({ title: "", names: ["a"] });
`,
  "src/Stores.svelte": `{#if $light}<div><script>document.title = "";</script></div>{/if}
<script lang="ts" generics="T extends { size: 1 | 2 }">
  import { writable } from "svelte/store";
  import { light, state } from "./stores";
  export let row: T;
  const own = writable<string[]>([]);
  $own.push("a");
  $light = "green";
  $state.title = "Stores";
  $: first = $state.names.sort()[0]; // purity/no-shared-mutation
  $: second = [...$state.names].sort()[1];
  function wait() {
    switch ($light) { // purity/exhaustive-switch
      case "red":
        return 30;
    }
    switch (row.size) { // purity/exhaustive-switch
      case 1:
        return 10;
    }
  }
</script>
`,
  "src/Untyped.svelte": `<script>
  import { light } from "./stores";
  $light = "green";
  function wait() {
    switch ($light) { // purity/exhaustive-switch
      case "red":
        return 30;
    }
  }
</script>
`,
  "src/dice.svelte.ts": `export function roll() {
  const sides = $state(6);
  return Math.random() * sides; // purity/no-impure-calls
}
`,
};

describe.each([
  { framework: "Vue", files: VUE, main: "src/Cart.vue", packages: ["vue", "eslint-plugin-vue", "vue-eslint-parser"] },
  { framework: "Svelte", files: SVELTE, main: "src/Cart.svelte", packages: ["svelte", "eslint-plugin-svelte"] },
])("$framework", ({ framework, files, main, packages }) => {
  const project = () =>
    consumer(["eslint", "oxlint", "typescript-eslint", ...packages], {
      ...SHARED,
      ...files,
      "eslint.config.js": documented(framework),
      ".oxlintrc.json": documented("oxlint"),
    });

  it("has its scripts checked, with the top level as a function and the template's handlers as boundaries", () => {
    const scratch = project();
    const reports = underEslint(scratch);
    expect(brief(reports)).toEqual(marked(files));
    expect(reports.filter(({ message }) => message.includes("when it is imported"))).toEqual([]);
    expect(underOxlint(scratch)).toEqual(reports);
  });

  it.each([
    ["ESLint", underEslint],
    ["oxlint", underOxlint],
  ])("is fixed at the right place by %s", (_, lint) => {
    const scratch = project();
    const before = scratch.read(main);
    lint(scratch, "--fix");
    // The template calls `ranked`, with a list that it or the parent may read.
    expect(scratch.read(main)).toBe(before.replace("words.sort()", "words.toSorted()"));
  });

  it("is not fixed where the template or the parent reads the same list", () => {
    const isVue = framework === "Vue";
    const component = (script: string, shown: string, tag = isVue ? "setup" : "") =>
      `<script ${tag} lang="ts">\n${script}\n</script>\n${isVue ? `<template>{{ ${shown} }}</template>` : `{${shown}}`}\n`;
    const sorting = "const least = (list as number[]).sort()[0];";
    const list = "const list: readonly number[] = [2, 1];";
    const props = isVue
      ? `import { computed } from "vue"; const props = defineProps<{ list: number[] }>();
        const least = computed(() => props.list.sort()[0]);`
      : "const { list }: { list: readonly number[] } = $props(); const least = $derived((list as number[]).sort()[0]);";
    const frozen = "const list = Object.freeze([2, 1]);";
    const components = {
      Alone: component(`${frozen} ${sorting}`, "least"),
      Shown: component(`${frozen} ${sorting}`, "[least, list]"),
      Given: component(props, "[least, list]"),
      Shared: component(`${list} const least = () => (list as number[]).sort()[0];`, "list", isVue ? "" : "module"),
    };
    const nameOf = (key: string) => main.replace("Cart", key);
    const scratch = project();
    fs.rmSync(scratch.path("src"), { recursive: true });
    scratch.write(Object.fromEntries(Object.entries(components).map(([key, text]) => [nameOf(key), text])));
    const reported = new Set(underOxlint(scratch, "--fix").map(({ file }) => file));
    expect([...reported].sort()).toEqual(["Given", "Shared", "Shown"].map(nameOf));
    expect(scratch.read(nameOf("Alone"))).toContain("toSorted");
  });

  it("gets the tag for a whole file at the top of its script, and then no report", () => {
    const name = main.replace("Cart", "Tagged");
    const scratch = project();
    fs.rmSync(scratch.path("src"), { recursive: true });
    const tag = framework === "Vue" ? `<script lang="ts">` : `<script module lang="ts">`;
    scratch.write({ [name]: `<!-- Top -->\n${tag}\nconsole.log(1);\n</script>\n` });
    underOxlint(scratch, "--fix-suggestions");
    expect(scratch.read(name)).toMatch(RegExp(`^<!-- Top -->\n${tag}\n/\\*\\* @impureModule \\*/\n+console`));
    expect(underOxlint(scratch)).toEqual([]);
  });

  it("is counted by `purity report`", () => {
    const { status, stdout } = purityCommand(project(), "report", "--format=json", "src");
    expect(status).toBe(0);
    expect((JSON.parse(stdout) as Report).functions).toContainEqual(
      expect.objectContaining({ file: main, name: "stamp", verdict: "impure" }),
    );
  });
});

it("takes a script from the framework's parser, where the markup would mislead", () => {
  const files = {
    "src/Odd.vue": `<!-->\n<script setup>\nconst now = Date.now(); // purity/no-impure-calls\n</script>\n<!-- End -->\n`,
  };
  expect(scriptsOf("a.vue", files["src/Odd.vue"])).toEqual([]);
  const packages = ["eslint", "typescript-eslint", "vue", "eslint-plugin-vue", "vue-eslint-parser"];
  const scratch = consumer(packages, { ...files, "eslint.config.js": documented("Vue") });
  expect(brief(underEslint(scratch))).toEqual(marked(files));
});
