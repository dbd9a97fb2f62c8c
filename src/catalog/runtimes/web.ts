import { each, table, writes } from "../behaviours.ts";
import { ACTS, affects, CREATES, LISTENS, live, liveTarget } from "../platform/common.ts";
import { BODY, WEB_VALUE_TYPES } from "../platform/web/values.ts";
import { schedules, WEB_FUNCTIONS, WEB_PROPERTIES, WEB_WORLD_TYPES } from "../platform/web/world.ts";
import type { Behaviour, Library, TypeTable } from "../types.ts";

/** The web's globals that runtimes other than browsers have too. They are the same whoever declares them. */
export const WEB_GLOBALS = {
  packages: ["lib:web"],
  functions: table<Behaviour>(
    WEB_FUNCTIONS,
    each("requestAnimationFrame requestIdleCallback", affects("timer")),
    each("cancelAnimationFrame cancelIdleCallback clearImmediate", writes("timer")),
    each("alert confirm prompt postMessage", writes("io")),
    { setImmediate: schedules(1), reportError: writes("console") },
  ),
  properties: { ...WEB_PROPERTIES, caches: { kind: "storage" } },
  types: table<TypeTable>(
    WEB_VALUE_TYPES,
    WEB_WORLD_TYPES,
    each("CloseEvent CustomEvent ErrorEvent Event MessageEvent", { construct: CREATES }),
    {
      Body: BODY,
      Cache: live("storage", "keys match matchAll"),
      CacheStorage: live("storage", "has keys match"),
      EventTarget: { construct: CREATES, functions: { removeEventListener: ACTS }, otherFunctions: LISTENS },
      Navigator: { functions: { sendBeacon: writes("network") } },
      XMLHttpRequest: liveTarget("network", "getAllResponseHeaders getResponseHeader"),
    },
  ),
} satisfies Library;
