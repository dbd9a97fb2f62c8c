import { it } from "vitest";
import { check } from "./check.ts";

const files = {
  "shell.ts": `
    /** @impureModule */
    import { readFileSync, statSync } from "node:fs";
    import os from "node:os";
    export const config = { url: process.env.URL ?? "", port: Number(process.env.PORT), host: os.hostname() };
    export const { REGION = "eu" } = process.env;
    export const args = process.argv.slice(2);
    export const envCopy = { ...process.env };
    export const origin = window.location.origin;
    export const text = readFileSync("x", "utf8");
    export const stats = statSync("x");
    export const bootedAt = new Date();
    export const env = process.env;
    export const root = document.getElementById("root")!;
    export const store = localStorage;`,
};

it("tells a value that was read once from a live handle", () => {
  check(
    `
    import { args, bootedAt, config, env, envCopy, origin, REGION, root, stats, store, text } from "./shell";
    export const a = () => config.url.trim() + config.port + config.host;
    export const b = () => REGION.toUpperCase();
    export const c = () => args.length + args.join();
    export const d = () => envCopy.HOME;
    export const e = () => origin.startsWith("https");
    export const f = () => text.split("x").length + stats.size + bootedAt.getTime();
    export const g = () => env.HOME; // report: (process)
    export const h = () => root.clientWidth; // report: (dom)
    export const i = () => store.getItem("x"); // report: (storage)
    `,
    { files },
  );
});

it("reports a read where it happens, and not at each use of the value", () => {
  check(`
    const level = process.env.LEVEL; // report: (process)
    export const a = () => level === "debug" || level?.length;
    export function b() {
      const { href } = window.location; // report: (dom)
      const trimmed = href.trim();
      return trimmed + href.length;
    }
    export async function c() {
      const response = await fetch("/x"); // report: (network)
      if (!response.ok) throw new Error(response.statusText);
      return response.headers.get("x") ?? (await response.text());
    }
    export function d(node: Element) {
      const box = node.getBoundingClientRect(); // report: (dom)
      return box.top + box.height;
    }
    export function e() {
      const args = process.argv; // report: (process)
      return args;
    }
  `);
});
