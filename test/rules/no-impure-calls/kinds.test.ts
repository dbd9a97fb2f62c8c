import { it } from "vitest";
import { check } from "./check.ts";

it("reports the clock and random values, and not their pure neighbours", () => {
  check(`
    import { createHmac, randomBytes, randomInt, timingSafeEqual } from "node:crypto";
    import { performance as nodePerformance } from "node:perf_hooks";
    export const a = () => Date.now(); // report: (time)
    export const b = () => +new Date; // report: (time)
    export const c = () => Date(); // report: (time)
    export const d = () => nodePerformance.now(); // report: (time)
    export const e = () => new Intl.DateTimeFormat("en").format(); // report: (time)
    export const f = (at: Date) => new Intl.DateTimeFormat("en").format(at);
    export const g = (text: string) => new Date(Date.parse(text)).getTimezoneOffset();
    export const h = (parts: [number, number, number]) => new Date(...parts);
    export const i = (at?: number) => new Date(at ?? Date.now()); // report: (time)
    export const j = (value: unknown) => value instanceof Date;
    export const k = () => crypto.getRandomValues(new Uint8Array(4)); // report: (random)
    export const l = () => randomBytes(8).toString("hex"); // report: (random)
    export const m = () => randomInt(6); // report: (random)
    export const n = (key: string) => createHmac("sha1", key).update("x").digest("hex");
    export const o = (x: Buffer, y: Buffer) => timingSafeEqual(x, y);
    export const p = (text: string) => crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
    export const q = (x: string, y: string) => x.localeCompare(y) + Symbol(x).toString();
  `);
});

it("reports the console, files, the network and the process", () => {
  check(`
    import { spawn } from "node:child_process";
    import fs, { constants, promises, type Dirent, type Stats } from "node:fs";
    import { writeFile } from "fs/promises";
    import { get, STATUS_CODES, type ServerResponse } from "node:http";
    import { isIP } from "node:net";
    import os from "node:os";
    import { cwd, env } from "node:process";
    export const a = () => console.table([]); // report: (console)
    export const b = () => process.stderr.write("x"); // report: (console)
    export const c = () => fs.existsSync("x"); // report: (fs)
    export const d = () => promises.readdir("x"); // report: (fs)
    export const e = () => writeFile("x", ""); // report: (fs)
    export const f = (stats: Stats, entry: Dirent) => stats.isFile() && entry.isDirectory() && stats.mode & constants.S_IXUSR;
    export const g = () => get("/x"); // report: (network)
    export const h = () => new WebSocket("/x"); // report: (network)
    export const i = () => new EventSource("/x"); // report: (network)
    export const j = () => navigator.sendBeacon("/x"); // report: (network)
    export const k = (response: ServerResponse) => response.end("ok"); // report: (network)
    export const l = (text: string) => isIP(text) + (STATUS_CODES[404] ?? "");
    export const m = () => spawn("ls"); // report: (process)
    export const n = () => os.homedir(); // report: (process)
    export const o = () => cwd(); // report: (process)
    export const p = () => env.HOME; // report: (process)
    export const q = () => process.exit(1); // report: (process)
    export const r = () => process.argv.slice(2); // report: (process)
    export const s = () => void (process.env.TZ = "UTC"); // report: (process)
    export const t = () => delete process.env.TZ; // report: (process)
    export const u = () => "CI" in process.env; // report: (process)
    export const v = () => ({ ...process.env }); // report: (process)
    export const w = () => Object.keys(process.env); // report: (process)
    export const x = () => void (process.exitCode = 1); // report: (process)
    export const y = (given: NodeJS.ProcessEnv) => given.HOME;
    export const { PORT } = process.env; // report: (process)
  `);
});

it("reports the DOM, storage, timers and other contact with the world", () => {
  check(`
    import { setTimeout as sleep } from "node:timers/promises";
    export const a = () => document.body.children.length; // report: (dom)
    export const b = () => location.href; // report: (dom)
    export const c = () => window.innerWidth; // report: (dom)
    export const d = (input: HTMLInputElement) => input.value; // report: (dom)
    export const e = (node: HTMLElement) => void (node.style.color = "red"); // report: (dom)
    export const f = (node?: Element) => node?.classList.add("on"); // report: (dom)
    export const g = ({ offsetTop }: HTMLElement) => offsetTop; // report: (dom)
    export const h = (nodes: Element[]) => nodes.filter((node) => node !== nodes[0]).length;
    export const i = (value: unknown) => value instanceof HTMLElement;
    export const j = (box: DOMRect) => box.width * box.height;
    export const k = (event: KeyboardEvent) => event.key === "Enter" && !event.shiftKey;
    export const l = () => Node.TEXT_NODE + WebSocket.OPEN;
    export const m = (file: File) => file.name + file.size;
    export const n = () => document.cookie; // report: (storage)
    export const o = () => window.sessionStorage.clear(); // report: (storage)
    export const p = () => localStorage.theme; // report: (storage)
    export const q = () => indexedDB.open("db"); // report: (storage)
    export const r = (run: () => void) => queueMicrotask(run); // report: (timer)
    export const s = (run: () => void) => window.requestAnimationFrame(run); // report: (timer)
    export const t = (id: number) => clearInterval(id); // report: (timer)
    export const u = () => sleep(5); // report: (timer)
    export const v = (code: string) => eval(code); // report: (io)
    export const w = () => alert("hello"); // report
  `);
});

it("leaves the platform's plain values alone", () => {
  check(`
    import assert from "node:assert/strict";
    import { EventEmitter } from "node:events";
    import { extname, posix } from "node:path";
    import { fileURLToPath } from "node:url";
    import { inspect, isDeepStrictEqual } from "node:util";
    import { gzipSync } from "node:zlib";
    export const here = fileURLToPath(new URL(".", import.meta.url));
    export const a = (name: string) => posix.join("a", extname(name));
    export const b = (value: unknown) => assert.ok(isDeepStrictEqual(value, inspect(value)));
    export const c = (text: string) => gzipSync(btoa(text));
    export const d = (body: unknown) => new Response(JSON.stringify(body), { status: 201 });
    export const e = (url: string) => new Request(url).headers.get("accept");
    export const f = (response: Response) => response.ok && response.status;
    export const g = (form: FormData) => String(form.get("name"));
    export const h = () => [new AbortController().signal, new EventEmitter(), new Blob(["x"])];
    export const i = (values: Promise<number>[]) => Promise.allSettled(values).then((all) => all.length);
    export const j = (n: number) => new Intl.NumberFormat().format(n);
    export function* k(items: Iterator<string>) {
      for (let step = items.next(); !step.done; step = items.next()) yield /x/g.exec(step.value);
      throw new Error("ended");
    }
  `);
});

it("leaves build-time checks alone", () => {
  check(
    `
    export const a = typeof window === "undefined";
    export const b = () => typeof document !== "undefined" && typeof localStorage === "object";
    export const c = process.env.NODE_ENV !== "production";
    export const d = () => process.env["NODE_ENV"] === "test";
    export const e = () => typeof process !== "undefined" && process.env?.NODE_ENV === "development";
    export const f = import.meta.env.DEV;
    export const g = import.meta.env.VITE_API; // report: (process)
    export const h = () => typeof globalThis.fetch === "function" && typeof window.matchMedia === "function";
    export const { NODE_ENV } = process.env;
    export type Env = typeof process.env;
    export let timer: ReturnType<typeof setTimeout> | undefined;
    export function warn() {
      if (process.env.NODE_ENV !== "production") console.warn("x"); // report: (console)
    }
    `,
    { files: { "env.d.ts": "interface ImportMeta { readonly env: { DEV: boolean; VITE_API: string } }" } },
  );
});

it("reports Temporal.Now, and not the rest of Temporal", () => {
  check(
    `
    export const a = () => Temporal.Now.instant(); // report: (time)
    export const b = (text: string) => Temporal.PlainDate.from(text).add({ days: 1 });
    `,
    { compilerOptions: { lib: ["esnext"] } },
  );
});

it("leaves state and arguments to the rules about mutation", () => {
  check(`
    let count = 0;
    const seen: string[] = [];
    export const a = () => ++count;
    export const b = () => count;
    export const c = (name: string) => seen.push(name);
    export const d = (names: string[]) => names.sort();
  `);
});
