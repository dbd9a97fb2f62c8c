import { each, table } from "../behaviours.ts";
import { arg, args, elementOf, fn, member, pairOf, REACTIVE } from "../flows.ts";
import { handler, WRAPS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import {
  derivation,
  DERIVES,
  GIVES_STATE,
  MAKES_STATE,
  reaction,
  REACTS,
  RUNS_NOW,
  TRACKS,
  UNTRACKS,
  UPDATES,
} from "./reactivity.ts";
import type { Framework } from "./types.ts";

export const MOBX: Library = {
  packages: ["mobx"],
  functions: table<Behaviour>(
    {
      // As a legacy decorator, it is given the getter's descriptor.
      computed: { ...DERIVES, calls: [derivation(arg(0)), derivation(member(arg(2), "get"))] },
      observable: MAKES_STATE,
      untracked: UNTRACKS,
      action: { ...WRAPS, calls: [handler(args(0))] },
    },
    each("autorun reaction when", TRACKS),
    each("runInAction transaction", RUNS_NOW),
    each("makeAutoObservable makeObservable", ACTS),
  ),
  types: { IObservableValue: { functions: { get: GIVES_STATE, set: UPDATES } } },
};

export const MOBX_REACT: Library = {
  packages: ["mobx-react-lite", "mobx-react"],
  // A component is no handler: it is judged as it would be without the wrapper.
  functions: { observer: { ...WRAPS, calls: [{ fn: arg(0), when: "kept", tracks: true }] } },
};

export const SOLID: Library = {
  packages: ["solid-js"],
  functions: table<Behaviour>(
    {
      createSignal: { returns: pairOf(fn(GIVES_STATE), fn(UPDATES)), acts: true },
      createStore: { returns: pairOf(REACTIVE, fn(UPDATES)), acts: true },
      createReaction: { ...REACTS, returns: fn(TRACKS) },
      // Only the sources are tracked.
      on: { ...TRACKS, calls: [reaction(arg(0)), reaction(elementOf(arg(0))), handler(arg(1))] },
      createMemo: { calls: [derivation(arg(0))], returns: fn(GIVES_STATE), acts: true },
    },
    each("createComputed createEffect createRenderEffect createResource", TRACKS),
    each("onCleanup onMount", REACTS),
    each("batch createRoot", RUNS_NOW),
    { untrack: UNTRACKS },
  ),
  types: { Accessor: { call: GIVES_STATE }, Setter: { call: UPDATES } },
};

export const PREACT_SIGNALS: Library = {
  packages: ["@preact/signals-core", "@preact/signals", "@preact/signals-react"],
  functions: table<Behaviour>(
    each("computed useComputed", DERIVES),
    each("signal useSignal", { returns: REACTIVE, makesState: {} }),
    each("effect useSignalEffect", TRACKS),
    { batch: RUNS_NOW, untracked: UNTRACKS },
  ),
  types: each("ReadonlySignal Signal", { functions: { peek: GIVES_STATE, subscribe: REACTS } }),
};

export const SOLID_FRAMEWORK: Framework = { packages: ["solid-js"], contract: { lifecycleCalls: "onCleanup onMount" } };
