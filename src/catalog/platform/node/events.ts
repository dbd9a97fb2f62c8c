import { COMPUTES, each, table } from "../../behaviours.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { ACTS, CALLS_LATER, CREATES, MUTATES_AND_CHAINS, unlessReceiverKnown } from "../common.ts";
import { uniformModule } from "./modules.ts";

const LISTENS: Behaviour = { ...MUTATES_AND_CHAINS, calls: CALLS_LATER, event: "listens" };
const EMITS: Behaviour = { ...ACTS, event: "emits" };
const WAITS: Behaviour = { calls: CALLS_LATER, acts: true };

/** An emitter is a list of listeners in memory. Emitting calls them. */
export const EVENTS: ModuleTable = {
  ...uniformModule(WAITS),
  types: table<TypeTable>(each("Event CustomEvent", { construct: CREATES }), {
    EventEmitter: {
      construct: CREATES,
      functions: table(
        each("addListener on once prependListener prependOnceListener", unlessReceiverKnown(LISTENS)),
        each("off removeAllListeners removeListener setMaxListeners", unlessReceiverKnown(MUTATES_AND_CHAINS)),
        each("eventNames listeners rawListeners", CREATES),
        each("getMaxListeners listenerCount", COMPUTES),
        { emit: unlessReceiverKnown(EMITS) },
      ),
    },
    EventTarget: {
      construct: CREATES,
      functions: { addEventListener: { ...WAITS, event: "listens" }, removeEventListener: ACTS, dispatchEvent: EMITS },
    },
  }),
};
