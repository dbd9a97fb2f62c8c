import { ODDS } from "../limits.ts";
import { spell } from "../platform.ts";
import { invoke } from "./calls.ts";
import { NOTHING } from "./hosts.ts";
import { append, itemsOf, joined, listOf, type Items } from "./lists.ts";
import { forEachItem } from "./loops.ts";
import { orNothing, type Model, type Models } from "./models.ts";
import { equalityOf } from "./operators.ts";
import { anyPartOf, get, store } from "./properties.ts";
import {
  anyOf,
  chanceThat,
  derived,
  Host,
  isPrimitive,
  maybe,
  mix,
  OTHER,
  Thing,
  truthOf,
  typeOf,
  type Call,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

const isList = (value: JsValue): value is Thing => value instanceof Thing && value.type === "Array";

/** A method of the lists whose making was seen. Those of any other list are left to the catalog. */
const onList =
  (work: (walk: Walk, items: Items, call: Call, list: Thing) => JsValue): Model =>
  (walk, call) =>
    isList(call.self) ? orNothing(work(walk, itemsOf(walk, call.self), call, call.self)) : undefined;

/** Calls the callback for each item, and lists what `pick` makes of the answers. */
const visiting = (pick: (item: JsValue, answer: JsValue) => JsValue[]): Model =>
  onList((walk, items, { self, args: [callee, receiver] }) => {
    const known: JsValue[] = [];
    const others: JsValue[] = [];
    forEachItem(walk, items, (item, index) => {
      const answer = invoke(walk, callee, { self: receiver, args: [item, index ?? derived([], "number"), self] });
      (index === undefined ? others : known).push(...pick(item, answer));
    });
    return listOf(walk, { args: known, more: others.length > 0 ? (anyOf(others) ?? derived([])) : undefined });
  });

function slice(walk: Walk, { args, more }: Items, { args: [from = 0, to] }: Call): JsValue {
  const isExact = typeof from === "number" && (more === undefined ? isPrimitive(to) : from >= 0 && to === undefined);
  if (isExact) return listOf(walk, { args: args.slice(from, to as number | undefined), more });
  return listOf(walk, { args: [], more: anyOf([...args, more]) ?? derived([]) });
}

function removing(isFirst: boolean): Model {
  return onList((walk, { args, more }, _, list) => {
    const isExact = more === undefined && walk.loopDepth === 0;
    const rest = isFirst ? args.slice(1) : args.slice(0, -1);
    const taken = isExact ? args.at(isFirst ? 0 : -1) : anyPartOf(walk, list);
    if (isExact)
      [...rest, undefined].forEach((item, index) => {
        store(walk, list, String(index), item);
      });
    store(walk, list, "length", isExact ? rest.length : derived([], "number"));
    return taken;
  });
}

const LIST_MODELS: Models = {
  "Array.isArray": (_, { args: [value] }) =>
    maybe(chanceThat(value, (atom) => (typeOf(atom) === undefined ? ODDS.equal : Number(typeOf(atom) === "list")))),
  "new Array": (walk, { args }) => listOf(walk, { args: [], more: derived(args) }),
  "Array.from": (walk, { args: [source, map] }) =>
    map === undefined ? listOf(walk, itemsOf(walk, source)) : undefined,
  "Array.prototype.forEach": visiting(() => []),
  "Array.prototype.map": visiting((_, answer) => [answer]),
  "Array.prototype.filter": visiting((item, answer) => (truthOf(answer) > 0 ? [item] : [])),
  "Array.prototype.reduce": onList((walk, items, { args }) => {
    const [callee, seed] = args;
    let total: JsValue = args.length > 1 ? seed : (items.args[0] ?? items.more);
    forEachItem(walk, args.length > 1 ? items : { ...items, args: items.args.slice(1) }, (item, index) => {
      const next = invoke(walk, callee, { self: undefined, args: [total, item, index ?? derived([], "number")] });
      total = index === undefined ? anyOf([total, next]) : next;
    });
    return total;
  }),
  "Array.prototype.push": onList((walk, _, call, list) => {
    append(walk, list, call);
    return derived([], "number");
  }),
  "Array.prototype.unshift": onList((walk, items, call, list) => {
    store(walk, list, "length", 0);
    append(walk, list, joined(call, items));
    return derived([], "number");
  }),
  "Array.prototype.shift": removing(true),
  "Array.prototype.pop": removing(false),
  "Array.prototype.slice": onList(slice),
  "Array.prototype.concat": onList((walk, items, { args }) => {
    const parts = args.map((each) =>
      isPrimitive(each) || (each instanceof Thing && !isList(each)) ? { args: [each] } : itemsOf(walk, each),
    );
    return listOf(walk, parts.reduce(joined, items));
  }),
  "Array.prototype.includes": onList((_, { args, more }, { args: [sought] }) => {
    const absence = args.reduce<number>(
      (rest, item) => rest * (1 - equalityOf(item, sought)),
      more === undefined ? 1 : ODDS.even,
    );
    return maybe(absence > 0 ? Math.min(1 - absence, ODDS.usual) : 1, [sought]);
  }),
  "String.prototype.split": (walk, { self, args: [separator] }) =>
    typeof self === "string" && typeof separator === "string" && self.length < 4000
      ? listOf(walk, { args: self.split(separator) })
      : undefined,
};

/** An entry of a map is a property. Compilers keep private fields in maps, under the objects that have them. */
function entryKey(walk: Walk, key: JsValue): string {
  if (key instanceof Thing) return `object ${(key.serial ??= walk.tick())}`;
  if (key instanceof Host) return `host ${spell(key.name)}`;
  return isPrimitive(key) ? `entry ${String(key)}` : OTHER;
}

function lookUp(walk: Walk, map: Thing, key: JsValue): JsValue {
  const cell = map.cells.get(entryKey(walk, key));
  if (cell && entryKey(walk, key) !== OTHER) return cell.value;
  const candidates = entryKey(walk, key) === OTHER ? anyPartOf(walk, map) : map.cells.get(OTHER)?.value;
  // Other calls may have filled a map that is older than this one.
  const earlier = map.birth.era === walk.era ? 0 : 1 - ODDS.usual;
  return mix([
    [candidates, 1],
    [undefined, 1],
    [derived([], undefined, 1), earlier],
  ]);
}

function mapModels(type: string): Models {
  const onMap =
    (work: (walk: Walk, map: Thing, args: readonly JsValue[]) => JsValue): Model =>
    (walk, { self, args }) =>
      self instanceof Thing && self.type === type ? orNothing(work(walk, self, args)) : undefined;
  const isSet = type.endsWith("Set");
  const enter = (walk: Walk, map: Thing, [key, value]: readonly JsValue[]): JsValue => {
    store(walk, map, entryKey(walk, key), isSet ? key : value);
    return map;
  };
  return {
    [`new ${type}`]: (walk, { self, args: [source] }) => {
      const map = walk.make(type);
      forEachItem(walk, itemsOf(walk, source), (item) =>
        enter(walk, map, isSet ? [item] : [get(walk, item, 0), get(walk, item, 1)]),
      );
      return self ?? map;
    },
    [`${type}.prototype.${isSet ? "add" : "set"}`]: onMap(enter),
    [`${type}.prototype.get`]: onMap((walk, map, [key]) => lookUp(walk, map, key)),
    [`${type}.prototype.has`]: onMap((walk, map, [key]) =>
      map.cells.has(entryKey(walk, key)) && entryKey(walk, key) !== OTHER
        ? true
        : maybe(truthOf(lookUp(walk, map, key) ?? NOTHING)),
    ),
  };
}

export const COLLECTION_MODELS: Models = Object.assign(
  {},
  LIST_MODELS,
  ...["Map", "WeakMap", "Set", "WeakSet"].map(mapModels),
) as Models;
