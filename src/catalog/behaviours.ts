import { arg, args, fn, outer, PRIMITIVE, resultOf, SUSPENDED } from "./flows.ts";
import type { WorldKind } from "./kinds.ts";
import type { Behaviour, Flow, Mutation, Property } from "./types.ts";

export const PURE: Behaviour = {};
export const COMPUTES: Behaviour = { returns: PRIMITIVE };
export const PLAIN_DATA: Property = {};

/** The names of methods that ask something, for a table's `patterns`. */
export const QUESTIONS = /^(get|has|is|count)([A-Z]|$)/;

export const reads = (...kinds: readonly WorldKind[]): Behaviour => ({ reads: kinds });
export const writes = (...kinds: readonly WorldKind[]): Behaviour => ({ writes: kinds });
export const returns = (flow: Flow): Behaviour => ({ returns: flow });

/** Runs whichever of its arguments are functions. */
export const CALLS_CALLBACKS: Behaviour = { calls: [{ fn: args(0), when: "now" }] };

/** Builds an effect value from whichever of its arguments are functions, and runs nothing. */
export const SUSPENDS: Behaviour = { calls: [{ fn: args(0), when: "deferred" }], returns: SUSPENDED };

/** A function that passes its arguments on to the first argument of the call that made it. */
export const WRAPPER: Flow = fn({ calls: [{ fn: outer(arg(0)), when: "now", with: [args(0)] }], returns: resultOf(0) });

export const placementOf = (behaviour: Behaviour | undefined): Mutation["places"] => behaviour?.mutates?.[0]?.places;

/** Gives every name in a space-separated list the same entry. */
export function each<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, entry]),
  );
}

/** Joins tables, and refuses a name that two of them list. */
export function table<Entry>(...parts: readonly Readonly<Record<string, Entry>>[]): Record<string, Entry> {
  const joined = new Map<string, Entry>();
  for (const [name, entry] of parts.flatMap((part) => Object.entries(part))) {
    if (joined.has(name)) throw new Error(`The catalog lists "${name}" twice in one table.`);
    joined.set(name, entry);
  }
  return Object.fromEntries(joined);
}
