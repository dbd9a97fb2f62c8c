import { each, PURE, returns, table } from "../behaviours.ts";
import { arg, DEEP_FRESH, fn, REACTIVE } from "../flows.ts";
import { acting, TAKES_HANDLERS } from "../packages/common.ts";
import { ACTS } from "../platform/common.ts";
import type { Behaviour, Library } from "../types.ts";
import {
  derivation,
  DERIVES,
  GIVES_STATE,
  MAKES_STATE,
  NOTIFIES,
  REACTS,
  RUNS_NOW,
  TRACKS,
  UNTRACKS,
  UPDATES,
} from "./reactivity.ts";
import type { Framework } from "./types.ts";

export const SVELTE: Library = {
  packages: ["svelte"],
  functions: table<Behaviour>(
    {
      $derived: { derives: arg(0), returns: REACTIVE },
      derived: { calls: [derivation(arg(1))] },
      createEventDispatcher: returns(fn(NOTIFIES)),
      $effect: TRACKS,
      $state: MAKES_STATE,
      writable: { ...REACTS, makesState: {} },
      flushSync: RUNS_NOW,
      untrack: UNTRACKS,
      setContext: TAKES_HANDLERS,
    },
    each("$bindable get", GIVES_STATE),
    each("afterUpdate beforeUpdate createSubscriber onDestroy onMount readable", REACTS),
    each("$host $inspect $props getContext hasContext tick", ACTS),
  ),
  types: {
    $state: { statics: { functions: { raw: GIVES_STATE, snapshot: acting(returns(DEEP_FRESH)) } } },
    $derived: { statics: { functions: { by: DERIVES } } },
    $effect: { statics: { functions: { pre: TRACKS, root: REACTS, tracking: PURE } } },
    Readable: { functions: { subscribe: REACTS } },
    Writable: { functions: { set: NOTIFIES, update: UPDATES } },
    EventDispatcher: { call: NOTIFIES },
  },
};

export const SVELTE_FRAMEWORK: Framework = {
  packages: ["svelte", "@sveltejs/kit"],
  contract: { lifecycleCalls: "onDestroy onMount" },
  entries: [
    { file: /\/\+(page|layout)(\.server)?\.\w+$/, exports: "load actions entries" },
    { file: /\/hooks\.(server|client)\.\w+$/, exports: "handle handleError handleFetch init" },
  ],
};
