import { COMPUTES, each, table } from "../behaviours.ts";
import { arg } from "../flows.ts";
import type { Behaviour, Library } from "../types.ts";
import { ACTS } from "./common.ts";

/** Given a buffer at that index, a generator fills it. */
const generates = (buffer: number, behaviour: Behaviour): Behaviour => ({
  ...behaviour,
  mutates: [{ target: arg(buffer) }],
  byArity: Object.fromEntries(
    [0, 1, 2].filter((count) => count <= buffer).map((count) => [count, { ...behaviour, ...COMPUTES }]),
  ),
});

export const UUID: Library = {
  packages: ["uuid"],
  functions: table<Behaviour>(
    { v4: generates(1, { reads: ["random"] }), validate: COMPUTES },
    each("v1 v6 v7", generates(1, { reads: ["random", "time"] })),
    each("v3 v5", generates(2, {})),
    // These throw on a malformed id.
    each("parse stringify v1ToV6 v6ToV1 version", ACTS),
  ),
};
