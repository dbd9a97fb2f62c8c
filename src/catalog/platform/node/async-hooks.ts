import { each, returns } from "../../behaviours.ts";
import { arg, args, RECEIVER, resultOf, UNKNOWN } from "../../flows.ts";
import type { Behaviour, ModuleTable } from "../../types.ts";
import { affects, CREATES, MUTATES } from "../common.ts";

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
        getStore: { returns: UNKNOWN, assumed: true, recalls: "context" },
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
