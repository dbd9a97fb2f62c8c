// What React's hooks give in the first render, for the one question that turns on it.
import type { WorldKind } from "../../../catalog/kinds.ts";
import { LIKELY } from "../limits.ts";
import type { Rendered } from "../queries.ts";
import { invoke } from "./calls.ts";
import { NOTHING } from "./hosts.ts";
import { listOf } from "./lists.ts";
import { orNothing, type Model, type Models } from "./models.ts";
import { ownKeys, put } from "./properties.ts";
import { atomsOf, Host, isFunction, mapped, optionsOf, readingsWithin, Thing, typeOf, type JsValue } from "./values.ts";
import type { Walk } from "./walk.ts";

const called = (walk: Walk, callee: JsValue, ...args: JsValue[]): JsValue =>
  invoke(walk, callee, { self: undefined, args });

function stateOf(walk: Walk, first: JsValue): JsValue {
  const setter = walk.makeFunction(() => undefined);
  return listOf(walk, { args: [first, setter] });
}

const HOOKS: Models = {
  useState: (walk, { args: [first] }) =>
    stateOf(
      walk,
      mapped(first, (atom) => (typeOf(atom) === "function" ? called(walk, atom) : atom)),
    ),
  useReducer: (walk, { args: [, first, make] }) => stateOf(walk, isFunction(make) ? called(walk, make, first) : first),
  useRef(walk, { args: [first] }) {
    const ref = walk.make();
    put(ref, "current", first);
    return ref;
  },
  useMemo: (walk, { args: [make] }) => orNothing(called(walk, make)),
  useCallback: (_, { args: [callback] }) => callback,
  // Hydration takes the server's snapshot.
  useSyncExternalStore: (walk, { args: [, , onServer] }) => orNothing(onServer && called(walk, onServer)),
  useEffect: () => NOTHING,
  useLayoutEffect: () => NOTHING,
  useInsertionEffect: () => NOTHING,
};

export const hookModelOf = (api: string): Model | undefined =>
  api.startsWith("react.") ? HOOKS[api.slice("react.".length)] : undefined;

/** What a value is of the world, or was likely computed from. `window.innerWidth` is such a part, and not yet a reading. */
function kindsIn(value: JsValue, depth: number): WorldKind[] {
  const read = readingsWithin(value, depth).flatMap(({ kind, chance }) => (chance >= LIKELY.rendered ? kind : []));
  const parts = optionsOf(value).flatMap(([atom, share]) =>
    atom instanceof Host && share >= LIKELY.rendered ? (atom.world ?? []) : [],
  );
  return [...new Set([...read, ...parts])];
}

/** The readings in a hook's result, and in each of its parts. */
export function renderedIn(result: JsValue): Rendered[] {
  const things = atomsOf(result).filter((atom) => atom instanceof Thing);
  const partsOf = (thing: Thing): Rendered[] =>
    ownKeys(thing).flatMap((key) => kindsIn(thing.cells.get(key)?.value, 1).map((kind) => ({ kind, key })));
  return [...kindsIn(result, 0).map((kind) => ({ kind })), ...things.flatMap(partsOf)];
}
