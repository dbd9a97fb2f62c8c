import { it } from "vitest";
import { expectReports } from "../../support/lint.ts";

it("checks a tag however it is typed, and reports one that has no effect", () => {
  const code = `
    // @pure
    export const a = () => Date.now(); // report: is marked \`@pure\`
    /* @Pure */ export const b = () => Date.now(); // report: is marked \`@pure\`
    /** @impure time. */ export const c = () => Date.now();
    /** @impure telepathy */ export const d = () => Date.now(); // report: The kinds are \`
    /** @prue */ export const e = () => 1; // report: Did you mean \`@pure\`?
    /** @private */ export const f = () => 1;
    export function g() { /** @pure */ return 1; } // report: stands before no function
    /** @impureModule */ export const h = 1; // report: Put it at the top of the file
    export interface I { /** @Pure */ now(): number }
    export const i: I = { now: () => Date.now() }; // report: implements a member
  `;
  expectReports("verify-annotations", code, { compilerOptions: { lib: ["es2023"], types: [] } });
});
