// What query builders share. A query is an object that holds, under `SENDING`, what happens when it is sent.
import { reads, writes } from "../../behaviours.ts";
import { spelt, where } from "../../conditions.ts";
import { asDatabase } from "../../databases.ts";
import { arg, args, either, fn, objectOf, OWNED, PRIMITIVE, RECEIVER, resultOf } from "../../flows.ts";
import type { Behaviour, Callback, Flow } from "../../types.ts";

/** No property can have this name. */
export const SENDING = "\0sending";

/** These libraries count as the network, even where the database is a local file. */
export const READS: Behaviour = asDatabase(reads("network"));
export const WRITES: Behaviour = asDatabase(writes("network"));

const CHANGING_SQL = /^\s*(alter|create|delete|drop|insert|merge|replace|truncate|update)\b/i;
/** A statement whose text cannot be seen at least reads. */
export const RUNS_SQL: Behaviour = { ...READS, cases: [where(spelt(arg(0), CHANGING_SQL), WRITES)] };

export const READING_QUERY: Flow = objectOf({ [SENDING]: fn(READS) });
export const WRITING_QUERY: Flow = objectOf({ [SENDING]: fn(WRITES) });
/** A query whose effect is charged elsewhere: to the call that makes it, or to the method that sends it. */
export const QUERY: Flow = objectOf({ [SENDING]: PRIMITIVE });

/** A callback of a builder fills in a builder of its own. */
const FILLS_IN: Callback = { fn: args(0), when: "now", with: [OWNED, OWNED], receiver: OWNED };

/** A query that waits to be awaited, yet is handed on as a promise, so that the call is charged with it. */
export const querying = (effect: Behaviour): Behaviour => ({
  ...effect,
  returns: QUERY,
  cases: effect.cases?.map(({ conditions, behaviour }) => ({ conditions, behaviour: querying(behaviour) })),
});

/** A statement in SQL that is sent later. */
export const PREPARES_SQL: Behaviour = {
  returns: READING_QUERY,
  cases: [where(spelt(arg(0), CHANGING_SQL), { returns: WRITING_QUERY })],
};

export const building = (query: Flow): Behaviour => ({ calls: [FILLS_IN], returns: query });

/** A method of a builder that changes in place. */
export const REFINES: Behaviour = { ...building(RECEIVER), mutates: [{ target: RECEIVER }] };
export const MAKES_WRITING: Behaviour = { ...REFINES, returns: either(RECEIVER, WRITING_QUERY) };

/** `defaultTo` in a migration, whose value is written into the table's definition. */
export const storingDefault = (step: Behaviour): Behaviour => ({
  ...step,
  retains: [{ value: arg(0), isStored: true }],
});

export const SENDS: Behaviour = { ...READS, awaits: RECEIVER };

/** `then`, `catch` and `finally`, where a query declares them itself. */
export const CONTINUES: Behaviour = {
  calls: [{ fn: args(0), when: "now" }],
  awaits: either(RECEIVER, resultOf(0)),
  acts: true,
};

/** The callback is given a handle. What goes past the handle is not part of the transaction. */
export const transacting = (demand: "atomic" | "retried", callback: Flow = arg(0)): Behaviour => ({
  ...READS,
  calls: [{ fn: callback, when: "now", demand }],
  awaits: resultOf(0),
});
