import { it } from "vitest";
import { check } from "./support.ts";

it("holds a tagged collection to its type", () => {
  check(`
    /** @exhaustive */
    export const a = ["north", "south", "east"] as const satisfies readonly Gate[]; // report: "west"
    /** @exhaustive */
    export const b = new Set<Gate>(["north", "south", "east"]); // report: "west"
    /** @exhaustive */
    export const c: ReadonlySet<Deck> = new Set([Deck.Lower, Deck.Main]); // report: Deck.Sun
    /** @exhaustive */
    export const d = Object.freeze([Berth.Bunk, Berth.Suite]); // report: "cabin"
    /** @exhaustive */
    export const e: Gate[] = [...a, "west"];
    /** @exhaustive */
    export const f: Partial<Record<Tide, string>> = { [Tide.Low]: "low" }; // report: Tide.Slack and Tide.High
    /** @exhaustive */
    export const g = new Map<Cargo["kind"], number>([["crate", 1], ["tank", 2]]); // report: "herd"
    /** @exhaustive */
    export const h: { tone: "calm" | "rough"; deck: Deck }[] = [ // report: Deck.Sun
      { tone: "calm", deck: Deck.Lower },
      { tone: "calm", deck: Deck.Main },
    ];
    /** @exhaustive */
    export const i: [Gate, number][] = [["north", 1], ["south", 2], ["east", 3]]; // report: "west"
    /** @exhaustive */
    export const j: Gate[] = []; // report: "north", "south", "east" and "west"
    /** @exhaustive */
    export const k: Deck[] = [...Object.values(Deck)];
    /** @exhaustive */
    export const l = { north: 1, south: 2, east: 3 } as Record<Gate, number>; // report: "west"
    /** @exhaustive */
    export const m: { title: string; decks: Deck[] } = {
      title: "Decks",
      decks: [Deck.Lower, Deck.Main], // report: Deck.Sun
    };
    export const twice = (gate: Gate) => l[gate] * 2;
  `);
});

it("finds the type of a collection that has none, or says that it cannot", () => {
  check(`
    /** @exhaustive */
    export const a = ["north", "south", "east"]; // report: "west"
    /** @exhaustive {Deck} */
    export const b = { lower: 1, main: 2 }; // report: Deck.Sun
    /** @exhaustive */
    const c: Record<string, number> = { aft: 1, fore: 2 }; // report: "mid"
    export const d = (part: "aft" | "fore" | "mid") => c[part] ?? 0;
    /** @exhaustive */
    export const e = ["oak", "teak"]; // report: no finite type
    /** @exhaustive */
    export const f = ["jib", "main"] as const;
    export type Sail = (typeof f)[number];
  `);
});

it("holds tagged branches to every member, whatever the last one does", () => {
  check(`
    import { match } from "ts-pattern";
    export function a(cargo: Cargo) {
      // @exhaustive
      if (cargo.kind === "crate") return 1; // report: "herd"
      if (cargo.kind === "tank") return 2;
      return cargo.heads;
    }
    /** @exhaustive */
    export const b = (deck: Deck) => (deck === Deck.Lower ? 1 : 2); // report: Deck.Main and Deck.Sun
    /** @exhaustive */
    export function c(tide: Tide, isOn: boolean) {
      if (!isOn) return { knots: 0 };
      switch (tide) { // report: Tide.Slack
        case Tide.Low:
        case Tide.High:
          return { knots: 1 };
        default:
          return { knots: 2 };
      }
    }
    export function d(berth: Berth) {
      // @exhaustive
      return match(berth).with("bunk", "cabin", () => 1).otherwise(() => 2); // report: "suite"
    }
    /** @exhaustive */
    export const isDeck = (text: string) => text === Deck.Lower || text === Deck.Main; // report: Deck.Sun
    export function e(deck: Deck) {
      if (deck === Deck.Sun) return 0;
      // @exhaustive
      switch (deck) {
        case Deck.Lower:
        case Deck.Main:
        default:
          return 1;
      }
    }
    export function f(deck: Deck) {
      // @exhaustive
      if (deck === Deck.Lower) return 1; // report: tagged
      if (deck === Deck.Main) return 2;
    }
  `);
});

it("reads the tag as people type it, and lets it list exceptions", () => {
  const list = `["north", "south", "east"]`;
  check(
    `// @Exhaustive
    export const a: Gate[] = ${list}; // report
    /** The gates. @exhaustive */
    export const b: Gate[] = ${list}; // report
    /**
     * The gates.
     * @exhaustive Keep this in step with the harbour.
     */
    export const c: Gate[] = ${list}; // report
    export const d: Gate[] = /* @exhaustive */ ${list}; // report
    export const e: Gate[] = ${list}; /* @exhaustive */ // report
    export const f: Gate[] = ${list};
    /** Not \`@exhaustive\`, on purpose. */
    export const g: Gate[] = ${list};
    /** @exhaustive except "west", which is shut */
    export const h: Gate[] = ${list};
    /** @exhaustive except Deck.Sun */
    export const i = [Deck.Lower]; // report: name Deck.Main.
    export class Port {
      /** @exhaustive */
      static readonly gates: Gate[] = ${list}; // report
    }
    export const config: { gates: Gate[]; shut: Gate[] } = {
      // @exhaustive
      gates: ${list}, // report
      shut: ["west"],
    };`.replaceAll("\n", "\r\n"),
    { skipsRepairs: true },
  );
});
