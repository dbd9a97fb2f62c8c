import { expect, it } from "vitest";
import { brief, consumer, documented, marked, underEslint, underOxlint } from "./support.ts";

const FILES = {
  "src/wind.ts": `export type Wind = "calm" | "fresh" | "gale";
const ranks = new Map<Wind, number>([["calm", 1], ["fresh", 2]]);
export const rank = (wind: Wind) => ranks.get(wind)! + 1; // purity/exhaustive-cases
`,
  "src/Sock.vue": `<template><p>{{ label() }} {{ WINDS }}</p></template>
<script setup lang="ts">
import type { Wind } from "./wind";
const props = defineProps<{ wind: Wind }>();
/** @exhaustive */
const WINDS: Wind[] = ["calm", "fresh"]; // purity/exhaustive-cases
const TEXTS: Record<string, string> = { calm: "Calm", fresh: "Fresh" };
const label = () => TEXTS[props.wind].toUpperCase(); // purity/exhaustive-cases
</script>
`,
  "src/Flag.svelte": `<script lang="ts">
import type { Wind } from "./wind";
export let wind: Wind;
const TEXTS: Record<string, string> = { calm: "Calm", fresh: "Fresh" };
const label = () => TEXTS[wind].toUpperCase(); // purity/exhaustive-cases
</script>
<p>{label()}</p>
`,
};

it("`contracts` gives the same reports under both linters, in components too, and oxlint applies its suggestions", () => {
  const entry = (dialect: string) => `{
    files: ["**/*.${dialect}"], plugins: { purity }, rules: contracts.rules,
    languageOptions: { parser: ${dialect}, parserOptions: { parser: contracts.languageOptions.parser } } }`;
  const scratch = consumer(["eslint", "oxlint", "vue", "vue-eslint-parser", "svelte", "svelte-eslint-parser"], {
    ...FILES,
    ".oxlintrc.json": documented("oxlint"),
    "eslint.config.js": `import purity from "eslint-plugin-purity";
      import svelte from "svelte-eslint-parser";
      import vue from "vue-eslint-parser";
      const { contracts } = purity.configs;
      export default [contracts, ${entry("vue")}, ${entry("svelte")}];`,
  });
  const reports = underEslint(scratch);
  expect(brief(reports)).toEqual(marked(FILES));
  expect(underOxlint(scratch)).toEqual(reports);
  underOxlint(scratch, "--fix-suggestions");
  expect(scratch.read("src/Sock.vue")).toContain(`["calm", "fresh", "gale"]`);
  expect(underEslint(scratch)).toEqual([]);
});
