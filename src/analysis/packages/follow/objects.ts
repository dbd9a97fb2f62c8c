import { PROTOTYPE } from "../platform.ts";
import { NOTHING } from "./hosts.ts";
import { itemsOf, keysOf, listOf } from "./lists.ts";
import { forEachItem } from "./loops.ts";
import { orNothing, type Model, type Models } from "./models.ts";
import { presenceOf } from "./operators.ts";
import { copyInto, get, keyOf, ownKeys, present, put, putLazily, set, store } from "./properties.ts";
import {
  atomsOf,
  derived,
  Host,
  isPrimitive,
  mapped,
  maybe,
  OTHER,
  Thing,
  truthOf,
  typeOf,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

function defineOn(walk: Walk, holder: Thing, key: string, descriptor: JsValue): void {
  const [getter, setter, isListed] = ["get", "set", "enumerable"].map((name) => present(get(walk, descriptor, name)));
  const isNew = !holder.cells.has(key) && key !== PROTOTYPE;
  if (descriptor instanceof Thing && descriptor.cells.get("value")?.lazy) {
    putLazily(holder, key, () => get(walk, descriptor, "value"));
  } else if (descriptor instanceof Thing && (getter ?? setter)) {
    store(walk, holder, key, undefined);
    Object.assign(holder.cells.get(key) ?? {}, { getter, setter });
  } else if (isNew || presenceOf(walk, descriptor, "value", false) > 0)
    store(walk, holder, key, get(walk, descriptor, "value"));
  const cell = holder.cells.get(key);
  if (cell && isNew) cell.isHidden = truthOf(isListed) === 0;
}

function defineProperty(walk: Walk, target: JsValue, name: JsValue, descriptor: JsValue): JsValue {
  const key = keyOf(name);
  for (const holder of atomsOf(target)) {
    if (holder instanceof Thing && key !== undefined) defineOn(walk, holder, key, descriptor);
    else set(walk, holder, name, get(walk, descriptor, "value") ?? derived([]));
  }
  return target;
}

function defineProperties(walk: Walk, target: JsValue, descriptors: JsValue): JsValue {
  forEachItem(walk, keysOf(descriptors), (key) => defineProperty(walk, target, key, get(walk, descriptors, key)));
  return target;
}

function descriptorOf(walk: Walk, holder: JsValue, name: JsValue): JsValue {
  const cell = holder instanceof Thing ? holder.cells.get(keyOf(name) ?? OTHER) : undefined;
  if (holder instanceof Thing && !cell) return NOTHING;
  const descriptor = walk.make();
  put(descriptor, "enumerable", !cell?.isHidden);
  if (cell?.getter) put(descriptor, "get", cell.getter);
  else putLazily(descriptor, "value", () => get(walk, holder, name));
  return descriptor;
}

function prototypeOf(value: JsValue): JsValue {
  return mapped(value, (atom) => {
    // A copy of a module of the platform gets its members this way, since they cannot be listed.
    if (atom instanceof Host) return atom;
    if (!(atom instanceof Thing)) return derived([]);
    return atom.prototype === undefined ? new Host({ path: [atom.type, PROTOTYPE] }) : atom.prototype;
  });
}

const inheriting = (prototype: JsValue): JsValue =>
  prototype instanceof Host && /^(Object|Function)\.prototype$/.test(prototype.name.path.join("."))
    ? undefined
    : prototype;

const setPrototype: Model = (_, { args: [target, prototype] }) => {
  for (const atom of atomsOf(target)) if (atom instanceof Thing) atom.prototype = inheriting(prototype);
  return target;
};

const listing =
  (pick: (walk: Walk, holder: JsValue, key: JsValue) => JsValue, withHidden = false): Model =>
  (walk, { args: [holder] }) => {
    const { args, more } = keysOf(holder, withHidden);
    return listOf(walk, { args: args.map((key) => pick(walk, holder, key)), more: more && pick(walk, holder, more) });
  };

const TAGS: Readonly<Record<string, string>> = {
  list: "Array",
  string: "String",
  number: "Number",
  boolean: "Boolean",
  function: "Function",
  undefined: "Undefined",
};

function tagOf(value: JsValue): JsValue {
  return mapped(value, (atom) => {
    const tag = atom === null ? "Null" : atom instanceof Thing ? atom.type : TAGS[typeOf(atom) ?? ""];
    return tag === undefined ? derived([], "string") : `[object ${tag}]`;
  });
}

const same: Model = (_, { args: [value] }) => value;
const names = listing((_, __, key) => key, true);

export const OBJECT_MODELS: Models = {
  Object: (walk, { args: [value] }) => (isPrimitive(value) ? walk.make() : value),
  "Object.freeze": same,
  "Object.seal": same,
  "Object.preventExtensions": same,
  "Object.assign": (walk, { args: [target, ...sources], more }) => {
    for (const source of [...sources, more]) for (const atom of atomsOf(target)) copyInto(walk, atom, source);
    return target;
  },
  "Object.create": (walk, { args: [prototype, descriptors] }) =>
    defineProperties(walk, Object.assign(walk.make(), { prototype: inheriting(prototype) }), descriptors),
  "Object.defineProperty": (walk, { args: [target, name, descriptor] }) =>
    defineProperty(walk, target, name, descriptor),
  "Reflect.defineProperty": (walk, { args: [target, name, descriptor] }) =>
    defineProperty(walk, target, name, descriptor),
  "Object.defineProperties": (walk, { args: [target, descriptors] }) => defineProperties(walk, target, descriptors),
  "Object.getOwnPropertyDescriptor": (walk, { args: [holder, name] }) => descriptorOf(walk, holder, name),
  "Object.getOwnPropertyDescriptors": (walk, { args: [holder] }) => {
    const all = walk.make();
    for (const key of holder instanceof Thing ? ownKeys(holder, true) : [])
      put(all, key, descriptorOf(walk, holder, key));
    return holder instanceof Thing ? all : undefined;
  },
  "Object.getPrototypeOf": (_, { args: [value] }) => prototypeOf(value),
  "Reflect.getPrototypeOf": (_, { args: [value] }) => prototypeOf(value),
  "Object.setPrototypeOf": setPrototype,
  "Reflect.setPrototypeOf": setPrototype,
  "Object.keys": listing((_, __, key) => key),
  "Object.getOwnPropertyNames": names,
  "Reflect.ownKeys": names,
  "Object.getOwnPropertySymbols": (walk) => listOf(walk, { args: [] }),
  "Object.values": listing((walk, holder, key) => get(walk, holder, key)),
  "Object.entries": listing((walk, holder, key) => {
    const pair = listOf(walk, { args: [key, undefined] });
    if (walk.era === "load") putLazily(pair, "1", () => get(walk, holder, key));
    else put(pair, "1", get(walk, holder, key));
    return pair;
  }),
  "Object.fromEntries": (walk, { args: [pairs] }) => {
    const made = walk.make();
    forEachItem(walk, itemsOf(walk, pairs), (pair) => {
      set(walk, made, get(walk, pair, 0), get(walk, pair, 1));
    });
    return made;
  },
  "Object.hasOwn": (walk, { args: [holder, name] }) => maybe(presenceOf(walk, holder, name, false)),
  "Object.prototype.hasOwnProperty": (walk, { self, args: [name] }) => maybe(presenceOf(walk, self, name, false)),
  "Object.prototype.propertyIsEnumerable": (walk, { self, args: [name] }) => maybe(presenceOf(walk, self, name, false)),
  "Object.prototype.toString": (_, { self }) => tagOf(self),
  "Reflect.get": (walk, { args: [holder, name] }) => orNothing(get(walk, holder, name)),
  "Reflect.has": (walk, { args: [holder, name] }) => maybe(presenceOf(walk, holder, name, true)),
};
