import { describe, it } from "vitest";
import { expectReports } from "../../support/lint.ts";

const RULE = "exhaustive-switch";

const PRELUDE = `
  type Tone = "low" | "mid" | "high";
  type Letter = ${"abcdefghijklm"
    .split("")
    .map((letter) => `"${letter}"`)
    .join(" | ")};
  declare const tone: () => Tone;
  declare function check(value: never): void;
  declare function fail(reason: string): never;
  declare function play(value: string): void;
  declare class Unreachable extends Error { constructor(value: never) }`;

const DELIBERATE = `${PRELUDE}
  export function f(t: Tone, letter: Letter) {
    switch (tone()) { case "low": break; default: play("other"); } // report
    switch (tone()) { case "low": break; default: return; } // report
    switch (tone()) { case "low": break; default: process.exit(1); } // report
    switch (tone()) { default: case "low": play("low"); } // report
    switch (tone()) { case "low": break; default: if (Math.random()) throw new Error(); } // report
    switch (tone()) { case "low": break; default: /* The others are quiet. */ } // report
    switch (tone()) { case "low": break; /* no default */ } // report
    switch (tone()) { // report
      case "low": break;
      // The others are quiet.
      default: break;
    }
    switch (tone()) { // report
      default: break; // The others are quiet.
      case "low": break;
    }
    switch (tone()) { // report
      case "low": break;
      // No Default
    }
    loop: for (;;) switch (tone()) { case "low": break; default: break loop; } // report
    switch (letter) { case "a": break; default: break; } // report
    switch (letter) { case "a": case "b": break; default: throw new Error(); } // report
    switch (t) { case "low": case "mid": case "high": break; default: play("never"); }
    switch (t as string) { case "low": break; default: play("other"); }
  }`;

describe("a default with members missing", () => {
  it("is reported where it does nothing or rejects them", () => {
    expectReports(
      RULE,
      `${PRELUDE}
      export function idle() {
        switch (tone()) { case "low": break; default: } // report: drops "high" and "mid"
        switch (tone()) { case "low": break; default: { ; { break; } } } // report: drops
        switch (tone()) { default: case "low": break; case "mid": play("mid"); } // report: drops
        switch (tone()) { // report: drops
          case "low": break; // About the low tone.
          default:
            // istanbul ignore next
            break;
          // About the middle tone.
          case "mid": break;
        }
      }
      export function a(t: Tone) { switch (t) { case "low": break; default: play("!"); throw new Error(); } } // report: impossible
      export function b(t: Tone) { switch (t) { case "low": break; default: { throw new Error(); break; } } } // report
      export function c(t: Tone) { switch (t) { case "low": return 1; default: return fail("tone"); } } // report
      export function d(t: Tone) { switch (t) { case "low": break; default: check(t); play("on"); } } // report
      export function e(t: Tone) { switch (t) { case "low": return 1; default: t satisfies never; return 0; } } // report
      export function g(t: Tone) { switch (t) { case "low": return 1; default: { const _: never = t; return 0; } } } // report
      export function h(t: Tone) { switch (t) { case "low": break; default: throw new Unreachable(t); } } // report
      export function i(t: Tone) { switch (t) { case "low": break; default: /* Cannot happen. */ throw new Error(); } } // report
      `,
    );
  });

  it("does not take the assertion of an inner switch for its own", () => {
    expectReports(
      RULE,
      `${PRELUDE}
      export function f(t: Tone) {
        switch (t) {
          case "low": break;
          default: switch (t) { case "mid": case "high": break; default: check(t); }
        }
      }`,
    );
  });

  it("may reject most of a large union, short of asserting never", () => {
    expectReports(
      RULE,
      `${PRELUDE}
      export function eleven(l: Letter) { switch (l) { case "a": case "b": break; default: throw new Error(); } }
      export function ten(l: Letter) { switch (l) { case "a": case "b": case "c": break; default: throw new Error(); } } // report
      export function asserted(l: Letter) { switch (l) { case "a": break; default: check(l); } } // report
      export function none(l: Letter) { switch (l) { case "a": break; } } // report: "k" and 2 more`,
    );
  });

  it("is left alone where it is deliberate", () => {
    expectReports(RULE, DELIBERATE.replaceAll(" // report", ""));
  });

  it("is reported where it is deliberate with catchAll: report", () => {
    expectReports(RULE, DELIBERATE, { options: { catchAll: "report" } });
  });
});
