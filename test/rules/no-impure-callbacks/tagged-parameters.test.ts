import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("checks what is passed to a parameter tagged @pure", () => {
  check(
    `
    import { derive } from "store";
    function update(/** @pure */ change: (n: number) => number, done?: () => void) { done?.(); return change(change(0)); }
    const keep = (/** @pure */ key: () => unknown) => key;
    const steps = (/** @pure */ ...all: (() => unknown)[]) => all;
    class Index { constructor(/** @pure */ readonly key: () => unknown) {} }
    interface Atom { swap(/** @pure */ next: (all: number[]) => unknown): void }
    const relay = (change: (n: number) => number) => update(change);
    update(Math.random); // report: \`update\` marks that parameter \`@pure\`
    update(Math.abs, () => console.log("done"));
    keep(() => fetch("/x")); // report: (network)
    keep(() => console.log("allowed elsewhere")); // report: (console)
    keep(() => () => Date.now());
    steps(() => 1, Date.now); // report: (time)
    new Index(Date.now); // report: (time)
    derive(Date.now); // report: (time)
    relay(Math.random); // report: (random)
    relay(Math.abs);
    export function swaps(atom: Atom) {
      atom.swap((all) => all.pop()); // report: (mutation)
      atom.swap((all) => all.slice(1));
    }
    `,
    {
      settings: { allow: ["console"] },
      files: { "node_modules/store/index.d.ts": "export function derive(/** @pure */ compute: () => unknown): void;" },
    },
  );
});
