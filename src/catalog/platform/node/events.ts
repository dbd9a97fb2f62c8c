import { COMPUTES, each, returns, table } from "../../behaviours.ts";
import { arg, args, FRESH, RECEIVER, resultOf, UNKNOWN } from "../../flows.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { ACTS, affects, CALLS_LATER, CREATES, MUTATES, MUTATES_AND_CHAINS } from "../common.ts";
import { uniformModule, worldModule } from "./modules.ts";

const LISTENS: Behaviour = { ...MUTATES_AND_CHAINS, calls: CALLS_LATER };
const WAITS: Behaviour = { calls: CALLS_LATER, acts: true };

/** An emitter is a list of listeners in memory. Emitting calls them, as one calls a function that was handed in. */
export const EVENTS: ModuleTable = {
  ...uniformModule(WAITS),
  types: table<TypeTable>(each("Event CustomEvent", { construct: CREATES }), {
    EventEmitter: {
      construct: CREATES,
      functions: table(
        each("addListener on once prependListener prependOnceListener", LISTENS),
        each("off removeAllListeners removeListener setMaxListeners", MUTATES_AND_CHAINS),
        each("eventNames listeners rawListeners", CREATES),
        each("getMaxListeners listenerCount", COMPUTES),
        { emit: ACTS },
      ),
    },
    EventTarget: {
      construct: CREATES,
      functions: { addEventListener: WAITS, removeEventListener: ACTS, dispatchEvent: ACTS },
    },
  }),
};

const BUILDS_STREAM: Behaviour = { returns: FRESH };

/** What a stream leads to is not known, so using one is `io`. Making one is not. */
export const STREAM: ModuleTable = {
  ...worldModule("io"),
  types: table<TypeTable>(
    each("Writable Duplex", { construct: BUILDS_STREAM, statics: { otherFunctions: BUILDS_STREAM } }),
    each("Transform PassThrough", { construct: BUILDS_STREAM }),
    {
      Stream: { construct: BUILDS_STREAM },
      Readable: {
        construct: BUILDS_STREAM,
        statics: { otherFunctions: BUILDS_STREAM },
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
