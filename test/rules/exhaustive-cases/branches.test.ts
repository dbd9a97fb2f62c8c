import { it } from "vitest";
import { check } from "./support.ts";

it("reports tests whose other members get an `undefined` that nothing declares", () => {
  check(`
    export function a(deck: Deck) {
      if (deck === Deck.Lower) { // report: Deck.Sun
        return 1;
      } else if (Deck.Main === deck) {
        return 2;
      }
    }
    export async function b(cargo: Cargo) {
      if (cargo.kind === "crate") return cargo.kilos; // report: "herd"
      const factor = 2;
      if (cargo.kind === "tank") return cargo.litres * factor;
    }
    export function c(gate: Gate) {
      switch (true) { // report: "west"
        case gate === "north":
          return 1;
        case ["south", "east"].includes(gate):
          return 2;
      }
    }
    declare function isCrate(cargo: Cargo): cargo is Crate;
    declare function isTank(cargo: Cargo): cargo is Tank;
    export function d(cargo: Cargo) {
      if (isCrate(cargo)) return 1; // report: "herd"
      if (isTank(cargo)) return 2;
    }
    export function e(cargo: Cargo) {
      if (isCrate(cargo)) return 1; // report: "herd"
      if (cargo.kind === "tank") return 2;
    }
    export function f(berth: Berth) {
      let beds;
      if (berth === Berth.Bunk) beds = 1; // report: "suite"
      else if (berth === Berth.Cabin) beds = 2;
      return \`\${beds} beds\`;
    }
    export const h = (decks: Deck[]) => decks.map((deck) => {
      if (deck === Deck.Lower) return 1; // report
      if (deck === Deck.Main) return 2;
    });
    export function i(size: string | number | bigint) {
      if (typeof size === "string") return 1; // report: bigint
      if (typeof size === "number") return 2;
    }
    export const g = (tide: Tide): number => (tide === Tide.Low ? 1 : tide === Tide.High ? 2 : undefined!); // report: Tide.Slack
  `);
});

it("leaves those that say that there may be no answer, or that test more than the value", () => {
  const tests = `if (deck === Deck.Lower) return 1;\nif (deck === Deck.Main) return 2;`;
  check(`
    export async function a(deck: Deck): Promise<number | undefined> { ${tests} }
    export const b: (deck: Deck) => number | void = (deck) => { ${tests} };
    export function c(deck: Deck) { ${tests} return undefined; }
    export function d(deck: Deck, isOn: boolean) { if (!isOn) return; ${tests} }
    export function e(deck: Deck, isOn: boolean) { if (isOn) { ${tests} } }
    function f(deck: Deck) { ${tests} }
    export const g = (deck: Deck) => f(deck) ?? 0;
    export function h(deck: Deck, isOn: boolean) { ${tests} if (isOn) return 3; }
    export function i(deck: Deck, isOn: boolean) { ${tests} else if (isOn) return 3; }
    export function j(deck: Deck | undefined) { ${tests} if (deck === Deck.Sun) return 3; }
    export function k(deck: Deck) { if (deck === Deck.Sun) return 0; ${tests} }
    export function l(deck: Deck, act: () => void) { if (deck === Deck.Lower) return act(); if (deck === Deck.Main) return act(); }
    export function m(day: 1 | 2 | 3 | 4 | 5) { if (day === 1) return "first"; if (day === 5) return "last"; }
    export function n(text: string) { if (text === "a") return 1; if (text === "b") return 2; }
    export const o = (deck: Deck) => (deck === Deck.Lower ? 1 : deck === Deck.Main ? 2 : undefined);
    export function q(code: number) { if (code === Tide.Low) return 1; if (code === Tide.High) return 2; }
    export const r = (decks: Deck[]) => decks.map((deck) => { ${tests} }).filter(Boolean);
    export function p(deck: Deck) {
      let steps;
      if (deck === Deck.Lower) steps = 1;
      else if (deck === Deck.Main) steps = 2;
      return steps ?? 0;
    }
  `);
});

it("reports a throw that `exhaustive-switch` does not see, and no other", () => {
  check(`
    declare function impossible(value: never): never;
    export const a = (cargo: Cargo) => (cargo.kind === "crate" ? 1 : cargo.kind === "tank" ? 2 : fail(cargo.kind)); // report: "herd"
    export const b = (cargo: Cargo) => (cargo.kind === "crate" ? 1 : cargo.kind === "tank" ? 2 : fail(cargo.heads));
    export const c = (deck: Deck) => (deck === Deck.Lower ? 1 : deck === Deck.Main ? 2 : (() => { throw new Error(); })()); // report
    export const d = (deck: Deck) => (deck === Deck.Lower ? 1 : fail());
    export const e = (deck: Deck) => (deck === Deck.Lower ? 1 : impossible(deck as never)); // report: Deck.Main and Deck.Sun
    export const f = (deck: Deck) => (deck === Deck.Lower ? 1 : deck !== Deck.Main ? 2 : deck === Deck.Main ? 3 : fail());
    export function g(deck: Deck) {
      if (deck === Deck.Lower) return 1; // report
      return deck === Deck.Main ? 2 : fail();
    }
    export function h(deck: Deck) {
      if (deck === Deck.Lower) return 1;
      if (deck === Deck.Main) return 2;
      throw new Error(deck);
    }
    export function i(deck: Deck) {
      if (deck === Deck.Lower) return 1; // report
      if (deck === Deck.Main) return 2;
      const error = new Error(deck);
      console.error(error);
      throw error;
    }
    class Rope { knots = 1; }
    class Chain { links = 1; }
    class Wire { strands = 1; }
    export const j = (line: Rope | Chain | Wire) => (line instanceof Rope ? 1 : line instanceof Chain ? 2 : fail()); // report: Wire
  `);
});

it("reports a matcher that throws on the members that are left", () => {
  check(`
    import { match, P } from "ts-pattern";
    export const a = (gate: Gate) => match(gate).with(P.union("north", "south"), () => 1).with("east", () => 2).run(); // report: "west"
    export const b = (cargo: Cargo) =>
      match(cargo) // report: "herd"
        .returnType<number>()
        .with({ kind: "crate" }, ({ kilos }) => kilos)
        .with({ kind: "tank", litres: P.number }, () => 2)
        .otherwise((left) => {
          throw new Error(left.kind);
        });
    export const c = (deck?: Deck) => match(deck).with(P.nullish, () => 0).with(Deck.Lower, Deck.Main, () => 1).otherwise(() => fail()); // report: Deck.Sun
    export const d = (gate: Gate) => match(gate).with("north", () => 1).with(P._, () => 2).run();
    export const e = (gate: Gate) => match(gate).with("north", () => 1).when((each) => each.length > 3, () => 2).run();
    export const f = (gate: Gate) => match(gate).with("north", () => 1).otherwise(() => 2);
    export const g = (text: string) => match(text).with("north", () => 1).run();
    export const h = (cargo: Cargo) => match(cargo).with({ kind: P.union("crate", "tank") }, () => 1).otherwise((left) => fail(left.heads));
    export const j = (isOn: boolean) => match(isOn).with(true, () => 1).run(); // report: false
    declare const own: (gate: Gate) => { with: (gate: Gate, act: () => number) => { run: () => number } };
    export const i = (gate: Gate) => own(gate).with("north", () => 1).run();
  `);
});
