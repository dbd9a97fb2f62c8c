// What a call may be known to be given. `analysis/effects/calls/cases.ts` decides them.
import type { Behaviour, Case, Condition, Flow } from "./types.ts";

/** An argument or option that is there, and cannot be `undefined`. */
export const given = (of: Flow): Condition => ({ of, is: "given" });
/** An argument or option that is left out, or is `undefined`. */
export const absent = (of: Flow): Condition => ({ of, is: "absent" });
export const callable = (of: Flow): Condition => ({ of, is: "callable" });
/** A value that a library may have handed out as `OWNED`, even if that was in another function. */
export const batched = (of: Flow): Condition => ({ of, is: "batched" });
/** A constant whose text matches: `POST`, `true`, `3`. A template has `?` for each of its holes. */
export const spelt = (of: Flow, text: RegExp): Condition => ({ of, is: "spelt", text });
export const absentOrSpelt = (of: Flow, text: RegExp): Condition => ({ of, is: "absent-or-spelt", text });
/** A value whose type has a matching name: `ArrayBuffer`, `Array`, `string`. */
export const typed = (of: Flow, text: RegExp): Condition => ({ of, is: "typed", text });
/** A value whose type, or one that it extends, has a matching name or is given a matching string as a type argument. */
export const extending = (of: Flow, text: RegExp): Condition => ({ of, is: "extending", text });
/** An object that the program has made with a matching constructor, or with a class of its own that extends that. */
export const made = (of: Flow, text: RegExp): Condition => ({ of, is: "made", text });

export const where = (conditions: Condition | readonly Condition[], behaviour: Behaviour): Case => ({
  conditions: [conditions].flat(),
  behaviour,
});

/** Throws on a bad value in one of these places, so that a call is a check unless they all hold constants. */
export const checking = (behaviour: Behaviour, ...places: readonly Flow[]): Behaviour => ({
  ...behaviour,
  acts: true,
  cases: [
    where(
      places.map((place) => absentOrSpelt(place, /^/)),
      behaviour,
    ),
  ],
});
