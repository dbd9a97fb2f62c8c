// What the built-ins give that packages are put together with. These say nothing of effects: the catalog does.
import { ODDS } from "../limits.ts";
import { PROTOTYPE } from "../platform.ts";
import { construct, invoke } from "./calls.ts";
import { COLLECTION_MODELS } from "./collections.ts";
import { NOTHING } from "./hosts.ts";
import { itemsOf, joined } from "./lists.ts";
import { MODULE_MODELS } from "./modules.ts";
import { OBJECT_MODELS } from "./objects.ts";
import { PROMISE_MODELS } from "./promises.ts";
import { get } from "./properties.ts";
import {
  chanceThat,
  derived,
  typeOf,
  type Atom,
  isFunction,
  isPrimitive,
  maybe,
  SYMBOL,
  Thing,
  truthOf,
  type Call,
  type Primitive,
  type JsValue,
} from "./values.ts";
import type { Walk } from "./walk.ts";

/** Gives `undefined` where it does not apply, and `NOTHING` for that value itself. */
export type Model = (walk: Walk, call: Call) => JsValue;
export type Models = Readonly<Record<string, Model>>;

export const orNothing = (value: JsValue): JsValue => (value === undefined ? NOTHING : value);

function proxyOf(walk: Walk, { args: [target, handler] }: Call): JsValue {
  const trap = (name: string): JsValue => get(walk, handler, name);
  const proxy = walk.make(isFunction(target) ? "Function" : "Object");
  proxy.fallback = (key): JsValue =>
    trap("get") ? invoke(walk, trap("get"), { self: handler, args: [target, key, proxy] }) : get(walk, target, key);
  proxy.native = (call): JsValue => {
    const list = derived(call.args, "list");
    return trap("apply")
      ? invoke(walk, trap("apply"), { self: handler, args: [target, call.self, list] })
      : invoke(walk, target, call);
  };
  return proxy;
}

const FUNCTION_MODELS: Models = {
  "Function.prototype.call": (walk, { self, args: [first, ...args], more }) =>
    orNothing(invoke(walk, self, { self: first, args, more })),
  "Function.prototype.apply": (walk, { self, args: [first, list] }) =>
    orNothing(invoke(walk, self, { ...itemsOf(walk, list), self: first })),
  "Function.prototype.bind": (walk, { self: callee, args: [self, ...args] }) =>
    walk.makeFunction((call) =>
      call.target === undefined
        ? invoke(walk, callee, { ...joined({ args }, call), self })
        : construct(walk, callee, joined({ args }, call)),
    ),
  "Reflect.apply": (walk, { args: [callee, self, list] }) =>
    orNothing(invoke(walk, callee, { ...itemsOf(walk, list), self })),
  "Reflect.construct": (walk, { args: [callee, list, target = callee] }) =>
    invoke(walk, callee, { ...itemsOf(walk, list), self: undefined, target }),
  "new Proxy": proxyOf,
  // Code that is made from text is mostly a way to the global object, or a compiled template.
  Function: () => derived([], "function"),
  "new Function": () => derived([], "function"),
  "util.deprecate": (_, { args: [callee] }) => callee,
  "util.debuglog": (walk) => walk.makeFunction(() => undefined),
  "util.inherits": (walk, { args: [child, parent] }) => {
    const prototype = get(walk, child, PROTOTYPE);
    if (prototype instanceof Thing) prototype.prototype = get(walk, parent, PROTOTYPE);
    return NOTHING;
  },
};

/** A method of strings that is worked out for constants, since names of methods are built with it. */
function onText(work: (text: string, ...args: Primitive[]) => Primitive): Model {
  return (_, { self, args }) => (typeof self === "string" && args.every(isPrimitive) ? work(self, ...args) : undefined);
}

/** A test that only values of one type pass, with some chance. No object whose making was seen does. */
function ifOfType(type: string, chance: number): Model {
  const passes = (atom: Atom): number => (atom instanceof Thing || (typeOf(atom) ?? type) !== type ? 0 : chance);
  return (_, { args }) => maybe(chanceThat(args[0], passes), args);
}

const PRIMITIVE_MODELS: Models = {
  Symbol: (walk) => SYMBOL + String(walk.tick()),
  "Symbol.for": (_, { args: [name] }) => (isPrimitive(name) ? `${SYMBOL}for ${String(name)}` : undefined),
  Boolean: (_, { args }) => maybe(truthOf(args[0]), args),
  String: (_, { args }) => (isPrimitive(args[0]) ? String(args[0]) : derived(args, "string")),
  Number: (_, { args }) => derived(args, "number"),
  isNaN: (_, { args }) => maybe(args[0] === undefined ? 1 : 1 - ODDS.usual, args),
  "Number.isNaN": ifOfType("number", 1 - ODDS.usual),
  "Number.isFinite": ifOfType("number", ODDS.usual),
  "Number.isInteger": ifOfType("number", ODDS.usual),
  "Number.isSafeInteger": ifOfType("number", ODDS.usual),
  "Buffer.isBuffer": ifOfType("object", ODDS.equal),
  "buffer.Buffer.isBuffer": ifOfType("object", ODDS.equal),
  "ArrayBuffer.isView": ifOfType("object", ODDS.equal),
  "String.prototype.toLowerCase": onText((text) => text.toLowerCase()),
  "String.prototype.toUpperCase": onText((text) => text.toUpperCase()),
  "String.prototype.charAt": onText((text, index) => text.charAt(Number(index))),
  "String.prototype.startsWith": onText((text, start) => text.startsWith(String(start))),
  "String.prototype.endsWith": onText((text, end) => text.endsWith(String(end))),
  "String.prototype.concat": onText((text, ...rest) => (text.length < 200 ? text + rest.join("") : undefined)),
  "String.prototype.slice": onText((text, from, to) => text.slice(Number(from ?? 0), Number(to ?? text.length))),
  "String.prototype.substring": onText((text, from, to) =>
    text.substring(Number(from ?? 0), Number(to ?? text.length)),
  ),
};

let models: ReadonlyMap<string, Model> | undefined;

export function modelOf(api: string): Model | undefined {
  const tables = (): Models[] => [
    FUNCTION_MODELS,
    PRIMITIVE_MODELS,
    OBJECT_MODELS,
    COLLECTION_MODELS,
    PROMISE_MODELS,
    MODULE_MODELS,
  ];
  return (models ??= new Map(tables().flatMap((table) => Object.entries(table)))).get(api);
}
