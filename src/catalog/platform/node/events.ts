import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { arg, args, RECEIVER, resultOf, UNKNOWN } from "../../flows.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { ACTS, affects, CALLS_LATER, CREATES, MUTATES, MUTATES_AND_CHAINS, unlessReceiverKnown } from "../common.ts";
import { baseStream, uniformModule } from "./modules.ts";

const LISTENS: Behaviour = { ...MUTATES_AND_CHAINS, calls: CALLS_LATER };
const WAITS: Behaviour = { calls: CALLS_LATER, acts: true };

/** An emitter is a list of listeners in memory. Emitting calls them, as one calls a function that was handed in. */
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
        { emit: unlessReceiverKnown(ACTS) },
      ),
    },
    EventTarget: {
      construct: CREATES,
      functions: { addEventListener: WAITS, removeEventListener: ACTS, dispatchEvent: ACTS },
    },
  }),
};

/** What a stream leads to is not known, so using one is `io`. Making one is not. */
export const STREAM: ModuleTable = {
  otherFunctions: affects("io"),
  otherTypes: baseStream("io"),
  types: table<TypeTable>(
    each("Writable Duplex", { construct: CREATES, statics: { otherFunctions: CREATES } }),
    each("Transform PassThrough", { construct: CREATES }),
    {
      Stream: { construct: CREATES },
      Readable: {
        construct: CREATES,
        statics: { otherFunctions: CREATES },
        // A stream fills its own buffer with these.
        functions: each("push unshift", MUTATES),
      },
    },
  ),
};

const runsArgument = (index: number, firstPassedOn: number): Behaviour => ({
  calls: [{ fn: arg(index), when: "now", with: [args(firstPassedOn)] }],
  returns: resultOf(0),
});

export const ASYNC_HOOKS: ModuleTable = {
  otherFunctions: affects("process"),
  types: {
    AsyncLocalStorage: {
      construct: CREATES,
      statics: { functions: { bind: returns(arg(0)), snapshot: returns(UNKNOWN) } },
      functions: {
        run: runsArgument(1, 2),
        exit: runsArgument(0, 1),
        getStore: returns(UNKNOWN),
        ...each("disable enterWith", MUTATES),
      },
    },
    AsyncResource: {
      construct: CREATES,
      statics: { functions: { bind: returns(arg(0)) } },
      functions: {
        bind: returns(arg(0)),
        runInAsyncScope: runsArgument(0, 2),
        emitDestroy: { returns: RECEIVER, acts: true },
      },
    },
  },
};
