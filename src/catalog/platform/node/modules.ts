import { each, writes } from "../../behaviours.ts";
import type { WorldKind } from "../../kinds.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { affects, handle, unlessReceiverKnown } from "../common.ts";

/** A module whose functions, classes and methods are all contact of one kind. */
export const worldModule = (kind: WorldKind): ModuleTable => ({
  otherFunctions: affects(kind),
  // Taking a listener off does not run it.
  otherTypes: { ...handle(kind), functions: each("off removeListener", writes(kind)) },
});

/** A stream that others extend: a terminal is a socket, and a file stream is a `Readable`. */
export const baseStream = (kind: WorldKind): TypeTable => ({
  ...handle(kind),
  functions: each("off removeListener", unlessReceiverKnown(writes(kind))),
  otherFunctions: unlessReceiverKnown(affects(kind)),
});

/** A module whose functions, classes and methods all behave alike. */
export const uniformModule = (behaviour: Behaviour): ModuleTable => ({
  otherFunctions: behaviour,
  otherTypes: { construct: behaviour, otherFunctions: behaviour, statics: { otherFunctions: behaviour } },
});
