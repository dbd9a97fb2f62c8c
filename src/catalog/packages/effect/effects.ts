// The modules of Effect whose functions build or run effect values.
import { COMPUTES, each, PURE, reads, returns, SUSPENDS, table, writes } from "../../behaviours.ts";
import { ANY, arg, args, fn, member, outer, SUSPENDED } from "../../flows.ts";
import type { Behaviour, Callback, Flow, ModuleTable } from "../../types.ts";
import { ACTS, anyCallbacks, curried, LIFTS, running, suspending, SUSPENDS_OPTIONS } from "../common.ts";

const eager = (lazyForm: string): Behaviour => ({ ...SUSPENDS_OPTIONS, lazyForm });
const EAGER = { succeed: eager("sync"), fail: eager("failSync") };

const LOGS = suspending(writes("console"));

const RUNS = running(arg(0));
const RUNNERS = each("runCallback runFork runPromise runPromiseExit runSync runSyncExit", RUNS);
/** The runtime or its services come first, at once or in a call of their own. */
const RUNS_SECOND = curried(running(arg(1)));

/**
 * `fn(body)` gives the function and `fn("name")(body)` gives it one call later. They look alike from here, so no
 * call of either may count as running an effect.
 */
const DEFINES_FUNCTION: Behaviour = {
  calls: anyCallbacks("deferred"),
  returns: fn({
    ...LIFTS,
    calls: [
      { fn: args(0), when: "deferred" },
      { fn: outer(args(0)), when: "deferred" },
    ],
  }),
};

/** `Service<Self>()("id", { sync })` and `Tag("id")<Self, Shape>()` make a class. */
const DEFINES_CLASS = returns(fn({ calls: anyCallbacks("deferred") }));

/** Operations that skip the effect system, and act at once. */
const UNSAFE = each(
  `addUnsafe closeUnsafe doneUnsafe endUnsafe failCauseUnsafe flushUnsafe forkMemoMapUnsafe forkUnsafe offerAllUnsafe
   offerUnsafe openUnsafe publishUnsafe requestUnsafe runIn setUnsafe shutdownUnsafe takeUnsafe unsafeAdd unsafeDone
   unsafeOffer unsafeSet`,
  ACTS,
);

const SUSPENDING: ModuleTable = { otherFunctions: SUSPENDS_OPTIONS, functions: UNSAFE };
const STREAMING: ModuleTable = { otherFunctions: SUSPENDS_OPTIONS, functions: EAGER };

const retried = (at: Flow): Callback => ({ fn: at, when: "deferred", demand: "transaction" });
const TRANSACTS: Behaviour = { calls: [retried(args(0))], returns: SUSPENDED };

/** A transaction starts again whenever it loses a race, and its callbacks run again with it. */
const transactional = (functions: Readonly<Record<string, Behaviour>>): ModuleTable => ({
  otherFunctions: TRANSACTS,
  functions: table<Behaviour>(
    functions,
    // These take values, which may be functions that the transaction only stores.
    each("add append as getAndSet offer publish set setAndGet setIfAbsent succeedSome", SUSPENDS),
  ),
});

/** `runtime(set)<Services>()` builds an effect, where a call without arguments would otherwise run one. */
const FIBERS: ModuleTable = { ...SUSPENDING, functions: table(UNSAFE, each("runtime runtimePromise", LIFTS)) };

export const EFFECT_MODULES = table<ModuleTable>(
  {
    Effect: {
      otherFunctions: SUSPENDS_OPTIONS,
      functions: table<Behaviour>(
        EAGER,
        RUNNERS,
        UNSAFE,
        { failCause: eager("failCauseSync"), fn: DEFINES_FUNCTION, isEffect: COMPUTES },
        each("runCallbackWith runForkWith runPromiseExitWith runPromiseWith runSyncExitWith runSyncWith", RUNS_SECOND),
        each("effectify fnUntraced fnUntracedEager functionWithSpan serviceFunction serviceFunctionEffect", LIFTS),
        each("Service Tag", DEFINES_CLASS),
        each("log logDebug logError logFatal logInfo logTrace logWarning", LOGS),
        // Version 4 takes the message in a second call.
        { logWithLevel: { ...LOGS, byArity: each("0 1", returns(fn(LOGS))) } },
        each("delay sleep timeout", suspending(writes("timer"))),
      ),
    },
    STM: transactional({
      ...EAGER,
      ...each("all iterate loop mapBoth match matchSTM tapBoth try_", {
        calls: [retried(args(0)), retried(member(args(0), ANY))],
        returns: SUSPENDED,
      }),
    }),
    Micro: {
      otherFunctions: SUSPENDS_OPTIONS,
      functions: table<Behaviour>(
        EAGER,
        RUNNERS,
        { TaggedError: PURE },
        each("causeIsDie causeIsFail causeIsInterrupt", COMPUTES),
        each("exitIsDie exitIsFail exitIsFailure exitIsInterrupt exitIsSuccess", COMPUTES),
      ),
    },
    Runtime: { functions: each("runCallback runFork runPromise runPromiseExit runSync runSyncExit", RUNS_SECOND) },
    ManagedRuntime: { types: { ManagedRuntime: { functions: { ...RUNNERS, dispose: writes("io") } } } },
    Console: { otherFunctions: LOGS },
    Random: { otherFunctions: suspending(reads("random")) },
    Clock: { otherFunctions: suspending(reads("time")) },
  },
  each("Channel Sink Stream", STREAMING),
  each("FiberHandle FiberMap FiberSet", FIBERS),
  each(
    `Cache Config Deferred Fiber FiberRef KeyedPool Latch Layer Mailbox Pool PubSub Queue
     RateLimiter RcMap RcRef Ref Reloadable Resource Schedule Scope ScopedCache ScopedRef Semaphore SubscriptionRef
     SynchronizedRef`,
    SUSPENDING,
  ),
  each(
    `TArray TDeferred TMap TPubSub TQueue TRef TSet TSubscriptionRef TxChunk TxHashMap TxHashSet TxPubSub TxQueue TxRef
     TxSubscriptionRef`,
    transactional(each("fail make succeed", SUSPENDS)),
  ),
  each("TPriorityQueue TxPriorityQueue", transactional({ make: LIFTS })),
);
