import { COMPUTES, each, PURE, reads, returns, SUSPENDS, table, writes } from "../behaviours.ts";
import { arg, args, FRESH, RECEIVER } from "../flows.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";
import {
  ACTS,
  anyCallbacks,
  FLOW,
  handler,
  IDENTITY,
  LIFTS,
  PIPE_METHOD,
  running,
  suspending,
  SUSPENDS_OPTIONS,
} from "./common.ts";

const SUBSCRIBES: Behaviour = { ...running(RECEIVER), calls: anyCallbacks("later") };

const SUBJECT: TypeTable = {
  functions: table<Behaviour>(
    { asObservable: SUSPENDS, getValue: ACTS },
    each("complete error next", { mutates: [{ target: RECEIVER }] }),
  ),
};

export const RXJS: Library = {
  packages: ["rxjs"],
  // Creation functions and operators, `tap` and `finalize` among them.
  otherFunctions: SUSPENDS_OPTIONS,
  functions: table<Behaviour>(
    { pipe: FLOW, identity: IDENTITY, noop: ACTS, isObservable: COMPUTES, fromEvent: suspending(writes("io")) },
    each("firstValueFrom lastValueFrom", running(arg(0))),
    each("from of", { ...SUSPENDS_OPTIONS, wraps: arg(0) }),
    each("bindCallback bindNodeCallback", LIFTS),
    each(
      "animationFrames auditTime bufferTime debounceTime delay interval sampleTime throttleTime timeout timer",
      suspending(writes("timer")),
    ),
    each("timeInterval timestamp", suspending(reads("time"))),
    each("ajax fromFetch webSocket", suspending(writes("network"))),
  ),
  types: {
    Observable: {
      construct: SUSPENDS,
      functions: { pipe: PIPE_METHOD, subscribe: SUBSCRIBES, forEach: SUBSCRIBES, toPromise: running(RECEIVER) },
    },
    Subject: SUBJECT,
    ConnectableObservable: { functions: { connect: running(RECEIVER) } },
    Connectable: { functions: { connect: running(RECEIVER) } },
    Subscription: { functions: { add: { calls: [handler(args(0))], acts: true } } },
    AjaxCreationMethod: { otherFunctions: suspending(writes("network")) },
    ...each("Scheduler SchedulerLike", {
      functions: { now: reads("time"), schedule: { writes: ["timer"], calls: [{ fn: arg(0), when: "later" }] } },
    }),
  },
  otherTypes: { otherFunctions: ACTS, statics: { otherFunctions: PURE }, construct: returns(FRESH) },
  effectTypes: ["Observable"],
  settledTypes: ["Subject"],
};
