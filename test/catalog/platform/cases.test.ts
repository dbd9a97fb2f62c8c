// Calls of the platform whose verdict depends on what they are given.
import { it } from "vitest";
import { expectVerdicts } from "../verdicts.ts";

const compilerOptions = { lib: ["esnext", "dom"] };

it("tells a check by throwing, and a step of hidden state, from a forgotten result", () => {
  expectVerdicts(
    `import { createHash } from "node:crypto";
    import { serialize } from "node:v8";
    export const POSTCODE = /^\\d{5}$/;
    const PATTERNS = { word: /\\w+/i, each: /\\w+/g };
    export function searches(text: string, flags: string, given: RegExp) {
      POSTCODE.test(text); // no-discarded-result
      PATTERNS.word.exec(text); // no-discarded-result
      PATTERNS.each.exec(text);
      const built = new RegExp(text, "i");
      built.test(text); // no-discarded-result
      const open = new RegExp(text, flags);
      open.test(text);
      const cloned = new RegExp(PATTERNS.each);
      cloned.test(text);
      let changing = /a/;
      if (flags) changing = /a/y;
      changing.test(text);
      given.test(text);
    }
    export class Lexer {
      readonly #name = /\\w+/;
      readonly #space = /\\s+/y;
      skip(text: string) {
        this.#name.test(text); // no-discarded-result
        this.#space.test(text);
      }
    }
    export function checks(text: string, day: Date, at: Temporal.Instant, lines: IteratorObject<string>) {
      day.toLocaleDateString("en", { timeZone: text });
      day.toLocaleDateString("en", { month: "long" }); // no-discarded-result
      (1).toLocaleString("en", { style: "currency", currency: text });
      "".localeCompare("", text);
      text.localeCompare(text); // no-discarded-result
      text.normalize("NFC"); // no-discarded-result
      at.toZonedDateTimeISO(text);
      at.toZonedDateTimeISO("UTC"); // no-discarded-result
      at.add({ hours: 1 }); // no-discarded-result
      encodeURIComponent(text);
      createHash(text);
      createHash("sha256"); // no-discarded-result
      serialize(day);
      lines.some((line) => line === "");
      lines.map((line) => line.trim()); // no-discarded-result
    }`,
    { compilerOptions },
  );
});

it("finds the clock, chance and the command line where an option is left out", () => {
  expectVerdicts(`
    import { publicEncrypt, publicDecrypt } from "node:crypto";
    import { createHistogram } from "node:perf_hooks";
    import { parseArgs, type ParseArgsConfig } from "node:util";
    import { Script } from "node:vm";
    const FLAGS = { options: { loud: { type: "boolean" } } } as const;
    export const a1 = () => parseArgs(FLAGS); // no-impure-calls
    export const a2 = () => parseArgs({ ...FLAGS, strict: false }); // no-impure-calls
    export const a3 = (args: string[]) => parseArgs({ args, ...FLAGS });
    export const a4 = (config: ParseArgsConfig) => parseArgs(config);
    export const b1 = (text: string) => new File([text], "note", { type: "text/plain" }); // no-impure-calls
    export const b2 = (text: string, lastModified: number) => new File([text], "note", { lastModified });
    export const c1 = (key: string, note: Buffer) => publicEncrypt(key, note); // no-impure-calls
    export const c2 = (key: string, note: Buffer) => publicDecrypt(key, note);
    export const c3 = (key: CryptoKey, note: ArrayBuffer) => crypto.subtle.encrypt({ name: "RSA-OAEP" }, key, note); // no-impure-calls
    export const c4 = (key: CryptoKey, note: ArrayBuffer) => crypto.subtle.sign("HMAC", key, note);
    export const d1 = (code: string) => new Script(code);
    export const d2 = (code: string) => new Script(code).runInThisContext(); // no-impure-calls
    export const d3 = () => createHistogram().percentile(99);
    export const d4 = (file: Blob) => new FileReader().readAsText(file);
    export class Bell extends EventTarget {
      ring() { this.dispatchEvent(new Event("ring")); }
    }
    export const e1 = () => new EventTarget().dispatchEvent(new Event("ring"));
    export const e2 = (target: EventTarget) => target.dispatchEvent(new Event("ring")); // no-impure-calls
    export const e3 = (node: HTMLElement) => node.dispatchEvent(new Event("ring")); // no-impure-calls`);
});

it("tells reads of files and of the network from writes", () => {
  expectVerdicts(`
    import { closeSync, openSync } from "node:fs";
    import { open } from "node:fs/promises";
    import { request } from "node:https";
    import memoize from "lodash/memoize";
    const POST = { method: "POST" };
    export const a1 = memoize((path: string) => closeSync(openSync(path, "r")));
    export const a2 = memoize((path: string) => open(path));
    export const a3 = memoize((path: string) => open(path, "w")); // no-impure-callbacks
    export const a4 = memoize((path: string, flags: string) => open(path, flags)); // no-impure-callbacks
    export const b1 = memoize((url: string) => fetch(new Request(url)));
    export const b2 = memoize((url: string) => fetch(new Request(url, POST))); // no-impure-callbacks
    export const b3 = memoize((url: string, method: "PUT" | "PATCH") => fetch(url, { method })); // no-impure-callbacks
    export const b4 = memoize((url: string, init: RequestInit) => fetch(url, init));
    export const b5 = memoize((url: string) => request(url, { method: "GET" }));
    export const b6 = memoize((url: string) => request(url, POST)); // no-impure-callbacks`);
});

it("takes a view for the memory that it shows", () => {
  expectVerdicts(`
    import set from "lodash/set";
    export const a1 = (memory: ArrayBuffer) => Buffer.from(memory).fill(0); // no-shared-mutation
    export const a2 = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset).writeUInt8(2); // no-shared-mutation
    export const a3 = (bytes: Uint8Array) => Buffer.from(bytes).fill(0);
    export const a4 = (memory: ArrayBuffer) => Buffer.from(memory.slice(0)).fill(0);
    export const b1 = (memory: ArrayBuffer) => structuredClone(memory, { transfer: [memory] }); // no-shared-mutation
    export const b2 = (memory: ArrayBuffer) => structuredClone(memory, {});
    interface Form { address: { city: string } }
    export const c1 = (form: Form, path: string) => set({ ...form }, path, 1); // no-shared-mutation
    export const c2 = (form: Form, key: keyof Form) => set({ ...form }, key, 1);`);
});
