import { COMPUTES, each, table } from "../behaviours.ts";
import { given, where } from "../conditions.ts";
import { arg, member } from "../flows.ts";
import type { WorldKind } from "../kinds.ts";
import type { Behaviour, Case, Flow, Library } from "../types.ts";
import { ACTS } from "./common.ts";

/** Given a buffer at that index, a generator fills it. */
const generates = (buffer: number, behaviour: Behaviour): Behaviour => ({
  ...behaviour,
  mutates: [{ target: arg(buffer) }],
  byArity: Object.fromEntries(
    [0, 1, 2].filter((count) => count <= buffer).map((count) => [count, { ...behaviour, ...COMPUTES }]),
  ),
});

const option = (name: string): Flow => member(arg(0), name);

/** The options may supply the random bytes, or a function that makes them, and the time. */
function draws(clock: readonly WorldKind[]): Behaviour {
  const rng: Behaviour = { calls: [{ fn: option("rng"), when: "now" }] };
  const time = given(option("msecs"));
  const supplied = ["random", "rng"].flatMap((name): Case[] => [
    where([given(option(name)), time], generates(1, rng)),
    where(given(option(name)), generates(1, { ...rng, reads: clock })),
  ]);
  return {
    ...generates(1, { reads: ["random", ...clock] }),
    cases: [...supplied, where(time, generates(1, { reads: ["random"] }))],
  };
}

export const UUID: Library = {
  packages: ["uuid"],
  functions: table<Behaviour>(
    { v4: draws([]), validate: COMPUTES },
    each("v1 v6 v7", draws(["time"])),
    each("v3 v5", generates(2, {})),
    // These throw on a malformed id.
    each("parse stringify v1ToV6 v6ToV1 version", ACTS),
  ),
};
