// Changes that have nothing to do with each other, so that one run of `purity diff` can judge many.
import { edit, type Edits } from "./history.ts";

/** Each with the entries that it brings. */
export const CHANGES: Record<string, { edits: Edits; entries: string[] }> = {
  "a helper gains a kind, and its callers with it": {
    edits: {
      "src/domain/money.ts": edit(
        "export const rounded = (cents: number) => Math.round(cents);",
        "(cents)",
        "(cents + Date.now())",
      ),
      "src/domain/price.ts": `import { rounded } from "./money";
        export const priceOf = (cents: number) => rounded(cents * 2);
        export const quote = () => priceOf(1);`,
    },
    entries: ["FAIL rounded gained time < priceOf, quote"],
  },
  "a new caller of an old fault, in its file and in another, but not in a boundary": {
    edits: {
      "src/domain/dice.ts": edit(
        "export const roll = () => Math.random() * 6;",
        ";",
        ";\nexport const twice = () => roll() * 2;",
      ),
      "src/domain/game.ts": [null, `import { roll } from "./dice";\nexport const turn = (at: number) => at + roll();`],
      "src/shell/play.ts": [null, `import { roll } from "../domain/dice";\nexport const play = () => [roll()];`],
    },
    entries: ["FAIL turn gained random", "FAIL twice gained random", "allowed play gained random"],
  },
  "a source that moves into a helper is not the new one beside it": {
    edits: {
      "src/adapters/keys.ts": [
        `export const sign = () => [localStorage.getItem("secret"), 1];`,
        `const secret = () => { const key = localStorage.getItem("secret"); return key ?? ""; };
        export const sign = () => { const mode = localStorage.getItem("mode"); return [secret(), mode]; };`,
      ],
    },
    entries: ["allowed sign source storage"],
  },
  "a short function that only looks like a deleted one is new": {
    edits: {
      "src/adapters/shout.ts": [
        `export function shout(to: string, text: string) { const line = to + ": " + text.trim(); console.log(line); }`,
        null,
      ],
      "src/adapters/post.ts": [
        null,
        `export function post(to: string, text: string) { const line = to + ": " + text.trim(); navigator.sendBeacon(line); }`,
      ],
    },
    entries: ["allowed post gained network"],
  },
  "a kind is lost behind a call that cannot be followed": {
    edits: {
      "src/adapters/courier.ts": [
        `export const send = (text: string) => fetch(text);`,
        `declare const transport: any;\nexport const send = (text: string) => transport.send(text);`,
      ],
    },
    entries: ["allowed send lost network"],
  },
  "a file that is moved and copied lives on in the closer of the two": {
    edits: {
      "src/adapters/seed.ts": [
        `export function seed(names: string[]) { for (const name of names) localStorage.setItem(name, "1"); }`,
        null,
      ],
      "src/adapters/a/seed.ts": [
        null,
        `export function seed(count: number) { return navigator.sendBeacon("/seed", String(count * 2)); }`,
      ],
      "src/adapters/b/seed.ts": [
        null,
        `export function seed(names: string[]) { for (const name of names.slice(1)) localStorage.setItem(name, "1"); }`,
      ],
    },
    entries: ["allowed seed gained network"],
  },
  "a call that goes from a module's statement into its variable": {
    edits: {
      "src/adapters/boot.ts": [
        `console.table([fetch("/boot")]);\nexport {};`,
        `const booting = location.hash ? undefined : fetch("/boot");\nconsole.table([booting]);\nexport {};`,
      ],
    },
    entries: ["allowed booting gained dom"],
  },
  "an adapter changes what a port does": {
    edits: {
      "src/domain/rates.ts": `export interface Rates { of(code: string): number }
        export const abroad = (rates: Rates) => rates.of("EUR");`,
      "src/adapters/rates.ts": edit(
        `import type { Rates } from "../domain/rates";\nexport class Fixed implements Rates { of(code: string) { return code.length; } }`,
        "code.length",
        "Number(localStorage.getItem(code))",
      ),
    },
    entries: ["FAIL Fixed.of gained storage < abroad"],
  },
  "a second source fails in an old fault, and is listed under a tag": {
    edits: {
      "src/domain/stamps.ts": edit(
        "export const late = () => [Date.now()];\n/** @impure time */\nexport const placed = () => ({ at: [Date.now()] });",
        "Date.now()",
        "Date.now(), Date.now()",
      ),
    },
    entries: ["FAIL late source time", "tagged placed source time"],
  },
  "a disable comment turns a failure into a line, and to take one away brings it back": {
    edits: {
      "src/domain/excused.ts": [
        null,
        `// eslint-disable-next-line purity/no-impure-calls
        export const excused = () => console.info("x");
        // eslint-disable-next-line purity/no-shared-mutation
        export const misnamed = () => console.error("y", 1);
        export function dropped(text: string) { text.toUpperCase(); } // eslint-disable-line`,
      ],
      "src/domain/off.ts": [
        null,
        `/* eslint purity/no-impure-calls: "off" */\nexport const off = () => document.cookie;`,
      ],
      "src/domain/exposed.ts": edit(
        "/* eslint-disable */\nexport const exposed = () => location.href;",
        "/* eslint-disable */",
        "",
      ),
    },
    entries: [
      "FAIL exposed forbidden dom",
      "FAIL misnamed gained console",
      "disabled dropped no-discarded-result",
      "disabled excused gained console",
      "disabled off gained storage",
    ],
  },
  "a move to a place that forbids the effect, and one away from it": {
    edits: {
      "src/adapters/ping.ts": [`export const ping = () => fetch("/up");`, "export const beep = () => console.count();"],
      "src/domain/ping.ts": ["export const beep = () => console.count();", `export const ping = () => fetch("/up");`],
    },
    entries: ["FAIL ping forbidden network"],
  },
  "one fault is deleted and another of its kind is added": {
    edits: {
      "src/domain/swap.ts": [
        "export const token = () => Math.random().toString(16);",
        "export const pick = (items: string[]) => items[Math.floor(Math.random() * items.length)];",
      ],
    },
    entries: ["FAIL pick gained random", "allowed token lost random"],
  },
  "a function is cured, and a new one takes on its fault": {
    edits: {
      "src/domain/reused.ts": [
        "export const draw = () => Math.random() - 0.5;",
        "export const jitter = () => Math.random() - 0.5;\nexport const draw = (at: number) => at;",
      ],
    },
    entries: ["FAIL jitter gained random", "allowed draw lost random"],
  },
  "a cure, with its callers": {
    edits: {
      "src/domain/cured.ts": edit(
        "export const seed = () => Math.random() + 1;\nexport const grown = () => seed() + 2;",
        "Math.random()",
        "4",
      ),
    },
    entries: ["allowed seed lost random < grown"],
  },
  "a change to another argument, but not to a copy or to a new method's own object": {
    edits: {
      "src/domain/lists.ts": [
        "export function add(a: number[], b: number[]) { a.push(b.length); }\nexport const sorted = (c: number[]) => c;",
        `export function add(a: number[], b: number[]) { b.push(a.length); }
        export const sorted = (c: number[]) => [...c].sort();
        export class Basket { size = 0; grow() { this.size += 1; } }`,
      ],
    },
    entries: ["FAIL add source mutation"],
  },
  "a new report of another rule beside an old one, in a test, and from afar": {
    edits: {
      "src/domain/drops.ts": edit(
        "export function clean(a: string, b: number[]) { a.trim(); }",
        "a.trim();",
        "b.concat([1, 2]); a.trim();",
      ),
      "src/domain/a.test.ts": [null, `export function check(c: string) { c.padEnd(2, "x"); return Date.now(); }`],
      "src/domain/suit.ts": edit(`export type Suit = "hearts";`, ";", ` | "spades";`),
      "src/domain/rank.ts": `import type { Suit } from "./suit";
        export function rank(suit: Suit | "none") { switch (suit) { case "hearts": return 1; case "none": return 0; } }`,
    },
    entries: ["FAIL check no-discarded-result", "FAIL clean no-discarded-result", "FAIL rank exhaustive-switch"],
  },
  "a tag on a helper does not excuse its callers, and a helper that is extracted may bring more with it": {
    edits: {
      "src/domain/hour.ts": [
        "export const hour = () => 9;",
        "/** @impure time */\nexport const hour = () => new Date().getHours();",
      ],
      "src/domain/open.ts": `import { hour } from "./hour";\nexport const isOpen = () => hour() > 8;`,
      "src/domain/trace.ts": [
        "export function save(id: string) { console.trace(id); }",
        "function trace(id: string) { console.trace(id); console.table([id]); }\nexport function save(id: string) { trace(id); }",
      ],
    },
    entries: ["FAIL hour gained time < isOpen", "FAIL trace gained console < save"],
  },
  "a port gets a second implementation, which is no new fault of its old caller": {
    edits: {
      "src/domain/mail.ts": `export interface Mailer { send(): unknown }\nexport const invite = (mailer: Mailer) => mailer.send();`,
      "src/adapters/mail.ts": `import type { Mailer } from "../domain/mail";
        const post = () => fetch("/mail", { method: "POST" });
        export const smtp: Mailer = { send: () => post() };`,
      "src/adapters/beacon.ts": [
        null,
        `import type { Mailer } from "../domain/mail";\nexport const beacon: Mailer = { send: () => new WebSocket("ws:") };`,
      ],
    },
    entries: ["allowed beacon.send gained network"],
  },
  "I/O is only a new source where an old call could not be followed": {
    edits: {
      "src/adapters/legacy.ts": edit(
        `export interface Outbox { flush(): Promise<void> }
        declare const model: any;
        export const store = (outbox: Outbox) => [model.create()];
        export const blank = (outbox: Outbox) => [];`,
        "=> [",
        "=> [outbox.flush(), ",
      ),
    },
    entries: ["allowed blank gained io", "allowed store source io"],
  },
  "a call that does less is no new source": {
    edits: {
      "src/adapters/two.ts": `export const near = () => fetch("/near");\nexport const far = () => fetch("/far");`,
      "src/adapters/both.ts": edit(
        `import { far, near } from "./two";
        const run = (steps: (() => unknown)[]) => steps.map((step) => step());
        const steps = [near, far];
        export const all = () => run(steps);`,
        "[near, far]",
        "[far]",
      ),
    },
    entries: [],
  },
  "a service starts to call a port that it holds": {
    edits: {
      "src/domain/service.ts": edit(
        `export interface Vault { open(): unknown }
        export class Service { constructor(private vault: Vault) {} run() { return this.vault; } }
        export class Desk { constructor(private service: Service) {} serve() { return this.service.run(); } }`,
        "this.vault;",
        "this.vault.open();",
      ),
      "src/adapters/vault.ts": `import type { Vault } from "../domain/service";
        export const vault: Vault = { open: () => sessionStorage.getItem("key") };`,
    },
    entries: ["FAIL Service.run gained storage < Desk.serve"],
  },
  "a module's top level, a default and components": {
    edits: {
      "src/domain/top.ts": [null, `console.debug("loaded");\nexport const due = (now = Date.now()) => now;`],
      "src/Cart.vue": edit(
        `<script setup lang="ts">\nconst id = 1;\n</script>\n<template>{{ id }}</template>`,
        "1",
        "Math.random()",
      ),
      "src/Row.svelte": edit(
        `<script lang="ts">\nconst label = () => "a";\n</script>\n{label()}`,
        `"a"`,
        "String(new Date())",
      ),
    },
    entries: ["FAIL (top level) gained console", "FAIL id gained random", "FAIL label gained time"],
  },
  "a file that no longer parses loses nothing, and fails; one that did not before gains nothing": {
    edits: {
      "src/domain/broken.ts": edit("export const broken = () => navigator.language;", ";", " {;"),
      "src/domain/mended.ts": edit("export const mended = () => screen.width {;", " {", ""),
      "src/domain/never.ts": "export const never = ( => 1;",
    },
    entries: ["FAIL (file) unchecked"],
  },
};
