import { each, writes } from "../../behaviours.ts";
import type { WorldKind } from "../../kinds.ts";
import type { Behaviour, ModuleTable } from "../../types.ts";
import { affects, handle } from "../common.ts";

/** A module whose functions, classes and methods are all contact of one kind. */
export const worldModule = (kind: WorldKind): ModuleTable => ({
  otherFunctions: affects(kind),
  // Taking a listener off does not run it.
  otherTypes: { ...handle(kind), functions: each("off removeListener", writes(kind)) },
});

/** A module whose functions, classes and methods all behave alike. */
export const uniformModule = (behaviour: Behaviour): ModuleTable => ({
  otherFunctions: behaviour,
  otherTypes: { construct: behaviour, otherFunctions: behaviour, statics: { otherFunctions: behaviour } },
});
