import { it } from "vitest";
import { expectReports, type Setup } from "../../support/lint.ts";

const check = (code: string, setup?: Setup) => {
  expectReports("no-impure-callbacks", code, setup);
};

it("checks comparators, in boundaries too", () => {
  check(
    `
    import { statSync } from "node:fs";
    import * as R from "ramda";
    const coin = () => Math.random() - 0.5;
    const by = <T>(key: (item: T) => number) => (a: T, b: T) => key(a) - key(b);
    const collator = new Intl.Collator();
    export function sorts(all: number[], names: string[], given: (a: number, b: number) => number, flip: boolean) {
      const now = Date.now();
      let sign = 1;
      if (flip) sign = -1;
      all.sort(coin); // report: needs a comparator that gives the same answer each time
      all.toSorted((a) => a - Date.now()); // report: (time)
      new Uint8Array(2).sort(coin); // report: (random)
      all.sort(flip ? coin : given); // report: (random)
      all.sort(by(coin)); // report: (random)
      R.sort(coin, all); // report: (random)
      names.sort(by((name) => statSync(name).size)); // report: (fs)
      all.sort(by(Math.abs));
      all.sort(given);
      all.sort((a, b) => sign * (Math.abs(a - now) - Math.abs(b - now)));
      names.sort(collator.compare);
      names.sort((a, b) => new Date(a).getTime() - new Date(b).getTime() || a.localeCompare(b));
      all.map((n) => ({ n, key: coin() })).sort((a, b) => a.key - b.key);
      ({ sort: (run: () => number) => run() }).sort(coin);
    }
    `,
    { name: "sorts.test.ts" },
  );
});

it("follows a comparator through a function that sorts with it", () => {
  check(`
    const sorted = <T>(all: readonly T[], compare: (a: T, b: T) => number) => [...all].sort(compare);
    export const a = sorted([1], () => Math.random()); // report: (random)
    export const b = sorted([1], (x, y) => x - y);
  `);
});

it("lets a comparator use what is drawn once and kept", () => {
  check(`
    const ranks = new Map<string, number>();
    function rank(key: string) { let known = ranks.get(key); if (known === undefined) { known = Math.random(); ranks.set(key, known); } return known; }
    function fresh(given?: number) { given ??= Math.random(); return given; }
    export const a = (keys: string[]) => keys.toSorted((x, y) => rank(x) - rank(y));
    export const b = (keys: string[]) => keys.toSorted(() => fresh() - 0.5); // report: random`);
});
