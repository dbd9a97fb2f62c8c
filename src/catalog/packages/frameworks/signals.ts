import { each, returns, table } from "../../behaviours.ts";
import { arg, args, fn, member, pairOf, REACTIVE } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { ACTS, handler, WRAPS } from "../common.ts";
import { derivation, DERIVES, GIVES_STATE, REACTS, RUNS_NOW, UPDATES } from "./reactivity.ts";

export const MOBX: Library = {
  packages: ["mobx"],
  functions: table<Behaviour>(
    {
      // As a legacy decorator, it is given the getter's descriptor.
      computed: { ...DERIVES, calls: [derivation(arg(0)), derivation(member(arg(2), "get"))] },
      observable: GIVES_STATE,
      action: { ...WRAPS, calls: [handler(args(0))] },
    },
    each("autorun reaction when", REACTS),
    each("runInAction transaction untracked", RUNS_NOW),
    each("makeAutoObservable makeObservable", ACTS),
  ),
  types: { IObservableValue: { functions: { get: GIVES_STATE, set: UPDATES } } },
};

export const SOLID: Library = {
  packages: ["solid-js"],
  functions: table<Behaviour>(
    {
      createSignal: { returns: pairOf(fn(GIVES_STATE), fn(UPDATES)), acts: true },
      createStore: { returns: pairOf(REACTIVE, fn(UPDATES)), acts: true },
      createMemo: { calls: [derivation(arg(0))], returns: fn(GIVES_STATE), acts: true },
    },
    each("createComputed createEffect createReaction createRenderEffect createResource onCleanup onMount", REACTS),
    each("batch createRoot untrack", RUNS_NOW),
  ),
  types: { Accessor: { call: GIVES_STATE }, Setter: { call: UPDATES } },
};

export const PREACT_SIGNALS: Library = {
  packages: ["@preact/signals-core", "@preact/signals", "@preact/signals-react"],
  functions: table<Behaviour>(
    each("computed useComputed", DERIVES),
    each("signal useSignal", returns(REACTIVE)),
    each("effect useSignalEffect", REACTS),
    each("batch untracked", RUNS_NOW),
  ),
  types: each("ReadonlySignal Signal", { functions: { peek: GIVES_STATE, subscribe: REACTS } }),
};
