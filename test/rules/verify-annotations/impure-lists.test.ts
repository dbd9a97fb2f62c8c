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

it("reports a word that is no kind, and not free text", () => {
  check(`
    /** @impure time, radnom */ export const a = () => Date.now() + Math.random(); // report: Did you mean \`random\`?
    /** @impure Time */ export const b = () => Date.now(); // report: Did you mean \`time\`?
    /** @impure reads the clock */ export const c = () => Date.now(); // report: Free text goes after
    /** @impure - reads the clock */ export const d = () => Date.now();
    /** @impure time - not random, nor fs */ export const e = () => Date.now();
    /** @impure time,random @returns a number */ export const f = () => Date.now() + Math.random();
    /**
     * @impure time
     *
     * More about it.
     */
    export const g = () => Date.now();
    export interface H {
      /** @impure netwerk */ send(): void; // report: Did you mean \`network\`?
      /** @impure network */ ping(): void;
    }
    /** @impure fss */ export declare function i(): void; // report: Did you mean \`fs\`?
    /** @impure fs */ export declare function j(): void;
  `);
});

it("reports a stale kind only where it provably does not occur", () => {
  check(`
    import { Fragment } from "prosemirror-model";
    import { memoize } from "lodash";
    declare function native(): void;
    /** @impure network */ const upload = () => native();
    const relay = (run: () => void) => run();
    /** @impure time, fs */ export const a = () => Date.now(); // report: lists \`fs\`
    /** @impure io */ export const b = (n: number) => [n].map((x) => x + 1); // report: lists \`io\`
    /** @impure mutation */ export const c = (all: number[]) => [...all].sort(); // report: lists \`mutation\`
    /** @impure */ export const d = () => 1;
    /** @impure fs */ export const e = (run: () => void) => relay(run);
    /** @impure fs */ export const f = (db: { save(): void }) => db.save();
    /** @impure fs */ export const g = (loose: any) => loose.save();
    /** @impure dom */ export const h = () => Fragment.fromArray([]);
    /** @impure network */ export const i = () => upload();
    /** @impure time */ export const j = () => () => Date.now();
    /** @impure time */ export const k = (now = Date.now()) => now;
    /** @impure time */ export const l = memoize(() => Date.now());
    /** @impure fs */ export const m = (hooks: (() => void)[]) => hooks.forEach((hook) => hook());
    /** @impure fs */ export const n = (p: Promise<void>, done: () => void) => p.then(done);
    /** @impure fs */ export const o = () => relay(() => {}); // report: lists \`fs\`
    /** @impure state */ export function p() { let n = 0; return () => n++; }
    /** @impure time */ export const q = () => ({ now: Date.now });
    export abstract class R {
      constructor(private readonly sink: { write(): void }) {}
      /** @impure fs */ save() { this.sink.write(); }
      /** @impure fs */ flush() { this.drain(); }
      /** @impure fs */ protected abstract drain(): void;
    }
  `);
});
