// Each framework's file says all that is known of it. This joins what they say.
import { once } from "../../cached.ts";
import { ANGULAR_FRAMEWORK } from "./angular.ts";
import { NEST_FRAMEWORK } from "./nest.ts";
import { NEXT_FRAMEWORK } from "./next.ts";
import { NGRX_FRAMEWORK } from "./ngrx.ts";
import { isEventName, isHookName, REACT_DOM_FRAMEWORK, REACT_FRAMEWORK } from "./react.ts";
import { REACT_ROUTER_FRAMEWORK } from "./react-router.ts";
import { TOOLKIT_FRAMEWORK } from "./redux.ts";
import { SOLID_FRAMEWORK } from "./signals.ts";
import { STORE_FRAMEWORKS } from "./stores.ts";
import { SVELTE_FRAMEWORK } from "./svelte.ts";
import { QUERY_FRAMEWORK } from "./tanstack-query.ts";
import type { Contract, Framework } from "./types.ts";
import { VUE_FRAMEWORK } from "./vue.ts";

const CUSTOM_ELEMENTS: Framework = {
  packages: [],
  contract: { inheritedLifecycle: "connectedCallback disconnectedCallback adoptedCallback attributeChangedCallback" },
};

export const FRAMEWORKS: readonly Framework[] = [
  ANGULAR_FRAMEWORK,
  CUSTOM_ELEMENTS,
  NEST_FRAMEWORK,
  NEXT_FRAMEWORK,
  NGRX_FRAMEWORK,
  QUERY_FRAMEWORK,
  REACT_DOM_FRAMEWORK,
  REACT_FRAMEWORK,
  REACT_ROUTER_FRAMEWORK,
  SOLID_FRAMEWORK,
  ...STORE_FRAMEWORKS,
  SVELTE_FRAMEWORK,
  TOOLKIT_FRAMEWORK,
  VUE_FRAMEWORK,
];

export const frameworkOf = (packageName: string | undefined): Framework | undefined =>
  FRAMEWORKS.find(({ packages }) => packageName !== undefined && packages.includes(packageName));

const namesFor = once(
  (role: keyof Contract) => new Set(FRAMEWORKS.flatMap(({ contract }) => contract?.[role]?.split(/\s+/) ?? [])),
);

/** Whether some framework's contract gives a name this role. */
export const hasContract = (role: keyof Contract, name = ""): boolean => namesFor(role).has(name);

/** Props whose functions run in response to something, and never while rendering. */
export const isHandlerProp = (name: string): boolean => isEventName(name) || hasContract("handlerProps", name);

export const isHandlerMember = (name: string): boolean => isEventName(name) || hasContract("handlerMembers", name);

/** `useEffect`, a hook that is named after it, and their like in other frameworks. */
export const isLifecycleCall = (name: string): boolean =>
  (isHookName(name) && name.endsWith("Effect")) || hasContract("lifecycleCalls", name);

const ENTRIES = FRAMEWORKS.flatMap(({ entries = [] }) => entries);

export const isEntryExport = (fileName: string, name: string): boolean =>
  ENTRIES.some(({ file, exports }) => exports.split(" ").includes(name) && (!file || file.test(fileName)));

const keysOf = (part: "results" | "signals"): ReadonlySet<string> =>
  new Set(FRAMEWORKS.flatMap((framework) => Object.keys(framework[part] ?? {})));

/** By these, and by the names of hooks, a call is worth remembering before anything is known of its callee. */
export const KEEPING_FUNCTIONS = keysOf("results");
export const SIGNAL_FUNCTIONS = keysOf("signals");
export const BORROWER_NAMES: ReadonlySet<string> = new Set(
  FRAMEWORKS.flatMap(({ borrowers = [] }) => borrowers.flatMap(({ of, option }) => option ?? of ?? [])),
);
