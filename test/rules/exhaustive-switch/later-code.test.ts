import { describe, it } from "vitest";
import { casesFor } from "../../support/bodies.ts";
import { expectReports } from "../../support/lint.ts";

const RULE = "exhaustive-switch";
const TYPES = `
  type Few = "a" | "b" | "c";
  type Many = ${Array.from({ length: 20 }, (_, index) => `"k${index}"`).join(" | ")};`;

describe("the code after a switch", () => {
  const picks = (marker: string) => `${TYPES}
    export function a(k: Many) { switch (k) { case "k1": return 1; } return 0; }${marker}
    export function b(k: Many, on: boolean) { if (on) { switch (k) { case "k1": return 1; } } throw new Error(); }${marker}
    export function c(k: Many): number | undefined { switch (k) { case "k1": return 1; } }${marker}
    export function d(k: Many) { switch (k) { case "k1": return 1; } } // report
    export function e(k: Few) { switch (k) { case "a": return 1; } return 0; } // report`;

  it("is a catch-all where a few of very many members are picked out", () => {
    expectReports(RULE, picks(""));
    expectReports(RULE, picks(" // report: catch-all"), { options: { catchAll: "report" } });
  });

  it("may be a second switch that takes the rest", () => {
    expectReports(
      RULE,
      `${TYPES}
      export function a(k: Few) {
        switch (k) { case "a": return 1; }
        const base = k.length;
        switch (k) { case "b": case "c": return base; }
      }
      export function b(k: Few) {
        switch (k) { case "a": k.trim(); } // report
        switch (k) { case "a": case "b": case "c": return 1; }
      }`,
    );
  });
});

describe("a chain that ends in a throw", () => {
  it("is validation where only a missing value is left, and counts earlier tests of a generic subject", () => {
    expectReports(
      RULE,
      `${TYPES}
      export function a(x?: string | number) { if (typeof x === "string") x.trim(); else if (typeof x === "number") x++; else throw new Error(); }
      export function b(x: string | number | symbol) { if (typeof x === "string") x.trim(); else if (typeof x === "number") x++; else throw new Error(); } // report
      export function c<K extends Few>(k: K) {
        if (k === "a") return;
        k.trim();
        if (k === "b") k.trim(); else if (k === "c") k.trim(); else throw new Error();
      }`,
    );
  });
});

it("takes a few labels on one action for a test of membership", () => {
  casesFor("exhaustive-switch").expectBodies(
    `side: "n" | "e" | "s" | "w" | "all", out: string[]`,
    `switch (side) { case "n": case "all": out.push("top"); }
     switch (side) { case "n": case "s": case "all": out.push("tall"); } // report
     switch (side) { case "n": out.push("top"); break; case "s": out.push("bottom"); } // report
     switch (side) { case "n": case "all": return "top"; } // report`,
  );
});

describe("a partial switch", () => {
  const { expectBodies } = casesFor(RULE, `${TYPES}\ndeclare function never(value: unknown): never;`);
  const acting = (marker: string) =>
    `switch (k) { case "a": act(); break; case "b": act(); }${marker}
     switch (k) { case "a": act(); break; default: }${marker}
     switch (k) { case "a": if (act()) return 1; break; case "b": return 2; } return 3;${marker}
     let n = 0; switch (k) { case "a": n = 1; break; case "b": n = 2; } return n;${marker}
     let n: number | undefined; switch (k) { case "a": n = 1; break; case "b": n = 2; } return n;${marker}
     return (): number | undefined => { switch (k) { case "a": return 1; case "b": return 2; } };${marker}`;

  it("is reported by default", () => {
    expectBodies("k: Few, act: () => boolean", acting(" // report"));
  });

  it("may pass over members where it gives no value and rejects none", () => {
    expectBodies(
      "k: Few, act: () => boolean",
      `${acting("")}
       switch (k) { case "a": return 1; case "b": { act(); return 2; } } // report: "c"
       switch (k) { case "a": return 1; case "b": throw new Error(); } return 0; // report
       let n; switch (k) { case "a": n = 1; break; case "b": act(); n = 2; } return n; // report
       switch (k) { case "a": act(); break; default: throw new Error(); } // report
       switch (k) { case "a": act(); break; default: never(k); } // report
       switch (k) {} // report`,
      { options: { partial: "allow" } },
    );
  });
});
