import { each, PURE, returns, table } from "../../behaviours.ts";
import { arg, DEEP_FRESH, fn, REACTIVE } from "../../flows.ts";
import type { Behaviour, Library } from "../../types.ts";
import { acting, ACTS, TAKES_HANDLERS } from "../common.ts";
import { derivation, DERIVES, GIVES_STATE, NOTIFIES, REACTS, RUNS_NOW, TRACKS, UPDATES } from "./reactivity.ts";

export const SVELTE: Library = {
  packages: ["svelte"],
  functions: table<Behaviour>(
    {
      $derived: { derives: arg(0), returns: REACTIVE },
      derived: { calls: [derivation(arg(1))] },
      createEventDispatcher: returns(fn(NOTIFIES)),
      $effect: TRACKS,
      setContext: TAKES_HANDLERS,
    },
    each("$bindable $state get", GIVES_STATE),
    each("afterUpdate beforeUpdate createSubscriber onDestroy onMount readable writable", REACTS),
    each("flushSync untrack", RUNS_NOW),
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
