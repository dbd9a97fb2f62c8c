import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("verify-annotations", code, setup);
};

it("reports a list that misses a kind", () => {
  check(`
    let calls = 0;
    const roll = () => Math.random();
    /** @impure time */ export const a = () => Date.now() + roll(); // report: also draws a random value (random), which its \`@impure\` list leaves out: a → roll
    /** @impure random, time */ export const b = () => Date.now() + roll();
    /** @impure io */ export const c = () => console.log(roll());
    /** @impure io */ export const d = () => console.log(calls++); // report: (state)
    /** @impure io, state */ export const e = () => console.log(calls++);
    /** @impure random */ export const f = (all: number[]) => all.push(roll()); // report: (mutation)
    /** @impure random, mutation */ export const g = (all: number[]) => all.push(roll());
    /** @impure */ export const h = (all: number[]) => all.push(calls++);
    /** @impure dom */ export const i = (node: HTMLElement) => { node.textContent = "x"; node.classList.add("y"); };
    /** @impure storage */ export const j = (store: Storage) => store.setItem("x", "y");
    /** @impure process */ export const k = () => { process.env.TZ = "UTC"; };
    /** @impure timer */ export const l = (ms: number) => new Promise((done) => setTimeout(done, ms));
    /** @impure timer */ export const m = () => setTimeout(() => console.log("x")); // report: (console)
    /** @impure network */ export const n = async () => (await fetch("/x")).json();
    /** @impure random */ export const o = (now = Date.now()) => now + roll();
    /** @impure console */ export const p = () => { let n = 0; [1].forEach(() => n++); console.log(n); };
  `);
});

it("does not ask for a kind that is allowed everywhere", () => {
  check("/** @impure time */ export const a = () => console.log(Date.now());", { settings: { allow: ["console"] } });
});
