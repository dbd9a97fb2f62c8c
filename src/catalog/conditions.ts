// What a call may be known to be given. `analysis/effects/calls/cases.ts` decides them.
import type { Behaviour, Case, Condition, Flow } from "./types.ts";

/** An argument or option that is there, and cannot be `undefined`. */
export const given = (of: Flow): Condition => ({ of, is: "given" });
/** An argument or option that is left out, or is `undefined`. */
export const absent = (of: Flow): Condition => ({ of, is: "absent" });
export const callable = (of: Flow): Condition => ({ of, is: "callable" });
/** A constant whose text matches: `POST`, `true`, `3`. A template has `?` for each of its holes. */
export const spelt = (of: Flow, text: RegExp): Condition => ({ of, is: "spelt", text });
export const absentOrSpelt = (of: Flow, text: RegExp): Condition => ({ of, is: "absent-or-spelt", text });
/** A value whose type has a matching name: `ArrayBuffer`, `Array`, `string`. */
export const typed = (of: Flow, text: RegExp): Condition => ({ of, is: "typed", text });

export const where = (conditions: Condition | readonly Condition[], behaviour: Behaviour): Case => ({
  conditions: [conditions].flat(),
  behaviour,
});
