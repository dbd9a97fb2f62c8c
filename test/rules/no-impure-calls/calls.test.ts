import { it } from "vitest";
import { check } from "./check.ts";

it("reports a cause once in its file, and at each call from another", () => {
  check(
    `
    import { far } from "./far";
    const near = () => Date.now(); // report: (time)
    export const a = () => near() + near();
    export const b = () => a();
    export const c = () => far(); // report: (random)
    export const d = () => far(); // report: (random)
    export const e = () => c() + d();
    export const f = () => [1].map(() => far()); // report: (random)
    export const g = () => document.body.firstElementChild?.getAttribute("id"); // report: (dom)
    export const h = () =>
      fetch("/x") // report: (network)
        .then((response) => response.json())
        .then((body) => body);
    near();
    `,
    { files: { "far.ts": "export const far = () => Math.random();" } },
  );
});

it("follows recursion, whichever member of a cycle is asked about", () => {
  const cycle = `
    export function ping(n: number): number { return n ? pong(n - 1) : 0; }
    export function pong(n: number): number { return n ? ping(n - 1) : pang(n); }
    export function pang(n: number): number { return n ? ping(n) : Math.random(); }
    export function even(n: number): boolean { return n === 0 || odd(n - 1); }
    export function odd(n: number): boolean { return n !== 0 && even(n - 1); }
    export function times(n: number, run: () => void): void { if (n > 0) { times(n - 1, run); run(); } }
    export function swap(n: number, f: () => void, g: () => void): void { if (n) swap(n - 1, g, f); else f(); }
    export function carry(n: number, f: () => void): () => void { return n ? carry(n - 1, f) : f; }`;
  check(
    `
    import { carry, even, pang, ping, pong, swap, times } from "./cycle";
    export const a = () => pong(1); // report: (random)
    export const b = () => ping(1); // report: (random)
    export const c = () => pang(1); // report: (random)
    export const d = () => even(4);
    export const e = () => times(2, console.log); // report: (console)
    export const f = () => times(2, () => {});
    export const g = () => swap(1, () => {}, console.log); // report: (console)
    export const h = () => carry(1, console.log);
    export const i = () => carry(1, console.log)(); // report: (console)
    `,
    { files: { "cycle.ts": cycle } },
  );
});

it("charges a default to the calls that omit it", () => {
  const defaults = `
    export const age = (born: number, now = Date.now()) => now - born;
    export const pick = (size: number, random = Math.random) => size * random();
    export const stamp = ({ at = new Date(), text = "" }: { at?: Date; text?: string } = {}) => text + at.getTime();
    export const relay = (born: number, now: number) => age(born, now);
    export const run = (ports = { log: console.log }) => ports.log("x");
    export class Token { constructor(readonly id: string = crypto.randomUUID()) {} }`;
  check(
    `
    import { age, pick, relay, run, stamp, Token } from "./defaults";
    export const own = (home = process.env.HOME, { at = Date.now() } = {}) => [home, at];
    export const a = () => age(1); // report: (time)
    export const b = () => age(1, 2) + relay(1, 2);
    export const c = () => age(1, undefined); // report: (time)
    export const d = (both: [number, number]) => age(...both);
    export const e = () => pick(1); // report: (random)
    export const f = (random: () => number) => pick(1, random) + pick(1, () => 0.5);
    export const g = () => stamp(); // report: (time)
    export const h = () => stamp({ text: "x" }); // report: (time)
    export const i = (at: Date) => stamp({ at });
    export const j = (options: { at: Date }) => stamp(options) + stamp({ ...options });
    export const k = () => new Token(); // report: (random)
    export const l = () => new Token("x");
    export const m = () => run(); // report: (console)
    export const n = () => run({ log() {} });
    export const o = () => [1, 2].map(age);
    export const p = () => own("x", { at: 1 });
    export const q = () => own("x"); // report: (time)
    `,
    { files: { "defaults.ts": defaults } },
  );
});

it("finds a call wherever it stands", () => {
  check(
    `
    import { lines, roll, tag, text } from "./world";
    export const a = () => ({ [roll()]: 1 }); // report: (random)
    export const b = () => \`\${roll()}\`; // report: (random)
    export const c = () => tag\`x\`; // report: (random)
    export const d = () => text\`x\` + String.raw\`y\`;
    export const e = () => [...lines()]; // report: (console)
    export enum F { Seed = roll() } // report: (random)
    export namespace G { export const seed = roll(); } // report: (random)
    export const h = (() => roll())(); // report: (random)
    export function i(n: number) {
      switch (n) {
        case roll(): break; // report: (random)
      }
      for (; n < 3; n += roll()); // report: (random)
      try {
        return n;
      } catch {
        throw new Error(String(roll())); // report: (random)
      } finally {
        roll(); // report: (random)
      }
    }
    export async function* j() {
      yield await roll(); // report: (random)
    }
    export default roll(); // report: (random)
    `,
    {
      files: {
        "world.ts": `
          export const roll = () => Math.random();
          export const tag = (parts: TemplateStringsArray) => parts.join(String(roll()));
          export const text = (parts: TemplateStringsArray) => parts.join("");
          export function* lines() { console.log("start"); yield 1; }`,
      },
    },
  );
});
