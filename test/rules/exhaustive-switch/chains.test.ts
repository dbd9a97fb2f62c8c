import { describe, it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const RULE = "exhaustive-switch";

const PRELUDE = `
  type Job = { is: "new" } | { is: "busy"; done: number } | { is: "lost"; why: Error };
  enum Dir { Up, Down, Left }
  class Base { base = 1 }
  class A extends Base {}
  class B extends Base {}
  class C extends Base {}
  class SubA extends A {}
  declare function assertNever(value: never): never;
  declare function fail(): never;
  declare function other(value: unknown): number;
  declare function isNew(job: Job): job is { is: "new" };
  declare function isOld(job: Job): boolean;
  const oops = new Error();`;

/** Each line is the body of a function of its own, so that one does not narrow the next. */
function expectChains(parameters: string, lines: string, options?: object): void {
  const functions = lines
    .trim()
    .split("\n")
    .map((line, index) =>
      line.replace(/^(.*?)( \/\/ report.*)?$/, `export function f${String(index)}(${parameters}) { $1 }$2`),
    );
  expectReports(RULE, [PRELUDE, ...functions].join("\n"), { options });
}

describe("chains of tests", () => {
  it("are reported only where they end by rejecting what is left", () => {
    expectChains(
      "j: Job",
      `
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw oops; // report: leave out "lost",
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else return assertNever(j); // report
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else fail(); // report
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else j satisfies never; // report
      if (j.is === "new") return 1; else { if ("busy" == j.is) return 2; else throw oops; } // report
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; throw oops; // report
      if (j.is === "new") return 1; if (j.is === "busy") return 2; throw oops; // report
      if (j.is === "new") return 1; else { if (j.is === "busy") return 2; throw oops; } // report
      if (j.is === "new") return 1; else return assertNever(j); // report: "busy" and "lost"
      if (j.is === "new") return 1; else if (j.is === "busy") return 2;
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else return other(j);
      if (j.is === "new") other(1); else if (j.is === "busy") return 2; throw oops;
      if (j.is === "new") return 1; else if (j.is === "busy" || j.is === "lost") return 2; else throw oops;
      if (j.is === "lost") return 0; if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw oops;
      if (j.is === "new") return 1; else if (j.is !== "new") return 2; else throw oops;`,
    );
  });

  it("leaves preconditions, and throws that handle the last member", () => {
    expectChains(
      "j: Job, e: A | B | C",
      `
      if (j.is === "new") return 1; else throw oops;
      if (j.is === "new" || j.is === "busy") return 1; throw new Error("This should never happen.");
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw j.why;
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw new Error(j.why.message);
      if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw new Error(j.is); // report
      if (e instanceof A) return 1; else if (e instanceof B) return 2; else throw e;`,
    );
  });

  it("needs one subject", () => {
    expectChains(
      "j: Job, k: Job, flag: boolean",
      `
      if (j.is === "new") return 1; else if (k.is === "busy") return 2; else throw oops;
      if (j.is === "new") return 1; else if (flag) return 2; else throw oops;
      if (j.is === "new") return 1; else if (j.is === "busy" && j.done > 0) return 2; else throw oops;
      if (isOld(j)) return 1; else if (j.is === "busy") return 2; else throw oops;
      if (isNew(j)) return 1; else if (j.is === "busy") return 2; else throw oops; // report: "lost"
      if (isNew(j)) return 1; else if ("done" in j) return 2; else if ("why" in j) return 3; else throw oops;`,
    );
  });

  it("reads every kind of test", () => {
    expectChains(
      "d: Dir, e: A | B | C, sub: SubA | B, base: Base, v: string | number[] | readonly [1] | boolean | null, j?: Job",
      `
      if (Dir.Up === d) return 1; else if (d === Dir.Down) return 2; else throw oops; // report: Dir.Left
      if (e instanceof A) return 1; else if (e instanceof B) return 2; else throw oops; // report: leave out C,
      if (e instanceof A) return 1; else if (e instanceof Base) return 2; else throw oops;
      if (sub instanceof A) return 1; else if (sub instanceof B) return 2; else throw oops;
      if (base instanceof A) return 1; else if (base instanceof B) return 2; else throw oops;
      if (v == null) return 0; else if (typeof v === "string") return 1; else if (Array.isArray(v)) return 2; else throw oops; // report: leave out boolean,
      if (typeof v === "object") return 0; else if (typeof v === "string" || typeof v === "boolean") return 1; else throw oops;
      if (!j) return 0; else if (j.is === "new") return 1; else if (j.is === "busy") return 2; else throw oops; // report: leave out "lost",
      if (j?.is === "new" || j?.is === "lost") return 1; else if (j?.is === "busy") return 2; else throw oops; // report: undefined`,
    );
  });

  it("leaves open types", () => {
    expectChains(
      'u: unknown, s: "a" | "b" | "c" | (string & {}), n: number | undefined',
      `
      if (typeof u === "string") return 1; else if (u instanceof A) return 2; else throw oops;
      if (s === "a") return 1; else if (s === "b") return 2; else throw oops;
      if (n === 1) return 1; else if (n === 2) return 2; else throw oops;`,
    );
  });

  it("reads switch (true) as a chain", () => {
    expectChains(
      "j: Job",
      `
      switch (true) { case isNew(j): case j.is === "busy": return 1; default: throw oops; } // report: "lost"
      switch (true) { case isNew(j): return 1; case j.is === "busy": return 2; } throw oops; // report: "lost"
      switch (true) { case isNew(j): break; case j.is === "busy": return 2; } throw oops;
      switch (true) { case isNew(j): return 1; }
      switch (true) { case isNew(j): return 1; default: break; }
      switch (true) { case isNew(j): return 1; case j.is !== "new": return 2; default: throw oops; }`,
    );
  });

  it("leaves a working else alone even with catchAll: report", () => {
    const line = `if (j.is === "new") return 1; else if (j.is === "busy") return 2; else return 3;`;
    expectChains("j: Job", line, { catchAll: "report" });
  });

  it("reports on the first if of the chain, not on a check before it", () => {
    expectReports(
      RULE,
      `${PRELUDE}
      export function f(j: Job | null, ready: boolean) {
        if (!ready) return 0;
        if (j === null) return 0;
        if (j.is === "new") return 1; // report: leave out "lost",
        if (j.is === "busy") return 2;
        throw oops;
      }`,
    );
  });
});

it("does not take an element or an entry for a tag that a member lacks", () => {
  expectReports(
    RULE,
    `type One = { id: string };
     export function a(given: One | One[]) { if (Array.isArray(given) && given[0]) return 1; else if ("id" in given) return 2; else throw new Error(); }
     export function b(given: One | One[] | Date) { if (Array.isArray(given) && given[0]) return 1; else if ("id" in given) return 2; else throw new Error(); } // report: Date`,
  );
});
