import { edit, type Edits } from "./history.ts";

/** Each has old faults, and only moves, renames or formats them. */
export const REFACTORS: Edits = {
  "src/domain/voucher.ts": ["export const voucherCode = () => Math.random().toString(36);", null],
  "src/domain/ünï [id]/it's new.ts": [
    null,
    "// Codes.\nexport function newCode(): string {\n  return Math.random().toString(36);\n}",
  ],
  "src/domain/gift.ts": [
    `import { voucherCode } from "./voucher";\nexport const gift = () => voucherCode();`,
    `import * as codes from "./ünï [id]/it's new";\nexport const present = () => codes.newCode();`,
  ],
  "src/domain/edited.ts": [
    "export function ageOf(born: number) { const years = (Date.now() - born) / 3e10; return Math.floor(years); }",
    "export function yearsSince(at: number) { const all = (Date.now() - at) / 3e10; return Math.max(0, Math.floor(all)); }",
  ],
  "src/domain/extracted.ts": [
    `export function audit(id: string) { console.log(id); console.warn("twice"); return id.length; }`,
    `import { note } from "./note";\nexport function audit(id: string) { note(id); return id.length; }`,
  ],
  "src/domain/note.ts": [null, `export function note(text: string) { console.log(text); console.warn("twice"); }`],
  "src/domain/inlined.ts": [
    "const ticks = () => performance.now();\nexport const lap = (start: number) => ticks() - start;",
    "export const lap = (start: number) => performance.now() - start;",
  ],
  "src/domain/loop.ts": [
    "export function mark(rows: { n: number }[]) { for (const row of rows) row.n = 1; }",
    "export function mark(items: { n: number }[]) { items.forEach((item) => { item.n = 1; }); }",
  ],
  "src/domain/counter.ts": edit("let count = 0;\nexport const next = () => (count += 1);", "count", "issued"),
  "src/domain/class.ts": edit(
    "export class Till { open() { return new Date(); } shut() { return this.open(); } }",
    "Till",
    "Register",
  ),
  "src/domain/windows.ts": [
    `export function tidy(text: string) {\n  text.trim();\n  return localStorage.getItem("a") ?? text;\n}\n`,
    `\uFEFF\r\n\r\nexport function tidy(text: string) {\r\n  text\r\n    .trim()\r\n  return (localStorage.getItem('a') ?? text)\r\n}\r\n`,
  ],
  "src/domain/lights.ts": [
    `export function wait(light: "red" | "green") { switch (light) { case "red": return 30; } }\nexport const one = 1;`,
    "export const one = 1;",
  ],
  "src/domain/waits.ts": [
    null,
    `export function delay(l: "red" | "green") {\n switch (l) {\n case "red": return 30; } }`,
  ],
  "src/domain/loaded.ts": [`document.title = "a";\nexport const two = 2;`, "export const two = 2;"],
  "src/domain/title.ts": [null, `export {};\ndocument.title = "a";`],
  "src/domain/routes.ts": [
    `declare const on: (path: string, run: () => unknown) => void;\non("/a", () => fetch("/x"));\non("/b", () => history.back());`,
    `declare const on: (path: string, run: () => unknown) => void;\non("/b", () => history.back());\nconst first = () => fetch("/x");\non("/a", first);`,
  ],
  "src/shell/poll.ts": [
    "export function poll(url: string) { setInterval(() => { void fetch(url); }, 5); }",
    "function ask(url: string) { void fetch(url); }\nexport function poll(url: string) { setInterval(() => { ask(url); }, 5); }",
  ],
  "src/domain/claims.ts": edit("/** @pure */\nexport const luck = () => Math.random() ** 2;", "luck", "fortune"),
  "src/domain/unparsed.ts": ["export const half = ( => 1;", null],
  "src/domain/still-unparsed.ts": [null, "export const half = ( => 1;"],
  "src/domain/add.wasm": "",
  "src/adapters/index.ts": "export {};",
  "src/domain/wasm.ts": `import add from "./add.wasm";\nexport const sum = () => add(1);`,
  "src/Clock.vue": edit(
    `<script setup lang="ts">\nconst at = Date.now();\n</script>\n<template>{{ at }}</template>`,
    "<script",
    "<!-- A clock. -->\n<script",
  ),
};
