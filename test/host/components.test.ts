import ts from "typescript";
import { describe, expect, it } from "vitest";
import { componentOf, scriptsOf } from "../../src/host/components/component.ts";
import { oneScript } from "../../src/host/components/excerpt.ts";
import { Scratch } from "../e2e/support/scratch.ts";

const codeIn = (name: string, text: string) =>
  scriptsOf(name, text).map(({ start, end, isSetUp }) => `${isSetUp ? "set-up" : "module"} ${text.slice(start, end)}`);

describe("the scripts of a component", () => {
  it.each([
    ["a.vue", `<script>a</script><script setup lang='ts'>b</script >`, ["module a", "set-up b"]],
    ["a.vue", `<script setup generic="T extends Map<A, B>" lang=ts>a < b</script>`, ["set-up a < b"]],
    ["a.vue", `<!-- <script>no</script> --><docs><script>no</script></docs><script>a</script>`, ["module a"]],
    ["a.vue", `<template><template #x/><template></template><script>no</script></template>`, []],
    ["a.vue", `<template>{{ a <b }}<p :x="'</template>'"/></template><script>a</script>`, ["module a"]],
    ["a.vue", `<script src="./a.ts"></script><script setup lang="coffee">no</script>`, []],
    ["a.vue", `<script setup>never closed`, ["set-up never closed"]],
    ["a.svelte", `<script context="module">a</script><script>b</script>`, ["module a", "set-up b"]],
    ["a.svelte", `<svelte:head><script>no</script></svelte:head><script module>a</script>`, ["module a"]],
    ["a.svelte", `{@html "<script>no</script>"}<p {...{ a: "}" }} b={c > d}>It's</p><script>a</script>`, ["set-up a"]],
    ["a.svelte", `<script type="application/ld+json">no</script><script>a</script><script>no</script>`, ["set-up a"]],
    ["a.svelte", `{ never closed <script>a</script><p a="`, ["set-up a"]],
    ["a.vue", `<template><code v-pre>{{</code></template><script>a({ b: {}})</script>`, ["module a({ b: {}})"]],
    ["a.vue", `<template><p v-pre><b>{{</b></p>{{ "</template>" }}</template><script>a</script>`, ["module a"]],
    ["a.vue", `<template><textarea>{{</textarea></template><script>a({ b: {}})</script>`, ["module a({ b: {}})"]],
    ["a.vue", `{{<script>a({ b: {}})</script><template><br><p></template>`, ["module a({ b: {}})"]],
    ["a.vue", `<template><template v-if="x"></template><script>a</script>`, ["module a"]],
    ["a.svelte", `<div><script>no</script></div><script>a</script>`, ["set-up a"]],
    ["a.svelte", `{#if x}{#each y as z}{/each}<script>no</script>{/if}<script>a</script>`, ["set-up a"]],
    ["a.svelte", `<input><ul><li>1<li>2</ul><p>1<p>2</p><script>a</script><p>3</p>`, ["set-up a"]],
    ["a.svelte", `<script generics="T extends { a: '}' | '{' }">a</script>`, ["set-up a"]],
    ["a.svelte", "{a.split(/`/)}<script>/`/</script>}", ["set-up /`/"]],
    ["a.svelte", "{@html `<b>${a}</b>\n<script>${b}</script>`}<script>a</script>", ["set-up a"]],
    ["a.svelte", `<textarea><!-- <style></textarea><script>a</script><!-- b -->`, ["set-up a"]],
    ["a.vue", `<template>{{ "</template><script>no</script>" }}</template><script>a</script>`, ["module a"]],
  ])("%s: %s", (name, text, scripts) => {
    expect(codeIn(name, text)).toEqual(scripts);
  });

  it.each([
    ["a.vue", `<docs>never closed <script>a</script>`, /never closed/],
    ["a.svelte", `<style>p {} <script>a</script>`, /never closed/],
    ["a.vue", `<script lang="coffee">a</script>`, /not TypeScript or JavaScript/],
  ])("are not lost in silence from %s: %s", (name, text, cause) => {
    expect(componentOf(name, text).obstacle?.cause).toMatch(cause);
  });

  it.each([`<script>a</script><docs>never closed`, `<script lang="coffee" src="a.coffee"></script>`, `<template />`])(
    "are all there in %s",
    (text) => {
      expect(componentOf("a.vue", text).obstacle).toBeUndefined();
    },
  );

  it("keep their offsets and lines, and do not run into each other", () => {
    const text = `<p>😀\r\n</p><script module>let a = 1</script>\n<script lang="ts">(a as 1)</script>`;
    const { code, scriptKind } = componentOf("a.svelte", text);
    expect(code.indexOf("(a as 1)")).toBe(text.indexOf("(a as 1)"));
    const source = ts.createSourceFile("a", code, ts.ScriptTarget.Latest, true, scriptKind);
    const second = source.statements.find(ts.isExpressionStatement)!;
    expect(second.getText()).toBe("(a as 1)");
    expect(source.getLineAndCharacterOfPosition(second.getStart()).line).toBe(2);
  });
});

describe("a template", () => {
  const HANDED_ON = "{ onEvent: f }";
  const usesIn = (name: string, markup: string) =>
    /if \(\[(.*)\]\)/.exec(componentOf(name, `<script setup>function f() {}</script>${markup}`).code)?.[1];

  it.each([
    [`<a @click.stop="f(1); g()" />`, HANDED_ON],
    [`<a v-on="{ click: f }" />`, HANDED_ON],
    [`<A :close="f" />`, HANDED_ON],
    [`<A :f />`, HANDED_ON],
    [`<A :close="() => f(1)" />`, HANDED_ON],
    [`<A :close="debounced(f)" />`, HANDED_ON],
    [`<a :title="f(1)" />`, "f"],
    [`<a v-for="x in xs.map(f)" />`, "f"],
    [`<a @click="f">{{ f() }}</a>`, `f, ${HANDED_ON}`],
    [`<a title="f">f {{ a.f() }} {{ "f" }}</a>`, ""],
  ])("of Vue uses a function in %s", (markup, uses) => {
    expect(usesIn("a.vue", `<template>${markup}</template>`)).toBe(uses);
  });

  it("in Pug hands on all that it names", () => {
    expect(usesIn("a.vue", `<template lang="pug">a(@click="f")</template>`)).toBe(HANDED_ON);
  });

  it.each([
    `<a onclick={f} />`,
    `<a on:click|once="{() => f()}" />`,
    `<a use:f />`,
    `<a {@attach f(1)} />`,
    `<A {f} />`,
  ])("of Svelte hands on a function in %s", (markup) => {
    expect(usesIn("a.svelte", markup)).toBe(HANDED_ON);
  });

  it.each([`{#if f()}{/if}`, `{:else if f()}`, `<a title="a {f("b")} c" />`, `<A total={f()} />`, `{@const a = f()}`])(
    "of Svelte renders a function in %s",
    (markup) => {
      expect(usesIn("a.svelte", markup)).toBe("f");
    },
  );
});

describe("one script that oxlint hands over", () => {
  const SAVED = `<script>\nlet a;\nlet b;\n</script>\n<script setup>\nlet c;\nlet d;\n</script>\n<template><script>page</script></template>`;
  const placed = (script: string, saved = SAVED) => oneScript(new Scratch({ "a.vue": saved }).path("a.vue"), script);

  it("is found in the saved file", () => {
    expect(placed("let c;\nlet d;\n")).toMatchObject({ text: SAVED, offset: SAVED.indexOf("let c") });
  });

  it.each(["let c;\nlet e;\n", "let c;\n"])(
    "takes the place of the one most like it when it is unsaved: %j",
    (script) => {
      const text = SAVED.replace("let c;\nlet d;\n", script);
      expect(placed(script)).toMatchObject({ text, offset: SAVED.indexOf("let c") });
    },
  );

  it("is left alone when it is part of the page, and checked when its tag is unsaved", () => {
    expect(placed("page").scripts).toEqual([]);
    const { text, offset, scripts } = placed("let a;", "");
    expect(scripts.map(({ start, end }) => [start, text.slice(start, end)])).toEqual([[offset, "let a;"]]);
  });
});
